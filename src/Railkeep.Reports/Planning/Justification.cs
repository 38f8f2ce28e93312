using Railkeep.Planning;
using Railkeep.Records;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>
/// The case for a plan, to print and sign. Its outline is that of the maintenance design justification file in Regulation (EU) 1302/2014,
/// 4.2.12.3, with the criteria of Regulation (EU) 402/2013, Article 4.
/// </summary>
internal sealed class Justification(Study study, Plan plan, IReadOnlyList<FailureWatch> watches)
{
    private readonly Advice advice = plan.Advice!;
    private readonly Units units = PlanReport.UnitsOf(study);

    /// <param name="report">The plan's report, with all its warnings.</param>
    /// <param name="inputs">The files read, each with its SHA-256.</param>
    public Document Write(Document report, IEnumerable<(string File, string Checksum)> inputs) =>
        new(Title())
        {
            Imprint = report.Imprint,
            Decision = [.. new PlanDecision(study, plan).Sentences()],
            Cautions = report.Cautions,
            IsAdverse = report.IsAdverse,
            Evidence =
            [
                new Paragraph(
                    $"This document supports an engineer's judgement. It follows the outline of Regulation (EU) 1302/2014, 4.2.12.3, and the criteria of Regulation (EU) 402/2013, Article 4, but claims no compliance with these or any other rules, and approves nothing until it is signed."
                ),
                .. Numbered(
                    ($"The change", Change()),
                    ($"Methods", [new Bullets([.. Methods()])]),
                    ($"Safety-critical components", Safety()),
                    ($"How the vehicles are used", [Profile()]),
                    ($"The data and their origin", Data(inputs)),
                    ($"The calculations", Calculations(report)),
                    ($"Monitoring, and the way back", Monitoring()),
                    ($"How significant the change is", plan.HasChange ? Significance() : []),
                    ($"Approval", Approval(report.Imprint!))
                ),
            ],
        };

    public static Grid Watches(Study study, Plan plan, IEnumerable<FailureWatch> watches, Message caption) =>
        Grid.Of(watches, caption)
            .Words($"Component", watch => study.Own(watch.Series, watch.Component is { } name ? (Message)$"{name}" : $"All components"))
            .When(plan.HasChange, grid => grid.Number($"Today", watch => watch.Today, "3"))
            .Number($"Expected", watch => watch.Expected, "3")
            .Number($"Review the plan at", watch => watch.ReviewAt);

    private static IEnumerable<Block> Numbered(params (Message Title, IEnumerable<Block> Blocks)[] sections) =>
        sections.Where(section => section.Blocks.Any()).SelectMany((section, i) => section.Blocks.Prepend(new Heading($"{i + 1}. {section.Title}")));

    private Message Title() =>
        advice.Kind switch
        {
            AdviceKind.KeepToday => $"Justification for keeping the maintenance cycle: {study.Name}",
            AdviceKind.FirstPlan => $"Justification of the maintenance cycle: {study.Name}",
            _ => $"Justification for changing the maintenance cycle: {study.Name}",
        };

    private IEnumerable<Block> Change()
    {
        if (!plan.HasChange)
        {
            yield return new Paragraph(
                advice.Kind == AdviceKind.KeepToday
                    ? (Message)$"No change is proposed."
                    : $"Today's practice is not known, so the plan is stated in full."
            );
            yield return PlanTables.SideBySide(study, PlanTables.TodayAndProposed(plan), units, null);
            yield break;
        }

        yield return ChangesSection.Table(study, advice.Changes.OrderBy(change => change.Kind), units);
        yield return new Paragraph($"Every other task stays at its level, and follows that level's interval.");
    }

    private IEnumerable<Message> Methods()
    {
        yield return $"Each component has a law of life, typed in or fitted to the depot's records. The doubt about it is kept as many possible laws, and costs are the mean over them.";
        yield return $"The intervals, the tasks' levels, the bays and the stocks are chosen together, for the least yearly cost of visits, tasks, failures, downtime, bays and spares.";
        foreach (var stretch in study.Series.GroupBy(series => advice.HasReach ? series.Stretch : null))
        {
            Message rule = stretch.Key is { } times
                ? (Message)$"No interval goes past {times} times the age that experience covers, unless it already does today."
                : $"The step is not capped, so intervals may lie far beyond any experience.";
            yield return stretch.Count() == study.Series.Count ? rule : $"{stretch.Select(series => series.Name)}: {rule}";
        }

        yield return $"A change is advised only if it saves money under at least nine in ten of the possible laws, or if today's practice breaks the study's rules.";
        yield return plan.Simulation is null
            ? (Message)$"This plan has not been checked by simulation."
            : $"A simulation of every vehicle and part checks the arithmetic. It uses the same laws, so it cannot show that they are right.";
    }

    private IEnumerable<Block> Safety()
    {
        yield return new Paragraph(
            $"Railkeep does not identify safety-critical components. It takes the marks and limits in the component table, which are the railway's own."
        );
        if (advice.Safety.Count == 0)
        {
            yield return new Paragraph($"None is marked or limited, so cost alone has set every interval.");
        }
        else
        {
            yield return new Paragraph(
                $"No task passes its limit. A critical component never runs to failure, and is expected to fail no more often than today, or else keeps at worst to the rate that the railway accepts."
            );
            yield return PlanBrief.Guarded(study, advice.Safety, units, PlanBrief.GuardedCaption(units));
        }

        yield return new Blank($"The rule or analysis by which the critical components were identified");
    }

    private Grid<VehicleSeries> Profile() =>
        Grid.Of(study.Series)
            .Text($"Series", series => series.Name)
            .Number($"Vehicles", series => series.Fleet.Vehicles)
            .Number($"Required", series => series.Fleet.Required)
            .Number(units.InUsage($"Usage a day"), series => series.Fleet.UsagePerDay)
            .Number(units.InUsage($"The fleet's usage a year"), series => series.Fleet.AnnualUsage, "3");

    private IEnumerable<Block> Data(IEnumerable<(string File, string Checksum)> inputs) =>
        [
            new Bullets([.. BasisSection.InBrief(study, plan)]),
            .. Logs(),
            .. LawSourcesSection.Fitted(study, units),
            .. RecordSection.InBrief(study, plan, units),
            Grid.Of(inputs, $"The files read").Text($"File", input => input.File).Text($"SHA-256", input => input.Checksum),
        ];

    private IEnumerable<Block> Logs()
    {
        foreach (var series in study.Series)
        {
            if (series.History is { Log: var log } history)
            {
                Message size = $"The log {history.Source} holds {log.Rows:record|records} of {log.Vehicles.Count:vehicle|vehicles}.";
                Message dated = double.IsFinite(log.FirstDay + log.LastDay)
                    ? $"{size} It runs from {WorkOrder.DateOf(log.FirstDay):day} to {WorkOrder.DateOf(log.LastDay):day}."
                    : size;
                yield return new Paragraph(study.Own(series.Name, dated));
            }
        }
    }

    private IEnumerable<Block> Calculations(Document report) =>
        [
            PlanBrief.Effects(study, plan, units),
            PlanTables.Costs(plan, units),
            .. advice.Reaches.Where(reach => reach.IsLevel).ToList() is [_, ..] levels
                ? [WayFurtherSection.Reaches(study, levels, units, $"How far one step may go")]
                : Array.Empty<Block>(),
            .. plan.Simulation is { } run
                ? [new Paragraph($"The simulation gives {units.Money(run.AnnualCost)} a year, with {run.Available:.1} vehicles available.")]
                : Array.Empty<Block>(),
            new Heading($"Assumptions", Minor: true),
            new Bullets(report.Assumptions),
            .. report.Warnings.Count > 0 ? [new Heading($"Warnings", Minor: true), new Bullets(report.Warnings)] : Array.Empty<Block>(),
        ];

    private IEnumerable<Block> Monitoring()
    {
        yield return new Paragraph(
            $"Record each failure with its vehicle, component and meter reading. Review the plan as soon as a year's count reaches the last column. If the plan is right, each count has a chance of under {FailureWatch.FalseAlarm:%} of doing so."
        );
        yield return Watches(study, plan, watches, $"Failures a year");
        foreach (var series in plan.HasChange ? plan.Current!.Series : [])
        {
            yield return new Paragraph(study.Own(series.Name, $"The way back is today's cycle: {PlanDecision.Cycle(series.Cycle, units)}."));
        }

        if (plan.HasChange)
        {
            yield return new Paragraph(
                advice.Kind == AdviceKind.MustChange
                    ? (Message)$"That cycle breaks the study's rules, so a return to it must mend those breaches."
                    : $"On a return, vehicles that have run past those intervals are overdue at once. Keep the means to staff today's bays until the first review."
            );
        }

        yield return new Blank($"Who keeps the count, and the date of the first review");
    }

    private IEnumerable<Block> Significance()
    {
        var counts = advice.Changes.ToLookup(change => change.Kind);
        var critical = advice.Safety.Where(check => check.Critical).ToList();
        var longer = critical.Count(check => !(check.Interval <= check.TodayInterval));
        var beyond = advice.Changes.Count(change =>
            advice.Reaches.Any(reach => (reach.Series, reach.Name) == (change.Series, change.Name) && !(change.To <= reach.Age))
            && change.Kind is ChangeKind.Level or ChangeKind.Task
        );
        (Message Criterion, Message Facts)[] rows =
        [
            (
                $"Consequence of failure",
                critical.Count == 0
                    ? (Message)$"No component is marked critical."
                    : $"Critical components: {critical.Count}. With an interval longer than today's, or not known for today: {longer}."
            ),
            ($"Novelty", $"Changes that go past the age that experience covers: {beyond}."),
            ($"Complexity", $"Levels changed: {counts[ChangeKind.Level].Count()}. Tasks moved: {counts[ChangeKind.Task].Count()}."),
            ($"Monitoring", $"Failures are counted against the table above."),
            ($"Reversibility", $"The intervals can be restored; wear and failures in the meantime cannot."),
            ($"Other recent changes", $"Not known to Railkeep."),
        ];
        yield return Grid.Of(rows)
            .Words($"Criterion", row => row.Criterion)
            .Words($"Facts", row => row.Facts)
            .Text($"The engineer's assessment", _ => null) with
        {
            IsForm = true,
        };
    }

    // The signatures may come to stand on a page of their own, so it says what is signed.
    private IEnumerable<Block> Approval(Imprint imprint) =>
        [
            new Paragraph($"{Title()}. {imprint.Line}. {new PlanDecision(study, plan).Sentences().First()}"),
            new Blank($"In force from, and for which vehicles"),
            Imprint.Approval([$"Drawn up by", $"Checked by", $"Agreed for safety by", $"Approved by"]),
        ];
}
