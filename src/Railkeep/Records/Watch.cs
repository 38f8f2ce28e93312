namespace Railkeep.Records;

/// <summary>
/// Settles how far each vehicle was watched. To stop at its last job would drop the parts that still run, and only lives short enough to end
/// inside the log would be left: parts that fail at random would seem to wear out, at half their true life.
/// </summary>
internal static class Watch
{
    // A vehicle has left the fleet where so long a silence would come by chance less often than this, at its own rate of rows and at the fleet's.
    private const double ChanceOfSilence = 0.001;

    public static void Settle(WorkLog log, LogPeriod period)
    {
        List<Span> spans = [.. Chunks.Map(log.Vehicles, Span.Of)];
        if (spans.FindAll(span => span.IsDated) is [_, ..] dated)
        {
            (log.FirstDay, log.LastDay) = (dated.Min(span => span.FirstDay), period.Until ?? dated.Max(span => span.Vehicle.EndDay));
        }

        var open = spans.FindAll(span => !span.IsClosed && !(Math.Floor(span.Vehicle.EndDay) >= Math.Floor(log.LastDay)));
        log.Quality.VehiclesUnclosed = period.Until is null ? open.Count : 0;
        if (period.Until is not null)
        {
            log.OpenEnded = Extend(log, log.ByDate ? spans : open, spans).Count;
        }
        else if (2 * spans.Count(span => span.IsClosed) < spans.Count)
        {
            Assume(log, period, open, spans);
        }
        else if (open.Count > 0)
        {
            log.Quality.Remark(
                $"These vehicles have no closing reading, so their parts are followed only to their last job: {NamesOf(open)}. Add a reading for each that ran on."
            );
        }

        if (log.OpenEnded > 0)
        {
            log.Quality.Remark(
                $"The log does not say how far {log.OpenEnded:vehicle|vehicles} ran after their last job, so lives come out too short, and parts may seem to wear out when they do not. Add a reading row with each vehicle's last odometer, or a date column."
            );
        }

        foreach (var vehicle in log.Vehicles)
        {
            vehicle.RecordedFrom =
                period.From is not { } from || double.IsNaN(vehicle.EndDay) ? double.NegativeInfinity
                : log.ByDate ? LogCheck.UsageOn(log, from)
                : vehicle.UsageOn(from);
        }
    }

    private static List<string> NamesOf(List<Span> spans) => spans.ConvertAll(span => span.Vehicle.Name);

    private static void Assume(WorkLog log, LogPeriod period, List<Span> open, List<Span> all)
    {
        var dated = all.FindAll(span => span.IsDated);
        var jobsADay = dated.Sum(span => span.Steps) / dated.Sum(span => log.LastDay - span.FirstDay);
        bool HasLeft(Span span) =>
            log.LastDay - span.Vehicle.EndDay is var silence
            && Math.Exp(-jobsADay * silence) < ChanceOfSilence
            && Math.Pow(span.Days / (span.Days + silence), span.Steps) < ChanceOfSilence;
        var (gone, running) = (open.FindAll(HasLeft), open.FindAll(span => !HasLeft(span)));
        log.OpenEnded = Extend(log, running, all).Count;
        if (running.Count > log.OpenEnded)
        {
            var last = WorkOrder.DateOf(log.LastDay);
            log.Quality.Remark(
                $"There is no closing reading for {running.Count - log.OpenEnded:vehicle|vehicles}, so each is taken to have run until the log's last day, {last:day}. Give the true end of the records, like {period.UntilSetting?.Invoke(last) ?? ""}, or end each vehicle with a reading row."
            );
        }

        if (gone.Count > 0)
        {
            log.Quality.Remark(
                $"These vehicles fall silent long before the log ends, and are taken to have left at their last job: {NamesOf(gone)}."
            );
        }
    }

    // Carries vehicles on to the log's last day, each at its own pace if it has run long enough to show one. Returns
    // those that have no dates to go by.
    private static List<Span> Extend(WorkLog log, List<Span> open, List<Span> all)
    {
        var dated = all.FindAll(span => span.IsDated);
        var fleetPace = dated.Sum(span => span.Run) / dated.Sum(span => span.Days);
        List<Span> unknown = [];
        foreach (var span in open)
        {
            var (vehicle, days) = (span.Vehicle, Math.Max(0, log.LastDay - span.Vehicle.EndDay));
            var end = log.ByDate ? LogCheck.UsageOn(log, log.LastDay) : vehicle.End + (days * (span.Days > days ? span.Run / span.Days : fleetPace));
            if (double.IsFinite(end))
            {
                (vehicle.End, vehicle.EndDay) = (end, log.LastDay);
            }
            else
            {
                unknown.Add(span);
            }
        }

        return unknown;
    }

    /// <param name="Days">From the vehicle's first dated row to its last, in which it ran <paramref name="Run"/>.</param>
    /// <param name="Steps">How often a row came on a new day.</param>
    private sealed record Span(VehicleLog Vehicle, double FirstDay, double Days, double Run, int Steps, bool IsClosed)
    {
        public bool IsDated => !double.IsNaN(FirstDay);

        public static Span Of(VehicleLog vehicle)
        {
            var orders = vehicle.Orders;
            (vehicle.Start, vehicle.End) = (orders.Min(order => order.Usage), orders.Max(order => order.Usage));
            var closed = orders.Exists(order => order.Event == WorkEvent.Reading && order.Usage == vehicle.End);
            if (orders.FindAll(order => !double.IsNaN(order.Day)) is not [_, ..] dated)
            {
                return new Span(vehicle, double.NaN, 0, 0, 0, closed);
            }

            var (first, last) = (dated.MinBy(order => order.Day), dated.MaxBy(order => order.Day));
            vehicle.EndDay = last.Day;
            var steps = closed ? 0 : dated.DistinctBy(order => Math.Floor(order.Day)).Count() - 1;
            return new Span(vehicle, first.Day, last.Day - first.Day, Math.Max(0, last.Usage - first.Usage), steps, closed);
        }
    }
}
