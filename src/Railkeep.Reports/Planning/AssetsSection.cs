using Railkeep.Planning;
using Railkeep.Policies;
using Railkeep.Reports.Assets;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>The fixed assets' part of the plan's report and workbook.</summary>
internal static class AssetsSection
{
    /// <summary>Adds to the fleet's report, which has only its title where the study has no fleet.</summary>
    public static Document AddTo(Document report, Study study, Plan plan, Units units)
    {
        if (plan.Assets is not { } assets)
        {
            return report;
        }

        var years = InYears(units);
        return report with
        {
            Decision = [.. report.Decision, .. Decision(assets, years)],
            Figures = study.Series.Count == 0 ? [.. Figures(assets, years)] : report.Figures,
            Tables = [.. report.Tables, .. assets.Types.Count > 0 ? [Policies(assets, years)] : ForecastReport.Tables(assets.Forecast!, years)],
            Evidence = report.Evidence.Concat(Evidence(assets, years)),
            Assumptions = [.. report.Assumptions, .. Assumptions(assets, study.Series.Count > 0)],
        };
    }

    public static IEnumerable<Grid> Sheets(Study study, Plan plan, Units units)
    {
        if (study.Assets is null || plan.Assets is not { } assets)
        {
            return [];
        }

        var policies = Policies(assets, InYears(units))
            .Number($"Interval, years", type => (type.Plan as IntervalPlan)?.Interval ?? (type.Plan as OverhaulPlan)?.Spell)
            .Number($"Today's interval, years", type => type.Plan.Current, "exact")
            .Text($"Law", type => type.Plan.Life?.ToString());
        var inspections = assets.Types.SelectMany(type => (type.Plan as InspectionPlan)?.Times ?? [], (type, age) => (type.Type, Age: age)).ToList();
        return
        [
            .. assets.Types.Count > 0 ? [policies] : Array.Empty<Grid>(),
            .. inspections.Count > 0
                ? [Grid.Of(inspections, $"Inspections").Text($"Type", row => row.Type).Number($"Age, years", row => row.Age)]
                : Array.Empty<Grid>(),
            .. assets.Forecast is { } forecast ? ForecastReport.Tables(forecast, units).Concat(ForecastReport.ByType(forecast, units)) : [],
        ];
    }

    private static Units InYears(Units units) => units with { Usage = "years" };

    private static IEnumerable<Message> Decision(FixedAssetsPlan assets, Units units)
    {
        if (assets.Types.Count > 0)
        {
            var cost = units.Money(assets.AnnualCost);
            yield return assets.AnnualSaving switch
            {
                null => $"In the long run, the plan for the fixed assets costs {cost} a year.",
                { } saving when saving >= 0 =>
                    $"In the long run, the plan for the fixed assets costs {cost} a year, {units.Money(saving)} less than today's intervals.",
                { } saving =>
                    $"In the long run, the plan for the fixed assets costs {cost} a year, {units.Money(-saving)} more than today's intervals.",
            };
        }

        if (assets.Types.Count > 1 && assets.Types.MaxBy(type => type.AnnualSaving) is { AnnualSaving: { } most and > 0 } first)
        {
            yield return $"The largest saving on today's intervals is for {first.Type}: {units.Rate(most)}.";
        }

        foreach (var sentence in assets.Forecast is { } forecast ? ForecastReport.Decision(forecast, units) : [])
        {
            yield return sentence;
        }
    }

    private static IEnumerable<Figure> Figures(FixedAssetsPlan assets, Units units)
    {
        if (assets.Types.Count > 0)
        {
            yield return new Figure($"Long-run cost a year", units.Money(assets.AnnualCost));
        }

        if (assets.AnnualSaving is { } saving)
        {
            yield return new Figure($"Saving a year", units.Money(saving));
        }

        if (assets.Forecast is { Years: [var first, ..] })
        {
            yield return new Figure($"Work due in the first year", units.Money(first.PlannedSpend));
        }

        if (assets.Forecast is { Assets: > 0 } forecast)
        {
            yield return new Figure($"Past the normative life", $"{(double)forecast.PastNormative / forecast.Assets:%}");
        }
    }

    private static Grid<TypePlan> Policies(FixedAssetsPlan assets, Units units) =>
        Grid.Of(assets.Types, $"Fixed assets")
            .Text($"Type", type => type.Type)
            .Number($"Count", type => type.Count)
            .Words($"Plan", type => PolicyWords.Advice(type.Plan, units))
            .Number(units.InMoney($"Cost a year"), type => type.AnnualCost, "3")
            .When(assets.AnnualSaving is not null, grid => grid.Number($"Saving", type => type.AnnualSaving, "3"));

    private static IEnumerable<Block> Evidence(FixedAssetsPlan assets, Units units)
    {
        if (assets.Forecast is { } forecast)
        {
            yield return new Heading($"Ageing and the work ahead");
            foreach (var block in ForecastCharts.All(forecast, units).Concat(assets.Types.Count > 0 ? ForecastReport.Tables(forecast, units) : []))
            {
                yield return block;
            }
        }

        if (assets.Types.Count > 0)
        {
            yield return new Heading($"The plan for one asset of each type");
            foreach (
                var block in PolicyTableReport.Details(
                    [.. assets.Types.OrderByDescending(type => type.AnnualCost).Select(type => (type.Type, type.Plan))],
                    units
                )
            )
            {
                yield return block;
            }
        }
    }

    private static IEnumerable<Message> Assumptions(FixedAssetsPlan assets, bool withFleet)
    {
        if (withFleet)
        {
            yield return $"The fixed assets are planned apart from the fleet, and their cost is not in the fleet's.";
        }

        if (assets.Types.Any(type => type.Plan is InspectionPlan))
        {
            yield return $"The cost of an inspected type covers inspections and hidden failures but not renewals. Without a law it is the worst case.";
        }

        foreach (var assumption in assets.Forecast is { } forecast ? ForecastReport.Assumptions(forecast) : [])
        {
            yield return assumption;
        }
    }
}
