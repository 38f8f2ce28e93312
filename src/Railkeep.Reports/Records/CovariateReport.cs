using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Records;

/// <summary>What each covariate does to the life.</summary>
internal static class CovariateReport
{
    private const int MostCurves = 6;

    // A group's fitted curve is the mean of about so many of its parts' laws.
    private const int PartsAveraged = 200;

    public static Document Write(CovariateFit fit, Units units) =>
        new($"What bears on the life of the part")
        {
            Decision =
            [
                .. fit.Effects.GroupBy(effect => effect.Term.Covariate).SelectMany(effects => Verdicts(fit, [.. effects])),
                $"These are associations: whatever goes with a covariate and is not in the table may be the true cause.",
                .. fit.Law == LawKind.Weibull
                    ? [FitWords.Verdict(fit.WearOut, fit.Parameters["shape"], fit.Failures, fit.Confidence)]
                    : Array.Empty<Message>(),
                $"This rests on {fit.Failures:failure|failures} among {fit.Failures + fit.Survivors:part|parts}.",
            ],
            Cautions = fit.Warnings,
            Tables = [Effects(fit), Lives(fit, units)],
            Evidence = Evidence(fit, units),
            Assumptions =
            [
                $"Each covariate multiplies the rate of failures by one factor at every age, and a quantity by the same factor for each step. Each effect is for parts that are alike in the other covariates.",
                $"The p-values are those of likelihood-ratio tests. The log-likelihood is {fit.LogLikelihood:.2}.",
                FitWords.BoundsMethod(fit.Confidence),
            ],
        };

    private static Message Name(CovariateEffect effect) =>
        effect.Value is null ? (Message)$"{effect.Covariate}, higher by {effect.Step:exact}"
        : effect.Value == effect.Reference ? (Message)$"{effect.Covariate}"
        : $"{effect.Covariate}: {effect.Value} against {effect.Reference}";

    private static IEnumerable<Message> Verdicts(CovariateFit fit, List<CovariateEffect> effects)
    {
        foreach (var effect in effects.Where(effect => effect.IsProved))
        {
            if (effect.LifeRatio is not { } ratio)
            {
                continue;
            }

            Message sentence =
                effect.Value is null
                    ? (Message)
                        $"With {effect.Covariate} higher by {effect.Step:exact}, parts last {ratio.Value:3} times as long ({fit.Confidence:%} bounds: {FitWords.Range(ratio)})."
                : effect.Coefficient is null
                    ? (Message)$"With {effect.Covariate} {effect.Value}, parts last at least {ratio.Low:3} times as long as with {effect.Reference}."
                : $"With {effect.Covariate} {effect.Value}, parts last {ratio.Value:3} times as long as with {effect.Reference} ({fit.Confidence:%} bounds: {FitWords.Range(ratio)}).";
            yield return fit.Design.Entangled.Contains(effect.Term) ? $"{sentence} Another covariate may as well be behind this." : sentence;
        }

        if (effects[0].CovariateP is { } chance && !effects.Exists(effect => effect is { IsProved: true, LifeRatio: not null }))
        {
            yield return chance < 1 - fit.Confidence
                ? $"Lives differ by {effects[0].Covariate} beyond chance, but no single ratio is proved; see the table."
            : effects is [{ LifeRatio: { } open }]
                ? (Message)
                    $"The records do not prove that {effects[0].Covariate} matters ({Name(effects[0])}: the ratio of lives may be {FitWords.Range(open)})."
            : $"The records do not prove that {effects[0].Covariate} matters.";
        }
    }

    private static Grid<CovariateEffect> Effects(CovariateFit fit) =>
        Grid.Of(fit.Effects, $"Effects on the life (a ratio below 1 shortens it)")
            .Words($"Covariate", Name)
            .Quantity($"Ratio of lives", effect => effect.LifeRatio is { } ratio ? FitWords.Value(ratio) : $"no estimate")
            .Quantity($"{fit.Confidence:%} bounds", effect => effect.LifeRatio is { } ratio ? FitWords.Range(ratio) : null)
            .Quantity($"p-value", effect => effect.P is { } p ? FitWords.Chance(p) : null)
            .Number($"Coefficient", effect => effect.Coefficient, "4");

    private static Grid<(Message Name, LifeLaw Life)> Lives(CovariateFit fit, Units units)
    {
        Message Typical(Covariate covariate) =>
            covariate.Numbers is null
                ? HazardDesign.Label(new(covariate, fit.Design.Groups[covariate].Reference))
                : $"{covariate.Name} {covariate.Mean:4}";
        (Message Name, LifeLaw Life)[] lives =
        [
            ($"{fit.Covariates.Select(Typical).ToList():all}", fit.TypicalLife),
            .. fit
                .Effects.Where(effect => effect.Life is not null)
                .Select(effect => ((Message)$"the same with {HazardDesign.Label(effect.Term)}", effect.Life!)),
        ];
        return Grid.Of(lives, $"The laws, as other commands and tables take them")
            .Words($"Parts", row => row.Name)
            .Number(units.InUsage($"B10"), row => row.Life.Quantile(0.1), "3")
            .Number(units.InUsage($"Mean"), row => row.Life.Mean, "3")
            .Text($"Law", row => FitWords.Typed(row.Life));
    }

    private static IEnumerable<Block> Evidence(CovariateFit fit, Units units)
    {
        if (fit.Effects.Where(effect => effect.Coefficient is not null).ToList() is [_, ..] effects)
        {
            yield return FitCharts.Ratios(
                $"Effects on the life (a ratio below 1 shortens it)",
                $"Ratio of lives",
                fit.Confidence,
                effects.ConvertAll(effect => (Name(effect), effect.LifeRatio!))
            );
        }

        var rows = fit.Design.Likelihood.Rows;
        Message reading = $"Steps are the records, and dashes the model. Where they part widely, the model does not suit.";
        foreach (var covariate in fit.Covariates)
        {
            var groups = Groups(covariate)
                .Select(group => (group.Name, group.Holds, Sample: rows.Sample(group.Holds)))
                .Where(group => group.Sample.Failures > 0)
                .ToList();
            var drawn = groups.OrderByDescending(group => group.Sample.Failures).Take(MostCurves).ToList();
            if (groups.Count > 1)
            {
                yield return new Chart(
                    $"Parts still working, by {covariate.Name}",
                    new ChartAxis(units.InUsage($"Age")) { Min = 0 },
                    new ChartAxis($"Share still working") { Format = "%", Max = 1 },
                    [.. groups.Intersect(drawn).SelectMany((group, i) => Curves(fit, group.Name, group.Holds, group.Sample, Inks.Nth(i)))]
                )
                {
                    Half = fit.Covariates.Count > 1,
                    Note =
                        fit.Covariates.Count > 1
                            ? $"{reading} These groups differ in the other covariates too, so their order may not be that of the effect."
                            : reading,
                };
            }
        }
    }

    // A quantity is drawn in the halves below and above its mean.
    private static IEnumerable<(Message Name, Func<int, bool> Holds)> Groups(Covariate covariate) =>
        covariate.Numbers is { } numbers
            ?
            [
                ($"up to {covariate.Mean:4}", row => numbers[row] <= covariate.Mean),
                ($"over {covariate.Mean:4}", row => numbers[row] > covariate.Mean),
            ]
            : covariate.Words.Select((word, code) => ((Message)$"{word}", (Func<int, bool>)(row => covariate.Codes[row] == code)));

    private static Layer[] Curves(CovariateFit fit, Message name, Func<int, bool> holds, LifeSample sample, Ink ink)
    {
        var (rows, omitted) = (fit.Design.Likelihood.Rows, fit.Design.Likelihood.Omitted);
        var own = Enumerable.Range(0, rows.Length).Where(row => holds(row) && rows.CountAt(row) > 0).ToList();
        var laws = own.Where((_, i) => i % (1 + (own.Count / PartsAveraged)) == 0)
            .Select(row => (Law: omitted?[row] == true ? null : fit.LifeOf(row), Count: (double)rows.CountAt(row)))
            .ToList();
        double Fitted(double age) => laws.Sum(part => part.Count * (part.Law?.Survival(age) ?? 1)) / laws.Sum(part => part.Count);
        return
        [
            FitCharts.Records(name, sample, Fitted(sample.YoungestAge), ink),
            new Line(null, [.. FitCharts.Spread(0, sample.OldestAge).Select(age => (age, Fitted(age)))], ink) { Dashed = true },
        ];
    }
}
