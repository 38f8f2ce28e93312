using Railkeep.Estimation;
using Railkeep.Lifetimes;

namespace Railkeep.Tests.Estimation;

public sealed class LargeSampleTests
{
    [Theory]
    [InlineData(5)]
    [InlineData(30)]
    [InlineData(400)]
    public void The_age_covered_is_the_one_found_by_counting_the_parts_under_watch_at_each_age(int parts)
    {
        var lives = Lives(parts);
        int Watched(double age) => lives.Count(life => life.Entry < age && age <= life.Age);
        var needed = Math.Min(LifeRecord.LivesToCover, lives.Max(life => Watched(life.Age)) / 2.0);
        Assert.Equal(lives.Where(life => Watched(life.Age) >= needed).Max(life => life.Age), Record(Sample(lives)).AgeCovered());
    }

    [Fact]
    public void A_thinned_sample_is_far_smaller_and_keeps_its_failures_its_reach_and_the_usage_below_any_age()
    {
        var whole = Sample(Lives(100_000));
        var thin = LargeSamples.Thinned(whole);
        Assert.InRange(thin.Survived.Length + thin.Entered.Length, 1, (whole.Survived.Length + whole.Entered.Length) / 10);
        Assert.Equal((whole.Failed, whole.Survivors, whole.OldestAge), (thin.Failed, thin.Survivors, thin.OldestAge));
        Assert.Equal(Record(whole).AgeCovered(), Record(thin).AgeCovered());
        foreach (var edge in (double[])[333, 1_234, 1_999])
        {
            Assert.InRange(thin.Total(age => Math.Min(age, edge)) / whole.Total(age => Math.Min(age, edge)), 1 - 1e-6, 1 + 1e-6);
        }
    }

    private static LifeRecord Record(LifeSample sample) => new(sample, RepairKind.Minimal);

    private static List<(double Entry, double Age)> Lives(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => 100 + (2_000 * random.NextDouble())).Select(age => (age * random.NextDouble(), age))];
    }

    private static LifeSample Sample(List<(double Entry, double Age)> lives) =>
        LifeSample.Of([.. lives.Select(life => life.Age)], [.. lives.Select((_, i) => i % 4 == 0)], [.. lives.Select(life => life.Entry)]);
}
