namespace Railkeep.Planning;

public enum AdviceKind
{
    /// <summary>The proposed arrangement saves money in at least 90% of the draws, and seldom loses much.</summary>
    Change,

    /// <summary>No change is sure enough to save. The proposed arrangement is today's.</summary>
    KeepToday,

    /// <summary>Today's practice breaks the study's rules, so the cheapest plan that keeps them is advised, even at a loss.</summary>
    MustChange,

    /// <summary>Today's practice is not known, so there is nothing to compare with.</summary>
    FirstPlan,
}

/// <summary>Why a plan is the one advised, how sure it is, and what it rests on. Money is by the year.</summary>
public sealed class Advice
{
    internal Advice() { }

    public AdviceKind Kind { get; internal init; }

    /// <summary>What must stand beside the decision, the weightiest first.</summary>
    public IReadOnlyList<Message> Headline { get; internal init; } = [];

    /// <summary>The limits, rates, ranges and needs of traffic that today's practice breaks.</summary>
    public IReadOnlyList<Message> Breaches { get; internal init; } = [];

    /// <summary>The share of the draws in which the plan saves; null where there is no change or today is not costed.</summary>
    public double? ChanceOfSaving { get; internal init; }

    /// <summary>The middle 90% of the draws.</summary>
    public ValueRange? Saving { get; internal init; }

    /// <summary>The part of the saving that is money not spent: visits, tasks, failures, energy, bays and stock.</summary>
    public double? CashSaving { get; internal init; }

    /// <summary>The rest: the value put on vehicles' time.</summary>
    public double? DowntimeSaving { get; internal init; }

    public IReadOnlyList<Change> Changes { get; internal init; } = [];

    /// <summary>Failures and shortage beside today's, for each series.</summary>
    public IReadOnlyList<Effect> Effects { get; internal init; } = [];

    /// <summary>Each component that is critical or has a limit or a max_failure_rate. Empty where none is guarded.</summary>
    public IReadOnlyList<SafetyCheck> Safety { get; internal init; } = [];

    /// <summary>False where there are neither current intervals nor records, so that nothing bounds the step.</summary>
    public bool HasReach { get; internal init; }

    /// <summary>How far each level and task may go in this step.</summary>
    public IReadOnlyList<Reach> Reaches { get; internal init; } = [];

    /// <summary>Levels that hold no task of their own today. They are not stretched.</summary>
    public IReadOnlyList<string> LevelsWithoutWork { get; internal init; } = [];

    /// <summary>The tasks, shops and stocks for which the study does not give today's practice, so that it was taken at its best.</summary>
    public IReadOnlyList<string> GuessedToday { get; internal init; } = [];

    /// <summary>The cheaper plan that was too unsure to advise, and the record that would settle it.</summary>
    public OpenQuestion? OpenQuestion { get; internal init; }
}

/// <summary>A plan that is cheaper on average than the one advised, but saves in too few of the draws or loses much in too many.</summary>
public sealed class OpenQuestion
{
    internal OpenQuestion() { }

    /// <summary>Its mean saving against today's practice.</summary>
    public double AnnualSaving { get; internal init; }

    /// <summary>The share of the draws in which it is cheaper than the plan advised.</summary>
    public double ChanceOfSaving { get; internal init; }

    public string Series { get; internal init; } = "";

    /// <summary>The one whose life leaves the saving most in doubt.</summary>
    public string Component { get; internal init; } = "";

    /// <summary>The age up to which its failures need to be known; null for its whole life.</summary>
    public double? Interval { get; internal init; }

    /// <summary>The record to gather, in words.</summary>
    public Message Remedy { get; internal init; } = null!;
}
