using Railkeep.Commands.Verbs;
using Railkeep.Files.Studies;
using Railkeep.Files.Text;

namespace Railkeep.Commands.Schedules;

/// <summary>The options that take the place of a study's schedule keys, in the schedule and the programme.</summary>
internal static class ScheduleFields
{
    public static readonly Field<bool> Cycle = Field.Choice(
        "cycle",
        $"Whose cycle and bays apply, in place of the study's choice.",
        ScheduleSection.Cycles
    );
    public static readonly Field<string> Roster = Field.File("roster", $"A roster in place of the study's.");
    public static readonly Field<DateTime> Start = new("start", $"The first day, in place of the study's.", "DATE", DateText.Typed);
}
