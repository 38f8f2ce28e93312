using Railkeep.Cards;
using Railkeep.Planning;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Schedules;

/// <summary>The labour totals of the work cards.</summary>
internal static class CardsReport
{
    public static Document Write(string name, IReadOnlyList<CardSet> sets, IReadOnlyList<Message> cautions, bool proposed, Units units)
    {
        var several = sets.DistinctBy(set => set.Series).Count() > 1;
        Grid<T> Lead<T>(Grid<T> grid, Func<T, CardSet> set) =>
            grid.When(several, sofar => sofar.Text($"Series", row => set(row).Series)).Text($"Level", row => set(row).Level);
        return new Document($"Work cards: {name}")
        {
            Decision =
            [
                proposed ? (Message)$"The cards follow the proposed cycle." : $"The cards follow today's cycle.",
                $"Open cards.html in a browser and print it on A4. Have each set checked and signed before use.",
            ],
            Cautions = cautions,
            IsAdverse = cautions.Count > 0,
            Tables =
            [
                Lead(Grid.Of(sets, $"Labour of one visit"), set => set)
                    .Quantity($"Interval", set => units.Due(set.Interval, set.MaxDays))
                    .Number($"Operations", set => set.Operations.Count)
                    .Number($"Without a time", set => set.Untimed)
                    .Number($"Person-hours", set => set.Untimed == set.Operations.Count ? null : set.LabourHours, ".2")
                    .When(
                        sets.Any(set => set.OccasionalLabourHours > 0),
                        grid => grid.Number($"At some visits", set => set.OccasionalLabourHours, ".2")
                    )
                    .Number($"Bay hours", set => set.BayHours),
            ],
            Evidence = sets.All(set => set.Trades.Count == 0)
                ? []
                :
                [
                    Lead(Grid.Of(sets.SelectMany(set => set.Trades.Select(trade => (Set: set, Trade: trade))), $"Labour by trade"), row => row.Set)
                        .Text($"Trade", row => row.Trade.Trade)
                        .Text($"Grade", row => row.Trade.Grade)
                        .Number($"Person-hours", row => row.Trade.LabourHours, ".2"),
                ],
            Assumptions = [$"Labour is the crew times the set-up time and the unit time for each part.", CardsPage.Disclaimer],
        };
    }

    public static IEnumerable<Message> Warnings(Study study, IReadOnlyList<CardSet> sets, IReadOnlyList<Operation> operations, bool proposed)
    {
        var used = sets.SelectMany(set => set.Operations).ToList();
        if (operations.Count == 0)
        {
            yield return $"There is no table of operations, so the cards list the tasks without times. Name one under \"cards\" in the study, or with --operations.";
        }
        else if (used.Where(operation => operation.UnitHours is null).Select(operation => operation.Name).Distinct().ToList() is [_, ..] untimed)
        {
            yield return $"These tasks have no operation in the table, so the labour totals leave them out: {untimed}.";
        }

        if (
            operations.ExceptBy(used.Select(one => (one.Name, one.Component)), one => (one.Name, one.Component)).Select(one => one.Name).ToList()
            is [_, ..] idle
        )
        {
            yield return $"These operations are on none of these cards, because their components have no task at these levels: {idle}.";
        }

        if (!proposed && study.Series.Any(series => series.Cycle.Components.Any(part => part is { Current: null, StaysAtLevel: false })))
        {
            yield return $"Tasks with no current interval in the component table stand at their cheapest place in today's cycle, which may differ from the rules in force.";
        }
    }
}
