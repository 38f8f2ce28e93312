using Railkeep.Policies;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Assets;

internal static class OverhaulCharts
{
    private const int EndlessPeriods = 4,
        MostPeriods = 40;

    public static IEnumerable<Block> All(OverhaulPlan plan, Units units)
    {
        yield return SawTooth(plan, units);
        if (plan.Spell is not { } spell)
        {
            yield break;
        }

        var periods = Periods(plan).ToList();
        var envelope = periods.Select(period => (period.Start + period.To - period.From, Math.Exp(-period.Failures))).ToList();
        var curve = periods.SelectMany(period =>
            PolicyWords
                .Trace(period.From, period.To, age => Lasting(plan, period.From, age), 30)
                .Select(point => (period.Start + point.X - period.From, point.Y))
        );
        yield return new Chart(
            $"Chance of no failure since the last overhaul",
            new ChartAxis(units.InUsage($"Age")) { Min = 0 },
            new ChartAxis($"Chance") { Max = 1.01, Format = "%" },
            [
                new Line(null, [.. curve]),
                new Line($"At the end of each period", envelope, Ink.Purple) { Dashed = true },
                new Dots(null, envelope, Ink.Purple),
                .. plan.Model.Floor is { } floor ? [new Rule($"Reliability floor", floor, Ink.Danger, Level: true)] : Array.Empty<Layer>(),
            ]
        );

        // Today's point lies on this curve only if it has the same number of overhauls.
        var today = plan.Options.CurrentOverhauls == plan.Overhauls ? plan.Current : null;
        var chart = new CostChart(at => plan.Model.Cost(plan.Overhauls, at), Math.Max(2.5 * spell, 1.15 * today ?? 0), plan.CostRate)
        {
            Best = spell,
            Today = today,
            NearBest = plan.NearBest,
            More =
            [
                .. today is null && plan.CurrentCostRate is { } rate ? [new Rule($"Today", rate, Ink.Today, Level: true)] : Array.Empty<Layer>(),
                .. plan.Model.Safe(plan.Overhauls) is var safe && safe < 2.5 * spell
                    ? [new Rule($"Reliability floor", safe, Ink.Danger)]
                    : Array.Empty<Layer>(),
            ],
        };
        yield return plan.Overhauls == 0
            ? chart.Draw($"Cost against the service life", units.InUsage($"Service life"), units.RateLabel())
            : chart.Draw($"Cost against the interval", units.InUsage($"Interval"), units.RateLabel());
    }

    public static Chart SawTooth(OverhaulPlan plan, Units units)
    {
        var life = plan.Life!;
        var periods = Periods(plan).ToList();
        var end = periods[^1].Start + periods[^1].To - periods[^1].From;
        var (rate, usage) = units.HazardAxis(life.Hazard(periods[^1].To));
        double Hazard(double age) => usage * life.Hazard(age);
        List<(double X, double Y)> teeth =
        [
            .. periods.SelectMany(period =>
                PolicyWords
                    .Trace(Math.Max(period.From, period.To / 200), period.To, Hazard, 40)
                    .Select(point => (period.Start + point.X - period.From, point.Y))
            ),
        ];
        var top = 1.4 * teeth.Max(point => point.Y);
        List<Layer> layers = [];
        if (periods.Count > 1)
        {
            layers.Add(
                new Line($"Without overhauls", [.. PolicyWords.Trace(end / 200, end, age => Math.Min(Hazard(age), 3 * top))], Ink.Muted)
                {
                    Dashed = true,
                }
            );
            layers.Add(
                new Dots($"Overhaul", [.. periods.Skip(1).Select(period => (period.Start, Hazard(period.From)))], Ink.Recommended) { Large = true }
            );
        }

        layers.Insert(0, new Line($"Under the plan", teeth));
        if (plan.ServiceLife is { } replaced && plan.Overhauls < MostPeriods)
        {
            layers.Add(new Rule($"Replacement", replaced, Ink.Recommended));
        }

        return new Chart(
            $"Failure rate against age",
            new ChartAxis(units.InUsage($"Age")) { Min = 0, Max = 1.03 * end },
            new ChartAxis(rate) { Min = 0, Max = top is > 0 and < 1e300 ? top : null },
            layers
        );
    }

    private static double Lasting(OverhaulPlan plan, double from, double age) =>
        Math.Exp(plan.Life!.CumulativeHazard(from) - plan.Life.CumulativeHazard(age));

    /// <summary>Each period's start in real age, its effective ages, and the failures expected in it.</summary>
    private static IEnumerable<(double Start, double From, double To, double Failures)> Periods(OverhaulPlan plan)
    {
        var (depth, spell, start) = (plan.Model.DepthAt(plan.Overhauls), plan.Spell ?? (3 * plan.Life!.Quantile(0.5)), 0.0);
        for (var period = 0; period < Math.Min(plan.Overhauls + 1 ?? EndlessPeriods, MostPeriods); period++)
        {
            var (from, to) = depth.Ages(period, spell);
            yield return (start, from, to, depth.Failures(plan.Life!, period, spell));
            start += to - from;
        }
    }
}
