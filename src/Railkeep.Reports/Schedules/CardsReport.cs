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
                sets.Any(set => set.ForSigning)
                    ? (Message)$"Open cards.html in a browser and print it on A4. Have each set checked and signed before use."
                    : $"No card is ready to sign.",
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

    public static Message LeftOff(IReadOnlyList<string> components) =>
        $"These components are left off, since only the records suggest their level: {components}. If one is a task, give its level in the component table.";

    /// <summary>The levels whose cards and work orders have no place to sign.</summary>
    public static IEnumerable<Message> Drafts(IReadOnlyList<CardSet> sets)
    {
        List<string> Levels(Func<CardSet, bool> holds) => [.. sets.Where(holds).Select(set => set.Level).Distinct()];
        if (Levels(set => set.Guessed.Count > 0) is [_, ..] guessed)
        {
            yield return $"The cards and work orders of {guessed:all} are drafts, since it is only a guess when these are done: {sets.SelectMany(set => set.Guessed).Distinct()}. Give the level and today's interval of each in the component table.";
        }

        if (Levels(set => set is { ForSigning: false, Guessed: [] }) is [_, ..] empty)
        {
            yield return $"No task is known for {empty:all}, so their cards and work orders are drafts. Give each component its level, or add a table of operations.";
        }
    }

    public static IEnumerable<Message> Warnings(Study study, IReadOnlyList<CardSet> sets, IReadOnlyList<Operation> operations, bool proposed)
    {
        if (sets.SelectMany(set => set.Unconfirmed).Distinct().ToList() is [_, ..] unconfirmed)
        {
            yield return LeftOff(unconfirmed);
        }

        var missing = (
            from set in sets
            from row in operations
            where row.Level == set.Level && (row.Series ?? set.Series) == set.Series
            where study.Series.First(series => series.Name == set.Series).Cycle.Components.Any(part => part.Name == row.Component)
            where !set.Operations.Any(one => one.Name == row.Name && one.Component == row.Component)
            select row
        ).Distinct().ToList();
        if (missing.ConvertAll(row => (Message)$"{row.Name} ({row.Level!})") is [_, ..] named)
        {
            yield return $"These operations are left off the level that their rows name, because the cycle does not have their components' tasks there: {named:all}. Correct the level, or clear the component to do them at every such visit.";
        }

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
            operations
                .ExceptBy(used.Concat(missing).Select(one => (one.Name, one.Component)), one => (one.Name, one.Component))
                .Select(one => one.Name)
                .ToList()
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
