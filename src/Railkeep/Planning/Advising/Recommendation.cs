using Railkeep.Cycles;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>
/// The decision to advise: the cheapest within the guardrails that saves in at least 90% of the draws, or else today's.
/// Where today's may not be kept, it is the cheapest within the guardrails, even at a loss.
/// </summary>
internal sealed class Recommendation
{
    private readonly CancellationToken cancellation;

    /// <exception cref="NoAnswerException">No plan is feasible, and today's is not either.</exception>
    public Recommendation(Study study, CancellationToken cancellation)
    {
        Optimum.RefuseShortDays(study);
        (Study, this.cancellation) = (study, cancellation);
        (Today, Draws) = (Baseline.Of(study, cancellation), new StudyDraws(study));
        Rails = new Guardrails(study, Today, Draws);
        if (Rails.Current is not { } current)
        {
            Optimum = Cheapest() ?? throw NoPlan();
            (Kind, Decision) = (AdviceKind.FirstPlan, Optimum.Solution.Decision);
            return;
        }

        var ofCycles = current.Series.Select((plan, i) => Planning.Breaches.OfCycle(study, i, plan.Cycle, Draws).ToList()).ToList();
        Breaches =
        [
            .. study.Series.SelectMany((series, i) => ofCycles[i].Select(words => study.About(series, words))),
            .. Planning.Breaches.OfDepot(study, Today, current),
        ];
        var (today, cost) = (Today.Decision!, current.AnnualCost.Total);

        // Today's practice needs no cap widened, so a cap gives way only where today's may not be kept.
        var found = Breaches.Count == 0 && Rails.Widened.Count > 0 ? null : Cheapest();
        Optimum =
            found ?? (Breaches.Count == 0 ? new Optimum(new PlanModel(Rails.Capped, Today.Bases), new(today, cost, cost), null) : throw NoPlan());
        var comparison = new Comparison(Optimum.Model, today, Draws);
        var cheapest = comparison.Of(Optimum.Solution);
        comparison.Proven = Breaches.Count == 0 && found is not null && GoesPastReach(cheapest.Decision) ? Proven(comparison) : null;
        var start = today.Series.Select((choice, i) => ofCycles[i].Count == 0 ? choice : cheapest.Decision.Series[i]).ToList();
        var sure =
            comparison.IsSure(cheapest) ? cheapest
            : found is null ? null
            : new CautiousSearch(new PlanModel(Bounded, Today.Bases), Today.Bases, comparison, Draws, cancellation).Run(start);
        Chosen = sure ?? (Breaches.Count > 0 ? cheapest : null);
        Decision = Chosen?.Decision ?? today;
        Kind =
            Breaches.Count > 0 ? AdviceKind.MustChange
            : sure is null ? AdviceKind.KeepToday
            : AdviceKind.Change;
        Unsure = cheapest.Saving > (Chosen?.Saving ?? 0) + comparison.LeastSaving ? cheapest : null;
    }

    public Study Study { get; }

    public Baseline Today { get; }

    public StudyDraws Draws { get; }

    public Guardrails Rails { get; }

    /// <summary>The cheapest decision within the guardrails, however unsure.</summary>
    public Optimum Optimum { get; }

    public AdviceKind Kind { get; }

    public Decision Decision { get; }

    public IReadOnlyList<Message> Breaches { get; } = [];

    /// <summary>The decision against today's; null where today's is kept or is not known.</summary>
    public Candidate? Chosen { get; }

    /// <summary>The optimum, where it is cheaper than the decision by enough to matter.</summary>
    public Candidate? Unsure { get; }

    /// <summary>A cheaper plan that is short of vehicles on too many days.</summary>
    public Arrangement? TooShort { get; private set; }

    /// <summary>True where today's practice may not be kept, and nothing that may is short on few enough days.</summary>
    public bool ShortageIsUnavoidable { get; private set; }

    /// <summary>The study with all the guardrails that the decision keeps to.</summary>
    public Study Bounded => WithinShortage(Rails.Capped);

    public Study WithinShortage(Study of) => ShortageIsUnavoidable ? of : Rails.WithShortageBound(of);

    private bool GoesPastReach(Decision decision) =>
        decision
            .Series.Zip(Rails.Caps)
            .Any(series => series.First.Tasks.Zip(series.Second.Proven).Any(task => task.First > task.Second * TaskCost.Slack));

    private Candidate? Proven(Comparison comparison)
    {
        var solution = JointSearch.Solve(new PlanModel(WithinShortage(Rails.WithinReach), Today.Bases), Effort.Quick, null, cancellation);
        return solution is not null && comparison.Of(solution) is var candidate && comparison.IsSure(candidate) ? candidate : null;
    }

    // Most optima are not short of vehicles, so the bound is imposed only where it is broken.
    private Optimum? Cheapest()
    {
        if (Optimum.Find(Rails.Capped, Today.Bases, cancellation) is not { } free)
        {
            return null;
        }

        var (arrangement, bounded) = (Arrangements.Describe(free.Model, free.Solution.Decision), Bounded);
        if (arrangement.Series.Zip(bounded.Series).All(series => series.First.DaysShortPerYear <= series.Second.Fleet.MostDaysShort))
        {
            return free;
        }

        var within = Optimum.Find(bounded, Today.Bases, cancellation);
        ShortageIsUnavoidable = within is null && Breaches.Count > 0;
        TooShort = ShortageIsUnavoidable ? null : arrangement;
        return ShortageIsUnavoidable ? free : within;
    }

    private NoAnswerException NoPlan()
    {
        var model = new PlanModel(Rails.Capped, Today.Bases);
        if (model.Series.FirstOrDefault(series => series.Chains.Curves().Best.Length == 0) is { } stuck)
        {
            var guarded = stuck.Series.Cycle.Components.Where(part => SafetyRules.Guards(part) || part.Limit is not null).Select(part => part.Name);
            return new(
                $"No cycle within the levels' ranges meets the limits and failure rates of {guarded.ToList()}. Lower the min of their levels, use a smaller step, or allow their tasks at a lower level."
            );
        }

        var shortfall = new Shortfall(model.Study, Today.Bases, cancellation).Explain();
        return IsFeasibleUncapped()
            ? new($"{shortfall.Reason} Longer intervals would help too, but they go further beyond experience than cycle.stretch allows.")
            : shortfall;
    }

    private bool IsFeasibleUncapped()
    {
        try
        {
            return JointSearch.Solve(new PlanModel(Rails.Uncapped, Today.Bases), Effort.Quick with { Gap = 1 }, null, cancellation) is not null;
        }
        catch (InputException)
        {
            // Too many chains to try without the cap.
            return false;
        }
    }
}
