using Railkeep.Commands.Verbs;

namespace Railkeep.Commands.Schedules;

internal static class ScheduleCommands
{
    public static IReadOnlyList<Verb> All => [new ScheduleCommand(), new ProgrammeCommand(), new CardsCommand(), new MaintainabilityCommand()];
}
