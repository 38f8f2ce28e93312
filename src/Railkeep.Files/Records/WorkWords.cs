using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;
using Railkeep.Records;

namespace Railkeep.Files.Records;

/// <summary>The words for kinds of work. "Repair" and "replacement" are left to the user, since depots mean either kind by them.</summary>
internal static class WorkWords
{
    public const string Failure =
        "failure|failed|breakdown|unplanned|unscheduled|corrective|відмова|позаплановий|позапланова|позапланова заміна|неплановий|позаплановий ремонт|неплановий ремонт"
        + "|отказ|внеплановый|внеплановая|внеплановая замена|неплановый|внеплановый ремонт|неплановый ремонт";

    public const string Planned =
        "planned|preventive|preventative|scheduled|pm|плановий|планова|планове|планово|планова заміна|плановий ремонт|профілактика"
        + "|плановый|плановая|плановое|плановая замена|плановый ремонт|профилактика";

    public const string Defect =
        "defect|defect found|found|finding|дефект|виявлено|виявлений дефект|виявлено дефект|выявлено|обнаружено|выявленный дефект|обнаруженный дефект";

    private const int MostUnknown = 40;

    public static Vocabulary<WorkEvent> Events { get; } =
        new(
            (WorkEvent.Planned, Planned),
            (WorkEvent.Failure, Failure),
            (
                WorkEvent.Reading,
                "reading|odometer|meter reading|ignore|показання|показник|показання лічильника|показание|показания|показания счетчика"
            ),
            (WorkEvent.Defect, Defect)
        );

    /// <summary>A law, or null for the one that fits best.</summary>
    public static Vocabulary<LawKind?> LawOrBest { get; } =
        new([.. Words.Laws.Entries.Select(entry => ((LawKind?)entry.Value, entry.Words)), (null, "best")]);

    /// <summary>What each cell of an event column means. Every unknown word is listed at once, so that the user maps them in one go.</summary>
    /// <param name="own">The user's words, which come before the known ones.</param>
    /// <param name="guess">The meaning of any other word, where it has one.</param>
    public static Dictionary<string, T> Meanings<T>(
        Table table,
        TableColumn column,
        IReadOnlyList<(string Word, T Event)> own,
        Vocabulary<T> known,
        Func<string, T?> guess
    )
        where T : struct
    {
        var given = new Vocabulary<T>([.. own.Select(pair => (pair.Event, pair.Word))]);
        Dictionary<string, T> meanings = [];
        List<Row> unknown = [];
        foreach (var row in table.Where(row => row.Has(column)).DistinctBy(row => row.Text(column)).TakeWhile(_ => unknown.Count < MostUnknown))
        {
            var word = row.Text(column);
            if ((given.TryRead(word, out var found) || known.TryRead(word, out found) ? found : guess(word)) is { } meaning)
            {
                meanings[word] = meaning;
            }
            else
            {
                unknown.Add(row);
            }
        }

        if (unknown is [var first, ..])
        {
            var (words, setting) = (unknown.ConvertAll(row => $"\"{row.Text(column)}\""), Setting(table.Source, first.Text(column), known.Names[0]));
            throw first.Fault(column, $"These events are not known: {words:all}. Say which of {known.Names:all} each is, like {setting}.");
        }

        return meanings;
    }

    public static string Setting(TableSource source, string word, string meaning) =>
        source.InStudy ? $"events: {{ \"{word}\": {meaning} }}" : $"--event \"{word}={meaning}\"";
}
