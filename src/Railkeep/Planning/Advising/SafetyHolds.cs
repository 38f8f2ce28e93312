using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>A component whose failure rate holds the plan back.</summary>
/// <param name="Level">Its own level, where that would otherwise come later.</param>
/// <param name="Saving">What letting it alone off its rate would save in a year; null where others hold as much.</param>
internal sealed record SafetyHold(int Series, int Task, string? Level, double? Saving);

/// <summary>What the failure rates of guarded components cost, found by planning without them.</summary>
/// <param name="Saving">Forgone in a year for all of them together.</param>
internal sealed record SafetyHolds(IReadOnlyList<SafetyHold> Holds, double Saving)
{
    private const int MostPricedSingly = 6;

    public static SafetyHolds Of(Recommendation advised, CancellationToken cancellation)
    {
        var (study, kept) = (advised.Study, advised.Optimum.Solution);
        var cost = Math.Min(kept.Cost, advised.Kind == AdviceKind.KeepToday ? advised.Rails.Current!.AnnualCost.Total : kept.Cost);
        Solution? Releasing(Func<int, int, bool> released)
        {
            var model = new PlanModel(advised.WithinShortage(advised.Rails.Releasing(released)), advised.Today.Bases);
            var solution = JointSearch.Solve(model, Effort.Quick, null, cancellation);
            return solution?.Cost < cost * (1 - Comparison.WorthChanging) ? solution : null;
        }

        if (!study.Series.Any(series => series.Cycle.Components.Any(SafetyRules.Guards)) || Releasing((_, _) => true) is not { } free)
        {
            return new([], 0);
        }

        var holding = (
            from series in study.Series.Index()
            from part in series.Item.Cycle.Components.Index()
            where !advised.Rails.Safety(series.Index, part.Index).Holds(free.Decision.Series[series.Index].Tasks[part.Index])
            select (Series: series.Index, Task: part.Index, Level: series.Item.Cycle.LevelOf(part.Item))
        )
            .DistinctBy(hold => (hold.Series, Whole(hold.Series, hold.Task)))
            .ToList();
        int Whole(int series, int task) => study.Series[series].Cycle.Components[task].Share?.Of ?? task;
        SafetyHold Hold(int series, int task, int level)
        {
            var alone =
                holding.Count == 1 ? free
                : holding.Count <= MostPricedSingly ? Releasing((i, j) => (i, Whole(i, j)) == (series, Whole(series, task)))
                : null;
            var holdsLevel = free.Decision.Series[series].Intervals[level] > advised.Rails.Safety(series, task).To;
            return new(series, Whole(series, task), holdsLevel ? study.Series[series].Cycle.Levels[level].Name : null, cost - alone?.Cost);
        }

        return new([.. holding.Select(hold => Hold(hold.Series, hold.Task, hold.Level))], cost - free.Cost);
    }
}
