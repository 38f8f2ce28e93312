using Railkeep.Planning.Assets;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Assets;

internal static class ForecastCharts
{
    private const int MostBars = 30,
        MostCurves = 6;

    public static IEnumerable<Block> All(AssetForecast forecast, Units units)
    {
        var types = forecast.Types.OrderByDescending(type => type.PastNormative).Take(MostBars).ToList();
        yield return Chart.Bars(
            $"Assets past their normative life",
            $"Assets",
            [.. types.Select(type => (Message)$"{type.Type}")],
            ((Message)$"Past it", Ink.Today, types.Select(type => (double)type.PastNormative)),
            ((Message)$"Within it", Ink.Main, types.Select(type => (double)(type.Assets - type.PastNormative)))
        );
        if (
            forecast.Types.Where(type => type.Survival.Count > 0).OrderByDescending(type => type.Failures).Take(MostCurves).ToList()
            is [_, ..] failing
        )
        {
            yield return Survival(failing, forecast.SurvivalFloor);
        }

        foreach (var block in forecast.Years.Count > 0 ? Work(forecast, units) : [])
        {
            yield return block;
        }
    }

    private static Chart Survival(List<TypeAgeing> types, double floor)
    {
        Line Curve(TypeAgeing type, int i) =>
            new(
                $"{type.Type}",
                [(0, 1), .. type.Survival.Select(step => (step.Age, step.Survival)), (type.Oldest, type.Survival[^1].Survival)],
                Inks.Nth(i)
            )
            {
                Stepped = true,
            };

        return new Chart(
            $"Survival against age, from the recorded failures",
            new ChartAxis($"Age, years") { Min = 0 },
            new ChartAxis($"Share that has not failed")
            {
                Min = 0,
                Max = 1.02,
                Format = "%",
            },
            [.. types.Select(Curve), new Rule($"Floor", floor, Ink.Danger, Level: true)]
        );
    }

    private static IEnumerable<Block> Work(AssetForecast forecast, Units units)
    {
        var calendar = new ChartAxis($"Year in which the twelve months begin") { Whole = true, Format = "plain" };
        Chart Spend(Message title, IReadOnlyList<ForecastYear> years) =>
            new(
                title,
                calendar,
                new ChartAxis(units.InMoney($"Spend")) { Min = 0 },
                [
                    new Boxes($"Planned work", [.. years.Select(year => Box.Column(year.From.Year, 0, year.PlannedSpend))]),
                    new Boxes($"Failures", [.. years.Select(year => Box.Column(year.From.Year, year.PlannedSpend, year.Spend))], Ink.Gold),
                    .. forecast.Budgeted is { } cap ? [new Rule($"Budget", cap.Budget, Ink.Danger, Level: true)] : Array.Empty<Layer>(),
                ]
            );

        List<Layer> failures =
        [
            new Line($"All work done when due", [.. forecast.Years.Select(year => ((double)year.From.Year, year.Failures))], Ink.Recommended),
        ];
        yield return Spend($"Spend by year", forecast.Years);
        if (forecast.Budgeted is { Years: var capped })
        {
            failures.Add(new Line($"Within the budget", [.. capped.Select(year => ((double)year.From.Year, year.Failures))], Ink.Today));
            yield return Spend($"Spend by year within the budget", capped);
            yield return new Chart(
                $"Overdue work at the year's end",
                calendar,
                new ChartAxis(units.InMoney($"Cost")) { Min = 0 },
                [new Boxes(null, [.. capped.Select(year => Box.Column(year.From.Year, 0, year.BacklogCost))], Ink.Today)]
            )
            {
                Half = true,
            };
        }

        yield return new Chart($"Failures by year", calendar, new ChartAxis($"Failures") { Min = 0 }, failures)
        {
            Half = forecast.Budgeted is not null,
        };
        yield return new Folded($"Work by type", [.. ForecastReport.ByType(forecast, units)]);
    }
}
