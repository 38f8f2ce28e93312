using Railkeep.Planning;
using Railkeep.Records;
using Railkeep.Scheduling;

namespace Railkeep.Files.Schedules;

/// <summary>The roster that a study's dated history gives: each vehicle's usage since its visits on record, and its recent pace.</summary>
internal static class HistoryRoster
{
    private const int RecentDays = 90,
        FewestDays = 14;

    /// <summary>The day after the last record; null unless every series has a dated log with whole visits.</summary>
    public static DateTime? FirstDay(Study study) =>
        study.Series.Count > 0 && study.Series.All(series => series.History?.Log is { Visits: > 0, LastDay: > 0 })
            ? WorkOrder.DateOf(study.Series.Max(series => series.History!.Log.LastDay)).Date.AddDays(1)
            : null;

    public static List<RosterVehicle> Read(InputFolder folder, Study study, DateTime start)
    {
        List<RosterVehicle> roster = [];
        foreach (var series in study.Series)
        {
            var (log, place) = (series.History!.Log, series.History.Place);
            var today = Math.Min(WorkOrder.DayOf(start), Math.Floor(log.LastDay) + 1);

            // Without readings a sound vehicle is silent between its visits.
            var lowest = series.Cycle.Levels[0];
            var silence = RecentDays + Math.Min(lowest.MaxDays ?? double.MaxValue, (lowest.Current ?? lowest.Max) / series.Fleet.UsagePerDay);
            var present = log.Vehicles.ToLookup(vehicle => vehicle.EndDay > today - silence);
            roster.AddRange(present[true].Select(vehicle => Of(series, vehicle, today)));
            if (present[false].Select(vehicle => vehicle.Name).ToList() is [_, ..] gone)
            {
                folder.Warn(place, $"These vehicles have no recent record, so they are taken as withdrawn and get no visits: {gone}.");
            }

            var top = series.Cycle.Levels.Count - 1;
            var unseen = present[true].Where(vehicle => !Visits(series, vehicle, today).Exists(visit => visit.Level == top));
            if (unseen.Select(vehicle => vehicle.Name).ToList() is [_, ..] names)
            {
                folder.Warn(
                    place,
                    $"These vehicles have no {series.Cycle.Levels[top].Name} on record, so their usage since it counts from their first record and may be too little: {names}. Add those visits, or give a roster."
                );
            }
        }

        return roster;
    }

    /// <summary>Adds to a roster the levels of the visits on record, by which work orders count "every third".</summary>
    public static List<RosterVehicle> WithPastVisits(IEnumerable<RosterVehicle> roster, Study study, DateTime start)
    {
        var logs = study.Series.ToDictionary(
            series => series.Name,
            series => (Series: series, Vehicles: series.History!.Log.Vehicles.ToLookup(vehicle => vehicle.Name, Names.Comparer))
        );
        IEnumerable<int> Past(RosterVehicle vehicle) =>
            logs[vehicle.Series]
                .Vehicles[vehicle.Name]
                .SelectMany(log => Visits(logs[vehicle.Series].Series, log, WorkOrder.DayOf(start)))
                .Select(visit => visit.Level);
        return [.. roster.Select(vehicle => vehicle with { PastVisits = [.. Past(vehicle)] })];
    }

    private static List<Visit> Visits(VehicleSeries series, VehicleLog vehicle, double before)
    {
        var levels = series.History!.Log.Levels.ConvertAll(name => Names.Find(series.Cycle.Levels, one => one.Name, name) ?? -1);
        var (visits, isInOrder) = (new List<Visit>(), true);
        foreach (var order in vehicle.Orders)
        {
            if (order.IsVisit && !(order.Day >= before) && levels[order.Level] >= 0)
            {
                isInOrder &= visits is not [.., var last] || last.Usage < order.Usage;
                visits.Add(new(levels[order.Level], order.Usage, order.Day));
            }
        }

        return isInOrder ? visits : [.. visits.OrderBy(visit => visit.Usage).ThenBy(visit => visit.Day)];
    }

    private static RosterVehicle Of(VehicleSeries series, VehicleLog vehicle, double today)
    {
        var (visits, levels) = (Visits(series, vehicle, today), series.Cycle.Levels);
        var first = vehicle.Orders.Select(order => order.Day).Where(double.IsFinite).Append(vehicle.EndDay).Min();
        var until = Math.Min(today, vehicle.EndDay);
        var from = Math.Max(first, until - RecentDays);

        // The pace is that of the days outside visits, as a schedule takes it.
        var running = until - from - visits.Where(visit => visit.Day >= from && visit.Day < until).Sum(visit => levels[visit.Level].Hours / 24);
        var perDay = running >= FewestDays ? Math.Max(0, vehicle.UsageOn(until) - vehicle.UsageOn(from)) / running : series.Fleet.UsagePerDay;
        var usage = vehicle.UsageOn(until) + (perDay * (today - until));
        Visit opening = new(0, vehicle.Start, first);
        var last = levels.Select((_, k) => visits.LastOrDefault(visit => visit.Level >= k, opening)).ToList();
        var since = last.ConvertAll(visit => Math.Max(0, usage - visit.Usage));
        double Days(int k) => Math.Max(0, double.IsFinite(last[k].Day) ? today - last[k].Day : since[k] / series.Fleet.UsagePerDay);
        return new RosterVehicle(vehicle.Name, series.Name, perDay, since) { DaysSince = [.. levels.Select((_, k) => Days(k))] };
    }

    private sealed record Visit(int Level, double Usage, double Day);
}
