using Railkeep.Cycles;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>The cycles and bays that the shop floor works to: today's as given, even if they cannot keep up, or the plan's.</summary>
/// <param name="Series">In the study's order, each with the yearly failures that need a bay.</param>
/// <param name="Shops">In the study's order.</param>
internal sealed record Practice(bool IsProposed, IReadOnlyList<(RepairCycle Cycle, double RepairsPerYear)> Series, IReadOnlyList<Staffing> Shops)
{
    /// <summary>Its yearly figures, as a plan gives them: today's are costed with bays enough to keep up.</summary>
    public Func<Arrangement> Costed { get; private init; } = null!;

    public static Practice Of(Study study, bool proposed, CancellationToken cancellation)
    {
        Require(study, proposed);
        if (proposed)
        {
            var plan = Planner.Optimize(study, cancellation).Proposed!;
            return new Practice(true, [.. plan.Series.Select(series => (series.Cycle, series.RepairsPerYear))], Decision.Of(plan).Shops)
            {
                Costed = () => plan,
            };
        }

        var today = Baseline.Of(study, cancellation);
        var (model, decision) = (new PlanModel(study, today.Bases), today.AsGiven!);
        var cycles = model.Series.Zip(decision.Series, (series, choice) => CycleDescription.Of(series.Placer, choice.Intervals, choice.Tasks));
        var shops = study.Shops.Zip(decision.Shops, (shop, chosen) => chosen with { Bays = shop.CurrentBays ?? shop.Bays ?? chosen.Bays });
        return new Practice(false, [.. cycles.Zip(model.Workloads(decision.Series), (cycle, workload) => (cycle, workload.Repairs))], [.. shops])
        {
            Costed = () => Arrangements.Describe(model, today.Decision!),
        };
    }

    public static void Require(Study study, bool proposed)
    {
        if (study.Series.Count == 0)
        {
            throw new InputException($"This command needs vehicles. Give the study a fleet, components and levels.");
        }

        var levels = study.Series.SelectMany(series => series.Cycle.Levels);
        if (
            !proposed && levels.Where(level => level is { Current: null, ByDaysAlone: false }).Select(level => level.Name).ToList() is [_, ..] unknown
        )
        {
            throw new InputException(
                $"Today's cycle is not known, because these levels have no current interval: {unknown}. Add it, or use the proposed cycle."
            );
        }
    }

    /// <summary>For each level of a series, the lowest first.</summary>
    public List<VisitRule> Rules(Study study, int series) =>
        [.. study.Series[series].Cycle.Levels.Select((_, k) => VisitRule.Of(study.Series[series].Cycle, Series[series].Cycle, k, IsProposed))];

    /// <summary>A plan keeps every limit; today's cycle need not.</summary>
    public List<PastLimit> PastLimits(Study study) => IsProposed ? [] : PastLimit.Today(study);
}
