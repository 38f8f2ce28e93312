namespace Railkeep.Scheduling.Search;

/// <summary>Every vehicle's visits, with the ledger that they fill. It never holds more than the bays and traffic allow.</summary>
internal sealed class Draft(Site site)
{
    private readonly double[] costs = [.. site.Runners.Select(runner => runner.Cost(runner.Pins))];

    public Site Site => site;

    public Ledger Ledger { get; } = site.Base.Copy();

    public Stay[][] Routes { get; } = [.. site.Runners.Select(runner => runner.Pins.ToArray())];

    public double Cost => costs.Sum() + Ledger.Crowding;

    public void Set(Runner runner, Stay[] route)
    {
        foreach (var (stays, sign) in new[] { (Routes[runner.Index], -1), (route, 1) })
        {
            foreach (var stay in stays.Where(stay => !stay.Pinned))
            {
                Ledger.Book(runner, stay, sign);
            }
        }

        (Routes[runner.Index], costs[runner.Index]) = (route, runner.Cost(route));
    }
}
