using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Tests.Estimation;

public class CauseFitTests
{
    private static readonly double[] Loads = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8];
    private static readonly string[] Makers = ["b", "A", "B", "B", "a", "B", "A", "A", "B", "A", "A", "A"];

    private static LifeRows Small => LifeRows.Of(Samples.Ages, Samples.Failed);

    [Fact]
    public void A_regression_agrees_with_survreg()
    {
        // R 4, survival: survreg(Surv(time, event) ~ load + maker), with β = −coefficient/scale and anova's test of maker.
        var fit = CovariateFit.Of(Small, [Covariate.OfNumbers("load", Loads), Covariate.OfWords("maker", Makers)]);
        Near.Equal(2.628492434, fit.Parameters["shape"], 1e-7);
        Near.Equal(39.15260123, fit.Parameters["scale"], 1e-7);
        Near.Equal(13.766505891, fit.StandardErrors["scale"], 1e-4);
        Near.Equal(-35.767773688, fit.LogLikelihood, 1e-9);
        Near.Equal(-0.24313882713, fit.Effects[0].Coefficient!.Value, 1e-7);
        Near.Equal(0.59126635747, fit.Effects[1].LifeRatio!.Value, 1e-7);
        Near.Equal(0.068588225077, fit.Effects[1].P!.Value, 1e-6);

        // Its profile, with the maker's effect as an offset.
        Near.Equal(0.28602508515, fit.Effects[1].LifeRatio!.Low, 1e-5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void Late_entries_counts_and_inspections_give_the_top_of_the_plain_likelihood(double gap)
    {
        var random = new Random(1);
        var parts = Enumerable
            .Range(0, 150)
            .Select(i =>
            {
                var (load, entry) = (random.NextDouble(), i % 3 == 0 ? 50 * random.NextDouble() : 0);
                var age = new Weibull(2, 100 * Math.Exp(-load / 2)).Draw(random, entry);
                var seen = gap == 0 ? age : entry + (gap * Math.Floor((age - entry) / gap));
                return (
                    Load: load,
                    Entry: entry,
                    Lower: Math.Min(seen, 120),
                    Upper: seen >= 120 ? double.PositiveInfinity : seen + gap,
                    Count: 1 + (i % 2)
                );
            })
            .ToArray();
        var lives = LifeRows.Between(
            [.. parts.Select(part => part.Lower)],
            [.. parts.Select(part => part.Upper)],
            [.. parts.Select(part => part.Entry)],
            [.. parts.Select(part => part.Count)]
        );
        var fit = CovariateFit.Of(lives, [Covariate.OfNumbers("load", [.. parts.Select(part => part.Load)])]);

        double Height(double[] at) =>
            parts.Sum(part =>
            {
                var law = new Weibull(at[0], Math.Exp(at[1] - (at[2] * part.Load / at[0])));
                var chance = part.Lower == part.Upper ? law.Density(part.Lower) : law.Survival(part.Lower) - law.Survival(part.Upper);
                return part.Count * Math.Log(chance / law.Survival(part.Entry));
            });
        var top = Maximizer.Find(Height, [2, Math.Log(100), 1])!;
        Near.Equal(top.Height, fit.LogLikelihood, 1e-9);
        Near.Equal(top.Point[2], fit.Effects[0].Coefficient!.Value, 1e-5);
        Near.Equal(Math.Sqrt(top.Covariance[2][2]), fit.Effects[0].StandardError!.Value, 1e-4);
    }

    [Fact]
    public void Bounds_cover_a_known_ratio_and_a_covariate_with_no_effect_is_seldom_proved()
    {
        var (random, covered, proved, doubted) = (new Random(2), 0, 0, 0);
        string[] makers = [.. Enumerable.Range(0, 120).Select(i => i % 2 == 0 ? "A" : "B")];
        for (var run = 0; run < 200; run++)
        {
            var ages = Array.ConvertAll(makers, maker => Math.Min(110, new Weibull(2.5, maker == "A" ? 100 : 74).Draw(random)));
            Covariate[] covariates =
            [
                Covariate.OfWords("maker", makers),
                Covariate.OfWords("depot", random.GetItems(["N", "S", "E", "W"], ages.Length)),
            ];
            var fit = CovariateFit.Of(LifeRows.Of(ages, Array.ConvertAll(ages, age => age < 110)), covariates);
            covered += fit.Effects[0].LifeRatio!.Covers(0.74) ? 1 : 0;
            proved += fit.Effects.Skip(1).Any(effect => effect.IsProved) ? 1 : 0;
            doubted += fit.Warnings.Count > 0 ? 1 : 0;
        }

        Assert.InRange(covered, 182, 197);
        Assert.InRange(proved, 0, 14);
        Assert.InRange(doubted, 0, 6);
    }

    [Fact]
    public void A_long_table_sorted_by_its_words_gives_the_known_effect()
    {
        var random = new Random(3);
        string[] makers = [.. Enumerable.Range(0, 70_000).Select(i => i is > 600 and < 900 ? "B" : "A")];
        var ages = Array.ConvertAll(makers, maker => new Weibull(3, maker == "A" ? 100 : 50).Draw(random));
        var fit = CovariateFit.Of(LifeRows.Of(ages, Array.ConvertAll(ages, _ => true)), [Covariate.OfWords("maker", makers)]);
        Near.Equal(0.5, fit.Effects[0].LifeRatio!.Value, 0.05);
    }

    [Fact]
    public void A_constant_a_repeat_and_a_group_with_no_failures_get_reasons_and_leave_the_rest_alone()
    {
        var alone = CovariateFit.Of(Small, [Covariate.OfNumbers("load", Loads)]);
        double[] loads = [.. Loads, 4, 4, 4];
        var fit = CovariateFit.Of(
            LifeRows.Of([.. Samples.Ages, 90, 90, 90], [.. Samples.Failed, false, false, false]),
            [
                Covariate.OfNumbers("load", loads),
                Covariate.OfNumbers("tonnes", Array.ConvertAll(loads, load => (2 * load) + 1)),
                Covariate.OfNumbers("gauge", Array.ConvertAll(loads, _ => 1520.0)),
                Covariate.OfWords("maker", [.. Loads.Select(_ => "Old"), "New", "New", "New"]),
            ]
        );
        Near.Equal(alone.Effects[0].Coefficient!.Value, fit.Effects[0].Coefficient!.Value, 1e-7);
        Assert.All(fit.Effects.Skip(1), effect => Assert.Null(effect.Coefficient));
        Assert.All(
            fit.Effects.Skip(1).Zip(["repeats what load", "same in every row", "Nothing has failed"]),
            pair => Assert.Contains(pair.Second, $"{pair.First.Reason}", StringComparison.Ordinal)
        );
        Assert.InRange(fit.Effects[3].LifeRatio!.Low, 1, 10);
        Assert.Throws<NoAnswerException>(() => CovariateFit.Of(Small, [Covariate.OfWords("gauge", [.. Loads.Select(_ => "broad")])]));
    }

    [Fact]
    public void Groups_of_unlike_shapes_are_pointed_out_and_a_result_of_failure_is_refused()
    {
        var random = new Random(4);
        string[] makers = [.. Enumerable.Range(0, 200).Select(i => i % 2 == 0 ? "A" : "B")];
        var ages = Array.ConvertAll(makers, maker => Math.Min(120, new Weibull(maker == "A" ? 1 : 4, 100).Draw(random)));
        var lives = LifeRows.Of(ages, Array.ConvertAll(ages, age => age < 120));
        Assert.Contains(
            "changes with age",
            $"{Assert.Single(CovariateFit.Of(lives, [Covariate.OfWords("maker", makers)]).Warnings)}",
            StringComparison.Ordinal
        );
        Assert.Throws<NoAnswerException>(() =>
            CovariateFit.Of(lives, [Covariate.OfWords("code", [.. ages.Select(age => age < 120 ? "leak" : "none")])])
        );
    }

    [Fact]
    public void Steady_modes_add_their_rates()
    {
        string?[] modes = ["leak", "crack", null, "Leak", "leak", null, "leak", "crack", "leak", null, "leak", null];
        var fit = FailureModes.Of(Small, modes, LawKind.Exponential);
        Assert.Equal(["?", "crack", "leak"], fit.Modes.Select(mode => mode.Name));
        Near.Equal(Samples.Ages.Sum() / 8, fit.Combined.MeanLife, 1e-6);
        Near.Equal(Samples.Ages.Sum() / 3, fit.Modes[2].Without!.MeanLife, 1e-6);
        Near.Equal(Samples.Ages.Sum() / 3 * (1 - Math.Exp(-3 * 75 / Samples.Ages.Sum())), fit.Modes[2].Without!.MeanWithinRecords, 1e-6);
    }

    [Fact]
    public void Only_the_mode_that_comes_with_age_is_preventable()
    {
        var random = new Random(5);
        var parts = Enumerable
            .Range(0, 1_500)
            .Select(i => i % 2 * 40.0)
            .Select(entry => (Entry: entry, Shock: new Weibull(1, 150).Draw(random, entry), Wear: new Weibull(4, 100).Draw(random, entry)))
            .ToArray();
        var ages = Array.ConvertAll(parts, part => Math.Min(110, Math.Min(part.Shock, part.Wear)));
        var lives = LifeRows.Of(ages, Array.ConvertAll(ages, age => age < 110), Array.ConvertAll(parts, part => part.Entry));
        var fit = FailureModes.Of(lives, [.. parts.Select(part => part.Shock < part.Wear ? "shock" : "wear")]);
        Assert.Equal([false, true], fit.Modes.Select(mode => mode.IsPreventable));
        Near.Equal(new Weibull(4, 100).Mean, fit.Modes[0].Without!.MeanLife, 0.03);
    }

    [Fact]
    public void Frailty_is_recovered_under_late_entry()
    {
        var random = new Random(6);
        var trend = RepairTrend.WithFrailty(Fleet(400, _ => MathNet.Numerics.Distributions.Gamma.Sample(random, 2, 2), random));
        Assert.True(trend.Frailty!.Bounds.Covers(0.5) && trend.Bounds["shape"].Covers(2) && trend.Bounds["scale"].Covers(100));
        Assert.InRange(trend.Frailty.Bounds.High - trend.Frailty.Bounds.Low, 0.1, 0.3);
    }

    [Fact]
    public void Alike_units_are_seldom_told_apart_and_a_bad_one_is_named()
    {
        var random = new Random(7);
        var fleets = Enumerable.Range(0, 200).Select(_ => RepairTrend.WithFrailty(Fleet(20, _ => 1, random)).Frailty!).ToList();
        Assert.InRange(fleets.Count(fleet => fleet.UnitsDiffer), 0, 10);
        Assert.InRange(fleets.Count(fleet => fleet.BadActors.Count > 0), 0, 10);
        Assert.Equal(["U3"], RepairTrend.WithFrailty(Fleet(20, unit => unit == 3 ? 4 : 1, random)).Frailty!.BadActors);
    }

    private static List<RepairRecord> Fleet(int units, Func<int, double> multiple, Random random)
    {
        List<RepairRecord> records = [];
        for (var unit = 0; unit < units; unit++)
        {
            var (life, entry, end) = (new Weibull(2, 100 / Math.Sqrt(multiple(unit))), unit % 2 * 100.0, 200 + (100 * random.NextDouble()));
            for (var age = life.Draw(random, entry); age < end; age = life.Draw(random, age))
            {
                records.Add(new($"U{unit}", age, RepairEvent.Failure) { Entry = entry });
            }

            records.Add(new($"U{unit}", end, RepairEvent.End) { Entry = entry });
        }

        return records;
    }
}
