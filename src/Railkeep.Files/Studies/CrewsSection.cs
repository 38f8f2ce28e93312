using Railkeep.Files.Studies.Yaml;
using Railkeep.Scheduling.Programmes;

namespace Railkeep.Files.Studies;

/// <summary>The people that the programme sets its labour against.</summary>
internal static class CrewsSection
{
    private static readonly Key<string> Trade = Key.Text("trade", $"As in the table of operations.", required: true).Labelled($"Trade");
    private static readonly Key<double> People = Key.Number(
            "people",
            $"Those of this trade who do planned work, in all shifts.",
            Bound.NotNegative,
            required: true
        )
        .Labelled($"People");
    private static readonly Key<double> Hours = Key.Number(
            "hours_per_year",
            $"That one person works, after leave and training; 1,800 by default.",
            Bound.Between(1, Year.Hours)
        )
        .Labelled($"Hours a person works in a year");

    public static Key<IReadOnlyList<Section>> Crews { get; } =
        Key.List("crews", $"The depot's people by trade, for the year's programme.", Trade, People, Hours).Labelled($"Crews");

    public static IReadOnlyList<Crew> Read(Section root) =>
        [.. Section.Unique(root.Get(Crews, []), Trade).Select(crew => new Crew(crew.Get(Trade), crew.Get(People), crew.Get(Hours, Crew.UsualHours)))];
}
