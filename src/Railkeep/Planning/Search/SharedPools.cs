namespace Railkeep.Planning.Search;

/// <summary>What one series needs to know of a pool that it shares.</summary>
/// <param name="Others">The other series that draw on it, with their yearly removals and cost of downtime.</param>
/// <param name="Share">This series' part of the removals, and so of the cost of holding the safety stock.</param>
/// <param name="IsRepeat">True for all but the first series, so that the pool is counted once.</param>
internal sealed record PoolPartners(IReadOnlyList<(string Series, double Removals, double DowntimeCost)> Others, double Share, bool IsRepeat)
{
    public static PoolPartners None { get; } = new([], 1, false);

    public double Removals { get; } = Others.Sum(other => other.Removals);
}

/// <summary>
/// Pools that several series draw on. The search takes one series at a time, so each sees the others' removals as they are today.
/// A decision is then described with every series' removals under it, and with one stock for them all.
/// </summary>
internal static class SharedPools
{
    /// <param name="choices">Null for today's removals.</param>
    public static void Link(IReadOnlyList<SeriesModel> series, IReadOnlyList<SeriesChoice>? choices = null)
    {
        foreach (var members in Groups(series))
        {
            var pools = members.ConvertAll(member => series[member.Series].Pools[member.Pool]);
            var draws = members
                .Zip(pools, (at, pool) => (series[at.Series].Series.Name, Removals: Removals(at.Series, pool), pool.DowntimeCost))
                .ToList();
            var (common, total) = (Spares.SparePart.InCommon([.. pools.Select(pool => pool.Part)]), draws.Sum(draw => draw.Removals));
            var (confidence, settled) = (pools.Max(pool => pool.Confidence), pools.Max(pool => pool.Settled));
            foreach (var (i, pool) in pools.Index())
            {
                var share = total > 0 ? draws[i].Removals / total : 1.0 / pools.Count;
                pool.Join(new PoolPartners([.. draws.Where((_, other) => other != i)], share, i > 0), common, confidence, settled);
            }
        }

        double Removals(int i, PoolModel pool) => choices is null ? pool.RemovalsToday : pool.Removals(series[i].FailureRate(pool, choices[i].Tasks));
    }

    /// <summary>The model with each series' removals under a decision, and the decision with one stock for each shared pool.</summary>
    public static (PlanModel Model, Decision Decision) Settle(PlanModel model, Decision decision)
    {
        if (Groups(model.Series) is not [_, ..] groups)
        {
            return (model, decision);
        }

        var joint = model.Anew();
        Link(joint.Series, decision.Series);
        var choices = decision.Series.Select(choice => choice with { Stock = [.. choice.Stock] }).ToList();
        foreach (var members in groups)
        {
            PoolModel Pool((int Series, int Pool) at) => joint.Series[at.Series].Pools[at.Pool];
            double Rate((int Series, int Pool) at) => joint.Series[at.Series].FailureRate(Pool(at), choices[at.Series].Tasks);

            // With today's removals each series has seen the pool as it is, so the decision's own stock stands.
            var stock = members.TrueForAll(at =>
                Math.Abs(Pool(at).Removals(Rate(at)) - Pool(at).RemovalsToday) <= Rounding.Long * Pool(at).RemovalsToday
            )
                ? members.Max(at => choices[at.Series].Stock[at.Pool])
                : Pool(members[0]).Options(Rate(members[0]))[0].Stock;
            members.ForEach(at => choices[at.Series].Stock[at.Pool] = stock);
        }

        return (joint, decision with { Series = choices });
    }

    private static List<List<(int Series, int Pool)>> Groups(IReadOnlyList<SeriesModel> series) =>
        [
            .. series
                .SelectMany((one, i) => one.Pools.Select((pool, j) => (pool.Part, At: (i, j))))
                .Where(pool => pool.Part.Shared)
                .GroupBy(pool => pool.Part.Name, pool => pool.At, Names.Comparer)
                .Select(members => members.ToList())
                .Where(members => members.Count > 1),
        ];
}
