using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Railkeep.Lifetimes;

namespace Railkeep.Simulation;

/// <summary>
/// The odometer at which each part of each vehicle fails next. A part fails when the hazard that it has run through reaches a unit exponential draw.
/// Planned renewals come at known odometers, so the draw is carried across them, and a visit costs no work for the parts that did not fail.
/// </summary>
internal sealed class PartWear
{
    private const long MostParts = 50_000_000;

    // Under minimal repair like parts age together, and share a slot; under renewal each has its own.
    private readonly (PartSetup Part, double Weight, double HazardPerInterval)[] slots;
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
                part.Repair == RepairKind.Renew
                    ? Enumerable.Repeat((part, 1.0, part.Life.CumulativeHazard(part.Interval)), (int)part.Count)
                    : [(part, part.Count, part.Life.CumulativeHazard(part.Interval))]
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
                nextFailure[index] = from = After(index, slot, from);
            } while (from < odometer);
        }

        firstFailure[vehicle] = Least(nextFailure.AsSpan(vehicle * slots.Length, slots.Length));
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
        own[slot] = After(index, slot, odometer);
        firstFailure[vehicle] = Least(own);
        return true;
    }

    private static double Least(Span<double> odometers) =>
        odometers.IsEmpty ? double.PositiveInfinity : TensorPrimitives.MinNumber<double>(odometers);

    private double After(int index, int slot, double odometer)
    {
        var (part, weight, perInterval) = slots[slot];
        var (life, draw) = (part.Life, luck[index].NextExponential() / weight);

        // Renewed parts take the draws of a law from records in turn, so that the fleet fails at the mean rate that the plan is costed with.
        if (part.Repair == RepairKind.Renew && life.Posterior is { } posterior)
        {
            life = posterior.ForSimulation(part.Repair, ((firstVehicle + (index / slots.Length)) * (long)part.Count) + slot);
            perInterval = life.CumulativeHazard(part.Interval);
        }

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
}
