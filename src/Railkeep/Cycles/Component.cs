using Railkeep.Lifetimes;
using Railkeep.Messages;

namespace Railkeep.Cycles;

/// <summary>A part of a vehicle and its planned task: one that makes it as good as new, or an inspection for its defects.</summary>
/// <param name="PlannedCost">Of doing the task on one part, beyond the cost of the visit.</param>
/// <param name="FailureCost">The whole cost of one failure, its repair time included.</param>
public sealed record Component(string Name, LifeLaw Life, double PlannedCost, double FailureCost)
{
    public double PlannedCost
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(PlannedCost));
    } = Bound.NotNegative.Check(PlannedCost);

    public double FailureCost
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(FailureCost));
    } = Bound.NotNegative.Check(FailureCost);

    /// <summary>Like parts on one vehicle.</summary>
    public int Count
    {
        get;
        init => field = Bound.Count.Check(value, nameof(Count));
    } = 1;

    /// <summary>The lowest level at which the task can be done; null for the lowest of all.</summary>
    public string? Level { get; init; }

    /// <summary>The longest interval that safety, regulation or wear allows.</summary>
    public double? Limit
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(Limit));
    }

    /// <summary>It plays no part in an inspection.</summary>
    public RepairKind Repair
    {
        get => IsInspection ? RepairKind.Minimal : field;
        init;
    }

    /// <summary>True where the task looks for defects. <see cref="Life"/> then gives the failures between two inspections.</summary>
    public bool IsInspection => Life is DefectLaw;

    /// <summary>Of mending one defect that an inspection finds, without its downtime.</summary>
    public double DefectCost
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(DefectCost));
    }

    /// <summary>The working hours by which each defect that is found lengthens the visit.</summary>
    public double DefectHours
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(DefectHours));
    }

    /// <summary>At age s the part adds Drift·s + Drift2·s² to the running cost per unit of usage.</summary>
    public double Drift
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Drift));
    }

    public double Drift2
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Drift2));
    }

    /// <summary>The fuel, power and oil that a new part costs per unit of usage. It moves no optimum, and is shown apart.</summary>
    public double BaseEnergyCost
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(BaseEnergyCost));
    }

    /// <summary>Today's interval, where it is known.</summary>
    public double? Current
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(Current));
    }

    /// <summary>The share of its failures that need a bay; null for the fleet's usual share.</summary>
    public double? BayShare
    {
        get;
        init => field = Bound.Share.Check(value, nameof(BayShare));
    }

    /// <summary>True where a failure endangers people. A plan never runs such a part to failure, nor lets it fail more often than today.</summary>
    public bool Critical { get; init; }

    /// <summary>
    /// The most failures that the railway accepts, of all the like parts on a vehicle, per unit of usage.
    /// A plan's upper 95% bound must meet it. For a critical part it takes the place of today's rate.
    /// </summary>
    public double? MaxFailureRate
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(MaxFailureRate));
    }

    /// <summary>The working hours by which the task, on all the like parts, lengthens any visit that holds it.</summary>
    public double Hours
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Hours));
    }

    /// <summary>True where the visit's cost includes the task, so that it is done at exactly its level and is never moved or dropped.</summary>
    public bool StaysAtLevel { get; init; }

    /// <summary>The records behind a fitted law; null for a law typed in.</summary>
    public LawEvidence? Evidence { get; init; }

    /// <summary>The relative standard error of a typed-in mean life; null for the study's usual spread.</summary>
    public double? Spread
    {
        get;
        init => field = Bound.Share.Check(value, nameof(Spread));
    }

    /// <summary>True where the table gave no life, so that <see cref="Life"/> only holds a place until the records supply one.</summary>
    internal bool AwaitsLife { get; init; }

    /// <summary>True where its table gives neither level nor interval, so that its level is only what the records suggest.</summary>
    internal bool LevelIsInferred { get; init; }

    /// <summary>The intervals that a plan's safety rules and its cap on the step leave to the task.</summary>
    internal IntervalWindow Window { get; init; } = IntervalWindow.Open;

    /// <summary>
    /// Where the records leave open which level restores a part, it stands once for each level that may, with that level's weight.
    /// The further shares come after all the components, and are reported as part of the one at position Of.
    /// </summary>
    internal (int Of, double Weight, bool Further)? Share { get; init; }

    internal bool IsFurtherShare => Share is { Further: true };

    /// <summary>Where a limit that was not typed in came from.</summary>
    internal Message? LimitSource { get; init; }

    /// <summary>The chance of finding a defect, where the table gives it.</summary>
    internal double? StatedDetection { get; init; }

    /// <summary>The higher levels that seem to restore an inspected part. Its model cannot price their stretching, so a plan does not.</summary>
    internal IReadOnlyList<int> RestoredAt { get; init; } = [];

    /// <summary>True where the task can lengthen a visit.</summary>
    internal bool IsTimed => Hours > 0 || (IsInspection && DefectHours > 0);

    /// <summary>A part whose task is to look for defects.</summary>
    /// <param name="inspectionCost">Of inspecting one part, beyond the cost of the visit.</param>
    public static Component Inspection(string name, Defects defects, double inspectionCost, double defectCost, double failureCost) =>
        new(name, new DefectLaw(defects), inspectionCost, failureCost) { DefectCost = defectCost };

    /// <summary>The defects found on all the like parts, per unit of usage.</summary>
    internal double FoundRate(double interval) => Life is DefectLaw law ? Count * law.FoundRate(interval) : 0;

    /// <summary>The cost of the task, and of mending the defects that it finds, per unit of usage.</summary>
    internal double PlannedRate(double interval) => (Count * PlannedCost / interval) + (DefectCost * FoundRate(interval));

    /// <summary>The mean hours of the task each time that it is done, with the defects that it finds.</summary>
    internal double HoursAt(double interval) => interval < TaskCost.Never ? Hours + (DefectHours * FoundRate(interval) * interval) : Hours;

    internal static int IndexOf(IReadOnlyList<Component> components, string name) =>
        Names.Find(components, part => part.Name, name)
        ?? throw new InputException($"There is no component \"{name}\". {Spelling.Suggest(name, components.Select(part => part.Name))}");
}
