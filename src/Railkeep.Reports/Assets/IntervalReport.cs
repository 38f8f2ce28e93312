using Railkeep.Policies;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Assets;

internal static class IntervalReport
{
    public static Document Write(IntervalPlan plan, Units units) =>
        new($"The best interval")
        {
            Decision = [.. Decision(plan, units)],
            Cautions = plan.BeyondRecord is { } beyond ? [beyond] : [],
            Tables = [Choices(plan, units)],
            Evidence = Evidence(plan, units),
            Assumptions = [.. Assumptions(plan, units)],
        };

    public static Chart Curve(IntervalPlan plan, Units units)
    {
        var (life, curve) = (plan.Life!, plan.Curve);
        var reach = Math.Max(
            plan.Interval is { } best ? Math.Min(2.5 * best, 1.2 * Math.Max(best, curve.Longest)) : 3 * life.Quantile(0.5),
            1.15 * plan.Current ?? 0
        );
        Layer?[] marks =
        [
            plan.RunToFailureCostRate is { } unplanned ? new Rule($"Run to failure", unplanned, Ink.Muted, Level: true) : null,
            plan.Options.CostCap is { } cap ? new Rule($"Cost cap", cap, Ink.Purple, Level: true) : null,
            plan.Options.ReliabilityFloor is { } floor && life.Quantile(1 - floor) is var safe && safe < reach
                ? new Rule($"Reliability floor", safe, Ink.Danger)
                : null,
        ];
        var chart = new CostChart(curve.At, reach, plan.CostRate)
        {
            Best = plan.Interval,
            Today = plan.Current,
            NearBest = plan.NearBest,
            More = [.. marks.OfType<Layer>()],
        };
        return plan.Availability is null
            ? chart.Draw($"Cost against the interval", units.InUsage($"Interval"), units.RateLabel())
            : chart.Draw($"Downtime against the interval", units.InUsage($"Interval"), $"Hours down for each hour at work");
    }

    public static IEnumerable<Message> Decision(IntervalPlan plan, Units units)
    {
        yield return (plan.Interval, plan.Policy) switch
        {
            (null, _) => $"Run to failure: no planned work pays. {plan.Reason}",
            ({ } age, IntervalPolicy.Age) => $"Renew each part at an age of {units.Of(age)}, or when it fails.",
            ({ } interval, IntervalPolicy.Block) => $"Renew all the parts every {units.Of(interval)}, and any that fails in between.",
            ({ } interval, IntervalPolicy.Minimal) => $"Renew every {units.Of(interval)}, and patch the failures in between.",
            ({ } interval, _) => $"Service every {units.Of(interval)}.",
        };
        if (plan.SetByFloor)
        {
            yield return $"The reliability floor of {plan.Options.ReliabilityFloor:%} sets this interval; a longer one would be cheaper.";
        }

        foreach (
            var sentence in plan.Availability is null
                ? Costs(plan, units).Concat(PolicyWords.HowSure(Sensitivity.Of(plan)))
                : Availability(plan, units)
        )
        {
            yield return sentence;
        }

        if (plan.Allowed is { } allowed)
        {
            yield return $"The intervals that meet the limits set: {allowed.Select(units.Range).ToList()}.";
        }
    }

    public static IEnumerable<Message> Costs(IntervalPlan plan, Units units) =>
        [
            $"That costs {units.Rate(plan.CostRate)}.",
            .. PolicyWords.AgainstToday(plan.Current, plan.CurrentCostRate, plan.CostRate, units, units.Rate),
            .. plan.Interval is null ? [] : PolicyWords.AgainstFailure(plan.RunToFailureCostRate, plan.CostRate, units),
            .. plan.NearBest is { } near ? [$"An interval of {units.Range(near)} costs within 1% of the least."] : Array.Empty<Message>(),
        ];

    private static IEnumerable<Message> Availability(IntervalPlan plan, Units units)
    {
        yield return $"That gives an availability of {plan.Availability:%}, or {Down(plan.CostRate):hour|hours} down in a year.";
        if (plan is { Current: { } current, CurrentCostRate: not null })
        {
            yield return $"Today's interval of {units.Of(current)} gives {Down(plan.CurrentCostRate):hour|hours} down in a year.";
        }

        if (plan.NearBest is { } near)
        {
            yield return $"An interval of {units.Range(near)} keeps the downtime within 1% of the least.";
        }
    }

    private static double? Down(double? rate) => Year.Hours * (1 - (1 / (1 + rate)));

    private static Grid<(Message Name, double? Interval, double? Rate)> Choices(IntervalPlan plan, Units units)
    {
        (Message Name, double? Interval, double? Rate)[] rows =
        [
            ($"Recommended", plan.Interval, plan.Interval is null ? null : plan.CostRate),
            ($"Today", plan.Current, plan.CurrentCostRate),
            ($"Run to failure", null, plan.RunToFailureCostRate),
        ];
        return Grid.Of(rows.Where(row => row.Rate is not null))
            .Words($"Plan", row => row.Name)
            .Number(units.InUsage($"Interval"), row => row.Interval)
            .When(plan.Availability is null, grid => grid.Number(units.RateLabel(), row => row.Rate, "3"))
            .When(
                plan.Availability is not null,
                grid => grid.Number($"Availability", row => 1 / (1 + row.Rate), "%").Number($"Hours down a year", row => Down(row.Rate))
            )
            .Number($"Chance of no failure", row => row.Interval is { } interval ? plan.Life!.Survival(interval) : null, "%");
    }

    private static IEnumerable<Block> Evidence(IntervalPlan plan, Units units)
    {
        yield return Curve(plan, units);
        var life = plan.Life!;
        var reach = Math.Max(Math.Min(life.Quantile(0.95), 4 * life.Quantile(0.5)), 1.1 * Math.Max(plan.Interval ?? 0, plan.Current ?? 0));
        Layer[] marks =
        [
            .. plan.Current is { } today ? [new Rule($"Today", today, Ink.Today)] : Array.Empty<Layer>(),
            .. plan.Interval is { } best ? [new Rule($"Recommended", best, Ink.Recommended)] : Array.Empty<Layer>(),
        ];
        var age = new ChartAxis(units.InUsage($"Age")) { Min = 0, Max = reach };
        yield return new Chart(
            $"Parts that have not yet failed",
            age,
            new ChartAxis($"Share")
            {
                Min = 0,
                Max = 1.02,
                Format = "%",
            },
            [new Line(null, [.. PolicyWords.Trace(0, reach, life.Survival)]), .. marks]
        )
        {
            Half = true,
        };
        var (rate, usage) = units.HazardAxis(life.Hazard(reach));
        yield return new Chart(
            $"Failure rate against age",
            age,
            new ChartAxis(rate) { Min = 0 },
            [new Line(null, [.. PolicyWords.Trace(reach / 100, reach, at => usage * life.Hazard(at))]), .. marks]
        )
        {
            Half = true,
        };
    }

    private static IEnumerable<Message> Assumptions(IntervalPlan plan, Units units)
    {
        var costs = plan.Curve.Costs;
        yield return PolicyWords.Law(plan.Life!, units);
        yield return plan.Policy switch
        {
            IntervalPolicy.Age => $"A failure brings a new part, whose age is counted afresh.",
            IntervalPolicy.Block => $"A failure brings a new part, which is renewed with the rest however young it is.",
            IntervalPolicy.Minimal => $"A patched failure leaves the part as old as it was.",
            _ => $"A visit costs from {units.Money(plan.Curve.Price(0))} at a very short interval to {units.Money(costs.Planned)} at the mean life.",
        };
        yield return costs.AreDowntimes
            ? (Message)$"A failure takes {costs.Failure / costs.Planned} times as long as a planned renewal. A year has {Year.Hours} hours."
        : plan.Policy == IntervalPolicy.Service ? (Message)$"A failure costs {units.Money(costs.Failure)}."
        : $"A planned renewal costs {units.Money(costs.Planned)} and a failure {units.Money(costs.Failure)}.";
        if (plan.Options.Discount > 0)
        {
            yield return $"Costs are discounted at {plan.Options.Discount:exact} per {units.OneUsage}, and shown as even payments of the same present value.";
        }
    }
}
