using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Records;

namespace Railkeep.Planning.FromRecords;

/// <summary>From a series' records of consumption to its components' drifts. It comes after the laws, which settle the level that restores each.</summary>
internal static class RecordedDrifts
{
    public static VehicleSeries Apply(VehicleSeries series, Action<Place, Message> warn)
    {
        List<FittedDrift> drifts = [];
        foreach (var records in series.Consumption)
        {
            void Warn(Message words) => warn(records.Place, $"{records.Component}: {words}");
            var part = series.Cycle.Components[Component.IndexOf(series.Cycle.Components, records.Component)];
            try
            {
                var fit = ConsumptionDrift.Of(Readings(records.Rows, Warn, UsageSinceService(series, part)));
                fit.Warnings.ToList().ForEach(Warn);
                drifts.Add(new FittedDrift(series.Name, records, fit));
                if (!fit.IsShown)
                {
                    Warn($"{records.Source} shows no rise in consumption beyond chance, so the component table's drift stands, if it gives one.");
                }
                else if (part.Drift + part.Drift2 > 0)
                {
                    Warn($"The drift fitted to {records.Source} takes the place of the component table's.");
                }
            }
            catch (NoAnswerException none)
            {
                Warn($"{none.Reason} No drift is taken from {records.Source}.");
            }
        }

        // The records are of whole vehicles, and the table's drift is of one part.
        Component Drifting(Component part, int task)
        {
            var name = series.Cycle.Components[part.Share?.Of ?? task].Name;
            var (own, share) = (drifts.FindAll(drift => drift.Component == name && drift.Fit.IsShown), (part.Share?.Weight ?? 1) / part.Count);
            return own.Count == 0
                ? part
                : part with
                {
                    Drift = share * own.Sum(drift => drift.Price * drift.Fit.Drift),
                    Drift2 = share * own.Sum(drift => drift.Price * drift.Fit.Drift2),
                };
        }

        return drifts.Count == 0 ? series : series.WithComponents(Drifting) with { Drifts = drifts };
    }

    /// <param name="sinceService">Finds the usage of a row that gives none; null where it cannot.</param>
    public static List<ConsumptionReading> Readings(
        IReadOnlyList<ConsumptionRow> rows,
        Action<Message> warn,
        Func<ConsumptionRow, double?>? sinceService = null
    )
    {
        var placed = rows.Select(row => (Row: row, Usage: row.Usage ?? sinceService?.Invoke(row))).ToList();
        if (placed.Where(one => one.Usage is null).ToList() is [_, ..] unknown)
        {
            warn(
                $"Rows left out, since the history does not follow the vehicle from a service until then: {unknown.Count} of {rows.Count}, on {unknown.Select(one => one.Row.Vehicle).Distinct()}."
            );
        }

        if (placed.Count(one => one.Usage < one.Row.Run) is > 0 and var divided)
        {
            warn($"Rows left out, since a service fell within their run: {divided} of {rows.Count}.");
        }

        return
        [
            .. placed
                .Where(one => one.Usage >= one.Row.Run)
                .Select(one => new ConsumptionReading(one.Row.Vehicle, one.Usage!.Value, one.Row.Rate) { Run = one.Row.Run, Date = one.Row.Date }),
        ];
    }

    private static Func<ConsumptionRow, double?>? UsageSinceService(VehicleSeries series, Component part)
    {
        if (series.History is not { Log: var log } history)
        {
            return null;
        }

        var (component, level) = (Names.Find(log.Components, name => name, part.Name), history.Rules.Level(part.Name));
        bool Restores(WorkOrder order) =>
            order.IsVisit
                ? order.Level >= level
                : order.Slot >= 0
                    && log.Slots[order.Slot] == component
                    && (order.Event == WorkEvent.Planned || (order.Event == WorkEvent.Failure && part is { Repair: RepairKind.Renew, Count: 1 }));
        var vehicles = log.Vehicles.ToDictionary(
            vehicle => vehicle.Name,
            vehicle => (Log: vehicle, Services: vehicle.Orders.Where(Restores).Select(order => order.Usage).Order().ToList()),
            Names.Comparer
        );
        return row =>
        {
            if (!vehicles.TryGetValue(row.Vehicle, out var vehicle))
            {
                return null;
            }

            // After the log's end a service may have been done unseen.
            var usage =
                row.Odometer is { } odometer && !log.ByDate ? odometer
                : row.Date is { } date && WorkOrder.DayOf(date) <= vehicle.Log.EndDay ? vehicle.Log.UsageOn(WorkOrder.DayOf(date))
                : double.NaN;
            var last = vehicle.Services.FindLastIndex(service => service < usage);
            return last >= 0 && usage <= vehicle.Log.End ? usage - vehicle.Services[last] : null;
        };
    }
}
