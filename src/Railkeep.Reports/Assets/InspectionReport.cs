using Railkeep.Policies;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Assets;

internal static class InspectionReport
{
    private const int MostDrawn = 400;

    public static Document Write(InspectionPlan plan, Units units) =>
        new($"Inspections for hidden failures")
        {
            Decision = [.. Decision(plan, units)],
            Cautions = plan.BeyondRecord is { } beyond ? [beyond] : [],
            Tables = plan.Times.Count == 0 ? [] : [Times(plan, units)],
            Evidence = Evidence(plan, units),
            Assumptions = [.. Assumptions(plan, units)],
        };

    public static IEnumerable<Message> Decision(InspectionPlan plan, Units units) =>
        plan.Point is { } point ? Minimax(plan, point, units) : Known(plan, units);

    public static Chart Gaps(InspectionPlan plan, Units units)
    {
        Layer[] Series(Message label, IReadOnlyList<double> times, Ink ink)
        {
            var points = times.Select((time, i) => (time, Gap(times, i))).Where((_, i) => i % ((times.Count / MostDrawn) + 1) == 0).ToList();
            return [new Line(null, points, ink) { Faint = true }, new Dots(label, points, ink) { Large = times.Count < 40 }];
        }

        return new Chart(
            $"Inspections",
            new ChartAxis(units.InUsage($"Age at the inspection")) { Min = 0, Max = 1.02 * plan.Point?.Horizon },
            new ChartAxis(units.InUsage($"Since the last")) { Min = 0 },
            [
                .. Series($"Recommended", plan.Times, Ink.Recommended),
                .. plan.KnownLaw is { Times.Count: > 0 } known ? Series($"If the law holds", known.Times, Ink.Purple) : [],
                .. plan.Current is { } today ? [new Rule($"Today", today, Ink.Today, Level: true)] : Array.Empty<Layer>(),
            ]
        );
    }

    private static double Gap(IReadOnlyList<double> times, int index) => times[index] - (index == 0 ? 0 : times[index - 1]);

    private static IEnumerable<Message> Known(InspectionPlan plan, Units units)
    {
        var (times, last) = (plan.Times, Gap(plan.Times, plan.Times.Count - 1));
        return
        [
            times.Count == 1 ? $"Inspect at an age of {units.Of(times[0])}, by when almost all have failed."
            : Math.Abs((last / times[0]) - 1) < 0.005 ? (Message)$"Inspect every {units.Of(times[0])}."
            : $"Inspect first at an age of {units.Of(times[0])}, then at gaps that go from {Gap(times, 1)} to {units.Of(last)}.",
            $"Until a failure is found, inspections and the hidden failure cost {units.Money(plan.ExpectedCost!.Value)} on average.",
            $"A failure stays hidden for {units.Of(plan.MeanDelay!.Value)} on average.",
            .. PolicyWords.AgainstToday(plan.Current, plan.CurrentExpectedCost, plan.ExpectedCost.Value, units, units.Money),
        ];
    }

    private static IEnumerable<Message> Minimax(InspectionPlan plan, KnownPoint point, Units units)
    {
        yield return plan.Times.Count == 0
            ? (Message)$"Do not inspect: it would cost more than it could save. Renew at {units.Of(point.Horizon)}."
            : $"Inspect {plan.Times.Count:time|times}, first at {units.Of(plan.Times[0])}, and renew when a failure is found or at {units.Of(point.Horizon)}.";
        yield return $"However the failures fall in time, that costs at most {units.Rate(plan.CostRate)}.";
        foreach (
            var sentence in PolicyWords.AgainstToday(plan.Current, plan.CurrentCostRate, plan.CostRate, units, rate => $"up to {units.Rate(rate)}")
        )
        {
            yield return sentence;
        }

        if (plan.KnownLaw is { } known)
        {
            var (ours, best) = (units.Rate(known.MinimaxCostRate), units.Rate(known.CostRate));
            yield return $"If the law holds, this plan costs {ours}, and the law's own best plan of {known.Times.Count:inspection|inspections} costs {best}.";
            yield return $"So not knowing the law costs {units.Rate(known.CostOfIgnorance)}, which is the most that finding it out is worth.";
        }
    }

    private static Grid<(int Index, double Item)> Times(InspectionPlan plan, Units units) =>
        Grid.Of(plan.Times.Index())
            .Number($"Inspection", time => time.Index + 1)
            .Number(units.InUsage($"Age"), time => time.Item, plan.Times.Count > 30 ? "5" : "4")
            .Number(units.InUsage($"Since the last"), time => Gap(plan.Times, time.Index))
            .When(plan.Life is not null, grid => grid.Number($"Failed by then", time => plan.Life!.FailureProbability(time.Item), "%"));

    private static IEnumerable<Block> Evidence(InspectionPlan plan, Units units)
    {
        if (plan.Times.Count > 0)
        {
            yield return Gaps(plan, units);
        }

        var least = plan.ExpectedCost ?? plan.CostRate;
        var usual = plan.Times.Count == 0 ? plan.Point!.Horizon / 3 : plan.Times[^1] / plan.Times.Count;
        var chart = new CostChart(plan.EvenCost, Math.Max(3.5 * usual, 1.15 * plan.Current ?? 0), least)
        {
            Today = plan.Current,
            More = [new Rule($"Recommended", least, Ink.Recommended, Level: true)],
        };
        var cost = plan.Point is null ? units.InMoney($"Cost until found") : units.InMoney($"Worst cost per {units.OneUsage}");
        yield return chart.Draw($"What an even interval would cost", units.InUsage($"Interval"), cost);
    }

    private static IEnumerable<Message> Assumptions(InspectionPlan plan, Units units)
    {
        if (plan.Point is { } point)
        {
            yield return $"The plan rests on one fact: {point.FailureProbability:%} of these assets fail within {units.Of(point.Horizon)}.";
        }

        if (plan.Life is { } life)
        {
            yield return PolicyWords.Law(life, units);
        }

        yield return $"An inspection costs {units.Money(plan.Costs.Inspection)}, and a hidden failure {units.Rate(plan.Costs.Undetected)}.";
        yield return $"An inspection always finds a failure and does not change the age. The cost of the renewal is left out.";
    }
}
