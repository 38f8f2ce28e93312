namespace Railkeep.Spares;

/// <param name="SafetyStock">Today's stock and the units bought.</param>
public sealed record Purchase(string Part, int Units, double Outlay, int SafetyStock, double VehiclesWaiting);

/// <summary>
/// A budget spent unit by unit where it saves most waiting vehicles for the money (Sherbrooke's marginal analysis), at the mean removal rate.
/// Until a unit has to be passed over as too dear, no other use of the same sum does better.
/// </summary>
public sealed record StockBudget(double Budget, double Spent, double VehiclesWaitingBefore, double VehiclesWaiting, IReadOnlyList<Purchase> Purchases)
{
    private const int MostUnits = 2_000_000;

    // A unit that saves less than a minute of waiting a year is not bought, whatever money is left.
    internal const double LeastSaving = 1 / (60 * Year.Hours);

    /// <summary>Vehicles waiting against spend, on past the budget until next to nothing is left to save.</summary>
    internal IReadOnlyList<(double Spent, double Waiting)> Frontier { get; private init; } = [];

    public static StockBudget Of(IReadOnlyList<SparePart> parts, double budget, CancellationToken cancellation = default)
    {
        Bound.NotNegative.Check(budget);
        if (parts.FirstOrDefault(part => part.UnitCost == 0) is { } free)
        {
            throw Unpriced(free);
        }

        UnitsAway[] away = [.. parts.Select(part => new UnitsAway(part, part.RemovalsPerYear))];
        var before = parts.Select((part, i) => away[i].VehiclesWaiting(part.Stock ?? 0)).Sum();
        var bought = Buy(parts, away, budget, cancellation).CountBy(unit => unit.Part).ToDictionary();
        List<Purchase> purchases =
        [
            .. parts.Select(
                (part, i) =>
                {
                    var units = bought.GetValueOrDefault(i);
                    var stock = (part.Stock ?? 0) + units;
                    return new Purchase(part.Label, units, units * part.UnitCost, stock, away[i].VehiclesWaiting(stock));
                }
            ),
        ];
        List<(double Spent, double Waiting)> frontier = [(0, before)];
        foreach (var (part, saving) in Buy(parts, away, double.MaxValue, cancellation))
        {
            frontier.Add((frontier[^1].Spent + parts[part].UnitCost, frontier[^1].Waiting - saving));
            if (frontier.Count == MostUnits || (frontier[^1].Spent > 1.2 * budget && frontier[^1].Waiting < 0.002 * before))
            {
                break;
            }
        }

        return new StockBudget(budget, purchases.Sum(item => item.Outlay), before, purchases.Sum(item => item.VehiclesWaiting), purchases)
        {
            Frontier = Thinned(frontier),
        };
    }

    /// <summary>As many points as a chart needs.</summary>
    internal static List<(double Spent, double Waiting)> Thinned(List<(double Spent, double Waiting)> frontier) =>
        [frontier[0], .. frontier.Skip(1).Chunk(1 + (frontier.Count / 400)).Select(points => points[^1])];

    /// <summary>The share of a fleet that waits for no unit.</summary>
    internal static double Availability(double vehiclesWaiting, int vehicles) => Math.Max(0, 1 - (vehiclesWaiting / vehicles));

    internal static InputException Unpriced(SparePart part, Place? place = null) =>
        new($"{part.Name} has no price, and a budget needs one. Fill it in.", place);

    private static IEnumerable<(int Part, double Saving)> Buy(
        IReadOnlyList<SparePart> parts,
        UnitsAway[] away,
        double budget,
        CancellationToken cancellation
    )
    {
        int[] stocks = [.. parts.Select(part => part.Stock ?? 0)];

        // One more unit saves a vehicle for just the time that the present stock does not cover. Ties go to the earlier part.
        double Saving(int part) => 1 - away[part].Cover(stocks[part]);
        (double, int) Rank(int part) => (-Saving(part) / parts[part].UnitCost, part);
        var next = new PriorityQueue<int, (double, int)>(parts.Select((_, part) => (part, Rank(part))));
        for (var (left, units) = (budget * (1 + Rounding.Short), 0); next.TryDequeue(out var part, out _);)
        {
            cancellation.ThrowIfCancellationRequested();
            if (parts[part].UnitCost <= left && Saving(part) >= LeastSaving)
            {
                yield return ++units <= MostUnits
                    ? (part, Saving(part))
                    : throw new InputException($"The budget would buy over {MostUnits} units. Lower it, or split the table.");
                left -= parts[part].UnitCost;
                stocks[part]++;
                next.Enqueue(part, Rank(part));
            }
        }
    }
}
