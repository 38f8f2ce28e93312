using Railkeep.Planning;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>What a plan changes: levels, bays, shifts and stocks in a table, and the tasks that move in sentences.</summary>
internal static class ChangesSection
{
    private const int MostRows = 12,
        MostMoves = 5;

    public static IEnumerable<Block> InBrief(Study study, Plan plan, Units units)
    {
        if (!plan.HasChange)
        {
            return [.. Stocks(study, plan.Proposed!).Select(stock => new Paragraph(stock))];
        }

        var changes = plan.Advice!.Changes.ToLookup(change => change.Kind == ChangeKind.Task);
        var rows = changes[false].OrderBy(change => change.Kind).Take(MostRows).ToList();

        // Dropped tasks come first, and then those that are stretched most.
        var moves = changes[true]
            .GroupBy(change => (change.Series, change.FromName, change.From, change.ToName, change.To))
            .OrderByDescending(move => (move.Key.To ?? double.MaxValue) / (move.Key.From ?? double.MaxValue))
            .Take(MostMoves)
            .ToList();
        var unlisted = plan.Advice.Changes.Count - rows.Count - moves.Sum(move => move.Count());
        List<Message> notes =
        [
            .. moves.Select(move => study.Own(move.Key.Series, Move([.. move], units))),
            .. moves.Count == 0 ? [$"No task moves to another level."] : Array.Empty<Message>(),
            .. unlisted > 0 ? [$"The report's appendix lists {unlisted:more change|more changes}."] : Array.Empty<Message>(),
        ];
        return [new Heading($"What changes"), .. rows.Count > 0 ? [Table(study, rows, units)] : Array.Empty<Block>(), new Bullets(notes)];
    }

    public static Grid Table(Study study, IEnumerable<Change> changes, Units units, Message? caption = null) =>
        Grid.Of(changes, caption)
            .Words($"Item", change => study.Own(change.Series, Name(change)))
            .Quantity($"Today", change => change.FromIsGuessed ? $"{From(change, units)} (not given)" : From(change, units))
            .Quantity($"Proposed", change => To(change, units));

    private static IEnumerable<Message> Stocks(Study study, Arrangement proposed) =>
        from series in proposed.Series
        let stocks = series.Spares.Where(pool => !pool.IsRepeat).Select(pool => (Message)$"{pool.Part} {pool.SafetyStock}").ToList()
        where stocks.Count > 0
        select study.Own(series.Name, $"Hold these safety stocks: {stocks}.");

    private static Message Move(List<Change> alike, Units units)
    {
        var (move, names) = (alike[0], alike.ConvertAll(change => change.Name));
        return (move.From, move.To) switch
        {
            (_, null) => $"Dropped from {From(move, units)}, to run to failure: {names}.",
            (null, _) => $"No longer run to failure, but done at {To(move, units)}: {names}.",
            ({ } from, { } to) when move.FromName is { } level && level == move.ToName =>
                $"Still at {level}, but every {units.Exactly(to)} in place of {units.Exactly(from)}: {names}.",
            _ => $"Moved from {From(move, units)} to {To(move, units)}: {names}.",
        };
    }

    private static Message Name(Change change) =>
        change.Kind switch
        {
            ChangeKind.Level => $"{change.Name} interval",
            ChangeKind.Bays => $"Bays in {change.Name}",
            ChangeKind.Shift => $"Shifts in {change.Name}",
            ChangeKind.Stock => $"Safety stock: {change.Name}",
            _ => $"{change.Name}",
        };

    private static Message From(Change change, Units units) => Value(change.Kind, change.From, change.FromDays, change.FromName, units);

    private static Message To(Change change, Units units) => Value(change.Kind, change.To, change.ToDays, change.ToName, units);

    private static Message Value(ChangeKind kind, double? value, double? days, string? name, Units units) =>
        (kind, value, name) switch
        {
            (ChangeKind.Task, null, _) => $"runs to failure",
            (ChangeKind.Task, _, not null) => $"{name} ({units.Due(days is null ? value : null, days)})",
            (ChangeKind.Task or ChangeKind.Level, _, _) => units.Due(days is null ? value : null, days),
            (ChangeKind.Shift, _, _) => $"{name}",
            _ => $"{value}",
        };
}
