using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Planning;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>The sheets of plan.xlsx that repeat the study.</summary>
internal static class InputSheets
{
    public static IEnumerable<Grid> Of(Study study, Units units) =>
        [
            Grid.Of(Inputs(study), $"Inputs")
                .Text($"Item", input => input.Owner)
                .Text($"Key", input => input.Key)
                .Number($"Value", input => input.Value, "exact"),
            Components(study, units),
        ];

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
                        ("shortage_cost_per_day", series.Fleet.ShortageCostPerDay),
                        ("cycle.stretch", series.Stretch),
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
                                ("min", level.ByDaysAlone ? null : level.Min),
                                ("max", level.ByDaysAlone ? null : level.Max),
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
        Grid.Of(study.Series.SelectMany(series => series.ListedComponents.Select(part => (Series: series, Part: part))), $"Components")
            .Text($"Component", row => row.Part.Name)
            .When(study.Series.Count > 1, grid => grid.Text($"Series", row => row.Series.Name))
            .Text($"Law", row => HasLife(row.Part) ? row.Part.Life.ToString() : null)
            .Number(units.InUsage($"Mean life"), row => HasLife(row.Part) ? row.Part.Life.Mean : null)
            .Number(units.InUsage($"Deviation"), row => HasLife(row.Part) ? row.Part.Life.StandardDeviation : null)
            .Number(units.InMoney($"Planned cost"), row => row.Part.PlannedCost, "exact")
            .Number(units.InMoney($"Failure cost"), row => row.Part.FailureCost, "exact")
            .Number($"Count", row => row.Part.Count)
            .Text($"Level", row => row.Part.Level ?? row.Series.Cycle.Levels[0].Name)
            .Number(units.InUsage($"Limit"), row => row.Part.Limit)
            .Words($"Critical", row => row.Part.Critical ? (Message)$"yes" : null)
            .Number($"Hours", row => row.Part.Hours)
            .Text(
                $"Repair",
                row =>
                    row.Part.IsInspection ? null
                    : row.Part.Repair == RepairKind.Renew ? "renew"
                    : "minimal"
            )
            .Number($"Share that needs a bay", row => row.Part.BayShare ?? row.Series.Unplanned?.Share, "%")
            .When(
                study.Series.Any(series => series.Cycle.Components.Any(part => part.IsInspection)),
                grid =>
                    grid.Number($"Defects per unit of usage", row => (row.Part.Life as DefectLaw)?.Rate, "3")
                        .Text($"Law of the delay to failure", row => (row.Part.Life as DefectLaw)?.Typed?.Delay.ToString())
                        .Number($"Chance of finding a defect", row => (row.Part.Life as DefectLaw)?.Draws.Average(flow => flow.Detection), "%")
                        .Number(units.InMoney($"Cost of mending a defect"), row => row.Part.IsInspection ? row.Part.DefectCost : null, "exact")
                        .Number($"Hours to mend a defect", row => row.Part.IsInspection ? row.Part.DefectHours : null)
            );

    private static bool HasLife(Component part) => part is { Share: null, IsInspection: false };
}
