using System.Runtime.CompilerServices;

namespace Railkeep.Estimation;

/// <summary>Checks lives one by one and gathers them into a <see cref="LifeSample"/>.</summary>
internal sealed class LifeSampleBuilder
{
    private readonly Column failed = new(),
        survived = new(),
        entered = new();
    private readonly Dictionary<(double Lower, double Upper), double> windows = [];
    private double unwatched,
        oldestWatched;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double age, bool hasFailed, double entry = 0, int count = 1)
    {
        Check(age, entry, count);
        if (count == 0)
        {
            return;
        }

        if (!hasFailed && age == entry)
        {
            unwatched += count;
            return;
        }

        if (age == 0)
        {
            throw new InputException(
                $"A failure at age 0 fits no life law. Remove a part that was faulty when fitted, or give the age by which it had failed as upper, with lower 0."
            );
        }

        (hasFailed ? failed : survived).Add(Bound.Positive.Check(age), count);
        oldestWatched = age > entry ? Math.Max(oldestWatched, age) : oldestWatched;

        // A part that fails as it comes under watch was at risk for that instant.
        Enter(entry == age ? Math.BitDecrement(age) : entry, count);
    }

    public void AddBetween(double lower, double upper, double entry = 0, int count = 1)
    {
        if (lower == upper || double.IsPositiveInfinity(upper))
        {
            Add(lower, lower == upper, entry, count);
            return;
        }

        // "Failed by then" is written with a lower age of 0, but a part that came under watch was working when it did.
        lower = lower == 0 && entry < upper ? entry : lower;
        Check(lower, entry, count);
        if (Bound.NotNegative.Check(upper) < lower)
        {
            throw new InputException($"The upper age {upper:exact} is below the lower age {lower:exact}. Swap or correct them.");
        }

        if (count > 0)
        {
            windows[(lower, upper)] = windows.GetValueOrDefault((lower, upper)) + count;
            oldestWatched = Math.Max(oldestWatched, upper);
            Enter(entry, count);
        }
    }

    public LifeSample Build() =>
        new(
            failed.Build(),
            survived.Build(),
            entered.Build(),
            [.. windows.Select(window => new FailureWindow(window.Key.Lower, window.Key.Upper, window.Value))],
            unwatched
        )
        {
            OldestWatched = oldestWatched,
        };

    private static void Check(double age, double entry, int count)
    {
        Bound.CountOrZero.Check(count);
        if (Bound.NotNegative.Check(entry) > Bound.NotNegative.Check(age))
        {
            throw new InputException(
                $"The entry at {entry:exact} comes after the age of {age:exact}. Give as entry the part's age when watching began."
            );
        }
    }

    private void Enter(double entry, int count)
    {
        if (entry > 0)
        {
            entered.Add(entry, count);
        }
    }

    private sealed class Column
    {
        private readonly List<double> ages = [];
        private List<double>? counts;

        public void Add(double age, int count)
        {
            if (count != 1)
            {
                counts ??= [.. Enumerable.Repeat(1.0, ages.Count)];
            }

            ages.Add(age);
            counts?.Add(count);
        }

        public Ages Build() => new(ages.ToArray(), counts?.ToArray());
    }
}
