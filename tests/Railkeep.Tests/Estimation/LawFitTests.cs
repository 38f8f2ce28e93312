using Railkeep.Estimation;
using Railkeep.Lifetimes;

namespace Railkeep.Tests.Estimation;

public sealed class LawFitTests
{
    public static TheoryData<LawKind> Kinds => [.. Enum.GetValues<LawKind>()];

    // R's survreg: location, spread, and the standard errors of the location and of ln spread.
    [Theory]
    [InlineData(LawKind.Weibull, 3.95440481435, 0.503118073088, 0.178053598448, 0.286751805285, -38.331993863)]
    [InlineData(LawKind.LogLogistic, 3.71669494982, 0.378986022516, 0.20284416342, 0.289034781011, -38.1862580894)]
    [InlineData(LawKind.Lognormal, 3.70852746174, 0.644152401559, 0.204596268362, 0.258745236807, -38.0635499572)]
    [InlineData(LawKind.Normal, 44.8766919232, 22.3154968105, 7.08407198635, 0.258912444, -39.0873835154)]
    public void Fits_agree_with_survreg(LawKind kind, double location, double spread, double locationError, double spreadError, double logLikelihood)
    {
        var fit = LawFit.Of(Samples.Small, kind);
        double[] values = FitFamily.Of(kind).HasShape ? [1 / spread, Math.Exp(location)] : [location, spread];
        double[] errors = FitFamily.Of(kind).HasShape
            ? [spreadError / spread, locationError * Math.Exp(location)]
            : [locationError, spreadError * spread];
        Assert.All(values.Zip(fit.Parameters.Values), pair => Near.Equal(pair.First, pair.Second, 1e-8));
        Assert.All(errors.Zip(fit.StandardErrors.Values), pair => Near.Equal(pair.First, pair.Second, 1e-5));
        Near.Equal(logLikelihood, fit.LogLikelihood, 1e-10);
    }

    [Fact]
    public void Gamma_agrees_with_SciPy_and_the_exponential_with_usage_over_failures()
    {
        var gamma = LawFit.Of(Samples.Small, LawKind.Gamma);
        Near.Equal(3.1167676, gamma.Parameters["shape"], 1e-6);
        Near.Equal(-38.1538718318151, gamma.LogLikelihood, 1e-11);
        Near.Equal(Samples.Ages.Sum() / 8, LawFit.Of(Samples.Small, LawKind.Exponential).Parameters["mean"]);
    }

    [Fact]
    public void Likelihood_ratio_bounds_agree_with_a_profile_in_SciPy()
    {
        var fit = LawFit.Of(Samples.Small, LawKind.Weibull);
        Near.Equal(1.03852855, fit.Bounds["shape"].Low, 1e-5);
        Near.Equal(3.27592818, fit.Bounds["shape"].High, 1e-5);
        Near.Equal(5.76370090, fit.B10.Low, 1e-5);
        Near.Equal(28.8586493, fit.B10.High, 1e-5);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_change_of_unit_changes_only_the_scale(LawKind kind)
    {
        var plain = LawFit.Of(Samples.Small, kind);
        foreach (var factor in new[] { 1e-8, 1e8 })
        {
            var scaled = LawFit.Of(LifeSample.Of([.. Samples.Ages.Select(age => age * factor)], Samples.Failed), kind);
            Near.Equal(plain.B10.Value * factor, scaled.B10.Value, 1e-6);
            Near.Equal(plain.B10.High * factor, scaled.B10.High, 1e-4);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_condensed_sample_has_the_likelihood_of_its_rows_and_recovers_its_law(LawKind kind)
    {
        var truth = LifeLaw.FromMeanAndDeviation(kind, 1000, 180);
        var sample = Samples.Watch(truth, 40_000, new Random(3));
        var fit = LawFit.Of(sample, kind);
        var life = fit.Life!;
        Assert.True(sample.Condensed.Failed.Length < sample.Failed.Length / 4);
        Near.Equal(
            sample.Failed.Sum(life.LogDensity) - sample.Survived.Sum(life.CumulativeHazard) + sample.Entered.Sum(life.CumulativeHazard),
            fit.LogLikelihood,
            1e-8
        );
        Assert.All(truth.Parameters, pair => Assert.InRange((fit.Parameters[pair.Key] - pair.Value) / fit.StandardErrors[pair.Key], -3.5, 3.5));
    }

    // With 300 trials a share near 0.95 has a standard error of 0.013.
    [Theory]
    [InlineData(LawKind.Weibull, 25, 0)]
    [InlineData(LawKind.Weibull, 200, 0)]
    [InlineData(LawKind.Weibull, 30, 300)]
    [InlineData(LawKind.Exponential, 12, 0)]
    [InlineData(LawKind.Lognormal, 25, 0)]
    [InlineData(LawKind.LogLogistic, 200, 0)]
    [InlineData(LawKind.Gamma, 160, 0)]
    [InlineData(LawKind.Normal, 25, 0)]
    public void Bounds_cover_the_truth_about_95_times_in_100(LawKind kind, int parts, double gap)
    {
        var (truth, random) = (LifeLaw.FromMeanAndDeviation(kind, 1000, kind == LawKind.Normal ? 200 : 450), new Random(7));
        var fits = Enumerable.Range(0, 300).Select(_ => LawFit.Of(Samples.Watch(truth, parts, random, gap), kind)).ToList();
        double Share(Func<LawFit, bool> covers) => fits.Count(covers) / 300.0;
        Assert.All(truth.Parameters, pair => Assert.InRange(Share(fit => fit.Bounds[pair.Key].Covers(pair.Value)), 0.91, 0.985));
        Assert.InRange(Share(fit => fit.B10.Covers(truth.Quantile(0.1))), 0.91, 0.985);
        Assert.InRange(Share(fit => fit.MeanLife.Covers(truth.Mean)), 0.91, 0.985);
    }

    [Fact]
    public void Awkward_samples_give_ordered_bounds_or_a_reason()
    {
        var random = new Random(5);
        var answered = 0;
        for (var trial = 0; trial < 120; trial++)
        {
            var (builder, unit) = (new LifeSampleBuilder(), Math.Pow(10, random.Next(-7, 9)));
            for (var rows = random.Next(1, 7); rows > 0; rows--)
            {
                var (age, form) = (random.Next(1, 9), random.Next(5));
                var upper = form switch
                {
                    < 2 => age,
                    2 => age + random.Next(1, 4),
                    _ => double.PositiveInfinity,
                };
                builder.AddBetween(unit * age, unit * upper, trial % 2 * unit * random.Next(age + 1), form == 4 ? 2000 : random.Next(1, 3));
            }

            try
            {
                var analysis = LifeAnalysis.Of(builder.Build());
                Assert.All(
                    analysis.Ranking.SelectMany(fit => fit.Bounds.Values.Concat([fit.B10, fit.MeanLife])),
                    bounds => Assert.True(bounds.Covers(bounds.Value), $"{trial}: {bounds}")
                );
                Assert.All(
                    analysis.Survival,
                    step =>
                        Assert.True(step.Low >= 0 && step.Low <= step.Survival && step.Survival <= step.High && step.High <= 1, $"{trial}: {step}")
                );
                answered++;
            }
            catch (NoAnswerException none)
            {
                Assert.NotEmpty(none.Message);
            }
        }

        Assert.InRange(answered, 50, 110);
    }

    [Theory]
    [InlineData(new[] { 30.0, 45 }, new[] { false, false }, "Nothing has failed")]
    [InlineData(new[] { 30.0, 45 }, new[] { false, true }, "only failure")]
    [InlineData(new[] { 45.0, 45, 45 }, new[] { true, true, false }, "one age")]
    public void A_likelihood_with_no_top_is_refused_with_advice(double[] ages, bool[] failed, string words) =>
        Assert.Matches(words + ".*--shape", Assert.Throws<NoAnswerException>(() => LifeAnalysis.Of(LifeSample.Of(ages, failed))).Message);

    [Fact]
    public void Inspections_that_find_fewer_failed_with_age_have_no_estimate() =>
        Assert.Throws<NoAnswerException>(() =>
            LawFit.Of(
                LifeSample.Between([0, 10, 0, 20], [10, double.PositiveInfinity, 20, double.PositiveInfinity], counts: [5, 5, 2, 8]),
                LawKind.Weibull
            )
        );

    [Fact]
    public void A_gamma_shape_that_slides_to_zero_under_late_entry_is_not_a_top() =>
        Assert.Throws<NoAnswerException>(() =>
            LawFit.Of(
                LifeSample.Of([4.714, 20.452, 3.931, 9.538, 36.834], [true, true, false, true, true], [3.011, 13.681, 3.3, 6.652, 18.846]),
                LawKind.Gamma
            )
        );

    [Fact]
    public void A_fixed_shape_gives_the_scale_or_its_lower_bound()
    {
        var options = new FitOptions { Shape = 2 };
        Near.Equal(50, LawFit.Of(LifeSample.Of([30, 40], [false, true]), LawKind.Weibull, options).Parameters["scale"]);
        var none = LawFit.Of(LifeSample.Of([30, 40], [false, false]), LawKind.Weibull, options);
        Near.Equal(50 / Math.Sqrt(-Math.Log(0.05)), none.Bounds["scale"].Low);
        Assert.Null(none.Life);
    }

    [Fact]
    public void The_p_value_allows_for_fitted_parameters()
    {
        // SciPy's goodness_of_fit gives 0.143 from 20,000 trials; Kolmogorov's own law would give 0.58.
        double[] ages = [17, 29, 33, 41, 42, 46, 48, 52, 55, 68, 69, 84, 93, 105, 128, 173];
        Assert.InRange(LawFit.Of(LifeSample.Of(ages, [.. ages.Select(_ => true)]), LawKind.Normal).GoodnessOfFit!.KolmogorovSmirnovP, 0.10, 0.19);

        var (truth, random) = (new Weibull(2, 100), new Random(2));
        var tests = Enumerable
            .Range(0, 400)
            .Select(_ => LifeSample.Of([.. new double[250].Select(_ => truth.Draw(random))], [.. Enumerable.Repeat(true, 250)]))
            .Select(sample => LawFit.Of(sample, LawKind.Weibull).GoodnessOfFit!)
            .ToList();
        Assert.InRange(tests.Count(test => test.KolmogorovSmirnovP < 0.1), 22, 60);
        Assert.InRange(tests.Count(test => test.ChiSquareP < 0.1), 22, 60);
    }

    [Theory]
    [InlineData(2.5, AgeEffect.WearsOut)]
    [InlineData(1, AgeEffect.Unclear)]
    [InlineData(0.6, AgeEffect.EarlyFailures)]
    public void The_verdict_follows_the_shape(double shape, AgeEffect verdict) =>
        Assert.Equal(verdict, LifeAnalysis.Of(Samples.Watch(new Weibull(shape, 100), 150, new Random(1))).WearOut.Verdict);
}
