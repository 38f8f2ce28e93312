using Railkeep.Estimation;
using Railkeep.Lifetimes;

namespace Railkeep.Tests.Estimation;

public sealed class SurvivalCurveTests
{
    private static readonly double[] Entries = [0, 0, 5, 12, 19, 0, 25, 31, 10, 0, 40, 46];

    [Fact]
    public void Kaplan_Meier_with_entries_tied_to_failures_agrees_with_survfit()
    {
        var steps = SurvivalCurve.Of(LifeSample.Of(Samples.Ages, Samples.Failed, Entries));
        Assert.Equal([6.0, 6, 5, 5, 4, 4, 2], steps.Select(step => step.AtRisk));
        Near.Equal(0.1875, steps[5].Survival);
        Near.Equal(0.02831576357972, steps[5].Low);
        Near.Equal(0.455583466975, steps[5].High);
    }

    [Fact]
    public void A_large_complete_sample_is_thinned_to_exact_steps()
    {
        var random = new Random(1);
        double[] ages = [.. Enumerable.Range(0, 70_000).Select(_ => Math.Exp(20 * (random.NextDouble() - 0.5)))];
        var steps = SurvivalCurve.Of(LifeSample.Of(ages, [.. ages.Select(_ => true)]), mostSteps: 20);
        Assert.InRange(steps.Count, 20, 21);
        Assert.All(steps, step => Near.Equal(ages.Count(age => age > step.Age) / 70_000.0, step.Survival));
    }

    [Fact]
    public void Turnbull_on_narrow_windows_is_Kaplan_Meier()
    {
        var windows = LifeSample.Between(
            [.. Samples.Ages.Select((age, i) => Samples.Failed[i] ? age - 0.1 : age)],
            [.. Samples.Ages.Select((age, i) => Samples.Failed[i] ? age : double.PositiveInfinity)],
            Entries
        );
        var (exact, steps) = (SurvivalCurve.Of(LifeSample.Of(Samples.Ages, Samples.Failed, Entries)), SurvivalCurve.Of(windows));
        Assert.Equal(exact.Select(step => step.Age), steps.Select(step => step.Age));
        Assert.All(exact.Zip(steps), pair => Near.Equal(pair.First.Low, pair.Second.Low, 1e-6));
    }

    [Fact]
    public void Single_inspections_give_pooled_shares_with_binomial_variance()
    {
        // 3 of 10 failed by 10, 1 of 10 by 20 and 6 of 10 by 30; the first two pool to 4 of 20.
        const double never = double.PositiveInfinity;
        var steps = SurvivalCurve.Of(LifeSample.Between([0, 10, 0, 20, 0, 30], [10, never, 20, never, 30, never], counts: [3, 7, 1, 9, 6, 4]));
        Assert.Equal([(10, 0.8), (30.0, 0.4)], steps.Select(step => (step.Age, Math.Round(step.Survival, 6))));
        Near.Equal(Math.Pow(0.8, Math.Exp(1.959964 * Math.Sqrt(0.2 / (20 * 0.8)) / -Math.Log(0.8))), steps[0].Low, 1e-5);
    }

    [Fact]
    public void Overlapping_windows_with_late_entry_recover_the_law()
    {
        var truth = new Weibull(2, 100);
        var steps = SurvivalCurve.Of(Samples.Watch(truth, 3000, new Random(4), gap: 17));

        // Most parts are inspected at multiples of 17; between those ages the curve is only loosely fixed.
        Assert.All(Enumerable.Range(1, 9), k =>
            Assert.InRange(steps.Last(step => step.Age <= 17 * k).Survival - truth.Survival(17 * k), -0.04, 0.04)
        );
    }
}
