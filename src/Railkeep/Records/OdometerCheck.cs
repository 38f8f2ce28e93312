using System.Runtime.InteropServices;

namespace Railkeep.Records;

/// <summary>
/// Holds a vehicle's odometers against its dates. One mistyped figure would give every part on the vehicle a false life, so a stray or an empty
/// cell is estimated from the dates, a changed meter is carried on from the old one, and a vehicle whose order cannot be restored is left out.
/// </summary>
internal sealed class OdometerCheck(string vehicle, MeterTrack track, LogQuality quality)
{
    // More meters than these, or than one for so many readings, are a counter that is reset at repairs.
    private const int MostMeters = 3;
    private const int ReadingsPerMeter = 10;

    private const int MostYearsOff = 10;

    // A stray is put down to its year where the odometer is then within a quarter of the run from the nearest sound reading, or of a month's.
    private const double YearFit = 0.25;
    private const double MonthDays = 30;

    private readonly HashSet<(double Day, double Usage)> strays = [.. track.Strays.Select(stray => (stray.Day, stray.Usage))];

    /// <summary>The vehicle's rows with sound odometers, or none.</summary>
    public static List<WorkOrder> Mend(VehicleLog vehicle, FleetPace pace, LogQuality quality)
    {
        var orders = vehicle.Orders;
        if (!orders.TrueForAll(order => double.IsNaN(order.Day)))
        {
            return new OdometerCheck(vehicle.Name, new MeterTrack(MeterReading.Of(orders), pace), quality).Mend(orders);
        }

        NoteLeap(vehicle.Name, orders, quality);
        return orders;
    }

    // With no dates, a digit too many in the highest figure breaks no order, and would lengthen the last life of every part on the vehicle.
    private static void NoteLeap(string vehicle, List<WorkOrder> orders, LogQuality quality)
    {
        List<double> usages = [.. orders.Select(order => order.Usage).Distinct().Order()];
        if (usages is [var lowest, _, .., var next, var highest] && (highest > 4 * next || (usages.Count > 8 && highest - next > next - lowest)))
        {
            quality.Note(
                LogFault.OdometerLeap,
                orders.MaxBy(order => order.Usage),
                () => $"The odometer of {vehicle} leaps to {highest:exact} from {next:exact}. It is used as it stands; check it for a digit too many."
            );
        }
    }

    private List<WorkOrder> Mend(List<WorkOrder> orders)
    {
        WorkOrder RowOf(MeterReading reading) => orders.Find(order => MeterReading.Of(order) == reading);
        var meters = track.Meters;
        if (meters.Count > 1 && (!track.HasOwnPace || meters.Count > Math.Max(MostMeters, track.Sound.Count / ReadingsPerMeter)))
        {
            var (before, after) = (meters[0].Readings[^1], meters[1].Readings[0]);
            quality.Note(
                LogFault.VehicleLeftOut,
                RowOf(after),
                () =>
                    after.Usage < before.Usage
                        ? (Message)
                            $"The odometer of {vehicle} runs backwards, to {after.Usage:exact} from {before.Usage:exact} on line {before.Line:plain}. The vehicle is left out; correct the figures, or after a change of meter add the old meter's total."
                        : $"The odometer of {vehicle} leaps to {after.Usage:exact} from {before.Usage:exact} on line {before.Line:plain}, faster than the fleet runs. The vehicle is left out; correct the figures."
            );
            return [];
        }

        foreach (var (old, meter) in meters.Zip(meters.Skip(1)))
        {
            var (before, after) = (old.Readings[^1], meter.Readings[0]);
            quality.Note(
                LogFault.MeterChanged,
                RowOf(after),
                () =>
                    meter.RolledOver
                        ? (Message)
                            $"The odometer of {vehicle} rolls over, to {after.Usage:exact} from {before.Usage:exact}. It is carried on from the old figure."
                        : $"The odometer of {vehicle} goes to {after.Usage:exact} from {before.Usage:exact} and runs on from there, as after a change of meter. The gap is bridged at its usual {track.Pace} a day."
            );
        }

        if (track.Sound.Count == 0 && orders.TrueForAll(order => double.IsNaN(order.Usage)))
        {
            quality.Note(LogFault.VehicleLeftOut, orders[0], () => $"No row of {vehicle} has an odometer. The vehicle is left out; fill them in.");
            return [];
        }

        foreach (ref var order in CollectionsMarshal.AsSpan(orders))
        {
            order = IsSound(order) ? order : Mend(order);
        }

        orders.RemoveAll(order => double.IsNaN(order.Usage));
        return orders;
    }

    private bool IsSound(in WorkOrder order) => strays.Count == 0 && track.Meters.Count == 1 && !double.IsNaN(order.Usage);

    // A row that cannot be placed comes back with no usage.
    private WorkOrder Mend(WorkOrder order)
    {
        var reading = MeterReading.Of(order);
        if (double.IsNaN(order.Day))
        {
            return track.Meters.Count > 1
                ? LeaveOut(
                    order,
                    () => $"{vehicle} has had more than one meter, and with no date this row fits either. It is left out; give its date."
                )
                : order;
        }

        if (!double.IsNaN(order.Usage) && (strays.Count == 0 || !strays.Contains((reading.Day, reading.Usage))))
        {
            return track.Meters.Count == 1 ? order : order with { Usage = order.Usage + track.MeterOf(reading).Offset };
        }

        return InAnotherYear(order) ?? Estimated(order);
    }

    private WorkOrder? InAnotherYear(WorkOrder order)
    {
        for (var years = 1; years <= MostYearsOff && track.Meters.Count == 1; years = years > 0 ? -years : 1 - years)
        {
            var date = order.Date.AddYears(years);
            var day = Math.Floor(WorkOrder.DayOf(date));
            var distance = track.DaysFromSound(day);
            var (usage, slack) = (track.UsageOn(day), YearFit * track.Pace * Math.Max(distance, MonthDays));
            if (distance < Year.Days / 2 && usage > 0 && Math.Abs(usage - order.Usage) < slack)
            {
                quality.Note(
                    LogFault.DateOutOfOrder,
                    order,
                    () =>
                        $"The date {order.Date:day} does not go with the odometer of {vehicle}, and {date:day} does. The odometer is kept; check the year."
                );

                // Its year is only a guess, and must not move the end of the log.
                return order with
                {
                    Day = day > track.Sound[^1].Day ? double.NaN : WorkOrder.DayOf(date),
                };
            }
        }

        return null;
    }

    private WorkOrder Estimated(WorkOrder order)
    {
        var usage = track.UsageOn(Math.Floor(order.Day));
        if (double.IsNaN(usage))
        {
            return LeaveOut(
                order,
                () => $"The odometer of {vehicle} is empty, with too few dated figures to estimate it from. The row is left out; fill it in."
            );
        }

        var tooFast = order.Usage > usage && order.Day >= track.Sound[^1].Day;
        if (double.IsNaN(order.Usage))
        {
            quality.Note(LogFault.OdometerMissing, order, () => $"The odometer of {vehicle} is empty. It is taken as {usage:6}, from the dates.");
        }
        else if (tooFast || (order.Usage < usage && order.Day < track.Sound[0].Day))
        {
            var near = tooFast ? track.Sound[^1] : track.Sound[0];
            var pace = Math.Abs(order.Usage + track.MeterOf(near).Offset - near.Usage) / Math.Max(1, Math.Abs(Math.Floor(order.Day) - near.Day));
            quality.Note(
                LogFault.OdometerTooFast,
                order,
                () =>
                    $"With {order.Usage:exact} here, {vehicle} would have run {pace} a day, against its usual {track.Pace}. It is taken as {usage:6}, from the dates; check the row."
            );
        }
        else
        {
            quality.Note(
                LogFault.OdometerBackwards,
                order,
                () =>
                    $"With {order.Usage:exact} here, the odometer of {vehicle} runs backwards in time. It is taken as {usage:6}, from the dates; check the row."
            );
        }

        return order with
        {
            Usage = usage,
        };
    }

    private WorkOrder LeaveOut(WorkOrder order, Func<Message> words)
    {
        quality.Note(LogFault.RowLeftOut, order, words);
        return order with { Usage = double.NaN };
    }
}
