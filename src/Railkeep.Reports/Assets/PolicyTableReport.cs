using Railkeep.Policies;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Assets;

/// <summary>The plans of many assets side by side.</summary>
internal static class PolicyTableReport
{
    private const int MostCharts = 12;

    public static Document Write(IReadOnlyList<(string Name, PolicyPlan Plan)> assets, Units units) =>
        new($"The best plan for each asset")
        {
            Decision = [.. Decision(assets, units)],
            Tables = [Summary(assets, units)],
            Evidence = Details(assets, units),
            Assumptions = [$"Each asset is planned by itself, and each cost is for one asset."],
        };

    public static Document Write(IReadOnlyList<(string Name, LifeExtension Plan)> vehicles, Units units) =>
        new($"Running past the design life")
        {
            Decision =
            [
                $"Services lengthen the life of {vehicles.Count(row => row.Plan.Life > row.Plan.Untouched.Life)} of the {vehicles.Count:asset|assets}.",
            ],
            Tables = [ExtensionReport.Summary(vehicles, units)],
            Evidence = vehicles.Take(MostCharts).Select(row => ExtensionReport.Availability(row.Plan) with { Title = $"{row.Name}" }),
        };

    /// <summary>The sentences and main chart of the first few assets.</summary>
    public static IEnumerable<Block> Details(IReadOnlyList<(string Name, PolicyPlan Plan)> assets, Units units)
    {
        foreach (var (name, plan) in assets.Take(MostCharts))
        {
            var (sentences, chart) = plan switch
            {
                IntervalPlan interval => (IntervalReport.Decision(interval, units), IntervalReport.Curve(interval, units)),
                OverhaulPlan overhaul => (OverhaulReport.Decision(overhaul, units), OverhaulCharts.SawTooth(overhaul, units)),
                InspectionPlan inspection => (
                    InspectionReport.Decision(inspection, units),
                    inspection.Times.Count > 0 ? InspectionReport.Gaps(inspection, units) : (Chart?)null
                ),
                _ => throw new ArgumentOutOfRangeException(nameof(assets)),
            };
            yield return new Heading($"{name}", Minor: true);
            yield return new Bullets([.. sentences, .. plan.Life is { } life ? [PolicyWords.Law(life, units)] : Array.Empty<Message>()]);
            if (chart is not null)
            {
                yield return chart with
                {
                    Height = 250,
                };
            }
        }

        if (assets.Count > MostCharts)
        {
            yield return new Paragraph($"Only the first {MostCharts} are shown in detail. Run the command for one asset to see its own report.");
        }
    }

    private static IEnumerable<Message> Decision(IReadOnlyList<(string Name, PolicyPlan Plan)> assets, Units units)
    {
        var idle = assets
            .Where(row => row.Plan is IntervalPlan { Interval: null } or OverhaulPlan { Spell: null } or InspectionPlan { Times.Count: 0 })
            .ToList();
        yield return $"The plan has work for {assets.Count - idle.Count} of the {assets.Count:asset|assets}.";
        foreach (
            var alike in idle.GroupBy(row => (row.Plan as IntervalPlan)?.Reason ?? (row.Plan as OverhaulPlan)?.Reason)
                .Where(alike => alike.Key is not null)
        )
        {
            yield return $"Run to failure: {alike.Select(row => row.Name).ToList()}. {alike.Key}";
        }

        var gains = assets
            .Where(row => row.Plan is not IntervalPlan { Availability: not null })
            .Select(row => (row.Name, Gain: row.Plan.CurrentCostRate - row.Plan.CostRate));
        if (
            gains.Where(row => row.Gain is > 0 and < double.PositiveInfinity).OrderByDescending(row => row.Gain).FirstOrDefault() is
            (var name, { } gain)
        )
        {
            yield return $"The largest saving on today's intervals is for {name}: {units.Rate(gain)}.";
        }
    }

    private static Grid<(string Name, PolicyPlan Plan)> Summary(IReadOnlyList<(string Name, PolicyPlan Plan)> assets, Units units)
    {
        static double? Availability(PolicyPlan plan) => (plan as IntervalPlan)?.Availability;
        return Grid.Of(assets)
            .Text($"Asset", row => row.Name)
            .Words($"Plan", row => PolicyWords.Advice(row.Plan, units))
            .When(assets.Any(row => row.Plan is OverhaulPlan), grid =>
                grid.Number($"Interval", row => row.Plan is OverhaulPlan { Overhauls: not 0 } overhaul ? overhaul.Interval : null)
            )
            .When(assets.Any(row => Availability(row.Plan) is null), grid =>
                grid.Number(units.RateLabel(), row => Availability(row.Plan) is null ? row.Plan.CostRate : null, "3")
            )
            .When(assets.Any(row => Availability(row.Plan) is not null), grid => grid.Number($"Availability", row => Availability(row.Plan), "%"))
            .When(assets.Any(row => row.Plan.Current is not null), grid =>
                grid.Number($"Today's interval", row => row.Plan.Current, "exact")
                    .Number($"Saving", row => 1 - (row.Plan.CostRate / row.Plan.CurrentCostRate), "%")
            );
    }
}
