using Railkeep.Cycles;
using Railkeep.Files.Tables;

namespace Railkeep.Files.Cycles;

/// <summary>Tables of repair levels, lowest first.</summary>
internal static class LevelTables
{
    public static TableColumn Level { get; } =
        new("level", "repair level|рівень|вид ремонту|вид обслуговування|уровень|вид ремонта|вид обслуживания");

    public static TableColumn Current { get; } =
        new("current", "current interval|today|чинний|поточний|чинний пробіг|действующий|текущий|действующий пробег");

    private static TableColumn Proposed { get; } = new("proposed", "proposed interval|new|пропонований|запропонований|новий|предлагаемый|новый");

    private static TableColumn VisitCost { get; } =
        new("visit_cost", "cost|вартість|вартість заходу|вартість ремонту|стоимость|стоимость захода|стоимость ремонта");

    private static TableColumn Hours { get; } = new("hours", "duration|години|тривалість|простій|часы|продолжительность|простой");

    private static TableColumn Min { get; } = new("min", "minimum|мін|мінімум|мин|минимум");

    private static TableColumn Max { get; } = new("max", "maximum|макс|максимум");

    private static TableColumn Shop { get; } = new("shop", "цех|дільниця|участок");

    private static TableColumn MaxDays { get; } = new("max_days", "макс діб|макс суток");

    private static TableColumn Tolerance { get; } = new("tolerance", "допуск");

    public static TableKind Kind { get; } =
        new("levels", [Level, Min, Max, VisitCost, Current, Hours, Shop, MaxDays, Tolerance])
        {
            Usual = [Level, Min, Max, VisitCost],
            Text = [Level, Shop],
        };

    public static TableKind Changes { get; } = new("intervals", [Level, Current, Proposed, VisitCost, Hours]) { Text = [Level] };

    /// <summary>The levels of a cycle, each with the place that it was read from.</summary>
    /// <param name="inStudy">True where a fleet turns days into usage, so that a level may have max_days alone.</param>
    public static IReadOnlyList<(Level Level, Place Place)> Read(InputFolder folder, TableSource source, bool inStudy = false)
    {
        var table = folder.ReadTable(source, Kind.Columns);
        table.Require(inStudy && table.Has(MaxDays) ? [Level, VisitCost] : [Level, Min, Max, VisitCost]).RequireUnique(Level);
        UsageUnit.Check(table, inStudy ? [Min, Max, Current] : []);
        if (table.All(row => row.Has(Current)))
        {
            CheckOrder(table, Current);
        }

        return [.. table.Select(row => (InputException.At(row.Place(Min), () => ReadLevel(row, inStudy)), row.Place()))];
    }

    public static IReadOnlyList<LevelChange> ReadChanges(InputFolder folder, TableSource source)
    {
        TableColumn[] columns = [.. Changes.Columns];
        var table = folder.ReadTable(source, columns).Require(columns).RequireUnique(Level);
        CheckOrder(table, Current);
        CheckOrder(table, Proposed);
        return
        [
            .. table.Select(row => new LevelChange(
                row.Text(Level),
                row.Number(Current, Bound.Positive),
                row.Number(Proposed, Bound.Positive),
                row.Number(VisitCost, Bound.NotNegative),
                row.Number(Hours, Bound.NotNegative)
            )),
        ];
    }

    private static Level ReadLevel(Row row, bool inStudy)
    {
        var (name, cost) = (row.Text(Level), row.Number(VisitCost, Bound.NotNegative));
        var days = row.OptionalNumber(MaxDays, Bound.Positive);
        var level =
            inStudy && days is { } alone && !row.Has(Min) && !row.Has(Max) && !row.Has(Current)
                ? Railkeep.Cycles.Level.ByDays(name, alone, cost)
                : new Level(name, row.Number(Min, Bound.NotNegative), row.Number(Max, Bound.Positive), cost);
        return level with
        {
            Current = row.OptionalNumber(Current, Bound.Positive),
            Hours = row.OptionalNumber(Hours, Bound.NotNegative) ?? 0,
            Shop = row.OptionalText(Shop),
            MaxDays = days,
            Tolerance = inStudy ? row.OptionalNumber(Tolerance, Railkeep.Cycles.Level.Tolerances) ?? 0 : 0,
        };
    }

    private static void CheckOrder(Table table, TableColumn interval)
    {
        foreach (var (lower, higher) in table.Zip(table.Skip(1)))
        {
            InputException.At(higher.Place(interval), () =>
                VisitRates.CheckOrder(
                    [lower.Text(Level), higher.Text(Level)],
                    [lower.Number(interval, Bound.Positive), higher.Number(interval, Bound.Positive)]
                )
            );
        }
    }
}
