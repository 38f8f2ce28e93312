using Railkeep.Commands.Verbs;

namespace Railkeep.Commands.Planning;

internal static class PlanningCommands
{
    public static IReadOnlyList<Verb> All =>
        [new InitCommand(), new CheckCommand(), new PlanCommand(), new SimulateCommand(), new CycleCommand(), new CompareCommand()];
}
