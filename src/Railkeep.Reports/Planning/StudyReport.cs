using Railkeep.Planning;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>What was read from a study, so that its writer can see that it was understood.</summary>
internal static class StudyReport
{
    public static Document Write(Study study, IReadOnlyList<string> files) =>
        new($"Study: {study.Name}")
        {
            Decision = [$"The study \"{study.Name}\" and its tables can be read: {files}."],
            Tables =
                study.Series.Count == 0
                    ? []
                    :
                    [
                        Grid.Of(study.Series)
                            .Text($"Series", series => series.Name)
                            .Number($"Vehicles", series => series.Fleet.Vehicles)
                            .Number($"Required", series => series.Fleet.Required)
                            .Number($"Components", series => series.ListedComponents.Count)
                            .Words($"Levels", series => $"{series.Cycle.Levels.Select(level => level.Name)}")
                            .Number($"Spares", series => series.Spares.Parts.Count),
                    ],
        };
}
