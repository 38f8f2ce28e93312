using Railkeep.Estimation;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Records;

/// <summary>Fitted laws drawn against the records.</summary>
internal static class FitCharts
{
    private static readonly double[] PaperShares =
    [
        1e-7,
        1e-6,
        1e-5,
        1e-4,
        0.001,
        0.003,
        0.01,
        0.02,
        0.05,
        0.1,
        0.2,
        0.3,
        0.5,
        0.7,
        0.9,
        0.99,
        0.999,
    ];

    public static Chart Survival(LifeAnalysis analysis, Units units)
    {
        var (fit, sample) = (analysis.Best, analysis.Sample);
        var (start, end, reached) = (sample.YoungestAge, sample.OldestAge, Reached(analysis, fit));
        List<SurvivalStep> steps = [new(start, 1, 1, 1, 0, 0), .. analysis.Survival];
        steps.Add(steps[^1] with { Age = steps[^1].Survival > 0 ? end : steps[^1].Age });
        List<Layer> layers =
        [
            Steps($"{fit.Confidence:%} bounds", steps.Select(step => (step.Age, reached * step.Low, reached * step.High))),
            new Line(
                sample.Windows.Count > 0 ? (Message)$"Records (Turnbull)" : $"Records (Kaplan-Meier)",
                [.. steps.Select(step => (step.Age, reached * step.Survival))],
                Ink.Muted
            )
            {
                Stepped = true,
            },
            new Line($"Fitted law: {FitWords.Name(fit.Law)}", [.. Spread(0, end).Select(age => (age, fit.Survival(age)))]),
        ];
        if (fit.B10.Value <= end)
        {
            layers.Add(new Dots($"B10 life", [(fit.B10.Value, 0.9)], Ink.Recommended) { Large = true });
        }

        return new Chart(
            $"Parts still working",
            Age(units) with
            {
                Min = 0,
            },
            new ChartAxis($"Share still working")
            {
                Format = "%",
                Max = 1,
                Min = Floor(steps),
            },
            layers
        )
        {
            Half = true,
            Note =
                start > 0 ? (Message)$"No part was watched before {units.Of(start)}, so the records' curve starts from the law's value there." : null,
        };
    }

    /// <summary>On its own paper a law is a straight line. The gamma law has no paper, and is drawn on Weibull's.</summary>
    public static Chart Paper(LifeAnalysis analysis, LawFit fit, Units units)
    {
        var (steps, reached) = (analysis.Survival, Reached(analysis, fit));

        // An exact failure is plotted halfway up its step, and an inspection at the top of it.
        var shares = steps
            .Select(
                (step, i) =>
                    (
                        step.Age,
                        Share: 1
                            - (
                                reached
                                * (
                                    analysis.Sample.Windows.Count > 0 ? step.Survival
                                    : step.Survival > 0 ? step.Survival * (1 + (step.Failures / (2 * (step.AtRisk - step.Failures))))
                                    : (i == 0 ? 1 : steps[i - 1].Survival) / 2
                                )
                            )
                    )
            )
            .Where(point => point.Share is > 0 and < 1)
            .ToList();
        var low = Math.Min(0.05, shares.Count == 0 ? 1 : shares[0].Share * 0.7);
        var high = Math.Max(0.15, shares.Count == 0 ? 0.9 : 1 - ((1 - shares[^1].Share) * 0.7));
        double Height(double share) => fit.Family.StandardQuantile(share);
        var line = Spread(FitFamily.LogLogistic.StandardQuantile(low), FitFamily.LogLogistic.StandardQuantile(high), 30)
            .Select(odds => 1 / (1 + Math.Exp(-odds)))
            .Select(share => (Age: fit.RoughQuantile(share), Y: Height(share)))
            .ToList();
        var (first, last) = (
            Math.Min(line[0].Age.Value, steps is [var head, ..] ? head.Age : double.MaxValue),
            Math.Max(line[^1].Age.Value, steps is [.., var tail] ? tail.Age : 0)
        );
        var (least, most) = fit.Family.InLogs
            ? (first / Math.Pow(last / first, 0.08), last * Math.Pow(last / first, 0.08))
            : (Math.Max(0, first - (0.08 * (last - first))), last + (0.08 * (last - first)));
        List<(double At, Message Label)> ticks = [];
        foreach (var share in PaperShares.Where(share => share >= low && share <= high))
        {
            if (ticks.Count == 0 || Height(share) - ticks[^1].At > (Height(high) - Height(low)) / 13)
            {
                ticks.Add((Height(share), $"{100 * share:2}%"));
            }
        }

        return new Chart(
            $"Probability plot: {FitWords.Name(fit.Law)}",
            Age(units) with
            {
                Logarithmic = fit.Family.InLogs,
                Min = least,
                Max = most,
            },
            new ChartAxis($"Share failed")
            {
                Ticks = ticks,
                Min = Height(low),
                Max = Height(high),
            },
            [
                new Line($"{fit.Confidence:%} bounds", [.. line.Select(point => (point.Age.Low, point.Y))], Ink.Sky) { Dashed = true },
                new Line(null, [.. line.Select(point => (point.Age.High, point.Y))], Ink.Sky) { Dashed = true },
                new Line($"Fitted law", [.. line.Select(point => (point.Age.Value, point.Y))]),
                new Dots(
                    $"Records",
                    [
                        .. shares
                            .Where((_, i) => i < 50 || i >= shares.Count - 50 || i % ((shares.Count / 200) + 1) == 0)
                            .Select(point => (point.Age, Height(point.Share))),
                    ],
                    Ink.Today
                ),
            ]
        )
        {
            Half = true,
        };
    }

    public static Chart Hazard(LifeAnalysis analysis, Units units)
    {
        var end = analysis.Sample.OldestAge;
        var (per, rate) = RateAxis(end, units);
        return new Chart(
            $"Failure rate by age",
            Age(units) with
            {
                Min = 0,
            },
            rate,
            [
                .. analysis
                    .Ranking.Take(3)
                    .Select(
                        (fit, i) =>
                            new Line(
                                FitWords.Name(fit.Law),
                                [.. Spread(end / 100, end).Select(age => (age, per * fit.Life!.Hazard(age)))],
                                i == 0 ? Ink.Main : Inks.Nth(i + 2)
                            )
                            {
                                Dashed = i > 0,
                            }
                    ),
            ]
        )
        {
            Note = $"Planned renewal helps only where the rate rises.",
        };
    }

    /// <summary>An axis of failures per a round usage that suits the oldest age, and that usage.</summary>
    public static (double Per, ChartAxis Axis) RateAxis(double oldest, Units units)
    {
        var per = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(oldest))));
        return (per, new(per == 1 ? (Message)$"Failures per {units.OneUsage}" : $"Failures per {per} {units.UsageName}") { Min = 0 });
    }

    /// <summary>A sample's survival in steps.</summary>
    /// <param name="reached">The share that reaches the youngest age watched.</param>
    public static Line Records(Message label, LifeSample sample, double reached, Ink ink)
    {
        const int mostSteps = 200;
        var steps = SurvivalCurve
            .Of(sample, mostSteps: mostSteps)
            .Select(step => (step.Age, Share: reached * step.Survival))
            .Prepend((Age: sample.YoungestAge, Share: reached))
            .ToList();
        return new(label, [.. steps, (sample.OldestAge, steps[^1].Share)], ink) { Stepped = true };
    }

    /// <summary>Ratios with their bounds, beside the line of no effect.</summary>
    public static Chart Ratios(Message title, Message quantity, double confidence, List<(Message Name, BoundedValue Ratio)> rows)
    {
        const double margin = 1.15,
            widest = 4;
        var (least, most) = (rows.Min(row => row.Ratio.Value) / widest, rows.Max(row => row.Ratio.Value) * widest);
        List<Box> bounds = [.. rows.Select((row, i) => new Box(Math.Max(least, row.Ratio.Low), Math.Min(most, row.Ratio.High), i - 0.1, i + 0.1))];
        return new(
            title,
            new ChartAxis(quantity) { Min = Math.Min(1, bounds.Min(box => box.X0)) / margin, Max = Math.Max(1, bounds.Max(box => box.X1)) * margin },
            new ChartAxis(null) { Categories = rows.ConvertAll(row => row.Name) },
            [
                new Rule($"No effect", 1, Ink.Muted),
                new Boxes($"{confidence:%} bounds", bounds, Ink.Sky),
                new Dots($"Estimate", [.. rows.Select((row, i) => (row.Ratio.Value, (double)i))]) { Large = true },
            ]
        );
    }

    /// <summary>A band whose bounds hold from each age to the next.</summary>
    public static Band Steps(Message label, IEnumerable<(double Age, double Low, double High)> steps) =>
        new(label, [.. steps.Zip(steps.Skip(1)).SelectMany(pair => new[] { pair.First, pair.First with { Age = pair.Second.Age } })], Ink.Muted);

    public static IEnumerable<double> Spread(double from, double to, int steps = 100) =>
        Enumerable.Range(0, steps + 1).Select(i => from + ((to - from) * i / steps));

    private static ChartAxis Age(Units units) => new(units.InUsage($"Age"));

    private static double? Floor(List<SurvivalStep> steps) => steps[^1].Low < 0.4 ? 0 : null;

    private static double Reached(LifeAnalysis analysis, LawFit fit) => analysis.Sample.YoungestAge is var start and > 0 ? fit.Survival(start) : 1;
}
