using Railkeep.Planning;
using Railkeep.Planning.Adopting;
using Railkeep.Reports.Documents;
using Railkeep.Status;

namespace Railkeep.Reports.Status;

internal static class StatusTables
{
    public static Message Of(Study study, string series, Message words) => study.Series.Count > 1 ? $"{series}: {words}" : words;

    public static Grid Due(IEnumerable<DueVisit> visits, Units units, Message? caption, bool byVehicle = true) =>
        Grid.Of(visits, caption)
            .When(byVehicle, grid => grid.Text($"Vehicle", due => due.Vehicle))
            .Text($"Level", due => due.Level)
            .Quantity($"Interval", due => StatusHeadline.Amount(due, due.Interval, units))
            .Quantity($"Left to run", due => StatusHeadline.Amount(due, due.Remaining, units))
            .Date($"Falls due", due => due.Date?.ToDateTime(default), "day")
            .When(visits.Any(due => Note(due) is not null), grid => grid.Words($"Note", Note));

    public static Grid Alarms(Study study, IEnumerable<Alarm> alarms) =>
        Grid.Of(alarms, $"Components that fail beyond their forecast")
            .Words($"Component", alarm => Of(study, alarm.Series, $"{alarm.Component}"))
            .Date($"Counted from", alarm => alarm.From.ToDateTime(default), "day")
            .Number($"Failures", alarm => alarm.Observed)
            .Number($"Expected", alarm => alarm.Expected, ".1")
            .Words($"Vehicles", alarm => $"{alarm.Vehicles}");

    public static Grid Scheduled(IEnumerable<ScheduledVisit> visits, Message? caption) =>
        Grid.Of(visits, caption)
            .Text($"Vehicle", visit => visit.Vehicle)
            .Text($"Level", visit => visit.Level)
            .Date($"Scheduled for", visit => visit.Start, "day")
            .Date($"Done on", visit => visit.Done, "day")
            .Words(
                $"Note",
                visit =>
                    visit.Outcome switch
                    {
                        VisitOutcome.Done => $"on time",
                        VisitOutcome.Late => $"done late",
                        VisitOutcome.Open => $"no order yet",
                        _ => visit.NeedsAction ? (Message)$"missed, still to be done" : $"missed",
                    }
            );

    public static Grid Months(IReadOnlyList<MonthFigures> months, Units units) =>
        Grid.Of(months, $"Month by month, beside the plan")
            .Words($"Month", Name)
            .Number($"Failures", month => month.Failures)
            .Number($"Per {units.RateName}", month => Rated(month.FailuresPerMillion, units), "3")
            .Number($"By plan", month => Rated(month.PlannedFailuresPerMillion, units), "3")
            .When(
                months.Any(month => month.Availability is not null),
                grid => grid.Number($"Availability", month => month.Availability, "%").Number($"By plan", month => month.PlannedAvailability, "%")
            )
            .When(
                months.Any(month => month.Spend is not null),
                grid => grid.Number(units.InMoney($"Spend"), month => month.Spend, "3").Number($"By plan", month => month.PlannedSpend, "3")
            );

    public static Grid Recurring(IReadOnlyList<Recurrence> failures) =>
        Grid.Of(failures, $"Those of the last month")
            .Date($"Date", failure => failure.Date, "day")
            .Text($"Vehicle", failure => failure.Vehicle)
            .Text($"Component", failure => failure.Component)
            .When(failures[0].Level is not null, grid => grid.Text($"Level", failure => failure.Level))
            .Number($"Days after", failure => failure.Days, ".1");

    public static Grid Vehicles(Study study, IReadOnlyList<VehicleYear> vehicles, Units units) =>
        Grid.Of(vehicles.OrderByDescending(vehicle => vehicle.Failures))
            .Text($"Vehicle", vehicle => vehicle.Vehicle)
            .When(study.Series.Count > 1, grid => grid.Text($"Series", vehicle => vehicle.Series))
            .Number(units.InUsage($"Usage"), vehicle => Math.Round(vehicle.Usage))
            .Number($"Visits", vehicle => vehicle.Visits)
            .Number($"Failures", vehicle => vehicle.Failures)
            .When(vehicles.Any(vehicle => vehicle.Spend is not null), grid => grid.Number(units.InMoney($"Spend"), vehicle => vehicle.Spend, "3"));

    public static Grid Adoptions(Study study, IEnumerable<Adoption> entries, Units units)
    {
        Message Rule(AdoptedLevel level) => $"{level.Name} {(level.InDays ? units.Due(null, level.Interval) : units.Exactly(level.Interval))}";
        Message Cycle(AdoptedSeries series) => Of(study, series.Name, $"{series.Levels.Select(Rule).ToList():all}");
        return Grid.Of(entries)
            .Date($"In force from", entry => entry.From.ToDateTime(default), "day")
            .Words(
                $"What was adopted",
                entry =>
                    entry.Trial is { } trial
                        ? (Message)$"A trial of {trial.Name} at {units.Exactly(trial.Interval)} on {trial.Vehicles:all}"
                        : $"{entry.Plan!.Series.Select(Cycle).ToList():all}"
            )
            .Number(units.InMoney($"Promised saving a year"), entry => entry.Plan?.AnnualSaving, "3")
            .Words(
                $"Evidence",
                entry =>
                    entry.Basis.RecordsUntil is { } until
                        ? (Message)$"records up to {until}, with {entry.Basis.Failures:failure|failures}"
                        : $"the study's own figures"
            );
    }

    public static double? Rated(double? perMillion, Units units) => perMillion is { } rate ? units.Rated(rate) : null;

    public static Message Label(DateOnly month) => $"{month:month}";

    public static Message Name(MonthFigures month) =>
        month.Days < DateTime.DaysInMonth(month.Month.Year, month.Month.Month)
            ? (Message)$"{Label(month.Month)} ({month.Days:day|days})"
            : Label(month.Month);

    private static Message? Note(DueVisit due) =>
        due.NeedsAction ? $"overdue"
        : due.Remaining < 0 ? $"past due, within the tolerance"
        : due.IsOnTrial ? (Message)$"on trial"
        : null;
}
