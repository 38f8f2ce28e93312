namespace Railkeep.Scheduling.Search;

/// <summary>Every vehicle's visits, with the ledger that they fill. It never holds more than the bays and traffic allow.</summary>
internal sealed class Draft(Site site)
{
    private readonly double[] costs = [.. site.Vehicles.Select(rules => rules.Cost(rules.Pins))];

    public Site Site => site;

    public Ledger Ledger { get; } = site.Base.Copy();

    public Stay[][] Routes { get; } = [.. site.Vehicles.Select(rules => rules.Pins.ToArray())];

    public double Cost => costs.Sum() + Ledger.Crowding;

    /// <summary>Books a route for a vehicle that has only its pins, if every visit fits, in whichever lane is free.</summary>
    public bool TrySet(VehicleRules rules, Stay[] route)
    {
        List<Stay> booked = [];
        foreach (var stay in route)
        {
            if ((stay.Pinned ? stay : Ledger.Fit(rules, stay.Level, stay.Start)) is not { } fit)
            {
                Set(rules, [.. rules.Pins]);
                return false;
            }

            // The lane that was planned comes first, since the first free one may be another route's.
            booked.Add(stay.Lane is { } lane && Ledger.HasRoom(Ledger.Bays[lane.Index], stay.Start, stay.End) ? stay : fit);
            Set(rules, [.. booked]);
        }

        return true;
    }

    public void Set(VehicleRules rules, Stay[] route)
    {
        foreach (var (stays, sign) in new[] { (Routes[rules.Index], -1), (route, 1) })
        {
            foreach (var stay in stays.Where(stay => !stay.Pinned))
            {
                Ledger.Book(rules, stay, sign);
            }
        }

        (Routes[rules.Index], costs[rules.Index]) = (route, rules.Cost(route));
    }
}
