using MathNet.Numerics.Statistics;
using Railkeep.Imports.Rows;

namespace Railkeep.Imports.Usage;

/// <summary>Turns each vehicle's readings and its usage by period into one curve that never falls.</summary>
internal sealed class Meters
{
    /// <summary>A pace this many times that of the fleet's busy vehicles is a slip.</summary>
    private const double TimesTheBusy = 4;

    /// <summary>Up to this many readings in a row may be mistyped before the meter is taken as changed.</summary>
    private const int MostStrays = 3;

    private readonly DepotExports exports;
    private readonly double fastest;
    private readonly HashSet<int> monthsCovered = [];

    public Meters(DepotExports exports)
    {
        this.exports = exports;
        TakeOrdersOdometers();
        List<double> Paces(ExportedVehicle vehicle)
        {
            KeepLatest(vehicle, vehicle.Readings, (one, other) => one.To == other.To && (one.Table != other.Table || one.Value == other.Value));
            KeepLatest(vehicle, vehicle.Periods, (one, other) => other.From < one.To && one.From < other.To);
            var steps = vehicle.Readings.Zip(vehicle.Readings.Skip(1), (one, next) => (Usage: next.Value - one.Value, Days: next.To - one.To));
            return
            [
                .. steps
                    .Concat(vehicle.Periods.Select(row => (Usage: row.Value, Days: row.To - row.From)))
                    .Where(step => step is { Usage: > 0, Days: >= 0.99 })
                    .Take(100)
                    .Select(step => step.Usage / step.Days),
            ];
        }

        double[] paces = [.. exports.ForEachVehicle(Paces).SelectMany(own => own)];
        monthsCovered.UnionWith(exports.Vehicles.All.SelectMany(vehicle => vehicle.Periods).Select(row => Month(row.From)));
        double Ranked(int index) => ArrayStatistics.OrderStatisticInplace(paces, index + 1);
        (UsualPace, fastest) =
            paces.Length == 0 ? (double.NaN, double.PositiveInfinity) : (Ranked(paces.Length / 2), TimesTheBusy * Ranked(paces.Length * 4 / 5));
        var possible = exports.Unit switch
        {
            "hours" => 24,
            "miles" => 2_200,
            _ => 3_500,
        };
        IsPaceImpossible = UsualPace > possible;
        fastest = IsPaceImpossible ? fastest : Math.Min(fastest, possible);
    }

    /// <summary>The fleet's median usage in a day; NaN where the exports give no usage.</summary>
    public double UsualPace { get; }

    /// <summary>True where even that is more than a vehicle can run, so that the unit must be wrong.</summary>
    public bool IsPaceImpossible { get; }

    /// <summary>True where the orders have a column of usage that keeps falling, as usage since the last repair does.</summary>
    public bool OrdersUsageFalls { get; private set; }

    /// <summary>With fewer than two points for a vehicle whose usage is not known; it then goes at the fleet's usual pace.</summary>
    public UsageCurve Curve(ExportedVehicle vehicle, DepotStays stays)
    {
        var pace = Pace(vehicle, stays);
        var (readings, periods) = (Join(vehicle, stays, pace), Accumulate(vehicle, stays, pace));
        List<(double Time, double Usage)> points = readings.Count == 0 ? periods : readings;
        if (readings.Count > 0 && periods.Count > 0)
        {
            // Readings are the more exact; the periods carry them on, backwards and forwards.
            var byPeriod = Through(periods, stays, pace);
            var (first, last) = (readings[0], readings[^1]);
            points =
            [
                .. periods.Where(point => point.Time < first.Time).Select(point => (point.Time, point.Usage - byPeriod.At(first.Time) + first.Usage)),
                .. readings,
                .. periods.Where(point => point.Time > last.Time).Select(point => (point.Time, point.Usage - byPeriod.At(last.Time) + last.Usage)),
            ];
        }

        return Through(points.Count > 0 ? points : [(vehicle.Orders.FirstOrDefault().Start, 0)], stays, pace);
    }

    private static UsageCurve Through(List<(double Time, double Usage)> points, DepotStays stays, double pace) =>
        new(points.ConvertAll(point => point.Time), points.ConvertAll(point => point.Usage), stays, pace);

    private static int Month(double day) => DateTime.FromOADate(day) is var date ? (12 * date.Year) + date.Month : 0;

    private bool CanRun(double usage, double days) => usage >= 0 && usage <= fastest * (days + 1);

    private bool Follows(UsageRow one, UsageRow next) => CanRun(next.Value - one.Value, next.To - one.To);

    private void TakeOrdersOdometers()
    {
        if (!exports.ForEachVehicle(vehicle => vehicle.Orders.Exists(order => order.Usage > 0)).Contains(true))
        {
            return;
        }

        var (steps, falls) = (0L, 0L);
        IEnumerable<ExportedOrder> Metered(ExportedVehicle vehicle) => vehicle.Orders.Where(order => order.Usage > 0 && order.Counts);
        foreach (var (one, next) in exports.Vehicles.All.SelectMany(vehicle => Metered(vehicle).Zip(Metered(vehicle).Skip(1))))
        {
            (steps, falls) = one.Day == next.Day ? (steps, falls) : (steps + 1, falls + (next.Usage < one.Usage ? 1 : 0));
        }

        OrdersUsageFalls = falls > 2 + (0.15 * steps);
        foreach (var vehicle in OrdersUsageFalls ? [] : exports.Vehicles.All)
        {
            vehicle.Readings.AddRange(Metered(vehicle).Select(order => new UsageRow(double.NaN, order.Start, order.Usage, order.Table, order.Line)));
        }
    }

    private void KeepLatest(ExportedVehicle vehicle, List<UsageRow> rows, Func<UsageRow, UsageRow, bool> clash)
    {
        rows.Sort((one, other) => (one.To, one.Value, one.Table, one.Line).CompareTo((other.To, other.Value, other.Table, other.Line)));
        var kept = 0;
        for (var i = 0; i < rows.Count; i++)
        {
            var (row, wins) = (rows[i], true);
            while (wins && kept > 0 && clash(rows[kept - 1], row))
            {
                var held = rows[kept - 1];

                // Two lines of one period in one table are its parts, such as freight and shunting.
                if (held.Table == row.Table && held.From == row.From && held.To == row.To && held.Value != row.Value)
                {
                    (rows[kept - 1], wins) = (held with { Value = held.Value + row.Value }, false);
                    break;
                }

                wins = exports.Tables[row.Table].Rank.CompareTo(exports.Tables[held.Table].Rank) > 0;
                var loser = wins ? rows[--kept] : row;
                if (loser.Line > 0 && exports.Tables[loser.Table].Kind != ExportKind.Orders)
                {
                    vehicle.Note(loser.Table, loser.Line, held.Table == row.Table ? RowFault.Repeated : RowFault.Superseded);
                }
            }

            rows[wins ? kept++ : i] = wins ? row : rows[i];
        }

        rows.RemoveRange(kept, rows.Count - kept);
    }

    private double Pace(ExportedVehicle vehicle, DepotStays stays)
    {
        var steps = vehicle
            .Readings.Zip(vehicle.Readings.Skip(1), (one, next) => next with { From = one.To, Value = next.Value - one.Value })
            .Concat(vehicle.Periods)
            .Where(step => CanRun(step.Value, step.To - step.From))
            .ToList();
        return steps.Sum(step => stays.Running(step.From, step.To)) is var days and >= 7 ? steps.Sum(step => step.Value) / days : UsualPace;
    }

    private void Query(ExportedVehicle vehicle, UsageRow row, RowFault fault) =>
        vehicle.Note(
            row.Table,
            Math.Abs(row.Line),
            fault != RowFault.OutOfLine ? fault
                : exports.Tables[row.Table].Kind == ExportKind.Orders ? RowFault.BadOdometer
                : row.Line < 0 ? RowFault.BadPeriod
                : fault,
            FormattableString.Invariant($"{row.Value}")
        );

    private List<(double Time, double Usage)> Join(ExportedVehicle vehicle, DepotStays stays, double pace)
    {
        var rows = vehicle.Readings;
        List<(double Time, double Usage)> points = new(rows.Count);
        var held = rows.FirstOrDefault();
        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows[i];
            var step = i == 0 ? row.Value : Step(vehicle, i, held, pace * stays.Running(held.To, row.To));
            if (step is null)
            {
                Query(vehicle, row, RowFault.OutOfLine);
            }
            else if (points.Count == 0 || row.To > held.To)
            {
                points.Add((row.To, (points.Count == 0 ? 0 : points[^1].Usage) + step.Value));
                held = row;
            }
        }

        return points;
    }

    // The usage since the last sound reading; null for a reading that is out of line.
    private double? Step(ExportedVehicle vehicle, int i, UsageRow held, double expected)
    {
        var rows = vehicle.Readings;
        var (row, days) = (rows[i], rows[i].To - held.To);
        if (Follows(held, row))
        {
            // One typed too high shows only when the next falls back. Of the two, the one that is further from the usual pace goes.
            var isPeak =
                i + 1 < rows.Count
                && rows[i + 1] is var next
                && next.Value < row.Value
                && Follows(held, next)
                && Math.Abs(row.Value - held.Value - expected)
                    > Math.Abs(next.Value - held.Value - (expected * (next.To - held.To) / Math.Max(days, 1)));
            return isPeak ? null : row.Value - held.Value;
        }

        var turn = Math.Pow(10, Math.Ceiling(Math.Log10(held.Value)));
        if (
            row.Value < held.Value
            && CanRun(turn - held.Value + row.Value, days)
            && turn - held.Value + row.Value <= 2 * expected + fastest
            && held.Value > 0.8 * turn
        )
        {
            Query(vehicle, row, RowFault.MeterRolledOver);
            return turn - held.Value + row.Value;
        }

        var startsAfresh = row.Value < held.Value && CanRun(row.Value, days);
        var comesBack = rows.Skip(i + 1).Take(MostStrays).Any(later => Follows(held, later));
        if (comesBack || (i + 1 < rows.Count ? !Follows(row, rows[i + 1]) && !startsAfresh : !startsAfresh))
        {
            return null;
        }

        Query(vehicle, row, RowFault.MeterChanged);

        // A new meter that began at zero within the step has counted a part of it.
        return startsAfresh && row.Value < 1.5 * expected ? Math.Max(expected, row.Value) : expected;
    }

    private List<(double Time, double Usage)> Accumulate(ExportedVehicle vehicle, DepotStays stays, double pace)
    {
        List<(double Time, double Usage)> points = [];
        foreach (var row in vehicle.Periods)
        {
            var (time, usage) = points.Count > 0 ? points[^1] : (double.NegativeInfinity, 0);
            if (row.From > time)
            {
                // A gap is a time in store, unless the vehicle came in for work or the whole fleet's figures are missing.
                var ran =
                    points.Count > 0
                    && row.From - time > 20
                    && (
                        !monthsCovered.Contains(Month(time))
                        || vehicle.Orders.Exists(order => order.Label.Event != OrderEvent.Other && order.Start > time && order.Start < row.From)
                    );
                points.Add((row.From, usage += ran ? pace * stays.Running(time, row.From) : 0));
                if (ran)
                {
                    vehicle.Note(
                        row.Table,
                        Math.Abs(row.Line),
                        RowFault.BadPeriod,
                        FormattableString.Invariant($"{DateTime.FromOADate(time):yyyy-MM}")
                    );
                }
            }

            var isSound = CanRun(row.Value, row.To - row.From);
            if (!isSound)
            {
                Query(vehicle, row, RowFault.BadPeriod);
            }

            points.Add((row.To, usage + (isSound ? row.Value : pace * stays.Running(row.From, row.To))));
        }

        return points;
    }
}
