namespace Railkeep.Planning.Search;

/// <summary>A set of one series' choices, which the search splits until one is left: first the chains, then a chain's placements.</summary>
internal abstract class Branch(Workload least)
{
    private Branch[]? parts;

    /// <summary>No choice in the set has less of anything.</summary>
    public Workload Least => least;

    /// <summary>The search splits the series with the largest size first; 0 for a single choice.</summary>
    public abstract double Size { get; }

    /// <summary>Every choice that the series is free to make; null if it has none.</summary>
    /// <param name="place">A chain's placements, given the chain as a branch.</param>
    public static Branch? Root(SeriesModel series, Func<Branch, double[], List<Placement>> place)
    {
        const int mostChains = 2_000_000;
        List<double[]> chains = [];
        List<Workload> least = [];
        if (series.Settled.Intervals is { } settled)
        {
            chains.Add(settled);
            least.Add(new Workload(0, series.Visits(settled), series.LeastHours(settled), 0, 0));
        }
        else if (series.Chains.Count <= mostChains)
        {
            series.Chains.ForEach(
                (intervals, rate) =>
                {
                    chains.Add([.. intervals]);
                    least.Add(series.Least(intervals, rate));
                }
            );
        }
        else
        {
            throw Cycles.Chains.TooMany(series.Chains.Step);
        }

        return chains.Count > 0 ? new ChainSet(series, chains.ToArray(), least.ToArray(), place) : null;
    }

    public Branch[] Split() => parts ??= Parts();

    /// <summary>For a branch of size 0.</summary>
    public virtual (SeriesChoice Choice, Workload Workload) Single() => throw new InvalidOperationException();

    protected abstract Branch[] Parts();

    // Chains come in order of their intervals, so halves are alike in their visits.
    private sealed class ChainSet(
        SeriesModel series,
        ArraySegment<double[]> chains,
        ArraySegment<Workload> each,
        Func<Branch, double[], List<Placement>> place
    ) : Branch(Workload.Least(each))
    {
        public override double Size => 1e6 * chains.Count;

        protected override Branch[] Parts() =>
            chains.Count / 2 is var half and > 0
                ? [new ChainSet(series, chains[..half], each[..half], place), new ChainSet(series, chains[half..], each[half..], place)]
                : [new PlacementSet(series, chains[0], Least.Visits, place(this, chains[0]).ToArray())];
    }

    private sealed class PlacementSet(SeriesModel series, double[] intervals, double[] visits, ArraySegment<Placement> placements)
        : Branch(
            new Workload(
                placements[0].Cost,
                visits,
                series.LeastHours(intervals),
                placements.Min(placement => placement.LeastRepairs),
                placements.Min(placement => placement.LeastAwaiting)
            )
        )
    {
        public override double Size => placements.Count - 1;

        public override (SeriesChoice Choice, Workload Workload) Single()
        {
            var choice = new SeriesChoice(intervals, new double[series.Placer.Tasks.Count], new int[series.Pools.Count]);
            placements[0].WriteTo(choice);
            return (choice, Least with { Hours = series.Hours(choice), Repairs = placements[0].Repairs, Awaiting = placements[0].Awaiting });
        }

        protected override Branch[] Parts() =>
            [
                new PlacementSet(series, intervals, Least.Visits, placements[..(placements.Count / 2)]),
                new PlacementSet(series, intervals, Least.Visits, placements[(placements.Count / 2)..]),
            ];
    }
}
