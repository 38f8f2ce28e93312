using Railkeep.Commands.Verbs;
using Railkeep.Simulation;

namespace Railkeep.Commands.Planning;

/// <summary>The fields that the commands on a study have in common.</summary>
internal static class StudyFields
{
    public const string UsualOut = "out";

    public static Field<string> Study { get; } = Field.File("STUDY", $"The study's YAML file, or its folder.", required: true);

    public static Field<string> Out { get; } = Field.Output("out", $"The folder to write to; \"out\" by default.", "DIR");

    public static Field<int> Seed { get; } = Field.Whole("seed", $"One seed gives one result; 1 by default.", Bound.CountOrZero);

    public static Field<int> Threads { get; } =
        Field.Whole("threads", $"All cores by default. The result does not depend on it.", SimulationSettings.ThreadCounts);
}
