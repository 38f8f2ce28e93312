using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Simulation;

/// <summary>
/// The odometer at which each part of each vehicle fails next. A part fails when the hazard that it has run through reaches a unit exponential draw.
/// Planned renewals come at known odometers, so the draw is carried across them, and a visit costs no work for the parts that did not fail.
/// </summary>
internal sealed class PartWear
{
    private const long MostParts = 50_000_000;

    // Under minimal repair like parts age together, and share a slot; under renewal each has its own.
    private readonly Slot[] slots;
    private readonly long firstVehicle;
    private readonly double mostUsage;

    // Each vehicle's parts that fail before the run can end. In a large fleet, run for few years, they are a small share of all.
    private readonly double[][] nextFailure;
    private readonly Followed[][] followed;
    private readonly (double[] Next, Followed[] Parts) starting;

    // The least of each vehicle's next failures, since most runs between two visits have none.
    private readonly double[] firstFailure;

    public PartWear(SeriesSetup series, int replication)
    {
        firstVehicle = (long)replication * series.Vehicles;

        // A vehicle's failures are drawn as far as its next visit.
        mostUsage = (series.UsagePerHour * series.MostHours) + (2 * series.Visits[0].Interval);
        var total = series.Vehicles * series.Parts.Sum(part => part.Repair == RepairKind.Renew ? part.Count : 1);
        if (total > MostParts)
        {
            throw new InputException(
                $"{series.Name} has {total} parts to follow one by one, and the limit is {MostParts}. Use minimal repair for parts with large counts."
            );
        }

        slots =
        [
            .. series.Parts.SelectMany(part =>
                part.Repair == RepairKind.Renew
                    ? Enumerable.Repeat(new Slot(part, 1, mostUsage), (int)part.Count)
                    : [new Slot(part, part.Count, mostUsage)]
            ),
        ];
        (nextFailure, followed) = (new double[series.Vehicles][], new Followed[series.Vehicles][]);
        starting = (new double[slots.Length], new Followed[slots.Length]);
        firstFailure = new double[series.Vehicles];
    }

    /// <summary>Gives a vehicle's parts the ages that they would have at this odometer.</summary>
    public void Start(int vehicle, double odometer, int seed, int replication, long firstStream)
    {
        var count = 0;
        for (var slot = 0; slot < slots.Length; slot++)
        {
            var (own, part) = (slots[slot], new Followed { Slot = slot, Luck = RandomStream.For(seed, replication, firstStream + slot) });

            // A renewed part is run in from its last planned renewal, or from some lives back, at a random phase.
            var lives = 6 + (4 * part.Luck.NextUniform());
            if (part.Luck is var ahead && ahead.NextUniform() < own.OutlastsRun)
            {
                continue;
            }

            var from =
                own.Part.Repair == RepairKind.Minimal
                    ? odometer
                    : Math.Max(
                        odometer - (lives * own.UsualLife),
                        double.IsFinite(own.Part.Interval) ? odometer - (odometer % own.Part.Interval) : double.MinValue
                    );
            do
            {
                from = After(vehicle, ref part, from);
            } while (from < odometer);

            (starting.Next[count], starting.Parts[count]) = (from, part);
            count += from <= odometer + mostUsage ? 1 : 0;
        }

        (nextFailure[vehicle], followed[vehicle]) = (starting.Next.AsSpan(0, count).ToArray(), starting.Parts.AsSpan(0, count).ToArray());
        firstFailure[vehicle] = Vectors.Least(nextFailure[vehicle]);
    }

    /// <summary>Takes the vehicle's first failure, if it comes before an odometer, and draws that part's next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFail(int vehicle, double before, out PartSetup part, out double odometer, out bool stops)
    {
        odometer = firstFailure[vehicle];
        if (odometer >= before)
        {
            (part, stops) = (null!, false);
            return false;
        }

        var own = nextFailure[vehicle].AsSpan();
        var index = MemoryMarshal.Cast<double, long>(own).IndexOf(BitConverter.DoubleToInt64Bits(odometer));
        ref var failed = ref followed[vehicle][index];
        part = slots[failed.Slot].Part;
        stops = failed.Luck.NextUniform() < part.StopChance;
        own[index] = After(vehicle, ref failed, odometer);
        firstFailure[vehicle] = Vectors.Least(own);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double After(int vehicle, ref Followed one, double odometer)
    {
        var (slot, own, part) = (one.Slot, slots[one.Slot], slots[one.Slot].Part);
        var turn = own.Laws.Length == 1 ? 0 : (int)((((firstVehicle + vehicle) * (long)part.Count) + slot) % own.Laws.Length);
        var (life, perInterval) = (own.Laws[turn], own.HazardsPerInterval[turn]);
        var draw = one.Luck.NextExponential() / own.Weight;
        if (double.IsPositiveInfinity(part.Interval))
        {
            return odometer + life.AgeAtCumulativeHazard(draw);
        }

        var renewed = Math.Floor(odometer / part.Interval) * part.Interval;
        var (born, used, left) =
            part.Repair == RepairKind.Renew
                ? (odometer, 0, life.CumulativeHazard(renewed + part.Interval - odometer))
                : (renewed, life.CumulativeHazard(odometer - renewed), perInterval);
        if (used + draw < left)
        {
            return Math.Max(odometer, born + life.AgeAtCumulativeHazard(used + draw));
        }

        var rest = used + draw - left;
        var survived = Math.Floor(rest / perInterval);
        return survived < 1e15
            ? renewed + ((1 + survived) * part.Interval) + life.AgeAtCumulativeHazard(survived == 0 ? rest : rest - (survived * perInterval))
            : double.PositiveInfinity;
    }

    private struct Followed
    {
        public RandomStream Luck;
        public int Slot;
    }

    /// <summary>
    /// Under minimal repair a law from records fails at its mean rate with its mean hazard. No one law has the mean renewal function, so renewed
    /// parts take the draws in turn, and the fleet fails at the rate that the plan is costed with.
    /// </summary>
    private sealed class Slot
    {
        public Slot(PartSetup part, double weight, double mostUsage)
        {
            (Part, Weight) = (part, weight);
            var drawn = part.Repair == RepairKind.Renew ? part.Life.Posterior : null;
            Laws = drawn is null ? [part.Life] : [.. drawn.Draws];
            HazardsPerInterval = drawn is null
                ? [part.Life.CumulativeHazard(part.Interval)]
                : [.. drawn.ExpectedFailures(part.Interval, RepairKind.Minimal)];
            UsualLife = part.Repair == RepairKind.Renew ? Math.Min(part.Life.Mean, 100 * part.Life.Quantile(0.5)) : 0;
            OutlastsRun = double.IsFinite(part.Interval) ? Math.Exp(-weight * HazardsPerInterval.Max() * ((mostUsage / part.Interval) + 2)) : 0;
        }

        public double UsualLife { get; }

        /// <summary>A first uniform draw below this takes the part through all the intervals that the run can touch.</summary>
        public double OutlastsRun { get; }

        public PartSetup Part { get; }

        public double Weight { get; }

        public LifeLaw[] Laws { get; }

        public double[] HazardsPerInterval { get; }
    }
}
