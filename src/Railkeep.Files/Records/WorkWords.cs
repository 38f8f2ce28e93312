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

    public static Vocabulary<WorkEvent> Events { get; } =
        new(
            (WorkEvent.Planned, Planned),
            (WorkEvent.Failure, Failure),
            (
                WorkEvent.Reading,
                "reading|odometer|meter reading|ignore|показання|показник|показання лічильника|показание|показания|показания счетчика"
            )
        );

    /// <summary>A law, or null for the one that fits best.</summary>
    public static Vocabulary<LawKind?> LawOrBest { get; } =
        new([.. Words.Laws.Entries.Select(entry => ((LawKind?)entry.Value, entry.Words)), (null, "best")]);

    // Every unknown word is listed at once, so that the user maps them in one go.
    public static Dictionary<string, WorkEvent> Meanings(Table table, TableColumn column, LogSource source)
    {
        var own = new Vocabulary<WorkEvent>([.. source.Events.Select(pair => (pair.Event, pair.Word))]);
        Dictionary<string, WorkEvent> meanings = [];
        List<Row> unknown = [];
        foreach (var row in table.Where(row => row.Has(column)).DistinctBy(row => row.Text(column)).TakeWhile(_ => unknown.Count < 40))
        {
            if (own.TryRead(row.Text(column), out var meaning) || Events.TryRead(row.Text(column), out meaning))
            {
                meanings[row.Text(column)] = meaning;
            }
            else
            {
                unknown.Add(row);
            }
        }

        if (unknown is [var first, ..])
        {
            var setting = table.Source.InStudy ? $"events: {{ \"{first.Text(column)}\": planned }}" : $"--event \"{first.Text(column)}=planned\"";
            var words = unknown.ConvertAll(row => $"\"{row.Text(column)}\"");
            throw first.Fault(column, $"These events are not known: {words:all}. Say whether each is planned, failure or reading, like {setting}.");
        }

        return meanings;
    }
}
