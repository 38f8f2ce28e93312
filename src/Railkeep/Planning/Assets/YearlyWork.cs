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
            var purse = new Purse(budget);

            // The most harm from delay for each unit of money goes first.
            var groups = standings.SelectMany((assets, type) => assets.Select(like => (Type: type, Standing: like.Key, Assets: like.Value)));
            foreach (
                var (type, standing, assets) in double.IsFinite(budget)
                    ? groups.OrderByDescending(group => populations[group.Type].Urgency(group.Standing))
                    : groups
            )
            {
                var kept = populations[type].Outlooks.Of(standing, funded: true);
                var funded = kept.PlannedSpend > 0 ? purse.Fund(type, populations[type].Price(standing), assets, kept.PlannedSpend) : assets;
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

    /// <summary>A year's money, which buys whole jobs. Like jobs are counted together, since failures spread one asset over many standings.</summary>
    private sealed class Purse(double budget)
    {
        private const double Rounding = 1e-9;

        private readonly Dictionary<(int Type, double Price), double> spent = [];
        private double left = budget;

        /// <summary>How many of the assets get their work: jobs of a kind take at most price × floor(the money open to them / price).</summary>
        /// <param name="spend">Expected for one asset; below the price where it may fail before its work is due.</param>
        public double Fund(int type, double price, double assets, double spend)
        {
            var before = spent.GetValueOrDefault((type, price));
            var room = price > 0 ? (price * Math.Floor(((left + before) / price) + Rounding)) - before : left;
            var funded = room < Rounding * price ? 0 : Math.Min(assets, room / spend);
            (spent[(type, price)], left) = (before + (funded * spend), Math.Max(0, left - (funded * spend)));
            return funded;
        }
    }

    private sealed class Population(string name, Regime regime, IReadOnlyList<RegisteredAsset> assets)
    {
        public ExpectedWork.Cache Outlooks { get; } = new(regime);

        public Dictionary<Standing, double> Today =>
            assets.GroupBy(regime.Today).ToDictionary(like => like.Key, like => like.Sum(asset => (double)asset.Count));

        public double Price(Standing standing) => regime.Price(standing);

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
