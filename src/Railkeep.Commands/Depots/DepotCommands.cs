using Railkeep.Commands.Verbs;

namespace Railkeep.Commands.Depots;

internal static class DepotCommands
{
    public static IReadOnlyList<Verb> All => [new DepotCommand(), new SparesCommand(), new FleetCommand()];
}
