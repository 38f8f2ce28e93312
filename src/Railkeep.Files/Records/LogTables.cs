using System.Globalization;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Records;
using static Railkeep.Files.Records.LogColumns;

namespace Railkeep.Files.Records;

/// <summary>Reads work orders: a vehicle, its odometer or the date, an event, and a component or the level of a whole visit.</summary>
internal static class LogTables
{
    public static TableKind Kind { get; } =
        new("work-orders", [Vehicle, Odometer, Date, Component, Position, Event, Level, Cost, Hours])
        {
            Usual = [Vehicle, Odometer, Component, Event],
            Text = [Vehicle, Date, Component, Position, Event, Level],
        };

    /// <summary>The log, checked. What the check found is in its <see cref="WorkLog.Quality"/>.</summary>
    public static WorkLog Read(InputFolder folder, LogSource source)
    {
        if (source.From >= source.Until)
        {
            throw new InputException(
                $"The start date {source.From:day} is not before the end date {source.Until:day}. Correct the one or the other."
            );
        }

        var log = new WorkLog(source.Renames) { UsagePerDay = source.UsagePerDay };
        log.Levels.AddRange(source.Levels ?? []);
        WorkEvent? implied =
            source.AllFailed ? WorkEvent.Failure
            : source.Failures is null ? null
            : WorkEvent.Planned;
        Read(folder, source, source.Orders, implied, log);
        if (source.Failures is { } failures)
        {
            Read(folder, source, failures, WorkEvent.Failure, log);
        }

        Heap.Shrink();
        if (log.UnusedRenames.ToList() is [_, ..] unused)
        {
            folder.Warn(new Place(log.Files[0]), $"These names were to be renamed, but are not in the log: {unused}.");
        }

        if (log.Components.Count == 0 && log.Visits == 0)
        {
            throw new InputException($"The log has only readings. Add rows of planned work and failures.", new Place(log.Files[0]));
        }

        if (source.Levels is null && log.Visits > 0)
        {
            log.OrderLevels(LevelNames.InOrder(log));
        }

        foreach (var column in log.Others.All)
        {
            column.Numbers = column.Overflows ? [] : [.. column.Values.Select(Quantity)];
        }

        var period = new LogPeriod(DayOf(source.From), DayOf(source.Until), day => Setting(source, "until", day));
        LogCheck.Run(log, period, source.Orders.Cancellation);
        WarnOfLateFailures(folder, source, log);
        return log;
    }

    private static double Quantity(string cell) =>
        NumberText.Read(cell) is { IsNumber: true } number ? number.Value : DayOf(DateText.Read(cell).Value) ?? double.NaN;

    private static double? DayOf(DateTime? date) => date is { } day ? WorkOrder.DayOf(day) : null;

    private static string Setting(LogSource source, string option, DateTime day) =>
        source.Orders.Setting(option, day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));

    private static void Read(InputFolder folder, LogSource source, TableSource file, WorkEvent? implied, WorkLog log)
    {
        file = file with { Others = file.InStudy ? log.Others : null };
        var table = folder.ReadTable(file, [.. Kind.Columns, .. implied == WorkEvent.Failure ? [FailedPart] : Array.Empty<TableColumn>()]);
        UsageUnit.Check(table, Odometer);
        var part = !table.Has(Component) && table.Has(FailedPart) ? FailedPart : Component;
        log.ByDate |= log.Files.Count == 0 && (source.ByDate || (table.Has(Date) && !table.Has(Odometer)));
        var onlyVisits = implied == WorkEvent.Planned && (table.Has(Level) || table.Has(Event));
        table.Require(Vehicle, log.ByDate ? Date : Odometer).RequireColumns(onlyVisits ? [] : [part]);
        CheckEventColumn(table, source, implied);
        if ((source.From ?? source.Until) is not null && !table.Has(Date))
        {
            throw new InputException(
                $"A start or end date needs a log with dates. With odometers alone, end each vehicle with a reading row.",
                table.HeaderPlace
            );
        }

        UnreadColumns.Warn(table, Odometer, UnreadColumns.Meters, UnreadColumns.AreNumbers);
        UnreadColumns.Warn(table, Date, UnreadColumns.Dates, UnreadColumns.AreDates);
        UnreadColumns.Warn(table, Position, UnreadColumns.Positions);
        UnreadColumns.WarnByCells(table, Level, cells => cells.Exists(cell => LevelNames.Rank(cell) is not null));
        UnreadColumns.WarnByCells(table, Event, cells => cells.Exists(cell => WorkWords.Events.TryRead(cell, out var what) && what != implied));
        UnreadColumns.WarnOfCounts(table);
        new LogRows(table, part, implied, source, log).Read();
    }

    private static void CheckEventColumn(Table table, LogSource source, WorkEvent? implied)
    {
        if (source.AllFailed && table.Has(Event))
        {
            throw new InputException($"This table says itself which parts failed. Leave out {AllFailedSetting(table)}.", table.HeaderPlace);
        }

        if (implied is null && !table.Has(Event))
        {
            var missing = table.Missing(Event);
            throw new InputException($"{missing.Problem} If every row is a failure, add {AllFailedSetting(table)}.", missing.Place)
            {
                Missing = missing.Missing,
            };
        }
    }

    private static string AllFailedSetting(Table table) => table.Source.InStudy ? "all_failed: true" : "--all-failed";

    // Years of planned work with no failures beside them would pass for years without failures.
    private static void WarnOfLateFailures(InputFolder folder, LogSource source, WorkLog log)
    {
        var days = log.Vehicles.SelectMany(vehicle => vehicle.Orders).Where(order => order.Event == WorkEvent.Failure).Select(order => order.Day);
        if (source.Failures is null || source.From is not null || days.Where(double.IsFinite).ToList() is not [_, ..] failures)
        {
            return;
        }

        var (start, first) = (log.FirstDay, failures.Min());
        if ((first - start) / (failures.Max() - start) > Math.Max(0.1, 10.0 / failures.Count))
        {
            var (begun, failed) = (WorkOrder.DateOf(start), WorkOrder.DateOf(first));
            var setting = Setting(source, "from", failed);
            folder.Warn(
                new Place(log.Files[^1]),
                $"The log starts on {begun:day} but its failures only on {failed:day}. If earlier ones were not recorded, lives are overstated; say so with {setting}."
            );
        }
    }
}
