namespace Railkeep.Scheduling.Search;

/// <summary>A visit's claim on one resource, at each tick from one to before another; of a ration, in each period.</summary>
internal readonly record struct Claim(int Resource, int From, int Until, int Amount);

/// <summary>
/// Prices on what the vehicles compete for: the lanes, the vehicles that traffic can spare, the rations, and presence in a shop.
/// Under any tolls that are not negative, the vehicles' cheapest routes and <see cref="Offset"/> add up to no more than any schedule costs.
/// </summary>
internal sealed class Tolls(Site site)
{
    private readonly int[][] limits = [.. site.Base.Bays, .. site.Base.Spare, .. site.Base.Ration];
    private readonly Dictionary<int, double[]> sums = [];

    /// <summary>The tolls that the whole capacity would fetch, taken off, and the least that crowding costs beyond its tolls.</summary>
    public double Offset { get; private set; }

    /// <summary>The price of a pair of vehicles, for presence in a shop; null for a resource that has a hard limit.</summary>
    public double? CrowdPrice(int resource) => resource < limits.Length ? null : site.Places[resource - limits.Length].CrowdPrice;

    /// <summary>The most vehicles that a shop holds.</summary>
    public int Bays(int resource) => Math.Min(site.Vehicles.Length, site.Places[resource - limits.Length].Shop?.Bays ?? int.MaxValue);

    /// <summary>What may be used at no cost.</summary>
    public int Free(int resource, int at) => resource < limits.Length ? Math.Max(0, limits[resource][at]) : 1;

    public Claim[] Claims(VehicleRules rules, Stay stay)
    {
        var (ledger, place) = (site.Base, rules.Levels[stay.Level].Place);
        var (first, last) = ledger.Periods(place, stay);
        var rations = ledger.Bays.Length + ledger.Spare.Length + place.Index;
        return
        [
            .. stay.Lane is { } lane ? [new Claim(lane.Index, stay.Start, stay.End, 1)] : Array.Empty<Claim>(),
            new(ledger.Bays.Length + rules.Series, stay.Start, stay.End, 1),
            new(limits.Length + place.Index, stay.Start, stay.End, 1),
            .. Enumerable.Range(first, last - first + 1).Select(period => new Claim(rations, period, period + 1, ledger.WorkIn(place, stay, period))),
        ];
    }

    public double Of(Claim[] claims)
    {
        var toll = 0.0;
        foreach (var claim in claims)
        {
            toll += sums.TryGetValue(claim.Resource, out var sum) ? claim.Amount * (sum[claim.Until] - sum[claim.From]) : 0;
        }

        return toll;
    }

    /// <param name="tolls">Each above zero.</param>
    public void Set(IEnumerable<(int Resource, int At, double Toll)> tolls)
    {
        Offset = 0;
        sums.Clear();
        foreach (var own in tolls.GroupBy(one => one.Resource))
        {
            var sum = sums[own.Key] = new double[site.Time.Length + 2];
            foreach (var (resource, at, toll) in own)
            {
                // One more vehicle among n adds n pairs, so the least of pairs less tolls is where that passes the toll.
                var present = CrowdPrice(resource) is { } pair ? Math.Min(Bays(resource), Math.Ceiling(toll / pair)) : Free(resource, at);
                (sum[at + 1], Offset) = (toll, Offset + ((CrowdPrice(resource) ?? 0) * present * (present - 1) / 2) - (toll * present));
            }

            for (var at = 1; at < sum.Length; at++)
            {
                sum[at] += sum[at - 1];
            }
        }
    }
}
