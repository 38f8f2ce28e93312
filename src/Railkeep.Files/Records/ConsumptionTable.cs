using Railkeep.Files.Tables;
using Railkeep.Planning.FromRecords;

namespace Railkeep.Files.Records;

/// <summary>A table of the fuel, oil or power that vehicles consumed: as a rate, or as an amount over a run.</summary>
internal static class ConsumptionTable
{
    private static readonly TableColumn Usage = new(
        "usage",
        "since service|usage since service|km since service|age|пробіг після то|пробіг від ремонту|напрацювання|наробіток|пробег после то|пробег от ремонта|наработка"
    );
    private static readonly TableColumn Odometer = new("odometer", "meter|hour meter|одометр|лічильник|счетчик");
    private static readonly TableColumn Rate = new("consumption", "rate|value|specific consumption|питома витрата|удельный расход");
    private static readonly TableColumn Amount = new(
        "amount",
        "used|fuel|oil|litres|витрачено|витрата|паливо|олива|израсходовано|расход|топливо|масло"
    );
    private static readonly TableColumn Run = new("run", "distance|пробіг за період|пробег за период");

    public static TableKind Kind { get; } =
        new("consumption", [RecordHeaders.Unit, Usage, Odometer, LogColumns.Date, Rate, Amount, Run])
        {
            Usual = [RecordHeaders.Unit, LogColumns.Date, Usage, Rate],
            Text = [RecordHeaders.Unit, LogColumns.Date],
        };

    /// <summary>For the one page that takes either table.</summary>
    public static TableKind WithWear { get; } =
        WearTable.Kind with
        {
            Columns = [.. WearTable.Kind.Columns, LogColumns.Date, Rate, Amount, Run],
            Text = [.. WearTable.Kind.Text, LogColumns.Date],
        };

    /// <param name="per">The usage that a rate is for, such as 100 km. An amount over a run is turned into such a rate.</param>
    /// <param name="hasHistory">True where a log can supply the usage since service.</param>
    /// <returns>GivesRates is true where the figures mean nothing in money until the usage that they are for is known.</returns>
    public static (List<ConsumptionRow> Rows, bool GivesRates) Read(InputFolder folder, TableSource source, double per, bool hasHistory)
    {
        var table = folder.ReadTable(source, Kind.Columns).Require(RecordHeaders.Unit);
        UsageUnit.Check(table, Usage, Odometer, Run);
        UnreadColumns.Warn(table, LogColumns.Date, UnreadColumns.Dates, UnreadColumns.AreDates);
        if (!table.Has(Usage) && !(hasHistory && (table.Has(Odometer) || table.Has(LogColumns.Date))))
        {
            throw Lacks(table, Usage, $"It is the usage since the service. A study with a history can find that from dates or odometers.");
        }

        if (!table.Has(Rate) && !(table.Has(Amount) && table.Has(Run)))
        {
            throw Lacks(table, Rate, $"It is a rate, such as litres for 100 km. In its place, give an \"amount\" and the \"run\" that used it.");
        }

        // A vehicle that stood for the whole period has no rate.
        var rows = table.Where(row => table.Has(Rate) || row.Number(Run, Bound.NotNegative) > 0).ToList();
        if (rows.Count < table.Count)
        {
            folder.Warn(table.HeaderPlace, $"Rows left out, since their run is 0: {table.Count - rows.Count} of {table.Count}.");
        }

        var read = rows.ConvertAll(row => new ConsumptionRow(
            row.Text(RecordHeaders.Unit),
            table.Has(Rate) ? row.Number(Rate, Bound.NotNegative) : per * row.Number(Amount, Bound.NotNegative) / row.Number(Run, Bound.Positive),
            row.OptionalNumber(Run, Bound.NotNegative) ?? 0,
            table.Has(Usage) ? row.Number(Usage, Bound.NotNegative) : null,
            row.OptionalNumber(Odometer, Bound.NotNegative),
            table.Has(LogColumns.Date) ? row.Date(LogColumns.Date) : null
        ));
        return (read, table.Has(Rate));
    }

    private static InputException Lacks(Table table, TableColumn column, Message hint)
    {
        var missing = table.Missing(column);
        return new InputException($"{missing.Problem} {hint}", missing.Place) { Missing = missing.Missing };
    }
}
