using System.Numerics.Tensors;

namespace Railkeep.Estimation;

/// <summary>Lives kept row by row, so that each can be set beside its covariates or its mode of failure.</summary>
public sealed class LifeRows
{
    private LifeRows(ReadOnlySpan<double> ages, bool[] failed, ReadOnlySpan<double> entries, ReadOnlySpan<int> counts, double[] uppers)
    {
        LifeSample.CheckLengths(ages.Length, failed.Length, entries.Length, counts.Length);
        (Ages, Failed, Uppers) = (GC.AllocateUninitializedArray<double>(ages.Length), failed, uppers);
        ages.CopyTo(Ages);
        (Entries, Counts) = (entries.ContainsAnyExcept(0) ? entries.ToArray() : [], counts.ContainsAnyExcept(1) ? counts.ToArray() : []);
        var isPlain = Length > 0 && Entries.Length + Counts.Length + Uppers.Length == 0;
        if (!(isPlain && Bound.Positive.Allows(TensorPrimitives.Min(ages)) && Bound.Positive.Allows(TensorPrimitives.Max(ages))))
        {
            // Building the sample checks each row.
            _ = Sample(_ => true);
        }
    }

    internal int Length => Ages.Length;

    /// <summary>At failure, or when last seen working.</summary>
    internal double[] Ages { get; }

    internal bool[] Failed { get; }

    /// <summary>Empty where all were watched from new.</summary>
    internal double[] Entries { get; }

    /// <summary>Empty for one part in each row.</summary>
    internal int[] Counts { get; }

    /// <summary>The ages by which parts had failed; empty where all failures are known exactly.</summary>
    internal double[] Uppers { get; }

    /// <inheritdoc cref="LifeSample.Of"/>
    public static LifeRows Of(
        ReadOnlySpan<double> ages,
        ReadOnlySpan<bool> failed,
        ReadOnlySpan<double> entries = default,
        ReadOnlySpan<int> counts = default
    ) => new(ages, failed.ToArray(), entries, counts, []);

    /// <inheritdoc cref="LifeSample.Between"/>
    public static LifeRows Between(
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        ReadOnlySpan<double> entries = default,
        ReadOnlySpan<int> counts = default
    )
    {
        LifeSample.CheckLengths(lower.Length, upper.Length, entries.Length, counts.Length);
        var (ages, uppers) = (lower.ToArray(), upper.ToArray());
        for (var row = 0; row < entries.Length; row++)
        {
            ages[row] = ages[row] == 0 && entries[row] < upper[row] && double.IsFinite(upper[row]) ? entries[row] : ages[row];
        }

        return new(ages, Array.ConvertAll(uppers, age => !double.IsPositiveInfinity(age)), entries, counts, uppers);
    }

    internal int CountAt(int row) => Counts.Length == 0 ? 1 : Counts[row];

    internal double EntryAt(int row) => Entries.Length == 0 ? 0 : Entries[row];

    /// <summary>True for a failure known only between two ages.</summary>
    internal bool IsWindow(int row) => Uppers.Length > 0 && Failed[row] && Uppers[row] != Ages[row];

    /// <param name="counts">Whether a row's failure counts. Otherwise the part is a survivor, up to the middle of its window if it has one.</param>
    internal LifeSample Sample(Func<int, bool> holds, Func<int, bool>? counts = null)
    {
        var builder = new LifeSampleBuilder();
        foreach (var row in Enumerable.Range(0, Length).Where(holds))
        {
            var failed = Failed[row] && counts?.Invoke(row) != false;
            if (failed && IsWindow(row))
            {
                builder.AddBetween(Ages[row], Uppers[row], EntryAt(row), CountAt(row));
            }
            else
            {
                builder.Add(IsWindow(row) ? (Ages[row] + Uppers[row]) / 2 : Ages[row], failed, EntryAt(row), CountAt(row));
            }
        }

        return builder.Build();
    }
}
