using System.Runtime.CompilerServices;

namespace Railkeep.Status;

/// <summary>A rate of failures that is steady within each band of age, as one clock's spells show it. It takes no law for granted.</summary>
internal sealed class AgeProfile
{
    private const int MostBands = 8,
        FailuresInBand = 8;

    // Each band's first age, its rate, and the failures expected before it.
    private readonly double[] starts,
        rates,
        before;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AgeProfile(ReadOnlySpan<PartSpell> spells, PartClock clock)
    {
        List<double> ages = [];
        foreach (ref readonly var spell in spells)
        {
            if (spell.Failed && spell.Clock == clock)
            {
                ages.Add(spell.To - spell.Origin);
            }
        }

        starts = Bands(ages);
        (rates, before) = (new double[starts.Length], new double[starts.Length]);
        var (usage, crossed) = (new double[starts.Length], new int[starts.Length]);
        foreach (ref readonly var spell in spells)
        {
            if (spell.Clock == clock)
            {
                var (from, to) = (spell.From - spell.Origin, spell.To - spell.Origin);
                var (first, last) = (BandOf(from), BandOf(to));
                usage[first] -= from - starts[first];
                usage[last] += to - starts[last];
                crossed[first]++;
                crossed[last]--;
                rates[last] += spell.Failed ? 1 : 0;
            }
        }

        for (int band = 0, through = 0; band < starts.Length; band++)
        {
            through += crossed[band];
            usage[band] += band + 1 < starts.Length ? through * (starts[band + 1] - starts[band]) : 0;
            rates[band] = usage[band] > Rounding.Long * starts[band] ? rates[band] / usage[band] : 0;
            before[band] = band == 0 ? 0 : before[band - 1] + (rates[band - 1] * (starts[band] - starts[band - 1]));
        }
    }

    /// <summary>The failures expected up to an age.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double UpTo(double age)
    {
        var band = BandOf(age);
        return before[band] + (rates[band] * (age - starts[band]));
    }

    // Bands hold like numbers of failures. Under wear the first is long and its failures come at its end, so it is cut further.
    private static double[] Bands(List<double> ages)
    {
        ages.Sort();
        var count = Math.Clamp(ages.Count / FailuresInBand, 2, MostBands);
        var edges =
            ages.Count == 0 ? [] : Enumerable.Range(1, count - 1).Select(i => ages[i * ages.Count / count]).Where(age => age > 0).Distinct().ToList();
        return edges is [var first, ..] ? [0, first / 2, first * 3 / 4, .. edges] : [0];
    }

    // Counted without a branch, since the bands of successive spells cannot be predicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BandOf(double age)
    {
        var band = 0;
        for (var i = 1; i < starts.Length; i++)
        {
            band += age > starts[i] ? 1 : 0;
        }

        return band;
    }
}
