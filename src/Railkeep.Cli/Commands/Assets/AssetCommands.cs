using Railkeep.Cli.Verbs;

namespace Railkeep.Cli.Commands.Assets;

internal static class AssetCommands
{
    public static IReadOnlyList<Verb> All => [];
}
