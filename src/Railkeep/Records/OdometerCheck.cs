namespace Railkeep.Records;

/// <summary>
/// Holds a vehicle's odometers against its dates. One mistyped figure would give every part on the vehicle a false life, so a lone stray or an empty
/// cell is estimated from the dated rows on each side, and a vehicle whose order cannot be restored that way is left out.
/// </summary>
internal static class OdometerCheck
{
    /// <summary>The vehicle's rows with sound odometers, or none.</summary>
    public static List<WorkOrder> Mend(string vehicle, List<WorkOrder> orders, LogQuality quality)
    {
        if (orders.TrueForAll(order => double.IsNaN(order.Day)))
        {
            return orders;
        }

        var dated = orders.FindAll(order => !double.IsNaN(order.Day + order.Usage));
        dated.Sort((one, other) => (one.Day, one.Usage, one.Line).CompareTo((other.Day, other.Usage, other.Line)));

        // A visit is the rows with one date and one odometer, since a mistyped figure is often copied down to all of them.
        List<WorkOrder> visits = [.. dated.Where((order, i) => i == 0 || (order.Day, order.Usage) != (dated[i - 1].Day, dated[i - 1].Usage))];
        List<WorkOrder> sound = [];
        HashSet<(double Day, double Usage)> strays = [];
        foreach (var (i, visit) in visits.Index())
        {
            if (sound is not [.., var before] || visit.Usage >= before.Usage)
            {
                sound.Add(visit);
                continue;
            }

            var tooLow = i + 1 < visits.Count && visits[i + 1].Usage >= before.Usage ? Between(before, visits[i + 1], visit.Day) - visit.Usage : -1;
            var tooHigh = sound is [.., var earlier, _] && earlier.Usage <= visit.Usage ? before.Usage - Between(earlier, visit, before.Day) : -1;

            if (Math.Max(tooLow, tooHigh) < 0)
            {
                quality.Note(LogFault.VehicleLeftOut, visit, () =>
                    $"The odometer of {vehicle} runs backwards, to {visit.Usage:exact} from {before.Usage:exact} on line {before.Line:plain}. The vehicle is left out; correct the figures, or after a change of meter add the old meter's total."
                );
                return [];
            }

            var stray = tooLow > tooHigh ? visit : before;
            strays.Add((stray.Day, stray.Usage));
            sound[^1] = tooLow > tooHigh ? before : visit;
        }

        return Estimate(vehicle, orders, sound, strays, quality);
    }

    /// <summary>A digit too many in the highest figure breaks no order, and would lengthen the last life of every part on the vehicle.</summary>
    public static void NoteLeap(string vehicle, List<WorkOrder> orders, LogQuality quality)
    {
        var highest = orders.MaxBy(order => order.Usage);
        var others = orders.Select(order => order.Usage).Where(usage => usage < highest.Usage);
        if (others.Distinct().Skip(2).Any() && others.Max() is var next && highest.Usage > 4 * next)
        {
            quality.Note(LogFault.OdometerLeap, highest, () =>
                $"The odometer of {vehicle} leaps to {highest.Usage:exact} from {next:exact}. It is used as it stands; check it for a digit too many."
            );
        }
    }

    private static List<WorkOrder> Estimate(
        string vehicle,
        List<WorkOrder> orders,
        List<WorkOrder> sound,
        HashSet<(double, double)> strays,
        LogQuality quality
    )
    {
        var days = sound.ConvertAll(order => order.Day);
        List<WorkOrder> mended = [];
        foreach (var order in orders)
        {
            var empty = double.IsNaN(order.Usage);
            if (!empty && !strays.Contains((order.Day, order.Usage)))
            {
                mended.Add(order);
                continue;
            }

            var found = days.BinarySearch(order.Day);
            if (found < 0 && (~found == 0 || ~found == days.Count))
            {
                quality.Note(LogFault.VehicleLeftOut, order, () =>
                    $"The odometer of {vehicle} is empty, with no dated figure on both sides to estimate it from. The vehicle is left out; fill it in."
                );
                return [];
            }

            var usage = found >= 0 ? sound[found].Usage : Between(sound[~found - 1], sound[~found], order.Day);
            mended.Add(order with { Usage = usage });
            quality.Note(empty ? LogFault.OdometerMissing : LogFault.OdometerBackwards, order, () =>
                empty
                    ? (Message)$"The odometer of {vehicle} is empty. It is taken as {usage:6}, from the dates."
                    : $"With {order.Usage:exact} here, the odometer of {vehicle} runs backwards in time. It is taken as {usage:6}, from the dates; check the row."
            );
        }

        return mended;
    }

    private static double Between(WorkOrder before, WorkOrder after, double day) =>
        before.Usage + ((after.Usage - before.Usage) * (after.Day > before.Day ? (day - before.Day) / (after.Day - before.Day) : 0.5));
}
