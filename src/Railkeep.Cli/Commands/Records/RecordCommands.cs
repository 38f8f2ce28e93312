using Railkeep.Cli.Verbs;

namespace Railkeep.Cli.Commands.Records;

internal static class RecordCommands
{
    public static IReadOnlyList<Verb> All => [new FitCommand(), new TrendCommand(), new WearCommand(), new HistoryCommand()];
}
