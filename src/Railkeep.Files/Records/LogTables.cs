using System.Globalization;
using Railkeep.Estimation;
using Railkeep.Files.Tables;
using Railkeep.Records;

namespace Railkeep.Files.Records;

/// <summary>Reads work orders: a vehicle, its odometer or the date, a component and an event.</summary>
internal static class LogTables
{
    private const string Parts =
        "comp|part|item|assembly|вузол|компонент|деталь|агрегат|обладнання|назва вузла|найменування вузла|узел|оборудование|наименование узла";

    private static readonly TableColumn Vehicle = new("vehicle", RecordHeaders.Vehicle);

    private static readonly TableColumn Odometer = new("odometer", RecordHeaders.Meter + "|meter|hour meter|одометр|лічильник|счетчик");
    private static readonly TableColumn Date = new(
        "date",
        "datetime|date time|timestamp|work date|дата|дата робіт|дата ремонту|дата работ|дата ремонта"
    );
    private static readonly TableColumn Component = new("component", Parts);
    private static readonly TableColumn Position = new("position", "позиція|місце|позиция|место");
    private static readonly TableColumn Event = new("event", RecordHeaders.Work);

    // In a table that holds only failures, a column called "failure" names what failed.
    private static readonly TableColumn FailedPart = new("failure", "failed part|відмова|отказ");

    public static TableKind Kind { get; } =
        new("work-orders", [Vehicle, Odometer, Date, Component, Position, Event])
        {
            Usual = [Vehicle, Odometer, Component, Event],
            Text = [Vehicle, Date, Component, Position, Event],
        };

    public static WorkLog Read(InputFolder folder, LogSource source)
    {
        var log = new WorkLog(source.Renames);
        Read(folder, source, source.Orders, source.Failures is null ? null : WorkEvent.Planned, log);
        if (source.Failures is { } failures)
        {
            Read(folder, source, failures, WorkEvent.Failure, log);
            WarnOfLateFailures(folder, source, log);
        }

        if (source.From >= source.Until)
        {
            throw new InputException(
                $"The start date {source.From:day} is not before the end date {source.Until:day}. Correct the one or the other."
            );
        }

        if (log.UnusedRenames.ToList() is [_, ..] unused)
        {
            folder.Warn(new Place(log.Files[0]), $"These names were to be renamed, but are not in the log: {unused}.");
        }

        return log.Components.Count > 0
            ? log
            : throw new InputException($"The log has only readings. Add rows of planned work and failures.", new Place(log.Files[0]));
    }

    /// <summary>Finds a log's lives, and warns of its faults.</summary>
    public static LogLives Lives(
        InputFolder folder,
        WorkLog log,
        LogRules rules,
        Action<LogSpell>? listener = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var lives = new LogLives(log, rules, listener, progress, cancellation);
        foreach (var (place, words) in lives.Warnings)
        {
            folder.Warn(place, words);
        }

        return lives;
    }

    private static void Read(InputFolder folder, LogSource source, TableSource file, WorkEvent? implied, WorkLog log)
    {
        var table = folder.ReadTable(
            file,
            [.. Kind.Columns, .. implied == WorkEvent.Failure ? [FailedPart] : Array.Empty<TableColumn>()]
        );
        UsageUnit.Check(table, Odometer);
        var part = !table.Has(Component) && table.Has(FailedPart) ? FailedPart : Component;
        log.ByDate |= log.Files.Count == 0 && (source.ByDate || (table.Has(Date) && !table.Has(Odometer)));
        table.Require(Vehicle, log.ByDate ? Date : Odometer, part).RequireColumns(implied is null ? [Event] : []);
        if ((source.From ?? source.Until) is not null && !log.ByDate)
        {
            throw new InputException(
                $"A start or end date suits only a log of dates. With odometers, end each vehicle with a reading row.",
                table.HeaderPlace
            );
        }

        log.Files.Add(table.File);
        WarnOfUnreadEvents(table, implied);
        var events = table.Has(Event) ? WorkWords.Meanings(table, Event, source) : [];
        foreach (var row in table)
        {
            var what =
                row.Has(Event) || implied is null ? events[row.Text(Event)]
                : row.Has(part) || implied == WorkEvent.Failure ? implied.Value
                : WorkEvent.Reading;
            var (usage, day) = log.ByDate ? (DatedUsage(row, source), double.NaN) : Metered(row);
            try
            {
                var slot = what == WorkEvent.Reading ? -1 : log.Slot(row.Text(part), row.OptionalText(Position) ?? "");
                log.Add(row.Text(Vehicle), new WorkOrder(usage, day, slot, row.Line, what, (byte)(log.Files.Count - 1)));
            }
            catch (InputException fault) when (fault.Place is null)
            {
                throw row.Fault(part, fault.Problem);
            }
        }
    }

    private static void WarnOfUnreadEvents(Table table, WorkEvent? implied)
    {
        if (
            !table.Has(Event)
            && table.UnreadSamples.FirstOrDefault(column =>
                column.Cells.Exists(cell => WorkWords.Events.TryRead(cell, out var what) && what != implied)
            )
                is { Header: { } likely }
        )
        {
            RecordHeaders.WarnOfUnread(table, likely, Event);
        }
    }

    // Years of planned work with no failures beside them would pass for years without failures.
    private static void WarnOfLateFailures(InputFolder folder, LogSource source, WorkLog log)
    {
        var orders = log.Vehicles.Values.SelectMany(vehicle => vehicle);
        if (
            !log.ByDate
            || source.From is not null
            || orders.Where(order => order.Event == WorkEvent.Failure).Select(order => order.Usage).ToList() is not [_, ..] failures
        )
        {
            return;
        }

        var (start, first) = (orders.Min(order => order.Usage), failures.Min());
        if ((first - start) / (failures.Max() - start) > Math.Max(0.1, 10.0 / failures.Count))
        {
            var (begun, failed) = (source.DateAt(start), source.DateAt(first));
            var setting = source.Orders.Setting("from", failed.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));
            folder.Warn(
                new Place(log.Files[1]),
                $"The log starts on {begun:day} but its failures only on {failed:day}. If earlier ones were not recorded, lives are overstated; say so with {setting}."
            );
        }
    }

    private static double DatedUsage(Row row, LogSource source) =>
        row.Date(Date) is var date && date.Date > source.Until
            ? throw row.Fault(Date, $"{date:day} comes after the end date of {source.Until:day}. Correct the one or the other.")
            : source.UsageAt(date > source.Until ? source.Until.Value : date);

    // Only the day is kept, since two clerks' hours need not agree with the odometer's order.
    private static (double Usage, double Day) Metered(Row row) =>
        row.OptionalDate(Date) is { } date
            ? (row.OptionalNumber(Odometer, Bound.NotNegative) ?? double.NaN, date.Date.ToOADate())
            : (row.Number(Odometer, Bound.NotNegative), double.NaN);
}
