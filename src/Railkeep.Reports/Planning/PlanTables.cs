using Railkeep.Planning;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>Tables that set arrangements side by side, for the report and the workbook.</summary>
internal static class PlanTables
{
    public static IReadOnlyList<(Message Name, Func<AnnualCost, double> Of)> CostKinds { get; } =
    [
        ($"Visits", cost => cost.Visits),
        ($"Planned tasks", cost => cost.PlannedWork),
        ($"Failures", cost => cost.Failures),
        ($"Fuel, power and oil lost to wear", cost => cost.Energy),
        ($"Downtime in planned visits", cost => cost.PlannedDowntime),
        ($"Waiting for bays", cost => cost.Queueing),
        ($"Waiting for spares", cost => cost.AwaitingSpares),
        ($"Traffic short of vehicles", cost => cost.Shortage),
        ($"Staffed bays", cost => cost.Bays),
        ($"Holding spares", cost => cost.Spares),
        ($"Total", cost => cost.Total),
    ];

    public static List<(Message Name, Arrangement Arrangement)> TodayAndProposed(Plan plan) =>
        plan.Current is null ? [($"Proposed", plan.Proposed!)]
        : plan.Advice?.Kind == AdviceKind.KeepToday ? [($"Today", plan.Current)]
        : [($"Today", plan.Current), ($"Proposed", plan.Proposed!)];

    /// <summary>The decisions and the main results, a column for each arrangement.</summary>
    public static Grid SideBySide(Study study, IReadOnlyList<(Message Name, Arrangement Arrangement)> columns, Units units, Message? caption)
    {
        List<(Message Name, Func<Arrangement, Message> Of)> rows = [];
        foreach (var (i, series) in study.Series.Index())
        {
            Message Own(Message label) => study.Series.Count > 1 ? $"{series.Name}: {label}" : label;
            foreach (var (j, level) in series.Cycle.Levels.Index())
            {
                var byDays = columns.Any(column => column.Arrangement.Series[i].Cycle.Levels[j].Days is not null);
                rows.Add(
                    byDays
                        ? (Own($"{level.Name} interval"), of => PlanDecision.Interval(of.Series[i].Cycle.Levels[j], units))
                        : (Own(units.InUsage($"{level.Name} interval")), of => $"{of.Series[i].Cycle.Levels[j].Interval:6}")
                );
            }
        }

        foreach (var (i, shop) in study.Shops.Index())
        {
            rows.Add(
                (
                    $"Bays in {shop.Name}",
                    of =>
                        columns.Any(column => column.Arrangement.Shops[i].Shift.Share < 1)
                            ? (Message)$"{of.Shops[i].Bays} ({of.Shops[i].Shift.Name})"
                            : $"{of.Shops[i].Bays}"
                )
            );
        }

        if (study.Series.Any(series => series.Spares.Parts.Count > 0))
        {
            rows.Add(($"Spare units in all", of => $"{of.Series.Sum(series => series.Spares.Sum(pool => (pool.IsRepeat ? 0 : pool.SafetyStock) + pool.ProcessStock))}"));
        }

        rows.Add(($"Failures a year", of => $"{of.Series.Sum(series => series.FailuresPerYear):3}"));
        rows.Add(($"Vehicles required", of => $"{of.Fleet.Required}"));
        rows.Add(($"Vehicles available", of => $"{of.Fleet.Available:.1}"));
        rows.Add(($"Availability", of => $"{of.Fleet.Available / of.Fleet.Vehicles:%}"));
        rows.Add((units.InMoney($"Cost a year"), of => new Units().Money(of.AnnualCost.Total)));
        return columns.Aggregate(
            Grid.Of(rows, caption).Words($"Item", row => row.Name),
            (grid, column) => grid.Quantity(column.Name, row => row.Of(column.Arrangement))
        ) with
        {
            HasTotal = true,
        };
    }

    /// <param name="inFull">True for a workbook, where a page would show thousands or millions.</param>
    public static Grid Costs(Plan plan, Units units, Message? caption = null, bool inFull = false)
    {
        var columns = TodayAndProposed(plan);
        var (divisor, header) = Scale(inFull ? 0 : plan.Proposed!.AnnualCost.Total, units);
        var kinds = CostKinds.Where(kind => columns.Any(column => kind.Of(column.Arrangement.AnnualCost) != 0));
        return columns
            .Aggregate(
                Grid.Of(kinds, caption).Words(header, kind => kind.Name),
                (grid, column) => grid.Number(column.Name, kind => kind.Of(column.Arrangement.AnnualCost) / divisor, ".1")
            )
            .When(
                columns.Count > 1,
                grid => grid.Number($"Saving", kind => (kind.Of(plan.Current!.AnnualCost) - kind.Of(plan.Proposed!.AnnualCost)) / divisor, ".1")
            ) with
        {
            HasTotal = true,
        };
    }

    /// <summary>The power of a thousand that leaves a total two to five digits, and the header that says so.</summary>
    public static (double Divisor, Message Header) Scale(double total, Units units) =>
        total switch
        {
            >= 2e10 => (1e9, units.InMoney($"Cost a year in billions")),
            >= 2e7 => (1e6, units.InMoney($"Cost a year in millions")),
            >= 2e4 => (1e3, units.InMoney($"Cost a year in thousands")),
            _ => (1, units.InMoney($"Cost a year")),
        };

    public static Message Scaled(Message label, double divisor) =>
        divisor switch
        {
            >= 1e9 => $"{label}, in billions",
            >= 1e6 => $"{label}, in millions",
            >= 1e3 => $"{label}, in thousands",
            _ => label,
        };

    public static Grid Vehicles(Plan plan, Message? caption = null)
    {
        List<(Message Name, Func<Availability, double> Of)> rows =
        [
            ($"In planned visits", fleet => fleet.InPlannedVisits),
            ($"In unplanned repair", fleet => fleet.InUnplannedRepair),
            ($"Waiting for bays", fleet => fleet.InQueues),
            ($"Waiting for spares", fleet => fleet.AwaitingSpares),
            ($"Available", fleet => fleet.Available),
        ];
        return TodayAndProposed(plan)
            .Aggregate(
                Grid.Of(rows, caption).Words($"Mean number of vehicles", row => row.Name),
                (grid, column) => grid.Number(column.Name, row => row.Of(column.Arrangement.Fleet), ".2")
            ) with
        {
            HasTotal = true,
        };
    }
}
