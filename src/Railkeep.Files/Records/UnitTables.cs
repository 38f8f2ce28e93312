using Railkeep.Estimation;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Records;

/// <summary>Tables that follow units through their usage: their repairs, or readings of their wear.</summary>
internal static class UnitTables
{
    private const string Usages = RecordHeaders.Usage + "|time|odometer";

    private static readonly TableColumn Unit = new(
        "unit",
        RecordHeaders.Vehicle + "|system|id|serial|wheelset|обєкт|номер|колісна пара|№ колісної пари|объект|колесная пара|№ колесной пары"
    );

    private static readonly TableColumn Time = new("time", Usages);
    private static readonly TableColumn Usage = new("usage", Usages);
    private static readonly TableColumn Event = new("event", RecordHeaders.Work + "|status|type|kind|вид|тип");
    private static readonly TableColumn Value = new(
        "value",
        "reading|measurement|wear|значення|замір|вимір|знос|товщина|товщина гребеня|значение|замер|измерение|износ|толщина|толщина гребня"
    );

    private static readonly Vocabulary<RepairEvent> Events = new(
        (RepairEvent.Failure, WorkWords.Failure),
        (RepairEvent.Preventive, "preventive|" + WorkWords.Planned),
        (
            RepairEvent.End,
            "end|censored|suspended|last seen|кінець|кінець спостереження|завершення|конец|конец наблюдения|окончание|окончание наблюдения"
        )
    );

    public static TableKind Repairs { get; } = new("repairs", [Unit, Time, Event]) { Text = [Unit, Event] };

    public static TableKind Wear { get; } = new("wear", [Unit, Usage, Value]) { Text = [Unit] };

    public static Vocabulary<WearCurve> Curves { get; } = new((WearCurve.Line, "line|linear"), (WearCurve.Parabola, "parabola|quadratic"));

    public static IReadOnlyList<RepairRecord> ReadRepairs(InputFolder folder, TableSource source)
    {
        var table = folder.ReadTable(source, Repairs.Columns).Require(Unit, Time, Event);
        List<RepairRecord> records =
        [
            .. table.Select(row => new RepairRecord(row.Text(Unit), row.Number(Time, Bound.NotNegative), row.Word(Event, Events))),
        ];
        var ends = records
            .Where(record => record.Event == RepairEvent.End)
            .AggregateBy(record => record.Unit, double.MaxValue, (first, record) => Math.Min(first, record.Time), Names.Comparer)
            .ToDictionary(Names.Comparer);
        foreach (var (i, record) in records.Index())
        {
            if (record is { Event: RepairEvent.Failure, Time: 0 })
            {
                throw table[i].Fault(Time, $"A failure at time 0 fits no model. Give the unit's usage since new, or remove the row.");
            }

            if (ends.TryGetValue(record.Unit, out var end) && record.Time > end)
            {
                throw table[i].Fault(Time, RepairRuns.AfterEnd(record.Unit, record.Time, end));
            }
        }

        return records;
    }

    public static IReadOnlyList<WearReading> ReadWear(InputFolder folder, TableSource source) =>
        [
            .. folder
                .ReadTable(source, Wear.Columns)
                .Require(Unit, Usage, Value)
                .Select(row => new WearReading(row.Text(Unit), row.Number(Usage, Bound.NotNegative), row.Number(Value, Bound.Any))),
        ];
}
