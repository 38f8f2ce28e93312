using Railkeep.Planning;
using Railkeep.Reports.Documents;
using Railkeep.Status;

namespace Railkeep.Reports.Status;

/// <summary>The status in sentences: what needs action, the most pressing first, and then the other news.</summary>
internal sealed class StatusHeadline(Study study, DepotStatus status, Units units)
{
    private const int MostAlarms = 3;

    public IEnumerable<Message> Sentences() =>
        [
            status.NeedsAction ? $"Action is needed, by the records up to {status.AsOf}."
            : status.Warnings.Count > 0 ? (Message)$"The records up to {status.AsOf} show nothing to act on, but read the cautions below."
            : $"Nothing needs action, by the records up to {status.AsOf}.",
            .. Actions(),
            .. News(),
        ];

    public IEnumerable<Message> Cautions()
    {
        if (status.Repeats is { IsBeyondChance: true } repeats)
        {
            yield return $"In twelve months {repeats.Observed:failure|failures} repeated within {Recurrences.RepeatDays:day|days}, where chance would give {repeats.Expected:2}. Check that repairs find the cause.";
        }

        if (status.AfterVisits is { IsBeyondChance: true } early)
        {
            yield return $"In twelve months {early.Observed:failure|failures} came within {Recurrences.AfterVisitDays:day|days} after a visit, where chance would give {early.Expected:2}. Check the work and its acceptance.";
        }
    }

    public static Message Amount(DueVisit due, double amount, Units units) =>
        amount < 0 ? $"{Amount(due, -amount, units)} over"
        : due.By == DueBy.Days ? $"{(amount < 1 ? Math.Round(amount, 1) : Math.Round(amount)):day|days}"
        : units.Of(amount < 10 ? amount : Math.Round(amount));

    private static List<string> Levels(PlanProgress plan, bool covered) =>
        [.. plan.Levels.Where(level => level.IsCovered == covered).Select(level => level.Level).Distinct()];

    private IEnumerable<Message> Actions()
    {
        foreach (var trial in status.Trials.Where(trial => trial.NeedsAction))
        {
            yield return $"Stop the trial of {trial.Design.Name}: its vehicles had {trial.Failures:failure|failures} by day {trial.Day}, which meets its stopping rule. Return them to {units.Exactly(trial.Design.Before)}.";
        }

        // A higher visit includes the lower ones, so each vehicle is named once.
        var overdue = status.Due.Where(due => due.NeedsAction).GroupBy(due => due.Vehicle, (_, levels) => levels.MaxBy(due => due.Rank)!).ToList();
        if (overdue.Count > 0)
        {
            var named = overdue.ConvertAll(due => (Message)$"{due.Vehicle} ({due.Level}, overdue by {Amount(due, -due.Remaining, units)})");
            yield return $"Call in {overdue.Count:overdue vehicle|overdue vehicles}: {named}.";
        }

        if (status.Scheduled.Where(visit => visit.NeedsAction).DistinctBy(visit => (visit.Vehicle, visit.Level)).ToList() is [_, ..] missed)
        {
            var named = missed.ConvertAll(visit => (Message)$"{visit.Vehicle} ({visit.Level}, {visit.Start:day})");
            yield return $"Make up the visits that were scheduled and missed: {named}.";
        }

        foreach (var alarm in status.Alarms.Take(MostAlarms))
        {
            yield return StatusTables.Of(
                study,
                alarm.Series,
                $"Find out why {alarm.Component} fails more often: {alarm.Observed:failure|failures} since {alarm.From}, against a forecast of {alarm.Expected:.1}. Vehicles affected: {alarm.Vehicles.Count}."
            );
        }

        if (status.Alarms.Count > MostAlarms)
        {
            yield return $"These also fail beyond their forecast: {status.Alarms.Skip(MostAlarms).Select(alarm => alarm.Component).ToList()}.";
        }

        foreach (var level in status.Plan?.Levels.Where(level => level.IsIgnored) ?? [])
        {
            yield return StatusTables.Of(
                study,
                level.Series,
                $"The adopted interval of {level.Level} is not being kept: {level.EarlyVisits} of its last {level.Visits} visits came at about the old one."
            );
        }

        if (status.Plan is { FallsShort: true } plan)
        {
            yield return $"{Saving(plan)} That is short of the promise by more than chance: check that the new intervals are kept, and plan again.";
        }
    }

    private IEnumerable<Message> News()
    {
        if (
            status
                .Due.Where(due => !due.NeedsAction)
                .Select(due => due.Vehicle)
                .Except(status.Due.Where(due => due.NeedsAction).Select(due => due.Vehicle))
                .Count()
            is var soon
                and > 0
        )
        {
            yield return $"Due now or soon: {soon:vehicle|vehicles}.";
        }

        if (status.Scheduled.CountBy(visit => visit.Outcome).ToDictionary() is { Count: > 0 } counts)
        {
            var (done, late, missed) = (
                counts.GetValueOrDefault(VisitOutcome.Done),
                counts.GetValueOrDefault(VisitOutcome.Late),
                counts.GetValueOrDefault(VisitOutcome.Missed)
            );
            yield return $"Scheduled visits of the last month: {done} on time, {late} late, {missed} missed.";
        }

        if (status.Plan is { FallsShort: false } plan)
        {
            yield return plan.Range is not { } range ? $"The plan adopted from {plan.From} is in force. The records cannot show its saving yet."
            : range.From > 0 || range.To < 0 ? Saving(plan)
            : $"{Saving(plan)} It is too early to tell that from no saving.";
        }

        if (status.Plan is { NeedsAction: false, Realised: > 0 } early && Levels(early, covered: false) is [_, ..] unproved)
        {
            yield return $"That saving is provisional: the longer interval of {unproved} has not been run enough yet, and any failures that it brings come late.";
        }

        if (status.Plan is { SupportsNextStep: true } proven)
        {
            yield return $"The records now cover the new interval of {Levels(proven, covered: true)}. Plan again to see whether a further step pays.";
        }

        foreach (var trial in status.Trials.Where(trial => !trial.NeedsAction))
        {
            yield return Trial(trial);
        }
    }

    private Message Saving(PlanProgress plan) =>
        plan.Realised < 0
            ? (Message)
                $"Since {plan.From} the adopted plan has cost {units.Money(-plan.Realised.Value)} more than the old practice (give or take {units.Money(plan.Range!.To - plan.Realised.Value)}), against a promised saving of {units.Money(plan.Promised!.Value)}."
            : $"Since {plan.From} the adopted plan has saved {units.Money(plan.Realised!.Value)} (give or take {units.Money(plan.Range!.To - plan.Realised.Value)}), against {units.Money(plan.Promised!.Value)} promised.";

    private Message Trial(TrialProgress trial) =>
        trial.State switch
        {
            TrialState.Running =>
                $"The trial of {trial.Design.Name} is on day {trial.Day} of {trial.Design.Days}, with {trial.Failures:failure|failures}; it stops at {trial.StopAt}.",
            TrialState.Passed =>
                $"The trial of {trial.Design.Name} at {units.Exactly(trial.Design.Interval)} has passed, with {trial.Failures:failure|failures} where {trial.StopAt} would have stopped it. The records support the next step: plan again.",
            TrialState.Unproved =>
                $"The trial of {trial.Design.Name} has run its time but proves nothing yet: its interval was reached {trial.Lives:time|times}, and ten are needed. Check that its vehicles keep to it.",
            _ => $"The trial of {trial.Design.Name} met its stopping rule on day {trial.Day}.",
        };
}
