using Railkeep.Cli.Verbs;

namespace Railkeep.Cli.Commands.Schedules;

internal static class ScheduleCommands
{
    public static IReadOnlyList<Verb> All => [new ScheduleCommand(), new CardsCommand(), new MaintainabilityCommand()];
}
