using System.Globalization;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Records;

internal static class TrendReport
{
    public static Document Write(RepairTrend trend, Units units) =>
        new($"The trend of repeated failures")
        {
            Decision = [.. FrailtyReport.Verdict(trend), .. Decision(trend)],
            Cautions = trend is { Frailty.UnitsDiffer: true, Runs.Ties: > 0 }
                ? [$"Some failures came together on one unit. If each such group had one cause, the units differ less than shown."]
                : [],
            Tables =
            [
                FitWords.Estimates(
                    $"Fitted model: {Name(trend.Model)}",
                    trend.Bounds.Select(pair => (FitWords.Parameter(pair.Key, LawKind.Weibull, units), pair.Value, trend.StandardErrors[pair.Key])),
                    trend.Confidence
                ),
                .. FrailtyReport.Tables(trend),
            ],
            Evidence = FrailtyReport.Evidence(trend).Concat(Evidence(trend, units)),
            Assumptions =
            [
                trend.Frailty is { } frailty
                    ? FrailtyReport.Method(frailty)
                    : $"Units are taken to be alike, and each to be watched from new to its last row.",
                trend.Imperfect switch
                {
                    null => $"The repair of a failure leaves the age alone, and preventive work renews the unit.",
                    ImperfectWork.Failure => $"The repair of a failure takes away part of the age, and preventive work renews the unit.",
                    _ => $"The repair of a failure leaves the age alone, and preventive work takes away part of it.",
                },
                $"The log-likelihood is {trend.LogLikelihood:.2} and the AIC {trend.Aic:.1}. Among models of the same failures, the lowest AIC fits best.",
            ],
        };

    private static Message Name(TrendModel model) =>
        model switch
        {
            TrendModel.PowerLaw => $"power law",
            TrendModel.Kijima1 => $"Kijima I",
            _ => $"Kijima II",
        };

    private static IEnumerable<Message> Decision(RepairTrend trend)
    {
        var shape = trend.Bounds["shape"];
        yield return trend.WearOut.Verdict switch
        {
            AgeEffect.WearsOut =>
                $"Failures come more often with age, so an overhaul or renewal can pay: the shape of {shape.Value:3} is above 1 ({trend.Confidence:%} bounds: {FitWords.Range(shape)}).",
            AgeEffect.EarlyFailures =>
                $"Failures come less often with age, so renewal would add failures: the shape of {shape.Value:3} is below 1 ({trend.Confidence:%} bounds: {FitWords.Range(shape)}).",
            AgeEffect.Assumed => $"The shape was fixed at {shape.Value:exact}, so whether the part wears out is your assumption and not a finding.",
            _ =>
                $"The records do not prove that age changes the rate of failures: the shape is {shape.Value:3} ({trend.Confidence:%} bounds: {FitWords.Range(shape)}).",
        };
        if (trend.Bounds.GetValueOrDefault("retained") is { } retained)
        {
            yield return (retained, trend.Model) switch
            {
                ({ Low: 0, High: 1 }, _) => $"The records do not show how much age the work takes away; anything from none to all of it fits.",
                (_, TrendModel.Kijima1) =>
                    $"The work leaves {retained.Value:%} of the age gained since it was last done (bounds: {retained.Low:%} to {retained.High:%}).",
                _ => $"The work leaves {retained.Value:%} of the unit's age (bounds: {retained.Low:%} to {retained.High:%}).",
            };
        }

        if (trend.Laplace is { } test)
        {
            yield return test.P > 1 - trend.Confidence ? $"Laplace's test, which assumes no model, finds no trend (U = {test.Statistic:.2})."
            : test.Statistic > 0 ? (Message)$"Laplace's test, which assumes no model, finds a rising rate (U = {test.Statistic:.2})."
            : $"Laplace's test, which assumes no model, finds a falling rate (U = {test.Statistic:.2}).";
        }

        yield return $"This rests on {trend.Failures:failure|failures} of {trend.Units:unit|units}.";
        if (trend is { Model: TrendModel.Kijima1, Imperfect: ImperfectWork.Preventive })
        {
            var share = trend.Parameters["retained"].ToString("0.####", CultureInfo.InvariantCulture);
            yield return $"To use this in overhaul: --life {FitWords.Typed(trend.Life)} --retained {share}";
        }
        else if (trend.Model == TrendModel.PowerLaw)
        {
            yield return $"To use the law in other commands: --life {FitWords.Typed(trend.Life)}";
        }
    }

    private static IEnumerable<Block> Evidence(RepairTrend trend, Units units)
    {
        const int mostDrawn = 40;
        var age = new ChartAxis(units.InUsage(trend.Runs.HasRenewals ? (Message)$"Age since renewal" : $"Age")) { Min = 0 };
        var model = MeanCumulative.Expected(trend.Runs, trend.Life, trend.Parameters.GetValueOrDefault("retained", 1));
        List<CumulativeStep> steps = [default, .. trend.MeanCumulative, trend.MeanCumulative[^1] with { Age = model[^1].Age }];
        yield return new Chart(
            $"Mean number of failures per unit",
            age,
            new ChartAxis($"Failures so far") { Min = 0 },
            [
                FitCharts.Steps($"{trend.Confidence:%} bounds", steps.Select(step => (step.Age, step.Low, step.High))),
                new Line($"Records", [.. steps.Select(step => (step.Age, step.Failures))], Ink.Muted) { Stepped = true },
                new Line($"Fitted model: {Name(trend.Model)}", model),
            ]
        )
        {
            Note = $"A curve that bends upwards means that failures come ever more often; a straight one means a steady rate.",
        };

        var stride = ((trend.Runs.Runs.Count - 1) / mostDrawn) + 1;
        var runs = trend.Runs.Runs.OrderByDescending(run => run[^1].Age).Where((_, i) => i % stride == 0).ToList();
        List<(double, double)> Marks(RepairEvent what) =>
            [
                .. runs.SelectMany(
                    (run, i) => run.Where((step, k) => step.Event == what && k % ((run.Length / 200) + 1) == 0).Select(step => (step.Age, i + 1.0))
                ),
            ];
        yield return new Chart(
            $"Each unit's failures",
            age,
            new ChartAxis($"Unit")
            {
                Whole = true,
                Min = 0.2,
                Max = runs.Count + 0.8,
            },
            [
                .. runs.Select((run, i) => new Line(null, [(0, i + 1), (run[^1].Age, i + 1)], Ink.Muted) { Faint = true }),
                new Dots($"Failure", Marks(RepairEvent.Failure), Ink.Danger),
                .. Marks(RepairEvent.Preventive) is [_, ..] work ? [new Dots($"Preventive work", work, Ink.Recommended)] : Array.Empty<Layer>(),
            ]
        )
        {
            Height = 110 + (8 * runs.Count),
            Note = stride > 1 ? (Message)$"One unit in {stride} is drawn." : null,
        };
    }
}
