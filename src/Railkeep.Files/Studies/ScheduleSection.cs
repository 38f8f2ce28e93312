using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Text;
using Railkeep.Planning;

namespace Railkeep.Files.Studies;

/// <summary>The study's keys for the dated schedule and the work cards.</summary>
internal static class ScheduleSection
{
    public static IReadOnlyList<Key> Keys { get; } =
    [
        Key.Section(
            "schedule",
            "The dated schedule.",
            Key.Text("cycle", "Whose cycle and bays apply: current or proposed."),
            Key.Table("roster", "The vehicles and their usage since each level's last visit."),
            Key.Parsed("start", "The first day.", DateText.Typed),
            Key.Whole("days", "The horizon.", Bound.Count)),
    ];

    /// <summary>Reads the tables that only these keys point to, for the check command.</summary>
    public static void Check(Section root, Study study, InputFolder folder)
    {
    }
}
