using Railkeep.Planning;
using Railkeep.Reports.Cycles;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>What the chief engineer reads after the decision. With it, it is meant to fill no more than two printed pages.</summary>
internal static class PlanBrief
{
    private const int MostGuarded = 4;
    private const double NoticedRise = 1.1;

    public static IEnumerable<Block> Blocks(Study study, Plan plan, IReadOnlyList<FailureWatch> watches, Units units) =>
        [
            .. ChangesSection.InBrief(study, plan, units),
            new Heading(plan.HasChange ? (Message)$"What gets better, and what gets worse" : $"What to expect"),
            Effects(study, plan, units),
            .. plan.HasChange ? Risen(study, watches) : [],
            .. Safety(study, plan.Advice!, units),
            new Heading($"What this rests on"),
            new Bullets([.. BasisSection.InBrief(study, plan), .. Bounds(study, plan, units)]),
            .. RecordSection.InBrief(study, plan, units),
            .. WayFurtherSection.InBrief(study, plan, units),
        ];

    /// <summary>Each figure beside today's. For all of them, less is better.</summary>
    public static Grid Effects(Study study, Plan plan, Units units, Message? caption = null)
    {
        var (today, cost) = (plan.Current?.AnnualCost, plan.Proposed!.AnnualCost);
        var (divisor, _) = PlanTables.Scale(cost.Total, units);
        (Message Name, double? Today, double Proposed, bool IsWorse) Money(Message name, Func<AnnualCost, double> of) =>
            (
                units.InMoney(PlanTables.Scaled(name, divisor)),
                today is null ? null : of(today) / divisor,
                of(cost) / divisor,
                today is not null && of(cost) > of(today)
            );
        (Message Name, double? Today, double Proposed, bool IsWorse) Row(Effect effect)
        {
            var scale = effect.Kind == EffectKind.Failures ? units.Rated(1) : 1;
            return (study.Own(effect.Series, Name(effect.Kind, units)), scale * effect.Today, scale * effect.Proposed, effect.IsWorse);
        }

        List<(Message Name, double? Today, double Proposed, bool IsWorse)> rows =
        [
            .. plan.Advice!.Effects.Select(Row),
            Money($"Cash a year", of => of.Total - of.Downtime),
            Money($"Value of vehicles' lost time a year", of => of.Downtime),
            Money($"Whole cost a year", of => of.Total),
        ];
        return Grid.Of(rows, caption)
            .Words($"Item", row => row.Name)
            .When(plan.HasChange, grid => grid.Number($"Today", row => row.Today, "3"))
            .Number(plan.Advice.Kind == AdviceKind.KeepToday ? (Message)$"Today" : $"Proposed", row => row.Proposed, "3")
            .When(plan.HasChange && rows.Exists(row => row.IsWorse), grid => grid.Words($"Note", row => row.IsWorse ? (Message)$"worse" : null)) with
        {
            HasTotal = true,
        };
    }

    /// <summary>The guarded components, with their intervals and failure rates.</summary>
    public static Grid Guarded(Study study, IReadOnlyList<SafetyCheck> checks, Units units, Message? caption) =>
        Grid.Of(checks, caption)
            .Words($"Component", check => study.Own(check.Series, check.Critical ? (Message)$"{check.Component} (critical)" : $"{check.Component}"))
            .Number(units.InUsage($"Interval today"), check => check.TodayInterval, "6")
            .Number(units.InUsage($"Interval proposed"), check => check.Interval, "6")
            .When(checks.Any(check => check.Limit is not null), grid => grid.Number(units.InUsage($"Limit"), check => check.Limit, "6"))
            .Number($"Failures today", check => units.RateUsage * check.TodayRate, "3")
            .Number($"Failures proposed", check => units.RateUsage * check.Rate, "3")
            .Number($"At worst (95%)", check => units.RateUsage * check.UpperRate, "3")
            .When(
                checks.Any(check => check.MaxFailureRate is not null),
                grid => grid.Number($"Most accepted", check => units.RateUsage * check.MaxFailureRate, "3")
            );

    public static Message GuardedCaption(Units units) => $"Critical and limited components, with failures per {units.RateName}";

    private static Message Name(EffectKind kind, Units units) =>
        kind switch
        {
            EffectKind.Failures => $"All failures per {units.RateName}",
            EffectKind.DaysShort => $"Days a year short of vehicles",
            _ => $"Vehicles out of service",
        };

    // The total can fall while some components fail much more.
    private static IEnumerable<Block> Risen(Study study, IEnumerable<FailureWatch> watches) =>
        from watch in watches
        where watch.Component is not null && watch.Expected > NoticedRise * watch.Today
        group (Message)$"{watch.Component} {watch.Expected:2} (today {watch.Today:2})" by watch.Series into series
        select new Paragraph(study.Own(series.Key, $"Among the components that would fail more often, in failures a year: {series.ToList()}."));

    private static IEnumerable<Block> Safety(Study study, Advice advice, Units units)
    {
        var first = advice.Safety.OrderByDescending(check => check.Critical).ThenByDescending(check => check.Rate / check.TodayRate ?? 0);
        if (advice.Safety.Count > 0)
        {
            yield return Guarded(study, [.. first.Take(MostGuarded)], units, GuardedCaption(units));
        }

        if (advice.Safety.Count > MostGuarded)
        {
            yield return new Paragraph($"The report's appendix lists all {advice.Safety.Count}.");
        }
    }

    private static IEnumerable<Message> Bounds(Study study, Plan plan, Units units)
    {
        if (
            plan.Advice!.Reaches.Where(reach => reach is { CapBinds: true, IsLevel: true }).Select(reach => reach.Name).Distinct().ToList()
            is [_, ..] capped
        )
        {
            yield return $"These go only as far as experience supports in one step: {capped}.";
        }

        // A cycle that is kept as it is was not chosen, so nothing holds it back.
        foreach (var (series, planned) in study.Series.Zip(plan.Proposed!.Series).Where(_ => plan.Advice.Kind != AdviceKind.KeepToday))
        {
            foreach (var constraint in CycleWording.Constraints(series.Cycle, planned.Cycle, units))
            {
                yield return study.Own(series.Name, constraint);
            }
        }
    }
}
