using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Railkeep.Records;

namespace Railkeep.Status;

/// <summary>
/// Turns one of the log's other columns into factors. A cell on a failure's row may be a result of that failure, as a fault code or a mechanic
/// is, so it is never set against that failure: it describes only the usage after it.
/// </summary>
internal sealed class ColumnFactors
{
    private const int MostWords = 60;

    // A column stays with the vehicle where two rows of one vehicle differ in it less than this share as often as any two rows do.
    private const double MostChange = 0.3;

    // Where only failures tell a vehicle's value, those that never failed are missing from every group.
    private const double LeastKnown = 0.9;

    private readonly ScreenedFleet fleet;
    private readonly string name;
    private readonly List<(string Word, double Number)> values = [("", double.NaN)];

    // Each vehicle's codes, in the order of its rows.
    private readonly ushort[][] codes;

    private ColumnFactors(ScreenedFleet fleet, string name)
    {
        (this.fleet, this.name) = (fleet, name);
        Dictionary<string, ushort> known = new(Names.Comparer);
        ushort Code(OtherColumn column, int own)
        {
            if (own > 0 && fleet.Series.Count > 1 && !known.TryAdd(column.Values[own], (ushort)values.Count))
            {
                return known[column.Values[own]];
            }

            values.AddRange(own > 0 ? [(column.Values[own], column.Numbers[own])] : []);
            return (ushort)(own > 0 ? values.Count - 1 : 0);
        }

        var sources = fleet
            .Series.Select(series =>
                series.Log.Others.All.Find(column => Names.Same(column.Name, name) && !column.Overflows) is { } column
                    ? (
                        Lines: series.Log.Files.ConvertAll(file => column.Files.GetValueOrDefault(file) ?? []),
                        Codes: column.Values.Select((_, own) => Code(column, own)).ToArray()
                    )
                    : (Lines: series.Log.Files.ConvertAll(_ => new List<ushort>()), Codes: [0])
            )
            .ToList();
        codes = Array.ConvertAll(fleet.Vehicles, vehicle => Read(vehicle.Log, sources[vehicle.Series].Lines, sources[vehicle.Series].Codes));
    }

    public static IEnumerable<string> NamesIn(ScreenedFleet fleet) =>
        fleet.Series.SelectMany(series => series.Log.Others.All).Select(column => column.Name).Distinct(Names.Comparer);

    public static List<Factor> Of(ScreenedFleet fleet, string name) => [.. new ColumnFactors(fleet, name).Factors()];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ushort[] Read(VehicleLog log, List<List<ushort>> lines, ushort[] shared)
    {
        var rows = CollectionsMarshal.AsSpan(log.Orders);
        var own = new ushort[rows.Length];
        for (var i = 0; i < own.Length; i++)
        {
            own[i] = shared[OtherColumn.At(lines[rows[i].File], rows[i].Line)];
        }

        return own;
    }

    private IEnumerable<Factor> Factors()
    {
        var (ofVisits, ofParts, stays) = Survey();
        var known = codes.Count(own => own.AsSpan().ContainsAnyExcept((ushort)0));
        var ofVehicle = ofVisits || (stays && known >= LeastKnown * codes.Length);
        IReadOnlyList<Message?>? words = values.Count <= MostWords + 1 ? [null, .. values.Skip(1).Select(value => (Message)$"{value.Word}")] : null;
        var months = ofVehicle ? fleet.Vehicles.Select((vehicle, i) => InForce(vehicle, codes[i], ofVisits, stays)).ToArray() : [];
        if (ofVehicle && words is not null)
        {
            yield return OfVehicles(words, months);
        }

        // A quantity that stays with the vehicle, such as its year of building. One that changes with each order only measures the order.
        var numbers = months.Select(own => values[own[^1]].Number).Where(double.IsFinite).ToList();
        if (stays && numbers.Distinct().Count() > 3 && numbers.Count >= LeastKnown * known)
        {
            var cuts = Factor.Thirds(numbers);
            string Word(double number) => values.Find(value => value.Number == number).Word;
            var thirds = values.ConvertAll(value => Factor.Third(value.Number, cuts));
            yield return OfVehicles(
                [null, $"up to {Word(cuts.Low)}", null, $"{Word(cuts.High)} or more"],
                Array.ConvertAll(months, own => Array.ConvertAll(own, code => thirds[code]))
            );
        }

        if (ofParts && words is not null && !(ofVehicle && stays))
        {
            yield return new(CauseKind.LastWork, name, words) { ByVehicleAndRow = codes };
        }
    }

    private Factor OfVehicles(IReadOnlyList<Message?> words, ushort[][] months) =>
        Array.TrueForAll(months, own => !own.AsSpan().ContainsAnyExcept(own[0]))
            ? new(CauseKind.Column, name, words) { ByVehicle = Array.ConvertAll(months, own => own[0]) }
            : new(CauseKind.Column, name, words) { ByVehicleAndMonth = months };

    // Whether visits and readings differ in it other than by their level, whether parts' rows differ in it, and whether it stays with the vehicle.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (bool OfVisits, bool OfParts, bool Stays) Survey()
    {
        var (counts, own, byLevel) = (new double[values.Count], new int[values.Count], new ushort[sbyte.MaxValue + 1]);
        var (ofVisits, ofParts, part, pairs, changes) = (false, false, 0, 0.0, 0.0);
        for (var vehicle = 0; vehicle < codes.Length; vehicle++)
        {
            var rows = CollectionsMarshal.AsSpan(fleet.Vehicles[vehicle].Log.Orders);
            var (filled, alike) = (0, 0.0);
            for (var i = 0; i < rows.Length; i++)
            {
                if (codes[vehicle][i] is not (> 0 and var code))
                {
                    continue;
                }

                if (rows[i].Slot < 0)
                {
                    ref var usual = ref byLevel[rows[i].Level + 1];
                    (ofVisits, usual) = (ofVisits || (usual > 0 && usual != code), code);
                }
                else
                {
                    (ofParts, part) = (ofParts || (part > 0 && part != code), code);
                }

                (filled, alike) = (filled + 1, alike + own[code]++);
                counts[code]++;
            }

            // A vehicle with n cells weighs as n − 1 pairs.
            (pairs, changes) = filled > 1 ? (pairs + filled - 1, changes + filled - 1 - (2 * alike / filled)) : (pairs, changes);
            Array.Clear(own);
        }

        var all = counts.Sum();
        var byChance = 1 - counts.Sum(count => count * count / (all * all));
        return (ofVisits, ofParts, pairs >= codes.Length ? changes <= MostChange * byChance * pairs : ofVisits && changes < 1);
    }

    // The value last written before each month. One that stays with the vehicle also holds before its first row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ushort[] InForce(ScreenedVehicle vehicle, ushort[] own, bool visitsOnly, bool stays)
    {
        var rows = CollectionsMarshal.AsSpan(vehicle.Log.Orders)[..(visitsOnly ? vehicle.FirstRowOf(0) : own.Length)];
        var (months, written) = (new ushort[fleet.Months.Length], new double[fleet.Months.Length]);
        (double Day, ushort Code) first = (double.PositiveInfinity, 0);
        for (var i = 0; i < rows.Length; i++)
        {
            if (own[i] > 0 && rows[i].Day is var day and > 0)
            {
                first = day < first.Day ? (day, own[i]) : first;
                var found = Array.BinarySearch(fleet.Days, day);
                var next = found < 0 ? ~found : found + 1;
                if (next < months.Length && day > written[next])
                {
                    (months[next], written[next]) = (own[i], day);
                }
            }
        }

        for (var month = 0; month < months.Length; month++)
        {
            months[month] =
                months[month] > 0 ? months[month]
                : month > 0 ? months[month - 1]
                : stays ? first.Code
                : default;
        }

        return months;
    }
}
