using System.Globalization;

namespace Railkeep.Cli.Tests.Imports;

/// <param name="Level">Of a visit; -1 for a failure.</param>
/// <param name="Part">Of a failure, an index into <see cref="InventedDepot.Parts"/>.</param>
internal sealed record InventedOrder(int Number, int Vehicle, DateTime Start, DateTime End, double Usage, int Level, int Part, double Cost);

/// <summary>A small invented fleet whose truth is known. Each vehicle keeps its own pace while it is out of the depot, and fails at random.</summary>
internal sealed class InventedDepot
{
    public const int Parts = 4;

    private readonly double[] paces;

    public InventedDepot(int seed, int vehicles = 8, int months = 24)
    {
        var random = new Random(seed);
        (Months, paces) = (months, [.. Enumerable.Range(0, vehicles).Select(_ => 400 + (200 * random.NextDouble()))]);
        List<InventedOrder> orders = [];
        foreach (var (vehicle, pace) in paces.Index())
        {
            double Gap() => -40_000 * Math.Log(1 - random.NextDouble());
            var (now, usage, visit, due, failure) = (Month(0), 0.0, random.Next(12), Intervals[0] * random.NextDouble(), Gap());
            while (now.AddDays((Math.Min(due, failure) - usage) / pace) is var arrives && arrives < Month(months).AddDays(-4))
            {
                // Clerks write whole minutes.
                var start = arrives.AddTicks(-(arrives.Ticks % TimeSpan.TicksPerMinute));
                usage += pace * (start - now).TotalDays;
                var level =
                    failure < due ? -1
                    : ++visit % 12 == 0 ? 2
                    : visit % 3 == 0 ? 1
                    : 0;
                (due, failure) = level < 0 ? (due, usage + Gap() + 1) : (usage + (Intervals[0] * (0.97 + (0.06 * random.NextDouble()))), failure);
                now = start.AddHours(level < 0 ? 10 : Hours[level]);
                orders.Add(new(0, vehicle, start, now, usage, level, random.Next(Parts), level < 0 ? 5_000 : Costs[level]));
            }
        }

        Orders = [.. orders.OrderBy(order => order.Start).Select((order, i) => order with { Number = 70_001 + i })];
    }

    public static double[] Intervals { get; } = [10_000, 30_000, 120_000];

    public static double[] Hours { get; } = [6, 24, 72];

    public static double[] Costs { get; } = [800, 4_000, 30_000];

    public int Months { get; }

    public int Vehicles => paces.Length;

    public IReadOnlyList<InventedOrder> Orders { get; }

    public static DateTime Month(int number) => new DateTime(2024, 1, 1).AddMonths(number);

    public static string Text(FormattableString line) => line.ToString(CultureInfo.InvariantCulture);

    public double UsageAt(int vehicle, DateTime time) =>
        Orders.LastOrDefault(order => order.Vehicle == vehicle && order.Start <= time) is { } last
            ? last.Usage + (paces[vehicle] * Math.Max(0, (time - last.End).TotalDays))
            : paces[vehicle] * (time - Month(0)).TotalDays;

    public double Since(int vehicle, int level) =>
        UsageAt(vehicle, Month(Months)) - (Orders.LastOrDefault(order => order.Vehicle == vehicle && order.Level >= level)?.Usage ?? 0);

    /// <summary>A header and a line for each order of some months.</summary>
    public string OrderList(string header, Func<InventedOrder, FormattableString> line, int from = 0, int until = int.MaxValue) =>
        string.Join(
            '\n',
            Orders
                .Where(order => order.Start >= Month(from) && order.Start < Month(Math.Min(until, Months)))
                .Select(order => Text(line(order)))
                .Prepend(header)
        ) + "\n";

    /// <summary>A header and a line for each vehicle and month.</summary>
    public string UsageList(string header, Func<int, DateTime, FormattableString> line, int from, int until) =>
        string.Join(
            '\n',
            Enumerable
                .Range(0, Vehicles)
                .SelectMany(vehicle => Enumerable.Range(from, until - from).Select(month => Text(line(vehicle, Month(month)))))
                .Prepend(header)
        ) + "\n";

    public double RunIn(int vehicle, DateTime month) => UsageAt(vehicle, month.AddMonths(1)) - UsageAt(vehicle, month);

    /// <summary>The plainest layout, for the tests of everything but layouts.</summary>
    public string PlainOrders(int from = 0, int until = int.MaxValue) =>
        OrderList(
            "Order,Vehicle,Start,End,Work type,Description,Cost",
            order =>
                $"{order.Number},L-{101 + order.Vehicle},{order.Start:yyyy-MM-dd HH:mm},{order.End:yyyy-MM-dd HH:mm},{(order.Level < 0 ? "Corrective" : "Planned")},{Wording.English(order)},{order.Cost}",
            from,
            until
        );

    public string PlainReadings(int from = 0, int? until = null) =>
        UsageList(
            "Vehicle,Date,Odometer (km)",
            (vehicle, month) => $"L-{101 + vehicle},{month:yyyy-MM-dd},{500_000 + UsageAt(vehicle, month):0}",
            from,
            (until ?? Months) + 1
        );
}

/// <summary>Invented words for the invented orders, several for each part.</summary>
internal static class Wording
{
    public static string English(InventedOrder order) =>
        order.Level >= 0
            ? $"{"ABC"[order.Level]} exam"
            : Pick(
                order,
                "fuel pump leaking|FUEL PUMP SEIZED|replace fuel pmp",
                "water pump noisy|w/pump seal|Coolant pumps changed",
                "door stuck|Doors will not close|door motor burnt",
                "flat battery|batt. low|batteries changed"
            );

    public static string Ukrainian(InventedOrder order) =>
        Pick(
            order,
            "течія паливного насоса|ПНВТ заклинив|насос паливний шумить",
            "заміна водяного насосу|вод. насос тече|шум у водяному насосі",
            "не зачиняються двері|привід дверей|заїдання дверей",
            "розряд АКБ|заміна акумулятора|акумуляторна батарея"
        );

    public static string Russian(InventedOrder order) =>
        Pick(
            order,
            "течь топливного насоса|заклинил ТНВД|насос топливный",
            "замена водяного насоса|вод. насос течёт|шум в водяном насосе",
            "не закрывается дверь|привод дверей|заедание двери",
            "разряд АКБ|замена аккумулятора|аккумуляторной батареи"
        );

    private static string Pick(InventedOrder order, params string[] parts) => parts[order.Part].Split('|')[order.Number % 3];
}
