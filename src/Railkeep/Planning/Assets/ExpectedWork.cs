namespace Railkeep.Planning.Assets;

/// <summary>What is expected to happen to some assets over a stretch of months, and where they stand at its end.</summary>
internal sealed class ExpectedWork
{
    // Smaller shares of an asset are dropped, so that the standings followed stay few.
    private const double FewestAssets = 1e-15;

    public double Replacements { get; private set; }

    public double Overhauls { get; private set; }

    public double Failures { get; private set; }

    public double PlannedSpend { get; private set; }

    public Dictionary<Standing, double> End { get; } = [];

    public void Add(ExpectedWork other, double assets)
    {
        Replacements += assets * other.Replacements;
        Overhauls += assets * other.Overhauls;
        Failures += assets * other.Failures;
        PlannedSpend += assets * other.PlannedSpend;
        foreach (var (standing, share) in other.End)
        {
            Leave(standing, assets * share);
        }
    }

    private void Leave(Standing standing, double assets)
    {
        if (assets > FewestAssets)
        {
            End[standing] = End.GetValueOrDefault(standing) + assets;
        }
    }

    /// <summary>The expected work of one asset under a regime. Assets that stand alike fare alike, so each is worked out once.</summary>
    internal sealed class Cache(Regime regime)
    {
        private readonly Dictionary<(Standing, int, bool), ExpectedWork> known = [];

        /// <param name="funded">False where no planned work is done.</param>
        public ExpectedWork Of(Standing from, bool funded, int months = Regime.Months)
        {
            if (known.TryGetValue((from, months, funded), out var work))
            {
                return work;
            }

            known[(from, months, funded)] = work = new ExpectedWork();
            var (standing, alive) = (from, 1.0);
            for (var left = months - 1; left >= 0; left--)
            {
                if (funded && standing.Clock >= regime.Due(standing))
                {
                    work.Overhauls += regime.IsOverhaul(standing) ? alive : 0;
                    work.Replacements += regime.IsOverhaul(standing) ? 0 : alive;
                    work.PlannedSpend += alive * regime.Price(standing);
                    standing = regime.AfterWork(standing);
                }

                var failures = alive * regime.Failures(standing);
                work.Failures += failures;
                if (regime.FailureRenews)
                {
                    // A failure comes in mid-month on average, so half the new parts are a month old at its end, and some of those fail too.
                    var early = regime.Failures(default) / 2;
                    work.Failures += failures * early;
                    work.Add(Of(default, funded, left), failures / 2);
                    work.Add(Of(new Standing(0, 0, 1), funded, left), failures / 2);
                    alive -= failures;
                }

                standing = standing with { Clock = standing.Clock + 1 };
            }

            work.Leave(standing, alive);
            return work;
        }
    }
}
