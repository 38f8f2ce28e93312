using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Railkeep.Status;

/// <summary>All the usage of one component in all series, in stretches by vehicle. It is filled anew for each component, to spare the memory.</summary>
internal sealed class Exposure(ScreenedFleet fleet, IReadOnlyList<PartSpells> followers)
{
    // A year's drift is drawn towards none as if by so many failures.
    private const double SteadyFailures = 5;

    private readonly List<PartSpell> spells = [];
    private readonly List<Stretch> stretches = [];

    public ScreenedFleet Fleet => fleet;

    public Span<Stretch> Stretches => CollectionsMarshal.AsSpan(stretches);

    public Risk[] ByVehicle { get; } = new Risk[fleet.Vehicles.Length];

    public Risk[] ByMonth { get; } = new Risk[fleet.Months.Length];

    /// <summary>Each series' failures for a unit of usage, and for a day.</summary>
    public (double Usage, double Day)[] Rates { get; } = new (double, double)[fleet.Series.Count];

    public void Fill(string component)
    {
        stretches.Clear();
        Array.Clear(ByVehicle);
        Array.Clear(ByMonth);
        for (var series = 0; series < followers.Count; series++)
        {
            if (Names.Find(fleet.Series[series].Components, name => name, component) is { } index)
            {
                var start = stretches.Count;
                spells.Clear();
                followers[series].Follow(index, spells);
                Rates[series] = Scale(start, Cut(CollectionsMarshal.AsSpan(spells), out var days), days);
            }
        }
    }

    /// <summary>Raises what is expected of a group to what it shows, so that whatever goes with it no longer stands out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Allow(Factor factor, int value, Risk inside, Risk outside)
    {
        // Half a failure keeps a ratio finite where the rest have none.
        var failures = inside.Failures / Math.Max(0.5, outside.Failures);
        var (age, usage, days) = (outside.ByAge / inside.ByAge, outside.ByUsage / inside.ByUsage, outside.ByDays / inside.ByDays);
        Array.Clear(ByVehicle);
        Array.Clear(ByMonth);
        foreach (ref var stretch in Stretches)
        {
            if (factor.Of(stretch) == value)
            {
                stretch.ByAge *= (float)(failures * age);
                stretch.ByUsage *= (float)(failures * usage);
                stretch.ByDays *= (float)(failures * days);
            }

            Count(stretch, fleet.FirstRecent);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(in Stretch stretch, int firstRecent)
    {
        ByVehicle[stretch.Vehicle].Add(stretch, firstRecent);
        ByMonth[stretch.Month].Add(stretch, firstRecent);
    }

    // Gives the series' months, with the usage as it was run.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Risk[] Cut(ReadOnlySpan<PartSpell> own, out double days)
    {
        days = 0;
        AgeProfile[] profiles = [new(own, PartClock.Odometer), new(own, PartClock.SinceRenewal), new(own, PartClock.AfterFailure)];
        var (months, month, previous) = (new Risk[fleet.Months.Length], 0, -1);
        foreach (ref readonly var spell in own)
        {
            var (vehicle, profile) = (fleet.Vehicles[spell.Vehicle], profiles[(int)spell.Clock]);
            var (ends, from, expected) = (vehicle.Usages, spell.From, profile.UpTo(spell.From - spell.Origin));
            (month, previous) = (spell.Vehicle == previous && from >= ends[month] ? month : 0, spell.Vehicle);
            do
            {
                while (month + 1 < months.Length && ends[month + 1] <= from && ends[month + 1] < spell.To)
                {
                    month++;
                }

                var to = Math.Min(spell.To, ends[month + 1]);
                var reached = profile.UpTo(to - spell.Origin);
                var (usage, risk, slowness) = ((float)(to - from), (float)(reached - expected), vehicle.DaysPerUsage[month]);
                days += usage * slowness;
                var stretch = new Stretch(
                    spell.Vehicle,
                    spell.Work,
                    risk,
                    usage,
                    risk * slowness,
                    (byte)month,
                    spell.Failed && to == spell.To,
                    spell.Clock == PartClock.AfterFailure
                );
                stretches.Add(stretch);
                months[month].Add(stretch, 0);
                (from, expected) = (to, reached);
            } while (from < spell.To);
        }

        return months;
    }

    // A drift in the whole series, such as more careful recording, would be laid at the door of whatever is new. Any twelve months hold each season once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Usage, double Day) Scale(int start, Risk[] months, double days)
    {
        var (all, firstRecent) = (Contrast.Total(months), fleet.FirstRecent);
        var (perUsage, perDay) = all.ByDays > 0 ? (all.Failures / all.ByUsage, all.Failures / all.ByDays) : default;
        var drift = new (float ByAge, float ByDays)[months.Length];
        for (var month = 0; month < months.Length; month++)
        {
            var year = Contrast.Total(months.AsSpan(Math.Clamp(month - 6, 0, firstRecent), months.Length - firstRecent));
            var failures = year.Failures + SteadyFailures;
            drift[month] = (
                (float)(failures / (year.ByAge + SteadyFailures)),
                (float)(perDay * failures / ((perDay * year.ByDays) + SteadyFailures))
            );
        }

        foreach (ref var stretch in Stretches[start..])
        {
            stretch.ByAge *= drift[stretch.Month].ByAge;
            stretch.ByUsage *= (float)perUsage;
            stretch.ByDays *= drift[stretch.Month].ByDays;
            Count(stretch, firstRecent);
        }

        return (perUsage, all.Failures / days);
    }
}
