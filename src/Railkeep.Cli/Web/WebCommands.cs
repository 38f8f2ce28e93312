using Railkeep.Cli.Verbs;

namespace Railkeep.Cli.Web;

internal static class WebCommands
{
    public static IReadOnlyList<Verb> All => [new ServeCommand()];
}
