using Railkeep.Policies;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Assets;

internal static class OverhaulReport
{
    public static Document Write(OverhaulPlan plan, Units units) =>
        new($"Overhauls and replacement")
        {
            Decision = [.. Decision(plan, units)],
            Cautions = plan.BeyondRecord is { } beyond ? [beyond] : [],
            Tables = plan.Alternatives.Count == 0 ? [] : [Alternatives(plan, units)],
            Evidence = OverhaulCharts.All(plan, units),
            Assumptions = [.. Assumptions(plan, units)],
        };

    public static IEnumerable<Message> Decision(OverhaulPlan plan, Units units) =>
        [
            What(plan, units),
            $"That costs {units.Rate(plan.CostRate)}.",
            .. PolicyWords.AgainstToday(plan.Current, plan.CurrentCostRate, plan.CostRate, units, units.Rate),
            .. plan.Spell is null ? [] : PolicyWords.AgainstFailure(plan.RunToFailureCostRate, plan.CostRate, units),
            .. Remarks(plan, units),
            .. PolicyWords.HowSure(Sensitivity.Of(plan)),
        ];

    private static Message What(OverhaulPlan plan, Units units) =>
        (plan.Overhauls, plan.FirstOverhaul, plan.Interval, plan.ServiceLife) switch
        {
            (null, { } first, { } interval, _) =>
                $"Overhaul for ever and never replace: first at an age of {units.Of(first)}, then every {units.Of(interval)}.",
            (0, _, _, { } life) => $"Do not overhaul. Replace at an age of {units.Of(life)}.",
            (1, { } first, _, { } life) => $"Overhaul once, at an age of {units.Of(first)}, and replace at {units.Of(life)}.",
            (_, { } first, { } interval, { } life) when first == interval =>
                $"Overhaul {plan.Overhauls:time|times}, every {units.Of(interval)}, and replace at an age of {units.Of(life)}.",
            (_, { } first, { } interval, { } life) =>
                $"Overhaul {plan.Overhauls:time|times}, first at an age of {units.Of(first)} and then every {units.Of(interval)}, and replace at {units.Of(life)}.",
            _ => $"Run to failure: no planned work pays. {plan.Reason}",
        };

    private static IEnumerable<Message> Remarks(OverhaulPlan plan, Units units)
    {
        if (plan.CurrentCostRate is not null)
        {
            yield return plan.Options.CurrentOverhauls is { } today
                ? (Message)$"Today's cost is for {today:overhaul|overhauls} before replacement."
                : $"Today's cost is for overhauls without end.";
        }

        if (plan is { Spell: not null, Model.Depth.Retained: 0, Options: { Overhauls: null, ServiceLife: null } })
        {
            yield return $"When every overhaul restores the same age, either all of them pay or none does. If the service life has a limit, give it.";
        }

        if (plan.SetByFloor)
        {
            yield return $"The reliability floor of {plan.Options.ReliabilityFloor:%} sets this interval; a longer one would be cheaper.";
        }

        if (plan.NearBest is { } near)
        {
            yield return plan.Overhauls == 0
                ? (Message)$"A service life of {units.Range(near)} costs within 1% of the least."
                : $"An interval of {units.Range(near)} costs within 1% of the least.";
        }
    }

    private static Grid<OverhaulChoice> Alternatives(OverhaulPlan plan, Units units) =>
        Grid.Of(plan.Alternatives, $"The best that each number of overhauls can do")
            .Quantity($"Overhauls", choice => choice.Overhauls is { } count ? (Message)$"{count}" : $"for ever")
            .Number(units.InUsage($"Interval"), choice => choice.Overhauls == 0 ? null : choice.Interval)
            .Number(units.InUsage($"Service life"), choice => choice.ServiceLife)
            .Number(units.RateLabel(), choice => choice.CostRate, "3")
            .Quantity($"Extra cost", choice =>
                choice.Overhauls == plan.Overhauls ? (Message)$"the plan" : $"{(choice.CostRate / plan.CostRate) - 1:%}"
            );

    private static IEnumerable<Message> Assumptions(OverhaulPlan plan, Units units)
    {
        var (costs, depth) = (plan.Model.Costs, plan.Model.Depth);
        yield return PolicyWords.Law(plan.Life!, units);
        yield return $"A patched failure leaves the part as old as it was.";
        yield return depth.Retained == 0
            ? (Message)$"Each overhaul sets the age back to {units.Of(depth.RestoredAge)}."
            : $"Each overhaul leaves {depth.Retained:%} of the age gained since the last.";
        var (replacement, overhaul, failure) = (units.Money(costs.Replacement), units.Money(costs.Overhaul), units.Money(costs.Failure));
        yield return $"Replacement costs {replacement}, an overhaul {overhaul} and a failure {failure}.";
    }
}
