namespace Railkeep.Planning.Search;

/// <summary>
/// Chooses one option for each shop: depth first, in order of cost, cut off by the least that the remaining shops can cost and delay.
/// </summary>
internal static class StaffingSearch
{
    /// <summary>What <see cref="Choose"/> gives where each shop has one option, or none.</summary>
    public static (double Cost, ShopOption[] Shops) Only(ShopOption?[] options, double[] room, Func<ShopOption[], double> penalty)
    {
        var (shops, cost, fits) = (new ShopOption[options.Length], 0.0, true);
        for (var shop = 0; shop < shops.Length; shop++)
        {
            if (options[shop] is not { } option)
            {
                return (double.PositiveInfinity, []);
            }

            (shops[shop], cost) = (option, cost + option.Cost);
        }

        for (var series = 0; series < room.Length; series++)
        {
            var delayed = 0.0;
            foreach (var shop in shops)
            {
                delayed += shop.Delayed(series);
            }

            fits &= !(delayed > room[series]);
        }

        return fits && cost + penalty(shops) is var whole and < double.PositiveInfinity ? (whole, shops) : (double.PositiveInfinity, []);
    }

    /// <param name="options">By shop, the cheapest first.</param>
    /// <param name="room">The vehicles of each series that the shops may delay.</param>
    /// <param name="penalty">A further cost of a whole staffing, which grows with its delays.</param>
    public static (double Cost, ShopOption[] Shops) Choose(ShopOption[][] options, double[] room, Func<ShopOption[], double> penalty)
    {
        (double Cost, ShopOption[] Shops) best = (double.PositiveInfinity, []);
        if (options.Any(shop => shop.Length == 0))
        {
            return best;
        }

        var leastDelayed = options.Select(shop => room.Select((_, series) => shop.Min(option => option.Delayed(series))).ToArray()).ToArray();
        var quickest = options.Select(shop => shop.MinBy(option => room.Select((_, series) => option.Delayed(series)).Sum())!).ToArray();
        ShopOption[] chosen = [.. quickest];
        Descend(0, options.Sum(shop => shop[0].Cost), [.. room.Select((vehicles, series) => vehicles - leastDelayed.Sum(shop => shop[series]))]);
        return best;

        // The shops not yet chosen stand at their quickest, so the penalty is the least that this branch can have.
        void Descend(int shop, double cost, double[] left)
        {
            var least = left.Min() < 0 ? double.PositiveInfinity : cost + penalty(chosen);
            if (least >= best.Cost)
            {
                return;
            }

            if (shop == options.Length)
            {
                best = (least, [.. chosen]);
                return;
            }

            foreach (var option in options[shop].TakeWhile(option => least + option.Cost - options[shop][0].Cost < best.Cost))
            {
                chosen[shop] = option;
                Descend(
                    shop + 1,
                    cost + option.Cost - options[shop][0].Cost,
                    [.. left.Select((vehicles, series) => vehicles + leastDelayed[shop][series] - option.Delayed(series))]
                );
            }

            chosen[shop] = quickest[shop];
        }
    }
}
