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
    private readonly double[] nextFailure;
    private readonly RandomStream[] luck;

    // The least of each vehicle's next failures, since most runs between two visits have none.
    private readonly double[] firstFailure;

    public PartWear(SeriesSetup series, int replication)
    {
        firstVehicle = (long)replication * series.Vehicles;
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
                part.Repair == RepairKind.Renew ? Enumerable.Repeat(new Slot(part, 1), (int)part.Count) : [new Slot(part, part.Count)]
            ),
        ];
        nextFailure = new double[series.Vehicles * slots.Length];
        luck = new RandomStream[nextFailure.Length];
        firstFailure = new double[series.Vehicles];
    }

    /// <summary>Gives a vehicle's parts the ages that they would have at this odometer.</summary>
    public void Start(int vehicle, double odometer, int seed, int replication, long firstStream)
    {
        for (var slot = 0; slot < slots.Length; slot++)
        {
            var (index, part) = ((vehicle * slots.Length) + slot, slots[slot].Part);
            luck[index] = RandomStream.For(seed, replication, firstStream + slot);

            // A renewed part is run in from its last planned renewal, or from some lives back, at a random phase.
            var lives = 6 + (4 * luck[index].NextUniform());
            var from =
                part.Repair == RepairKind.Minimal
                    ? odometer
                    : Math.Max(
                        odometer - (lives * Math.Min(part.Life.Mean, 100 * part.Life.Quantile(0.5))),
                        double.IsFinite(part.Interval) ? odometer - (odometer % part.Interval) : double.MinValue
                    );
            do
            {
                nextFailure[index] = from = After(vehicle, slot, from);
            } while (from < odometer);
        }

        firstFailure[vehicle] = Vectors.Least(nextFailure.AsSpan(vehicle * slots.Length, slots.Length));
    }

    /// <summary>Takes the vehicle's first failure, if it comes before an odometer, and draws that part's next.</summary>
    public bool TryFail(int vehicle, double before, out PartSetup part, out double odometer, out bool stops)
    {
        odometer = firstFailure[vehicle];
        if (odometer >= before)
        {
            (part, stops) = (null!, false);
            return false;
        }

        var own = nextFailure.AsSpan(vehicle * slots.Length, slots.Length);
        var slot = MemoryMarshal.Cast<double, long>(own).IndexOf(BitConverter.DoubleToInt64Bits(odometer));
        var index = (vehicle * slots.Length) + slot;
        part = slots[slot].Part;
        stops = luck[index].NextUniform() < part.StopChance;
        own[slot] = After(vehicle, slot, odometer);
        firstFailure[vehicle] = Vectors.Least(own);
        return true;
    }

    private double After(int vehicle, int slot, double odometer)
    {
        var (own, part) = (slots[slot], slots[slot].Part);
        var turn = own.Laws.Length == 1 ? 0 : (int)((((firstVehicle + vehicle) * (long)part.Count) + slot) % own.Laws.Length);
        var (life, perInterval) = (own.Laws[turn], own.HazardsPerInterval[turn]);
        var draw = luck[(vehicle * slots.Length) + slot].NextExponential() / own.Weight;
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

    /// <summary>
    /// Under minimal repair a law from records fails at its mean rate with its mean hazard. No one law has the mean renewal function, so renewed
    /// parts take the draws in turn, and the fleet fails at the rate that the plan is costed with.
    /// </summary>
    private sealed class Slot
    {
        public Slot(PartSetup part, double weight)
        {
            (Part, Weight) = (part, weight);
            var drawn = part.Repair == RepairKind.Renew ? part.Life.Posterior : null;
            Laws = drawn is null ? [part.Life] : [.. drawn.Draws];
            HazardsPerInterval = drawn is null
                ? [part.Life.CumulativeHazard(part.Interval)]
                : [.. drawn.ExpectedFailures(part.Interval, RepairKind.Minimal)];
        }

        public PartSetup Part { get; }

        public double Weight { get; }

        public LifeLaw[] Laws { get; }

        public double[] HazardsPerInterval { get; }
    }
}
