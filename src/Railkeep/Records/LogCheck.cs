using System.Runtime.InteropServices;

namespace Railkeep.Records;

/// <summary>The days, as <see cref="WorkOrder.Day"/>, between which the user says that failures were recorded.</summary>
/// <param name="UntilSetting">How the user gives the end date, for advice.</param>
internal sealed record LogPeriod(double? From = null, double? Until = null, Func<DateTime, string>? UntilSetting = null);

/// <summary>Makes a log fit for use: sound dates and odometers, no row twice, and a known end to each vehicle's watch.</summary>
internal static class LogCheck
{
    public static void Run(WorkLog log, LogPeriod? period = null, CancellationToken cancellation = default)
    {
        period ??= new();
        DropImpossibleDates(log);
        RefuseLateRows(log, period);
        FileOrderCheck.Note(log);
        var paces = log.ByDate ? null : FleetPace.Of(log);
        LogQuality Mend(IEnumerable<int> run)
        {
            var quality = new LogQuality(log);
            foreach (var vehicle in run.Select(i => log.Vehicles[i]))
            {
                if (paces is null)
                {
                    foreach (ref var order in CollectionsMarshal.AsSpan(vehicle.Orders))
                    {
                        order = order with { Usage = UsageOn(log, Math.Min(order.Day, period.Until ?? order.Day)) };
                    }
                }
                else
                {
                    vehicle.Orders = OdometerCheck.Mend(vehicle, paces, quality);
                }

                SortAndDropRepeats(vehicle.Orders, log, quality);
            }

            return quality;
        }

        Array.ForEach(Chunks.Runs(log.Vehicles.Count, Mend, cancellation), log.Quality.Append);

        log.Vehicles.RemoveAll(vehicle => vehicle.Orders.Count == 0);
        if (log.Vehicles.Count == 0)
        {
            var first = log.Quality.Findings.FirstOrDefault(finding => finding.Kind == LogFault.VehicleLeftOut) ?? log.Quality.Findings[0];
            throw new InputException(first.Words, new Place(first.File, first.Line));
        }

        Watch.Settle(log, period);
        foreach (var vehicle in log.Defects > 0 ? log.Vehicles : [])
        {
            vehicle.Defects = vehicle.Orders.FindAll(order => order.Event == WorkEvent.Defect);
            vehicle.Orders.RemoveAll(order => order.Event == WorkEvent.Defect);
        }

        log.Vehicles.RemoveAll(vehicle => vehicle.Orders.Count == 0);
    }

    /// <summary>The usage that stands for a day, in a log of dates.</summary>
    public static double UsageOn(WorkLog log, double day) => (WorkOrder.DateOf(day) - DateTime.UnixEpoch).TotalDays * log.UsagePerDay;

    // One such date would give a part a life of a century. Beside an odometer only the date is dropped; in a log of dates the row is.
    private static void DropImpossibleDates(WorkLog log)
    {
        var days = SoundDays.Of(log.Vehicles.SelectMany(vehicle => vehicle.Orders.Select(order => order.Day)), log.Vehicles.Count);
        bool NeedsDate(WorkOrder order) => log.ByDate || double.IsNaN(order.Usage);
        void Note(WorkOrder order) =>
            log.Quality.Note(
                LogFault.DateImpossible,
                order,
                () => days.Complaint(order.Day, NeedsDate(order) ? (Message)$"The row is left out." : $"The row is used without its date.")
            );
        foreach (var orders in log.Vehicles.Select(vehicle => vehicle.Orders))
        {
            for (var i = 0; i < orders.Count; i++)
            {
                if (days.Excludes(orders[i].Day))
                {
                    Note(orders[i]);
                    orders[i] = orders[i] with { Day = double.NaN };
                }
            }

            orders.RemoveAll(order => double.IsNaN(order.Day) && NeedsDate(order));
        }
    }

    private static void RefuseLateRows(WorkLog log, LogPeriod period)
    {
        if (
            period.Until is { } until
            && log.Vehicles.SelectMany(vehicle => vehicle.Orders).Where(order => Math.Floor(order.Day) > until).Take(1).ToList() is [var late]
        )
        {
            throw new InputException(
                $"{late.Date:day} comes after the end date of {WorkOrder.DateOf(until):day}. Correct the one or the other.",
                new Place(log.Files[late.File], late.Line)
            );
        }
    }

    private static void SortAndDropRepeats(List<WorkOrder> orders, WorkLog log, LogQuality quality)
    {
        Sort(CollectionsMarshal.AsSpan(orders));
        var kept = 0;
        for (var i = 0; i < orders.Count; i++)
        {
            if (kept > 0 && Repeats(orders[i], orders[kept - 1]))
            {
                NoteRepeat(orders[i], orders[kept - 1], log, quality);
            }
            else
            {
                orders[kept++] = orders[i];
            }
        }

        orders.RemoveRange(kept, orders.Count - kept);
    }

    // Rows mostly come in order of usage, so that putting them in order of slot, which needs only whole numbers, leaves nothing more to do.
    private static void Sort(Span<WorkOrder> orders)
    {
        var (keys, before) = (new long[orders.Length], orders.ToArray());
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = ((long)orders[i].Slot << 32) + i;
        }

        Array.Sort(keys);
        var isSorted = true;
        for (var i = 0; i < keys.Length; i++)
        {
            orders[i] = before[(int)keys[i]];
            isSorted = isSorted && (i == 0 || InOrder(orders[i - 1], orders[i]) < 0);
        }

        if (!isSorted)
        {
            orders.Sort(InOrder);
        }
    }

    private static int InOrder(WorkOrder one, WorkOrder other) =>
        one.Slot != other.Slot ? one.Slot - other.Slot
        : one.Usage != other.Usage ? one.Usage.CompareTo(other.Usage)
        : ((int)one.Event, one.Level, one.Day, one.File, one.Line).CompareTo(((int)other.Event, other.Level, other.Day, other.File, other.Line));

    // A vehicle that stands in the depot can fail twice at one odometer, so failures at different times are both real. So are two defects at one visit.
    private static bool Repeats(WorkOrder order, WorkOrder before) =>
        (order.Usage, order.Slot, order.Event, order.Level) == (before.Usage, before.Slot, before.Event, before.Level)
        && order.Event is not (WorkEvent.Reading or WorkEvent.Defect)
        && !(order.Event == WorkEvent.Failure && order.Day > before.Day);

    private static void NoteRepeat(WorkOrder order, WorkOrder first, WorkLog log, LogQuality quality) =>
        quality.Note(
            LogFault.Duplicate,
            order,
            () =>
                order.File != first.File ? $"This row repeats line {first.Line:plain} of {log.Files[first.File]}, and is counted once."
                : order.IsVisit ? (Message)$"This visit repeats line {first.Line:plain}, and is counted once."
                : $"This row repeats line {first.Line:plain}, and is counted once. If they are two parts, tell them apart in a position column."
        );
}
