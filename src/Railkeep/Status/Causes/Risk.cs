using System.Runtime.CompilerServices;

namespace Railkeep.Status;

/// <summary>The part of a <see cref="PartSpell"/> that lies in one month, with the three measures of <see cref="Risk"/>.</summary>
internal record struct Stretch(int Vehicle, int Work, float ByAge, float ByUsage, float ByDays, byte Month, bool Failed, bool IsAfterFailure);

/// <summary>Some stretches' failures, beside those expected of them at their series' rates.</summary>
internal struct Risk
{
    public int Failures;

    /// <summary>Expected from the usage, the part's age and the series' drift over the years.</summary>
    public double ByAge;

    /// <summary>Expected from the usage alone.</summary>
    public double ByUsage;

    /// <summary>The same as <see cref="ByAge"/>, if the part failed with time and not with usage.</summary>
    public double ByDays;

    /// <summary>The failures in the first days after another, and the part of <see cref="ByAge"/> that lies in those days.</summary>
    public int Repeats;
    public double RepeatsByAge;

    /// <summary>The part of <see cref="ByUsage"/> that lies in the last twelve months.</summary>
    public double Recent;

    public static Risk operator +(Risk one, Risk other) =>
        new()
        {
            Failures = one.Failures + other.Failures,
            ByAge = one.ByAge + other.ByAge,
            ByUsage = one.ByUsage + other.ByUsage,
            ByDays = one.ByDays + other.ByDays,
            Recent = one.Recent + other.Recent,
            Repeats = one.Repeats + other.Repeats,
            RepeatsByAge = one.RepeatsByAge + other.RepeatsByAge,
        };

    public static Risk operator -(Risk one, Risk other) =>
        new()
        {
            Failures = one.Failures - other.Failures,
            ByAge = Math.Max(0, one.ByAge - other.ByAge),
            ByUsage = Math.Max(0, one.ByUsage - other.ByUsage),
            ByDays = Math.Max(0, one.ByDays - other.ByDays),
            Recent = Math.Max(0, one.Recent - other.Recent),
            Repeats = one.Repeats - other.Repeats,
            RepeatsByAge = Math.Max(0, one.RepeatsByAge - other.RepeatsByAge),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Stretch stretch, int firstRecent)
    {
        Failures += stretch.Failed ? 1 : 0;
        ByAge += stretch.ByAge;
        ByUsage += stretch.ByUsage;
        ByDays += stretch.ByDays;
        Recent += stretch.Month >= firstRecent ? stretch.ByUsage : 0;
        if (stretch.IsAfterFailure)
        {
            Repeats += stretch.Failed ? 1 : 0;
            RepeatsByAge += stretch.ByAge;
        }
    }
}
