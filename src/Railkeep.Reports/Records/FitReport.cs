using Railkeep.Estimation;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Records;

internal static class FitReport
{
    // Laws whose AICc lie within this of the best are about as well supported (Burnham and Anderson).
    private const double CloseAicc = 2;

    private const double WideApart = 1.2;

    public static Document Write(LifeAnalysis analysis, Units units)
    {
        var fit = analysis.Best;
        return new Document($"The life of the part, from its records")
        {
            Decision = [.. Decision(analysis, units)],
            Figures =
            [
                new($"Wears out", FitWords.Short(analysis.WearOut.Verdict)),
                new(units.InUsage($"B10 life"), FitWords.Value(fit.B10), FitWords.Range(fit.B10)),
                new(units.InUsage($"Mean life"), FitWords.Value(fit.MeanLife), FitWords.Range(fit.MeanLife)),
                new($"Failures", $"{fit.Failures}", $"of {fit.Failures + fit.Survivors:part|parts}"),
            ],
            Tables = [Estimates(fit, units), .. analysis.Ranking.Count > 1 ? [Ranking(analysis, units)] : Array.Empty<Grid>()],
            Evidence = Evidence(analysis, units),
            Assumptions =
            [
                FitWords.Independence,
                fit.Life is null ? $"With no failures the bounds are one-sided at {fit.Confidence:%}." : FitWords.BoundsMethod(fit.Confidence),
            ],
        };
    }

    /// <summary>The two charts that show whether the law suits the records.</summary>
    public static IEnumerable<Block> Plots(LifeAnalysis analysis, Units units) =>
        analysis.Best.Life is null ? [] : [FitCharts.Survival(analysis, units), FitCharts.Paper(analysis, analysis.Best, units)];

    private static IEnumerable<Message> Decision(LifeAnalysis analysis, Units units)
    {
        var fit = analysis.Best;
        yield return FitWords.Verdict(analysis.WearOut, fit);
        if (fit.Life is not { } life)
        {
            yield return $"None of {fit.Survivors:part|parts} has failed. With {fit.Confidence:%} confidence, nine in ten last at least {units.Usage(fit.B10.Low)}.";
            yield break;
        }

        yield return $"One part in ten fails by {units.Usage(fit.B10.Value)} (the B10 life; bounds: {FitWords.Range(fit.B10)}). The mean life is {units.Usage(fit.MeanLife.Value)}.";
        yield return $"This rests on {fit.Failures:failure|failures} among {fit.Failures + fit.Survivors:part|parts}.";
        if (analysis.Ranking.Count > 1)
        {
            var close = analysis.Ranking.Skip(1).Where(other => other.Score - fit.Score < CloseAicc).ToList();
            yield return close.Count == 0
                ? (Message)$"The {FitWords.Name(fit.Law)} law fits best."
                : $"The {FitWords.Name(fit.Law)} law fits best, but the records cannot tell it from these: {close.ConvertAll(other => FitWords.Name(other.Law))}.";
            var means = close.Append(fit).Select(each => each.MeanLife.Value).Where(double.IsFinite).ToList();
            if (means.Count > 1 && means.Max() > WideApart * means.Min())
            {
                yield return $"These laws put the mean life anywhere from {units.Usage(means.Min())} to {units.Usage(means.Max())}.";
            }
        }

        yield return $"To use the law in other commands: --life {FitWords.Typed(life)}";
    }

    private static Grid Estimates(LawFit fit, Units units) =>
        FitWords.Estimates(
            $"Fitted law: {FitWords.Name(fit.Law)}",
            [
                .. fit.Bounds.Select(pair => (FitWords.Parameter(pair.Key, fit.Law, units), pair.Value, fit.StandardErrors[pair.Key])),
                (units.InUsage($"B10 life"), fit.B10, double.NaN),
                (units.InUsage($"Mean life"), fit.MeanLife, double.NaN),
            ],
            fit.Confidence
        );

    private static Grid<LawFit> Ranking(LifeAnalysis analysis, Units units) =>
        Grid.Of(
                analysis.Ranking,
                analysis.Best.Score == analysis.Best.Aicc ? (Message)$"The laws, best first (a lower AICc is better)" : $"The laws, best first"
            )
            .Words($"Law", fit => FitWords.Name(fit.Law))
            .Words($"Parameters", fit => FitWords.Parameters(fit.Parameters))
            .Number(units.InUsage($"B10"), fit => fit.B10.Value, "3")
            .Number(units.InUsage($"Mean"), fit => fit.MeanLife.Value, "3")
            .Number($"Log-likelihood", fit => fit.LogLikelihood, ".1")
            .When(analysis.Best.Score == analysis.Best.Aicc, grid => grid.Number($"AICc", fit => fit.Aicc, ".1"));

    private static IEnumerable<Block> Evidence(LifeAnalysis analysis, Units units)
    {
        if (analysis.Best.Life is null)
        {
            yield break;
        }

        foreach (var plot in Plots(analysis, units))
        {
            yield return plot;
        }

        yield return FitCharts.Hazard(analysis, units);
        if (analysis.Best.GoodnessOfFit is not null)
        {
            yield return Grid.Of(analysis.Ranking, $"Goodness of fit (a p-value below 0.05 speaks against the law)")
                .Words($"Law", fit => FitWords.Name(fit.Law))
                .Number($"Kolmogorov-Smirnov distance", fit => fit.GoodnessOfFit?.KolmogorovSmirnov, ".3")
                .Number($"p-value", fit => fit.GoodnessOfFit?.KolmogorovSmirnovP, "2")
                .Number($"Pearson's χ²", fit => fit.GoodnessOfFit?.ChiSquare, ".1")
                .Number($"p-value", fit => fit.GoodnessOfFit?.ChiSquareP, "2");
        }

        if (analysis.Ranking.Count > 1)
        {
            yield return new Folded(
                $"Probability plots of the other laws",
                [.. analysis.Ranking.Skip(1).Select(fit => FitCharts.Paper(analysis, fit, units))]
            );
        }
    }
}
