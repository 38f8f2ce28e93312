namespace Railkeep.Fleets;

/// <summary>
/// The mean dynamics of a fleet (after Butko, 1996): dz_k/dt = z₀/every_k - z_k/(hours_k + w), where w is the wait in k's shop
/// that makes its busy bays, Σ z_k·hours_k/(hours_k + w), equal its bays.
/// </summary>
internal sealed class FleetEquations
{
    // Relative; a shop that is just full must not start a queue by rounding.
    private const double FullShopSlack = 1e-14;

    // A capped queue closes the last of its room this many times faster than its shortest job, which keeps the equations continuous.
    private const double CapSpeed = 20;

    private readonly FleetState[] states;

    public FleetEquations(FleetModel model)
    {
        (Model, states) = (model, [.. model.States]);
        int[] In(FleetShop shop) =>
            [.. Enumerable.Range(0, states.Length).Where(k => shop.Name.Equals(states[k].Shop, StringComparison.OrdinalIgnoreCase))];
        Shops = [.. model.Shops.Select(shop => (shop, In(shop)))];
    }

    public FleetModel Model { get; }

    public (FleetShop Shop, int[] States)[] Shops { get; }

    /// <summary>Where traffic's need is not given: the vehicles in service at the start, or as many as ample bays would keep there if that is fewer.</summary>
    public double UsualNeed =>
        Math.Floor(Rounding.Long + Math.Min(Model.Vehicles - states.Sum(state => state.Start), SteadyFleet.Unhindered(Model, null)));

    /// <summary>The bays that a shop's work keeps busy for each vehicle in service.</summary>
    public double LoadOf(int[] members) => members.Sum(k => states[k].Load);

    public double InService(double[] counts, double? demand) => Math.Max(0, Math.Min(demand ?? double.MaxValue, Model.Vehicles - counts.Sum()));

    public double UnderRepair(double[] counts) => counts.Where((_, k) => states[k].Kind == StateKind.Repair).Sum();

    public double Waiting(double[] counts) => Shops.Sum(shop => Math.Max(0, shop.States.Sum(k => counts[k]) - shop.Shop.Bays));

    public void Slopes(double[] counts, double? demand, double[] slopes)
    {
        var inService = InService(counts, demand);
        for (var k = 0; k < states.Length; k++)
        {
            slopes[k] = (inService / states[k].EveryHours) - (counts[k] / states[k].Hours);
        }

        foreach (var (shop, members) in Shops)
        {
            var wait = Wait(counts, shop.Bays, members);
            var (present, coming, leaving, shortest) = (0.0, 0.0, 0.0, double.MaxValue);
            foreach (var k in members)
            {
                (present, shortest) = (present + counts[k], Math.Min(shortest, states[k].Hours));
                (coming, leaving) = (coming + (inService / states[k].EveryHours), leaving + (counts[k] / (states[k].Hours + wait)));
            }

            var admitted =
                shop.QueueCap is { } cap && coming > 0
                    ? Math.Clamp((leaving + (((double)shop.Bays + cap - present) * CapSpeed / shortest)) / coming, 0, 1)
                    : 1;
            foreach (var k in members)
            {
                slopes[k] = (admitted * inService / states[k].EveryHours) - (counts[k] / (states[k].Hours + wait));
            }
        }
    }

    // Newton's method on 1/busy, which is concave in w and nearly straight, so it rises to the root in a few steps.
    public double Wait(double[] counts, int bays, int[] members)
    {
        var wait = 0.0;
        for (var step = 0; step < 100; step++)
        {
            var (busy, fall) = (0.0, 0.0);
            foreach (var k in members)
            {
                var inBays = Math.Max(0, counts[k]) * states[k].Hours / (states[k].Hours + wait);
                (busy, fall) = (busy + inBays, fall + (inBays / (states[k].Hours + wait)));
            }

            if (busy <= bays * (1 + FullShopSlack))
            {
                break;
            }

            wait += busy * (busy - bays) / (bays * fall);
        }

        return wait;
    }
}
