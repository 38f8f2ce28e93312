using Railkeep.Policies;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Records;

namespace Railkeep.Reports.Assets;

/// <summary>How often to inspect for defects whose rate and delay were typed in, and the parts that a fit's report shares.</summary>
internal static class DefectReport
{
    public static Document Write(DefectPlan plan, Units units)
    {
        var defects = plan.Law.Typed!;
        var (parameters, tenth, half) = (FitWords.Parameters(defects.Delay.Parameters), defects.Delay.Quantile(0.1), defects.Delay.Quantile(0.5));
        return new($"How often to inspect for defects")
        {
            Decision = [.. Decision(plan, units)],
            Tables = [Choices(plan, [($"Recommended", plan.Interval), ($"Today", plan.Current)], units)],
            Evidence = Charts(plan, units),
            Assumptions =
            [
                $"A defect arises every {units.Of(1 / defects.Rate)} on average, and an inspection finds {defects.Detection:%} of those that are there.",
                $"The law of the delay is {FitWords.Name(defects.Delay.Kind)} ({parameters}): a tenth of the defects fail within {units.Of(tenth)} and half within {units.Of(half)}.",
                .. Assumptions(plan, units),
            ],
        };
    }

    public static IEnumerable<Message> Assumptions(DefectPlan plan, Units units) =>
        [
            $"An inspection costs {units.Money(plan.Costs.Inspection)}, mending a defect {units.Money(plan.Costs.Defect)}, and a failure {units.Money(plan.Costs.Failure)}.",
            $"Defects arise at a steady rate, whatever the part's age. One that is missed meets the later inspections too.",
        ];

    public static Message Effect(DefectPlan plan, double interval) =>
        $"Inspections then find {1 - plan.FailureShareAt(interval):%} of the defects in time, {plan.Law.FoundRate(interval) * interval:2} at each on average.";

    /// <summary>The intervals that are given, and then no inspections at all.</summary>
    public static Grid Choices(DefectPlan plan, (Message Name, double? Interval)[] rows, Units units) =>
        Grid.Of(rows.Where(row => row.Interval is not null).Append((Name: $"No inspections", Interval: null)))
            .Words($"Plan", row => row.Name)
            .Number(units.InUsage($"Interval"), row => row.Interval)
            .Number(units.RateLabel(), row => row.Interval is { } interval ? plan.Choice.Curve.At(interval) : plan.RunToFailureCostRate, "3")
            .Number($"Defects that become failures", row => plan.FailureShareAt(row.Interval), "%");

    /// <summary>The longest interval to draw.</summary>
    public static double Span(DefectPlan plan) => Math.Max(2.5 * plan.Interval ?? 3 * plan.Law.Quantile(0.5), 1.15 * plan.Current ?? 0);

    public static Chart Costs(DefectPlan plan, double span, double? advised, IEnumerable<Layer> more, Units units) =>
        new CostChart(plan.Choice.Curve.At, span, plan.CostRate)
        {
            Best = advised,
            Today = plan.Current,
            NearBest = plan.NearBest,
            More = [.. more, new Rule($"No inspections", plan.RunToFailureCostRate, Ink.Muted, Level: true)],
        }.Draw($"Cost against the interval", units.InUsage($"Interval"), units.RateLabel());

    public static Chart Shares(DefectPlan plan, double span, double? advised, IEnumerable<Layer> more, Units units) =>
        new(
            $"Defects that become failures",
            new ChartAxis(units.InUsage($"Interval")) { Min = 0, Max = span },
            new ChartAxis($"Share") { Min = 0, Format = "%" },
            [
                .. more,
                new Line(null, [.. PolicyWords.Trace(span / 120, span, interval => plan.FailureShareAt(interval), 120)]),
                .. plan.Current is { } today ? [new Rule($"Today", today, Ink.Today)] : Array.Empty<Layer>(),
                .. advised is { } best ? [new Rule($"Recommended", best, Ink.Recommended)] : Array.Empty<Layer>(),
            ]
        );

    private static IEnumerable<Block> Charts(DefectPlan plan, Units units)
    {
        yield return Costs(plan, Span(plan), plan.Interval, [], units);
        yield return Shares(plan, Span(plan), plan.Interval, [], units);
    }

    private static IEnumerable<Message> Decision(DefectPlan plan, Units units)
    {
        yield return plan.Interval is { } best ? (Message)$"Inspect every {units.Of(best)}. {Effect(plan, best)}" : $"Do not inspect. {plan.Reason}";
        if (plan.SetByFloor)
        {
            yield return $"The reliability floor of {plan.Choice.Options.ReliabilityFloor:%} sets this interval; a longer one would be cheaper.";
        }

        foreach (var sentence in IntervalReport.Costs(plan.Choice, units))
        {
            yield return sentence;
        }

        if (Sensitivity.Of(plan.Choice) is [_, ..] cases)
        {
            yield return $"If delays are a fifth shorter or longer than the law says, keeping to this plan loses {cases.Max(other => other.Loss):%} at most.";
        }

        if (plan.Allowed is { } allowed)
        {
            yield return $"The intervals that meet the limits set: {allowed.Select(units.Range).ToList()}.";
        }
    }
}
