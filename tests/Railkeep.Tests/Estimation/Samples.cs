using Railkeep.Estimation;
using Railkeep.Lifetimes;

namespace Railkeep.Tests.Estimation;

internal static class Samples
{
    public static double[] Ages { get; } = [12, 19, 19, 25, 31, 31, 40, 46, 52, 52, 60, 75];

    public static bool[] Failed { get; } = [true, true, false, true, true, true, false, true, true, false, true, false];

    public static LifeSample Small => LifeSample.Of(Ages, Failed);

    public static double Draw(this LifeLaw life, Random random, double survivedTo = 0) =>
        life.AgeAtCumulativeHazard(life.CumulativeHazard(survivedTo) - Math.Log(1 - random.NextDouble()));

    /// <summary>A third of the parts enter late, and some outlive the watch. With a gap, failures are found only at inspections that far apart.</summary>
    public static LifeSample Watch(LifeLaw life, int parts, Random random, double gap = 0)
    {
        var (builder, median) = (new LifeSampleBuilder(), life.Quantile(0.5));
        for (var i = 0; i < parts; i++)
        {
            var entry = i % 3 == 0 ? median * random.NextDouble() : 0;
            var (age, end) = (life.Draw(random, entry), entry + (median * (0.5 + (2 * random.NextDouble()))));
            var seen = gap == 0 ? age : entry + (gap * Math.Floor((age - entry) / gap));
            end = gap == 0 ? end : entry + (gap * Math.Ceiling((end - entry) / gap));
            builder.AddBetween(Math.Min(seen, end), seen >= end ? double.PositiveInfinity : seen + gap, entry);
        }

        return builder.Build();
    }

    public static bool Covers(this BoundedValue bounds, double truth) => bounds.Low <= truth && truth <= bounds.High;
}
