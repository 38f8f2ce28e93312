using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Planning;
using Railkeep.Reports.Cycles;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>The sheets of plan.xlsx. A table's caption names its sheet.</summary>
internal static class PlanSheets
{
    public static IEnumerable<Grid> Of(Study study, Plan plan, Document report)
    {
        var units = PlanReport.UnitsOf(study);
        IEnumerable<(Message Kind, Message Text)> notes =
        [
            .. report.Decision.Select(text => ((Message)$"Decision", text)),
            .. report.Warnings.Select(text => ((Message)$"Warnings", text)),
            .. report.Assumptions.Select(text => ((Message)$"Assumptions", text)),
        ];
        return
        [
            Grid.Of(notes, $"Decision").Words($"Item", note => note.Kind).Words(report.Title, note => note.Text),
            .. plan.Proposed is { } proposed ? OfFleet(study, plan, proposed, units) : [],
            .. AssetsSection.Sheets(study, plan, units),
        ];
    }

    private static IEnumerable<Grid> OfFleet(Study study, Plan plan, Arrangement proposed, Units units)
    {
        foreach (var (i, series) in study.Series.Index())
        {
            Message Own(Message name) => i > 0 ? $"{name} {series.Name}" : name;
            var (cycle, today) = (proposed.Series[i].Cycle, plan.Current?.Series[i].Cycle);
            yield return CycleTables
                .Levels(cycle, today, units, Own($"Cycle"))
                .Number($"Visits a year", level => proposed.Series[i].VisitsPerYear[level.Index]);
            yield return CycleTables.WorkListRows(series.Cycle, cycle, units, Own($"Work lists"));
            yield return CycleTables.Matrix(cycle, units, Own($"Task-by-visit matrix"));
            yield return CycleTables.Tasks(series.Cycle, cycle, today, units, Own($"Tasks"));
        }

        if (proposed.Shops.Count > 0)
        {
            yield return BaysSection.Shops(plan, $"Bays");
        }

        if (proposed.Series.Any(series => series.Spares.Count > 0))
        {
            yield return BaysSection.Stocks(plan, units, $"Spares");
        }

        yield return PlanTables.Costs(plan, units, $"Costs", inFull: true);
        yield return PlanTables.Vehicles(plan, $"Vehicles");
        if (
            plan
                .Scenarios.Where(scenario => scenario.Proposed is not null)
                .Select(scenario => ((Message)$"{scenario.Name}", scenario.Proposed!))
                .ToList()
            is [_, ..] scenarios
        )
        {
            yield return PlanTables.SideBySide(study, [($"Proposed", proposed), .. scenarios], units, $"Scenarios");
        }

        yield return Grid.Of(Inputs(study), $"Inputs")
            .Text($"Item", input => input.Owner)
            .Text($"Key", input => input.Key)
            .Number($"Value", input => input.Value, "exact");
        yield return Components(study, units);
    }

    // Under the study's own keys, which are not translated.
    private static IEnumerable<(string Owner, string Key, double? Value)> Inputs(Study study)
    {
        static IEnumerable<(string, string, double?)> Rows(string owner, params (string Key, double? Value)[] values) =>
            values.Where(input => input.Value is not null).Select(input => (owner, input.Key, input.Value));

        return study
            .Series.SelectMany(series =>
                Rows(
                        series.Name,
                        ("vehicles", series.Fleet.Vehicles),
                        ("required", series.Fleet.Required),
                        ("usage_per_day", series.Fleet.UsagePerDay),
                        ("downtime_cost_per_hour", series.Fleet.DowntimeCostPerHour),
                        ("cycle.step", series.Cycle.Step),
                        ("unplanned.share", series.Unplanned?.Share),
                        ("unplanned.hours", series.Unplanned?.Hours),
                        ("spares.confidence", series.Spares.Parts.Count > 0 ? series.Spares.Confidence : null),
                        ("spares.holding_rate", series.Spares.Parts.Count > 0 ? series.Spares.HoldingRate : null)
                    )
                    .Concat(
                        series.Cycle.Levels.SelectMany(level =>
                            Rows(
                                level.Name,
                                ("min", level.Min),
                                ("max", level.Max),
                                ("current", level.Current),
                                ("visit_cost", level.VisitCost),
                                ("hours", level.Hours),
                                ("max_days", level.MaxDays)
                            )
                        )
                    )
                    .Concat(
                        series.Spares.Parts.SelectMany(part =>
                            Rows(
                                part.Name,
                                ("removals_per_year", part.RemovalsPerYear),
                                ("peak_factor", part.PeakFactor),
                                ("depot_days", part.DepotDays),
                                ("factory_share", part.FactoryShare),
                                ("factory_days", part.FactoryDays),
                                ("batch", part.Batch),
                                ("price", part.Price)
                            )
                        )
                    )
            )
            .Concat(
                study.Shops.SelectMany(shop =>
                    Rows(
                        shop.Name,
                        ("bay_cost_per_hour", shop.BayCostPerHour),
                        ("bays", shop.Bays),
                        ("max_bays", shop.MaxBays),
                        ("current_bays", shop.CurrentBays),
                        ("phases", shop.Phases)
                    )
                )
            );
    }

    private static Grid<(VehicleSeries Series, Component Part)> Components(Study study, Units units) =>
        Grid.Of(study.Series.SelectMany(series => series.Cycle.Components.Select(part => (Series: series, Part: part))), $"Components")
            .Text($"Component", row => row.Part.Name)
            .When(study.Series.Count > 1, grid => grid.Text($"Series", row => row.Series.Name))
            .Text($"Law", row => row.Part.Life.ToString())
            .Number(units.InUsage($"Mean life"), row => row.Part.Life.Mean)
            .Number(units.InUsage($"Deviation"), row => row.Part.Life.StandardDeviation)
            .Number(units.InMoney($"Planned cost"), row => row.Part.PlannedCost, "exact")
            .Number(units.InMoney($"Failure cost"), row => row.Part.FailureCost, "exact")
            .Number($"Count", row => row.Part.Count)
            .Text($"Level", row => row.Part.Level ?? row.Series.Cycle.Levels[0].Name)
            .Number(units.InUsage($"Limit"), row => row.Part.Limit)
            .Text($"Repair", row => row.Part.Repair == RepairKind.Renew ? "renew" : "minimal")
            .Number($"Share that needs a bay", row => row.Part.BayShare ?? row.Series.Unplanned?.Share, "%");
}
