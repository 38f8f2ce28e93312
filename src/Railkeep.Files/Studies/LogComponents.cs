using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Files.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Records;

namespace Railkeep.Files.Studies;

/// <summary>The components of a series that has no table of them: those that its log names, at the mean costs that it records.</summary>
internal static class LogComponents
{
    /// <param name="downtimeCost">Of an hour, since a failure's cost includes its time in the depot.</param>
    public static IReadOnlyList<Component> Of(WorkLog log, double downtimeCost, Place place, InputFolder folder)
    {
        var (failures, tasks) = (Tally(log, WorkEvent.Failure, downtimeCost), Tally(log, WorkEvent.Planned, 0));
        if (failures.Sum(costs => costs.Count) == 0)
        {
            throw new InputException(
                $"The study has no table of components, and the log gives no cost for any failure. Add a cost column to the log, or a table under \"components\" with the columns component and failure_cost.",
                place
            );
        }

        var usual = failures.Sum(costs => costs.Total) / failures.Sum(costs => costs.Count);
        if (log.Components.Where((_, i) => failures[i].Count == 0).ToList() is [_, ..] unpriced)
        {
            folder.Warn(place, $"The log gives no cost for a failure of these, so the mean of all failures, {usual}, is taken: {unpriced}.");
        }

        var defects = Tally(log, WorkEvent.Defect, 0);
        Component Inspected(Component part, int i)
        {
            if (
                defects[i].Count == 0
                || new InspectionRecord(log, part.Name) is var record && !InspectionRecord.Suggests(record.Found, record.Failures)
            )
            {
                return part;
            }

            var hours = log.Vehicles.SelectMany(vehicle => vehicle.Defects).Where(order => log.Slots[order.Slot] == i && order.Hours >= 0);
            return part with
            {
                Life = InspectionColumns.Awaited,
                DefectCost = Mean(defects[i], 0),
                DefectHours = hours.Select(order => (double)order.Hours).DefaultIfEmpty().Average(),
            };
        }

        // A task with no cost of its own is in the visit's, and stays at its level.
        return
        [
            .. log
                .Components.Select(
                    (name, i) =>
                        new Component(name, new Exponential(1), Mean(tasks[i], 0), Mean(failures[i], usual))
                        {
                            Count = log.Slots.Count(component => component == i),
                            Repair = RepairKind.Minimal,
                            StaysAtLevel = tasks[i].Count == 0,
                            AwaitsLife = true,
                        }
                )
                .Select(Inspected),
        ];
    }

    private static double Mean((double Total, int Count) costs, double otherwise) =>
        Math.Max(0, costs.Count > 0 ? costs.Total / costs.Count : otherwise);

    // A cost of 0 is one that was not booked.
    private static (double Total, int Count)[] Tally(WorkLog log, WorkEvent what, double hourCost)
    {
        var costs = new (double Total, int Count)[log.Components.Count];
        foreach (
            var order in log
                .Vehicles.SelectMany(vehicle => what == WorkEvent.Defect ? vehicle.Defects : vehicle.Orders)
                .Where(order => order.Event == what && order is { Slot: >= 0, Cost: > 0 })
        )
        {
            ref var own = ref costs[log.Slots[order.Slot]];
            own = (own.Total + order.Cost + (order.Hours > 0 ? order.Hours * hourCost : 0), own.Count + 1);
        }

        return costs;
    }
}
