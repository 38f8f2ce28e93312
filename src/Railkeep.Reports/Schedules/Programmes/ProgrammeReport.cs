using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;
using Railkeep.Scheduling.Programmes;

namespace Railkeep.Reports.Schedules.Programmes;

internal static class ProgrammeReport
{
    private const string Money = "3";

    public static Document Write(string name, ProgrammeTables tables, bool proposed)
    {
        var (programme, units) = tables;
        var (budget, fleet, visits) = (programme.Budget, programme.OutOfOrder, programme.Levels.Sum(level => level.Visits));
        Grid[] signed = [tables.Front, tables.Months(Money), tables.OutOfOrder, tables.Budget(Money)];
        return new Document($"Programme of repairs: {name}")
        {
            Decision =
            [
                .. programme.ExceedsMeans ? [$"The depot cannot carry out this programme with what it has."] : Array.Empty<Message>(),
                $"From {programme.From} to {programme.To} the cycle calls for {visits:visit|visits}. Heavy repairs among them: {programme.HeavyRepairs.Count}.",
                proposed ? (Message)$"It follows the proposed cycle and bays." : $"It follows today's cycle and bays.",
                $"On average {programme.ShareOutOfOrder:%} of the fleet is out of order: {fleet.Vehicles - fleet.Available:.1} of {fleet.Vehicles}.",
                $"Budget {units.Money(budget.Total)}. Nine years in ten would cost from {units.Money(budget.Range.From)} to {units.Money(budget.Range.To)}.",
            ],
            Cautions = programme.Cautions,
            IsAdverse = programme.Cautions.Count > 0,
            Signers = Imprint.UsualSigners,
            Figures =
            [
                new($"Visits", $"{visits}", $"for {units.Of(Messages.Numerals.Round(programme.Usage, 3))}"),
                new($"Repair front", $"{fleet.InPlannedVisits:.1}", $"vehicles at planned visits"),
                new($"Out of order", $"{programme.ShareOutOfOrder:%}", $"with unplanned repairs and waiting"),
                new($"Budget", units.Money(budget.Total), $"with {Math.Round(programme.Failures):failure|failures}"),
            ],
            Tables = [.. signed.Concat([tables.Shops, tables.Trades, tables.ExchangeUnits]).Where(ProgrammeTables.HasRows)],
            Evidence = Evidence(tables),
            Assumptions =
            [
                $"Each vehicle comes in when it falls due, or when it is pinned, and a higher visit includes the lower ones. The schedule gives the exact days and bays.",
                programme.SharesTraffic
                    ? (Message)$"Where the roster gives no daily usage, the vehicles share the study's traffic evenly."
                    : $"Each vehicle runs the roster's daily usage all year, and none while it is at a visit.",
                $"The repair front is visits × days in repair / working days. Unplanned repairs and waiting are the plan's, scaled to this usage.",
                $"The budget is at the study's prices. It leaves out the value of vehicles' time at visits and in queues, but a failure's cost is taken whole, with any downtime in it.",
                $"Its range allows for the doubt in the life laws and for the chance in a year's failures, but not for changes in prices or traffic.",
                programme.Trades.Count > 0
                    ? (Message)
                        $"Labour is that of the timed operations of planned visits. A person works {Crew.UsualHours} hours a year, unless the study's crews say otherwise."
                    : $"Labour by trade needs the study's table of operations, with their trades and times.",
            ],
        };
    }

    private static IEnumerable<Block> Evidence(ProgrammeTables tables)
    {
        var programme = tables.Programme;
        var reached = new double[programme.Months.Count];
        Boxes Stacked(ProgrammeLevel level, int index) =>
            new(
                tables.NameOf(level),
                [.. level.ByMonth.Select((visits, i) => Box.Column(i, reached[i], reached[i] += visits * level.DaysInRepair))],
                Inks.Nth(index)
            );
        yield return new Chart(
            $"Days in repair, by the month in which a visit starts",
            new ChartAxis($"Month") { Categories = [.. programme.Months.Select(month => month.Name)] },
            new ChartAxis($"Days in repair") { Min = 0 },
            [.. programme.Levels.Select(Stacked)]
        );
        if (programme.HeavyRepairs.Count > 0)
        {
            yield return tables.HeavyRepairs;
        }
    }
}
