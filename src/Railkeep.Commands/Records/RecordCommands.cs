using Railkeep.Commands.Verbs;

namespace Railkeep.Commands.Records;

internal static class RecordCommands
{
    public static IReadOnlyList<Verb> All => [new FitCommand(), new TrendCommand(), new WearCommand(), new HistoryCommand()];
}
