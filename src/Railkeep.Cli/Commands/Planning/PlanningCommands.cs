using Railkeep.Cli.Verbs;

namespace Railkeep.Cli.Commands.Planning;

internal static class PlanningCommands
{
    public static IReadOnlyList<Verb> All => [new CycleCommand(), new CompareCommand()];
}
