using System.Runtime.CompilerServices;

namespace Railkeep.Estimation;

/// <summary>
/// What is known of many parts' lives. The likelihood and the survival curve are sums over failures, survivors and entries apart,
/// so these are kept as separate columns and not as rows.
/// </summary>
public sealed class LifeSample
{
    internal LifeSample(Ages failed, Ages survived, Ages entered, IReadOnlyList<FailureWindow> windows, double unwatched = 0)
    {
        (Failed, Survived, Entered, Windows) = (failed, survived, entered, windows);
        Failures = (long)Math.Round(failed.Total + (windows.Count == 0 ? 0 : windows.Sum(window => window.Count)));
        Survivors = (long)Math.Round(survived.Total + unwatched);
    }

    public long Failures { get; }

    /// <summary>Parts that were still working when last seen, or were removed before they failed.</summary>
    public long Survivors { get; }

    /// <summary>The ages of the failures that are known exactly.</summary>
    internal Ages Failed { get; }

    internal Ages Survived { get; }

    /// <summary>The ages above zero at which parts came under watch.</summary>
    internal Ages Entered { get; }

    internal IReadOnlyList<FailureWindow> Windows { get; }

    /// <summary>The lives that carry information, which leaves out a survivor watched for no time.</summary>
    internal double Size => Failures + Survived.Total;

    /// <summary>True where every part was watched from new to a failure at a known age.</summary>
    internal bool IsComplete => Survived.Length == 0 && Entered.Length == 0 && Windows.Count == 0;

    internal double OldestAge => Math.Max(Math.Max(Failed.Most, Survived.Most), Windows.Count == 0 ? 0 : Windows.Max(window => window.Upper));

    /// <summary>The oldest age that a part reached under watch. It is below <see cref="OldestAge"/> only where a part failed as it entered.</summary>
    internal double? OldestWatched { get; init; }

    /// <summary>The youngest age at which any part was watched.</summary>
    internal double YoungestAge => Entered.Total < Size ? 0 : Entered.Least;

    /// <summary>A few thousand weighted ages with the same likelihood to about nine digits, however many rows there are.</summary>
    internal LifeSample Condensed =>
        field ??=
            Failed.Length + Survived.Length >= 1000 && BinBits is { } bits
                ? new LifeSample(Failed.Condensed(bits), Survived.Condensed(bits), Entered.Condensed(bits), Windows)
                : this;

    /// <summary>The bits that make a bin at most 1/64 of the failures' middle half, in ln(age); null where those are tied.</summary>
    internal int? BinBits
    {
        get
        {
            var some = new double[Math.Min(Failed.Length, 256)];
            for (var i = 0; i < some.Length; i++)
            {
                some[i] = Failed.Values[(int)((long)i * Failed.Length / some.Length)];
            }

            Array.Sort(some);
            return some.Length > 1 && Math.Log2(64 / Math.Log(some[3 * some.Length / 4] / some[some.Length / 4])) is var bits and < 40
                ? Math.Max(7, (int)Math.Ceiling(bits))
                : null;
        }
    }

    /// <param name="ages">Each part's age when it failed or was last seen working.</param>
    /// <param name="entries">The ages at which watching began; empty if all were watched from new.</param>
    /// <param name="counts">The number of parts in each row; empty for one each.</param>
    public static LifeSample Of(
        ReadOnlySpan<double> ages,
        ReadOnlySpan<bool> failed,
        ReadOnlySpan<double> entries = default,
        ReadOnlySpan<int> counts = default
    )
    {
        CheckLengths(ages.Length, failed.Length, entries.Length, counts.Length);
        if (
            entries.IsEmpty
            && counts.IsEmpty
            && Partition(ages, failed) is var plain
            && Bound.Positive.Allows(Math.Min(plain.Failed.Least, plain.Survived.Least))
            && Bound.Positive.Allows(plain.OldestAge)
        )
        {
            return plain;
        }

        var builder = new LifeSampleBuilder();
        for (var i = 0; i < ages.Length; i++)
        {
            builder.Add(ages[i], failed[i], entries.IsEmpty ? 0 : entries[i], counts.IsEmpty ? 1 : counts[i]);
        }

        return builder.Build();
    }

    /// <summary>
    /// Lives known from inspections: working at <paramref name="lower"/> and failed by <paramref name="upper"/>, which is infinite for a survivor.
    /// </summary>
    public static LifeSample Between(
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        ReadOnlySpan<double> entries = default,
        ReadOnlySpan<int> counts = default
    )
    {
        CheckLengths(lower.Length, upper.Length, entries.Length, counts.Length);
        var builder = new LifeSampleBuilder();
        for (var i = 0; i < lower.Length; i++)
        {
            builder.AddBetween(lower[i], upper[i], entries.IsEmpty ? 0 : entries[i], counts.IsEmpty ? 1 : counts[i]);
        }

        return builder.Build();
    }

    /// <summary>How much a function of age grew over all the usage watched. For H that is the failures to be expected.</summary>
    internal double Total(Func<double, double> ofAge) => Math.Max(0, Failed.Sum(ofAge) + Survived.Sum(ofAge) - Entered.Sum(ofAge));

    // Failures fill one array from the front and survivors from the back, without a branch that the processor could not predict.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LifeSample Partition(ReadOnlySpan<double> ages, ReadOnlySpan<bool> failed)
    {
        var both = GC.AllocateUninitializedArray<double>(ages.Length);
        int front = 0,
            back = ages.Length - 1;
        for (var i = 0; i < ages.Length; i++)
        {
            both[front] = both[back] = ages[i];
            var step = failed[i] ? 1 : 0;
            (front, back) = (front + step, back + step - 1);
        }

        return new LifeSample(new Ages(both.AsMemory(..front), null), new Ages(both.AsMemory(front..), null), Ages.None, []);
    }

    internal static void CheckLengths(int rows, int second, int entries, int counts)
    {
        if (second != rows || (entries != 0 && entries != rows) || (counts != 0 && counts != rows))
        {
            throw new InputException($"The columns differ in length. Give each of them {rows:value|values}.");
        }
    }
}

/// <summary>Failures known only to lie above one age and at or below another.</summary>
internal readonly record struct FailureWindow(double Lower, double Upper, double Count);
