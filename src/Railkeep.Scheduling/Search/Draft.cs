namespace Railkeep.Scheduling.Search;

/// <summary>Every vehicle's visits, with the ledger that they fill. It never holds more than the bays and traffic allow.</summary>
internal sealed class Draft(Site site)
{
    private readonly double[] costs = [.. site.Vehicles.Select(rules => rules.Cost(rules.Pins))];

    public Site Site => site;

    public Ledger Ledger { get; } = site.Base.Copy();

    public Stay[][] Routes { get; } = [.. site.Vehicles.Select(rules => rules.Pins.ToArray())];

    public double Cost => costs.Sum() + Ledger.Crowding;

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
