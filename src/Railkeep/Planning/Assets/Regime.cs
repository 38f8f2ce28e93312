using Railkeep.Lifetimes;
using Railkeep.Policies;

namespace Railkeep.Planning.Assets;

/// <summary>Where an asset stands in its policy, in months.</summary>
/// <param name="Stage">Overhauls since it was new.</param>
/// <param name="Start">Its effective age after the last planned work.</param>
/// <param name="Clock">The time since that work.</param>
internal readonly record struct Standing(int Stage, double Start, int Clock);

/// <summary>A policy as a forecast follows it month by month: what work falls due when, at what price, and what fails meanwhile.</summary>
internal sealed class Regime
{
    public const int Months = 12;

    private readonly IntervalPlan? interval;
    private readonly OverhaulPlan? overhaul;
    private readonly LifeLaw life;
    private readonly double costRate;
    private readonly Dictionary<double, double> counted = [];

    public Regime(PolicyPlan plan)
    {
        (interval, overhaul, life) = (plan as IntervalPlan, plan as OverhaulPlan, plan.Life!);
        (FailureCost, Spell) = interval is not null
            ? (interval.Curve.Costs.Failure, interval.Interval)
            : (overhaul!.Model.Costs.Failure, overhaul.Spell);
        FailureRenews = interval is { Policy: IntervalPolicy.Age } or { Policy: IntervalPolicy.Block, Interval: null };

        // Putting work off also puts off paying for it.
        costRate = plan.CostRate + (interval is null ? 0 : interval.Options.Discount * interval.Curve.Costs.Planned);
    }

    /// <summary>The years between planned works; null where there are none.</summary>
    public double? Spell { get; }

    public double FailureCost { get; }

    /// <summary>True where a failure restarts the clock. Under block renewal it does not, and the renewal function counts the new parts.</summary>
    public bool FailureRenews { get; }

    public static int InMonths(double years) => (int)Math.Min(Math.Round(years * Months), 1e6);

    public Standing Today(RegisteredAsset asset)
    {
        var since = InMonths(asset.Age - asset.OverhauledAt);
        if (overhaul is null)
        {
            return new Standing(0, 0, interval!.Policy == IntervalPolicy.Service ? since : InMonths(asset.Age));
        }

        // One that has outlived the planned service life is due for replacement, however few overhauls it has had.
        var depth = overhaul.Model.Depth;
        var start = asset.Overhauls == 0 ? 0 : InMonths(depth.RestoredAge) + (depth.Retained * InMonths(asset.OverhauledAt));
        var stage = asset.Age >= overhaul.ServiceLife ? int.MaxValue : Math.Max(asset.Overhauls, StageAt(start));
        return new Standing(Math.Min(stage, overhaul.Overhauls ?? 1), start, since);
    }

    /// <summary>The clock at which the next work falls due. An asset that has had no overhaul first runs to the restored age.</summary>
    public int Due(Standing standing) =>
        Spell is not { } spell ? int.MaxValue
        : overhaul is null ? InMonths(spell)
        : overhaul.Overhauls == 0 ? InMonths(spell) - (int)standing.Start
        : InMonths(spell) + (standing.Stage == 0 ? InMonths(overhaul.Model.Depth.RestoredAge) : 0);

    public bool IsOverhaul(Standing standing) => overhaul is not null && !(Overhauled(standing).Stage > overhaul.Overhauls);

    public double Price(Standing standing) =>
        overhaul is null ? interval!.Curve.Price(Spell!.Value)
        : IsOverhaul(standing) ? overhaul.Model.Costs.Overhaul
        : overhaul.Model.Costs.Replacement;

    public Standing AfterWork(Standing standing) => IsOverhaul(standing) ? Overhauled(standing) : default;

    /// <summary>In the coming month: the chance of a failure where it renews, and otherwise the number expected.</summary>
    public double Failures(Standing standing)
    {
        var reached = Counted(standing.Start + standing.Clock + 1);
        var rise = double.IsFinite(reached) ? reached - Counted(standing.Start + standing.Clock) : reached;
        return FailureRenews ? 1 - Math.Exp(-rise) : rise;
    }

    /// <summary>What a year's delay past the due date adds: that year's failures, less what a year costs on average under the policy.</summary>
    public double CostOfDelay(Standing standing)
    {
        var (alive, cost, first) = (1.0, 0.0, Math.Max(standing.Clock, Due(standing)));
        for (var month = 0; month < Months; month++)
        {
            var failures = Failures(standing with { Clock = first + month });
            cost += alive * ((failures * (FailureCost - (FailureRenews ? Price(standing) : 0))) - (costRate / Months));
            alive *= FailureRenews ? 1 - failures : 1;
        }

        return cost;
    }

    private Standing Overhauled(Standing standing)
    {
        var depth = overhaul!.Model.Depth;
        var start = depth.Retained == 0 ? InMonths(depth.RestoredAge) : standing.Start + (depth.Retained * Math.Max(standing.Clock, Due(standing)));
        return new Standing(overhaul.Overhauls is null ? 1 : Math.Max(standing.Stage + 1, StageAt(start)), start, 0);
    }

    /// <summary>Under fading depth a late overhaul leaves more age behind, so the asset joins the plan at the stage that starts as old.</summary>
    private int StageAt(double start) =>
        overhaul!.Model.Depth.Retained is var share and > 0 && Spell is { } spell
            ? (int)Math.Min(1e6, Math.Round(start / share / InMonths(spell)))
            : 0;

    private double Counted(double month) =>
        counted.TryGetValue(month, out var known)
            ? known
            : counted[month] = interval is null || FailureRenews ? life.CumulativeHazard(month / Months) : interval.Curve.Failures(month / Months);
}
