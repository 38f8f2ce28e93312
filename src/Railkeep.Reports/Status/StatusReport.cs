using Railkeep.Planning;
using Railkeep.Planning.Adopting;
using Railkeep.Reports.Documents;
using Railkeep.Status;

namespace Railkeep.Reports.Status;

/// <summary>The page that a depot opens in the morning.</summary>
internal static class StatusReport
{
    // Longer lists are folded away under the most urgent rows.
    private const int MostRows = 25;

    public static Document Write(Study study, DepotStatus status)
    {
        var units = new Units(study.Unit, study.Currency);
        var headline = new StatusHeadline(study, status, units);
        List<Message> cautions = [.. headline.Cautions(), .. status.Warnings];
        var slipped = status.Scheduled.Where(visit => visit.Outcome is VisitOutcome.Late or VisitOutcome.Missed).OrderBy(visit => !visit.NeedsAction);
        var causes = new CauseReport(status.CauseSearch, units);
        var due = WithoutIncluded(status.Due);
        Grid[] tables =
        [
            StatusTables.Due(due.Take(MostRows), units, Cut($"Overdue and due soon", due.Count)),
            StatusTables.Alarms(study, status.Alarms),
            StatusTables.Scheduled(slipped.Take(MostRows), Cut($"Scheduled visits that were late or missed", slipped.Count())),
            causes.Table(),
            StatusTables.Months(status.Months, units),
        ];
        return new Document($"Status: {study.Name}")
        {
            Decision = [.. headline.Sentences(), .. causes.Sentences()],
            Cautions = cautions,
            IsAdverse = status.NeedsAction || cautions.Count > 0 || status.Plan?.Realised < 0,
            Figures = [.. Figures(status, units)],
            Tables = [.. tables.Where(table => table.Rows.Count > 0)],
            Evidence = Evidence(study, status, causes, units),
            Assumptions = [.. Assumptions(status), .. causes.Assumptions()],
        };
    }

    // A higher visit that comes at about the same time includes the lower one.
    private static List<DueVisit> WithoutIncluded(IReadOnlyList<DueVisit> visits)
    {
        var own = visits.ToLookup(due => due.Vehicle);
        bool IsIncluded(DueVisit due) =>
            own[due.Vehicle].Any(other => other.Rank > due.Rank && other.Date <= due.Date?.AddDays(ScheduledVisit.GraceDays));
        return [.. visits.Where(due => due.Remaining < 0 || !IsIncluded(due))];
    }

    private static Message Cut(Message caption, int rows) => rows > MostRows ? $"{caption}: the first {MostRows} of {rows}" : caption;

    private static IEnumerable<Figure> Figures(DepotStatus status, Units units)
    {
        yield return new($"Vehicles overdue", $"{status.Due.Where(due => due.NeedsAction).DistinctBy(due => due.Vehicle).Count()}");

        // A few days are too few to judge by.
        if ((status.Months.LastOrDefault(one => one.Days > DueVisit.SoonDays) ?? (status.Months is [.., var last] ? last : null)) is not { } month)
        {
            yield break;
        }

        Message Note(Message? plan) => plan is null ? StatusTables.Name(month) : $"{StatusTables.Name(month)}; by plan {plan}";
        yield return new(
            $"Failures per {units.RateName}",
            $"{StatusTables.Rated(month.FailuresPerMillion, units):3}",
            Note(StatusTables.Rated(month.PlannedFailuresPerMillion, units) is { } rate ? (Message)$"{rate:3}" : null)
        );
        if (month.Availability is { } available)
        {
            yield return new($"Availability", $"{available:%}", Note(month.PlannedAvailability is { } share ? (Message)$"{share:%}" : null));
        }

        if (month.Spend is { } spend)
        {
            yield return new($"Spend", units.Money(spend), Note(month.PlannedSpend is { } sum ? units.Money(sum) : null));
        }
    }

    private static IEnumerable<Block> Evidence(Study study, DepotStatus status, CauseReport causes, Units units)
    {
        foreach (var chart in StatusCharts.Of(study, status, units))
        {
            yield return chart;
        }

        if (WithoutIncluded(status.Due).Count > MostRows)
        {
            yield return new Folded($"Everything that is overdue or due soon", [StatusTables.Due(status.Due, units, null)]);
        }

        if (status.Scheduled.Count > 0)
        {
            yield return new Folded($"Every scheduled visit of the last month", [StatusTables.Scheduled(status.Scheduled, null)]);
        }

        if (status.Adoptions.Count > 0)
        {
            yield return new Heading($"What was in force when");
            yield return StatusTables.Adoptions(study, status.Adoptions, units);
        }

        if (status.Plan is { Levels: [_, ..] levels })
        {
            yield return Grid.Of(levels, $"The next step needs each longer interval to have been run {Experience.LivesNeeded:time|times}")
                .Words($"Level", level => StatusTables.Of(study, level.Series, $"{level.Level}"))
                .Number($"Times run", level => level.Lives);
        }

        if (status.Vehicles.Count == 0)
        {
            yield break;
        }

        foreach (var block in causes.Evidence())
        {
            yield return block;
        }

        (Message Title, Recurrences Found)[] kinds =
        [
            ($"The same part failed again within {Recurrences.RepeatDays:day|days}", status.Repeats),
            ($"Failures within {Recurrences.AfterVisitDays:day|days} after a visit", status.AfterVisits),
        ];
        foreach (var (title, found) in kinds.Where(kind => kind.Found.Expected > 0 || kind.Found.Observed > 0))
        {
            yield return new Heading(title);
            yield return new Paragraph($"In the last twelve months: {found.Observed}. Chance alone would give about {found.Expected:2}.");
            if (found.LastMonth.Count > 0)
            {
                var table = StatusTables.Recurring(found.LastMonth);
                yield return found.LastMonth.Count > MostRows ? new Folded(table.Caption!, [table with { Caption = null }]) : table;
            }
        }

        yield return new Folded($"Each vehicle's last twelve months", [StatusTables.Vehicles(study, status.Vehicles, units)]);
    }

    private static IEnumerable<Message> Assumptions(DepotStatus status)
    {
        yield return $"Due soon means within {DueVisit.SoonDays:day|days} at the vehicle's own pace, or within a tenth of the interval. Work that is not in the records counts as not done.";
        if (status.HasScatter)
        {
            yield return $"A vehicle within its level's tolerance is not counted as overdue. An interval that was measured from the records is no rule, so it has a tolerance of a tenth until you type your own or adopt a plan.";
        }

        if (status.Months.Count > 0)
        {
            yield return $"A month's plan is the visits that the intervals in force ask for over the usage really run, and the failures that the adopted plan expects, or else the rate of the two years before. Both are taken at the log's mean costs and hours.";
            yield return $"An alarm holds the last one, three or six months against the two years before them. By chance alone the whole fleet has about one a year at most.";
        }

        if (status.Plan?.Realised is not null)
        {
            yield return $"The saving and its promise cover visits, tasks and failures with their downtime, and not bays, stock, queues or energy. A visit that is only put off does not count as saved. The margin is the 90% range of chance in failures and prices.";
        }
    }
}
