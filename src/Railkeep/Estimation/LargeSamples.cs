namespace Railkeep.Estimation;

/// <summary>Shortcuts through a sample of very many lives.</summary>
internal static class LargeSamples
{
    private const int Bins = 4096;

    // Ages within 1 part in 256 share a bin, which moves the usage below any age by about a millionth.
    private const int CondensedBits = 8;

    /// <summary>An age at and above which so many parts were under watch at some time; 0 if there never were. It needs no sorting.</summary>
    public static double AgeWatchedBy(LifeSample sample, int parts)
    {
        var (net, oldest) = (new double[Bins + 1], Math.Max(sample.OldestAge, sample.Entered.Most));
        foreach (var (ages, sign) in Changes(sample))
        {
            var values = ages.Values;
            for (var i = 0; i < values.Length; i++)
            {
                net[(int)(values[i] / oldest * Bins)] += sign * ages.CountAt(i);
            }
        }

        var lowest = Bins;
        for (var watched = net[Bins]; lowest > 0 && watched < parts; watched += net[lowest])
        {
            lowest--;
        }

        // One bin more, so that rounding cannot lose an age at the edge.
        return Math.Max(0, lowest - 1) * oldest / Bins;
    }

    /// <summary>From the oldest age down, a life's end adds a part under watch and a late entry takes it away. A repaired part does both at one age.</summary>
    public static (Ages Ages, int Sign)[] Changes(LifeSample sample) => [(sample.Entered, -1), (sample.Failed, 1), (sample.Survived, 1)];

    /// <summary>The same failures and usage in a fraction of the memory. The failures stay exact, and so do the oldest lives, which set a law's reach.</summary>
    public static LifeSample Thinned(LifeSample sample)
    {
        var exactFrom = AgeWatchedBy(sample, 2 * LifeRecord.LivesToCover);
        return new(
            sample.Failed,
            Thinned(sample.Survived, exactFrom),
            Thinned(sample.Entered, exactFrom),
            sample.Windows,
            sample.Survivors - sample.Survived.Total
        )
        {
            OldestWatched = sample.OldestWatched,
        };
    }

    private static Ages Thinned(Ages ages, double exactFrom)
    {
        var (values, counts) = (new double[ages.Length], new double[ages.Length]);
        var (young, old) = (0, ages.Length);
        for (var i = 0; i < ages.Length; i++)
        {
            var at = ages.Values[i] < exactFrom ? young++ : --old;
            (values[at], counts[at]) = (ages.Values[i], ages.CountAt(i));
        }

        var condensed = new Ages(values.AsMemory(..young), counts[..young]).Condensed(CondensedBits);
        return new Ages((double[])[.. condensed.Values, .. values.AsSpan(old)], [.. condensed.Counts!, .. counts.AsSpan(old)]);
    }
}
