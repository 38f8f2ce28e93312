using Railkeep.Cycles;

namespace Railkeep.Planning.Search;

/// <summary>Task intervals and stocks chosen so far, as a list that shares its tail with others.</summary>
/// <param name="LeastRepairs">The fewest bay repairs of this placement and the dearer ones that it stands for; likewise LeastAwaiting.</param>
internal sealed record Placement(
    double Cost,
    double Repairs,
    double Awaiting,
    double LeastRepairs,
    double LeastAwaiting,
    Placement? Earlier,
    Placement? Added
)
{
    public (int Index, double Interval)? Task { get; init; }

    public (int Index, int Units)? Stock { get; init; }

    public static Placement Of(double cost, double repairs, double awaiting) => new(cost, repairs, awaiting, repairs, awaiting, null, null);

    public Placement Plus(Placement other) =>
        new(
            Cost + other.Cost,
            Repairs + other.Repairs,
            Awaiting + other.Awaiting,
            LeastRepairs + other.LeastRepairs,
            LeastAwaiting + other.LeastAwaiting,
            this,
            other
        );

    public void WriteTo(SeriesChoice choice)
    {
        for (var step = this; step is not null; step = step.Earlier)
        {
            if (step.Task is var (task, interval))
            {
                choice.Tasks[task] = interval;
            }

            if (step.Stock is var (pool, units))
            {
                choice.Stock[pool] = units;
            }

            step.Added?.WriteTo(choice);
        }
    }
}

/// <summary>
/// For one chain, the placements of tasks and the stocks that no other beats in cost, in bay repairs and, if that matters, in vehicles awaiting
/// spares.
/// They are built up one task at a time. Where they grow too many, near neighbours merge, and the survivor keeps their least values so that bounds
/// stay true.
/// </summary>
internal sealed class Placements(SeriesModel series, bool weighAwaiting, int most)
{
    /// <summary>In order of cost, leaving out those that cost more than the ceiling.</summary>
    public List<Placement> Of(double[] intervals, double ceiling)
    {
        // Small trade-offs go first, so that early merges, made on a finer scale, lose less.
        var items = series
            .Placer.Tasks.Select((_, task) => TaskOptions(task, intervals))
            .Concat(series.Pools.Index().Where(pool => pool.Item.Task < 0).Select(pool => StockOptions(pool.Index, 0)))
            .OrderBy(options => options[^1].Cost - options[0].Cost)
            .ToList();
        List<Placement> front = [Placement.Of(series.Placer.VisitRate(intervals) * series.Usage, 0, 0)];
        var spare = ceiling - front[0].Cost - items.Sum(options => options[0].Cost);
        foreach (var options in items)
        {
            var allowed = front[0].Cost + options[0].Cost + Math.Max(0, spare);
            front = Unbeaten(
                front.SelectMany(placement => options.TakeWhile(option => placement.Cost + option.Cost <= allowed).Select(placement.Plus))
            );
        }

        return front;
    }

    private List<Placement> TaskOptions(int task, double[] intervals)
    {
        var cost = series.Placer.Tasks[task];
        var pools = series.Pools.Index().Where(pool => pool.Item.Task == task).Select(pool => pool.Index).ToList();
        IEnumerable<double> choices =
            series.Settled.Tasks?[task] is { } settled ? [settled]
            : series.BayShare(task) == 0 && pools.Count == 0 ? [series.Placer.Place(task, intervals)]
            : series.Placer.Choices(task, intervals).OrderByDescending(interval => interval == TaskCost.Never);
        return Unbeaten(
            choices.SelectMany(interval =>
            {
                var failures = cost.FailureRate(interval);
                List<Placement> alone =
                [
                    Placement.Of(cost.Rate(interval) * series.Usage, series.BayShare(task) * failures * series.Usage, 0) with
                    {
                        Task = (task, interval),
                    },
                ];
                return pools.Aggregate(
                    alone,
                    (sofar, pool) => Unbeaten(StockOptions(pool, failures).SelectMany(stock => sofar.Select(placement => placement.Plus(stock))))
                );
            })
        );
    }

    private List<Placement> StockOptions(int pool, double failureRate) =>
        [
            .. series
                .Pools[pool]
                .Options(failureRate)
                .Take(weighAwaiting ? int.MaxValue : 1)
                .Select(option => Placement.Of(option.Cost, 0, option.Awaiting) with { Stock = (pool, option.Stock) }),
        ];

    private List<Placement> Unbeaten(IEnumerable<Placement> placements)
    {
        List<Placement> kept = [],
            all = [.. placements];

        // Most lists have one placement, or are in order already.
        var isInOrder = true;
        for (var i = 1; i < all.Count && isInOrder; i++)
        {
            isInOrder = all[i - 1].Cost <= all[i].Cost;
        }

        foreach (var next in isInOrder ? all : [.. all.OrderBy(placement => placement.Cost)])
        {
            // The latest kept is the likeliest to beat it; with one trade-off it alone can.
            var beaten = false;
            for (var i = kept.Count - 1; i >= 0 && !beaten && (weighAwaiting || i == kept.Count - 1); i--)
            {
                beaten = kept[i].LeastRepairs <= next.LeastRepairs && (!weighAwaiting || kept[i].LeastAwaiting <= next.LeastAwaiting);
            }

            if (!beaten)
            {
                kept.Add(next);
            }
        }

        return kept.Count > most ? Merge(kept) : kept;
    }

    // Cells shrink towards the fewest repairs and the fewest vehicles waiting, where the long tail of options lies.
    private List<Placement> Merge(List<Placement> placements)
    {
        var cells = weighAwaiting ? Math.Sqrt(2 * most) : most;
        Func<Placement, int> Cell(Func<Placement, double> value)
        {
            var (low, high) = (placements.Min(value), placements.Max(value));
            return placement => high > low ? (int)(cells * Math.Sqrt((value(placement) - low) / (high - low))) : 0;
        }

        var (row, column) = (Cell(placement => placement.LeastRepairs), Cell(placement => weighAwaiting ? placement.LeastAwaiting : 0));
        return
        [
            .. placements
                .GroupBy(placement => (row(placement), column(placement)))
                .Select(near =>
                    near.First() with
                    {
                        LeastRepairs = near.Min(placement => placement.LeastRepairs),
                        LeastAwaiting = near.Min(placement => placement.LeastAwaiting),
                    }
                ),
        ];
    }
}
