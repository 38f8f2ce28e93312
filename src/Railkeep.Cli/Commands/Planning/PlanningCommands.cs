using Railkeep.Cli.Verbs;

namespace Railkeep.Cli.Commands.Planning;

internal static class PlanningCommands
{
    public static IReadOnlyList<Verb> All =>
        [new InitCommand(), new CheckCommand(), new PlanCommand(), new SimulateCommand(), new CycleCommand(), new CompareCommand()];
}
