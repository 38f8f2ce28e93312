using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>All that is known of one part's life: its lives on record, its usage at an unknown age, and what an engineer expects of it.</summary>
internal sealed record LifeRecord(LifeSample Sample, RepairKind Repair)
{
    /// <summary>So many lives must have reached an age before the records are said to cover it, so that one late visit does not set the reach.</summary>
    public const int LivesToCover = 10;

    /// <summary>A law that was typed in; null where there is none.</summary>
    public LifeLaw? Guess { get; init; }

    /// <summary>The standard error of the logarithm of the guess's life.</summary>
    public double GuessSpread { get; init; } = BathtubPrior.UsualSpread;

    /// <summary>Of planned work when the records began; null where there was none, or it is not known.</summary>
    public double? Interval { get; init; }

    /// <summary>The usage of all the parts before their first renewal on record.</summary>
    public double UsageAtUnknownAge { get; init; }

    public int FailuresAtUnknownAge { get; init; }

    /// <summary>True where these are another part's failures again, at other ages, so that they must not be counted twice.</summary>
    public bool Repeats { get; init; }

    /// <summary>True where the law is wanted only to foretell counts of failures, as in a backtest.</summary>
    public bool ForCounts { get; init; }

    /// <summary>The usage over which one vehicle was watched, on average.</summary>
    public double UsageOfVehicle { get; init; }

    /// <summary>
    /// Usage at an unknown age tells only the mean rate, and that roughly. It is used where it is the greater part of the record,
    /// as it is for a part that is seldom renewed.
    /// </summary>
    public bool UsesUnknownAges => UsageAtUnknownAge > UsageAtKnownAge;

    public double UsageAtKnownAge => Sample.Total(age => age);

    public long Failures => Sample.Failures + (UsesUnknownAges ? FailuresAtUnknownAge : 0);

    /// <summary>The longer of the interval in force and the age that ten lives have reached.</summary>
    public double Reach() => Math.Max(Interval ?? 0, AgeCovered());

    /// <summary>The greatest age at which ten parts were under watch, or half of the most that ever were.</summary>
    public double AgeCovered()
    {
        var changes = OldestChanges().OrderByDescending(change => change.Age);
        var (watched, most) = (0.0, new List<(double Age, double Count)>());
        foreach (var (age, count) in changes)
        {
            watched += count;
            if (most.Count == 0 ? watched > 0 : watched > most[^1].Count)
            {
                most.Add((age, watched));
            }

            if (watched >= 2 * LivesToCover)
            {
                break;
            }
        }

        var known = most.Count == 0 ? 0 : most.Find(step => step.Count >= Math.Min(LivesToCover, most[^1].Count / 2)).Age;

        // A part that was never renewed is at least as old as its record is long.
        return UsesUnknownAges && Interval is null ? Math.Max(known, UsageOfVehicle) : known;
    }

    // Only those down to an age at which twice the lives that are needed were under watch, since sorting them all would take long.
    private List<(double Age, double Count)> OldestChanges()
    {
        var from = LargeSamples.AgeWatchedBy(Sample, 2 * LivesToCover);
        List<(double Age, double Count)> changes = [];
        foreach (var (ages, sign) in LargeSamples.Changes(Sample))
        {
            var values = ages.Values;
            for (var i = 0; i < values.Length; i++)
            {
                if (values[i] >= from)
                {
                    changes.Add((values[i], sign * ages.CountAt(i)));
                }
            }
        }

        return changes;
    }
}
