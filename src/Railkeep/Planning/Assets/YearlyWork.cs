namespace Railkeep.Planning.Assets;

/// <summary>Carries a register forward year by year, in expected numbers of assets.</summary>
internal sealed class YearlyWork(
    IReadOnlyList<(AssetType Type, IReadOnlyList<RegisteredAsset> Assets)> stock,
    DateOnly start,
    CancellationToken cancellation
)
{
    private readonly Population[] populations = [.. stock.Select(part => new Population(part.Type.Name, new Regime(part.Type.Plan!), part.Assets))];

    public List<ForecastYear> Run(int years, double budget)
    {
        var standings = Array.ConvertAll(populations, population => population.Today);
        List<ForecastYear> forecast = [];
        for (var year = 0; year < years; year++)
        {
            cancellation.ThrowIfCancellationRequested();
            var works = Array.ConvertAll(populations, _ => new ExpectedWork());
            var left = budget;

            // The most harm from delay for each unit of money goes first.
            var groups = standings.SelectMany((assets, type) => assets.Select(like => (Type: type, Standing: like.Key, Assets: like.Value)));
            foreach (
                var (type, standing, assets) in double.IsFinite(budget)
                    ? groups.OrderByDescending(group => populations[group.Type].Urgency(group.Standing))
                    : groups
            )
            {
                var kept = populations[type].Outlooks.Of(standing, funded: true);
                var funded = kept.PlannedSpend > 0 ? Math.Min(assets, left / kept.PlannedSpend) : assets;
                left = Math.Max(0, left - (funded * kept.PlannedSpend));
                works[type].Add(kept, funded);
                if (funded < assets)
                {
                    works[type].Add(populations[type].Outlooks.Of(standing, funded: false), assets - funded);
                }
            }

            standings = Array.ConvertAll(works, work => work.End);
            forecast.Add(
                new ForecastYear(year + 1, start.AddYears(year), [.. populations.Zip(works, (population, work) => population.Work(work))])
            );
        }

        return forecast.All(year => double.IsFinite(year.Spend))
            ? forecast
            : throw new NoAnswerException($"The laws give too many failures to count at these ages. Check that their lives are in years.");
    }

    private sealed class Population(string name, Regime regime, IReadOnlyList<RegisteredAsset> assets)
    {
        public ExpectedWork.Cache Outlooks { get; } = new(regime);

        public Dictionary<Standing, double> Today =>
            assets.GroupBy(regime.Today).ToDictionary(like => like.Key, like => like.Sum(asset => (double)asset.Count));

        public double Urgency(Standing standing) =>
            Outlooks.Of(standing, funded: true).PlannedSpend > 0 ? regime.CostOfDelay(standing) / regime.Price(standing) : 0;

        public TypeWork Work(ExpectedWork year)
        {
            var overdue = year.End.Where(like => like.Key.Clock > regime.Due(like.Key)).ToList();
            return new TypeWork(name, year.Replacements, year.Overhauls, year.Failures, year.PlannedSpend, year.Failures * regime.FailureCost)
            {
                Backlog = overdue.Sum(like => like.Value),
                BacklogCost = overdue.Sum(like => like.Value * regime.Price(like.Key)),
            };
        }
    }
}
