using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;
using Railkeep.Spares;

namespace Railkeep.Reports.Spares;

/// <summary>Where to keep each part's units, at the works or at the depots, and what pooling saves.</summary>
/// <param name="confidence">Null where the units or the money were given in place of a cover.</param>
internal sealed class CentralReport(IReadOnlyList<CentralPool> pools, double? confidence, CentralBudget? budget, int? vehicles, Units units)
{
    private const int MostRowsInBrief = 60,
        MostBars = 40;

    // A depot that is without the part for more of the time than this is named beside the decision.
    private const double ThinCover = 0.8;

    private readonly long held = pools.Sum(pool => (long)pool.Units);
    private readonly long central = pools.Sum(pool => (long)pool.CentralStock);
    private readonly long saved = pools.Sum(pool => (long)pool.UnitsSaved + pool.Idle);
    private readonly double waiting = pools.Sum(pool => pool.VehiclesWaiting);

    private bool IsBrief => pools.Sum(pool => pool.Depots.Count) <= MostRowsInBrief;

    private bool KnowsToday => pools.Any(pool => pool.CurrentUnits is not null);

    public Document Write() =>
        new($"Exchange units at the works and the depots")
        {
            Decision = [.. Decide()],
            Figures =
            [
                new($"Units to hold", $"{held}"),
                new($"At the works", $"{central}"),
                new($"Units saved by pooling", $"{saved}"),
                new($"Vehicles waiting for units", $"{waiting:2}", budget is null ? (Message)$"in the peak month" : $"in a mean month"),
            ],
            Tables = IsBrief ? [Parts(), Depots()] : [Parts()],
            Evidence = Evidence(),
            Assumptions =
            [
                $"When a depot removes a unit that is bound for the works, the works ships it another at once if it has one, and otherwise in the order of asking.",
                $"A depot that stands alone waits for its own unit to be repaired and shipped back. Depots do not lend to each other.",
                $"Removals come at random, repairs do not queue, no unit is scrapped, and each missing unit holds one vehicle.",
                SparesReport.Lumpiness(pools.SelectMany(pool => pool.Model.Depots)),
            ],
        };

    public IEnumerable<Message> Doubts()
    {
        List<string> Named(Func<CentralPool, bool> holds) => [.. pools.Where(holds).Select(pool => pool.Part)];
        if (Named(pool => pool.Depots.Count == 1) is [_, ..] lone)
        {
            yield return $"These stand at one depot only, so nothing is pooled: {lone}. If other depots use them, spell the names alike.";
        }

        if (Named(pool => pool.Model.Depots.All(depot => depot.FactoryShare == 0)) is [_, ..] local)
        {
            yield return $"No unit of these goes to the works, so a stock there cannot help: {local}. Give their factory_share.";
        }

        if (Named(pool => pool.CentralStock > 0 && pool.Model.Depots.All(depot => depot.ShipDays == 0)) is [_, ..] instant)
        {
            yield return $"These have no ship_days, so a unit reaches a depot from the works at once, which flatters pooling: {instant}.";
        }

        if (Named(pool => pool.Model.Depots.Any(depot => depot.Planned.Count > 0)) is [_, ..] planned)
        {
            yield return $"These also need a process stock for planned work, which is not counted here: {planned}. Leave out --central to see it.";
        }

        if (Named(pool => pool.CentralStock > 0 && pool.Depots.Count > 1 && pool.Model.Depots.Any(depot => depot.Dispersion > 1)) is [_, ..] lumpy)
        {
            yield return $"Under lumpy removals a central pool's figures are approximate, and vehicles may wait about a tenth more than shown for: {lumpy}.";
        }

        if (Named(pool => pool.Idle > 0) is [_, ..] idle)
        {
            yield return $"These have more units than can save any waiting, and the rest are counted at the works: {idle}.";
        }

        if (Named(pool => pool.Model.Depots.Select(depot => depot.UnitCost).Where(cost => cost > 0).Distinct().Count() > 1) is [_, ..] priced)
        {
            yield return $"The depots give different prices for these, and the highest is used: {priced}.";
        }
    }

    private static Chart Curve(CentralPool pool)
    {
        var (pooled, alone) = (pool.Model.Curve(), Echelons.Waiting(pool.Model.Alone));
        var last = Math.Min(alone.Length - 1, (int)(1.3 * Math.Max(pool.Units, pool.AloneUnits)) + 3);
        var counts = SparesCharts.Spaced(Math.Min(last, pool.Units) < 20 ? 0 : Math.Min(last, pool.Units) / 2, last, pool.Units).ToList();
        return new Chart(
            $"Waiting against stock",
            new ChartAxis($"Safety stock, units") { Whole = true },
            new ChartAxis($"Vehicles waiting for units") { Min = 0 },
            [
                new Line($"Each depot alone", [.. counts.Select(n => ((double)n, alone[Math.Min(n, alone.Length - 1)]))], Ink.Muted)
                {
                    Dashed = true,
                },
                new Line($"With a central pool", [.. counts.Select(n => ((double)n, pooled[Math.Min(n, pooled.Length - 1)].Waiting))]),
                .. pool is { CurrentUnits: { } today, CurrentVehiclesWaiting: { } now }
                    ? [new Dots($"Today", [(today, now)], Ink.Today) { Large = true }]
                    : Array.Empty<Layer>(),
                new Dots($"Recommended", [(pool.Units, pool.VehiclesWaiting)], Ink.Recommended) { Large = true },
            ]
        )
        {
            Half = true,
        };
    }

    private static Chart Places(CentralPool pool) =>
        Chart.Bars(
            $"Where the units stand",
            $"Safety stock, units",
            [$"Works", .. pool.Depots.Select(depot => (Message)$"{depot.Depot ?? ""}")],
            (null, Ink.Recommended, pool.Depots.Select(depot => (double)depot.Stock).Prepend(pool.CentralStock))
        ) with
        {
            X = new ChartAxis($"Safety stock, units") { Min = 0, Whole = true },
            Half = true,
        };

    private IEnumerable<Message> Decide()
    {
        if (budget is not null)
        {
            yield return $"Spend {units.Money(budget.Spent)} of the budget, and place the units as the table shows.";
        }

        yield return $"Hold {held:unit|units}: {central} at the works and {held - central} at the depots.";
        yield return confidence is { } cover
            ? (Message)$"Every depot then has no vehicle waiting for a given part for {cover:%} of the time or more, even in the peak month."
            : $"The mean number of vehicles waiting is then {waiting}, against {pools.Sum(pool => pool.AloneVehiclesWaiting)} with the same units and each depot alone.";
        yield return saved <= 0 ? (Message)$"Pooling saves no units here."
        : pools.All(pool => pool.UnitCost > 0)
            ? (Message)
                $"To do as well alone, the depots would need {saved:unit|units} more, worth {units.Money(pools.Sum(pool => (pool.UnitsSaved + pool.Idle) * pool.UnitCost))}."
        : $"To do as well alone, the depots would need {saved:unit|units} more.";
        if (pools.All(pool => pool.CurrentUnits is not null))
        {
            yield return $"Today's stock is {pools.Sum(pool => (long)pool.CurrentUnits!):unit|units}. Where they stand now, the mean number of vehicles waiting is {pools.Sum(pool => pool.CurrentVehiclesWaiting)}; with the stock advised it would be {waiting}.";
        }

        if (budget is not null && vehicles is { } fleet)
        {
            var (before, after) = (StockBudget.Availability(budget.VehiclesWaitingBefore, fleet), StockBudget.Availability(waiting, fleet));
            yield return $"The share of the fleet that waits for no unit rises from {before:%} to {after:%}.";
        }

        if (budget is not null && budget.VehiclesWaitingAtLeast < waiting)
        {
            yield return $"The mix of parts is not proved the best, but no other saves more than a further {waiting - budget.VehiclesWaitingAtLeast:2} vehicles.";
        }

        if (confidence is null && pools.Where(pool => pool.Cover < ThinCover).Select(pool => pool.Part).ToList() is [_, ..] thin)
        {
            yield return $"With so few units, some depot has a vehicle waiting for over {1 - ThinCover:%} of the time for: {thin}.";
        }
    }

    private Grid<CentralPool> Parts() =>
        Grid.Of(pools, $"Safety units of each part")
            .Text($"Part", pool => pool.Part)
            .When(KnowsToday, grid => grid.Number($"Today", pool => pool.CurrentUnits))
            .When(budget is not null, grid => grid.Number($"Buy", pool => pool.Units - (pool.CurrentUnits ?? 0)))
            .Number($"At the works", pool => pool.CentralStock)
            .Number($"At the depots", pool => pool.Units - pool.CentralStock)
            .Number($"Least cover", pool => pool.Cover, "%")
            .Number($"Vehicles waiting", pool => pool.VehiclesWaiting, ".3")
            .Number($"Needed alone", pool => pool.AloneUnits);

    private Grid<(string Part, DepotStock At)> Depots() =>
        Grid.Of(pools.SelectMany(pool => pool.Depots, (pool, depot) => (pool.Part, At: depot)), $"Safety units at each depot")
            .Text($"Part", row => row.Part)
            .Text($"Depot", row => row.At.Depot)
            .When(KnowsToday, grid => grid.Number($"Today", row => row.At.CurrentStock))
            .Number($"Safety stock", row => row.At.Stock)
            .Number($"Cover", row => row.At.Cover, "%")
            .Number($"Vehicles waiting", row => row.At.VehiclesWaiting, ".3")
            .Number($"Needed alone", row => row.At.AloneStock);

    private IEnumerable<Block> Evidence()
    {
        if (budget is not null)
        {
            yield return SparesCharts.Spending(budget.Frontier, budget.VehiclesWaitingBefore, (budget.Spent, waiting), vehicles, units);
        }

        if (pools.Count > SparesCharts.MostCharted)
        {
            yield return new Paragraph($"Charts follow for the {SparesCharts.MostCharted} pools of greatest value.");
        }

        foreach (var pool in pools.OrderByDescending(pool => pool.Units * pool.UnitCost).Take(SparesCharts.MostCharted))
        {
            yield return new Heading($"{pool.Part}", Minor: true);
            yield return Curve(pool);
            if (pool.Depots.Count <= MostBars)
            {
                yield return Places(pool);
            }
        }

        if (!IsBrief)
        {
            yield return new Folded($"Safety units at each depot", [Depots()]);
        }
    }
}
