using Railkeep.Cli.Verbs;

namespace Railkeep.Cli.Commands.Depots;

internal static class DepotCommands
{
    public static IReadOnlyList<Verb> All => [new DepotCommand(), new SparesCommand(), new FleetCommand()];
}
