using Railkeep.Cycles;
using Railkeep.Files.Tables;

namespace Railkeep.Files.Cycles;

/// <summary>Tables of repair levels, lowest first.</summary>
internal static class LevelTables
{
    public static TableColumn Level { get; } = new("level", "repair level|рівень|вид ремонту|вид обслуговування|уровень|вид ремонта|вид обслуживания");

    public static TableColumn Current { get; } = new("current", "current interval|today|чинний|поточний|чинний пробіг|действующий|текущий|действующий пробег");

    private static TableColumn Proposed { get; } = new("proposed", "proposed interval|new|пропонований|запропонований|новий|предлагаемый|новый");

    private static TableColumn VisitCost { get; } = new("visit_cost", "cost|вартість|вартість заходу|вартість ремонту|стоимость|стоимость захода|стоимость ремонта");

    private static TableColumn Hours { get; } = new("hours", "duration|години|тривалість|простій|часы|продолжительность|простой");

    public static IReadOnlyList<LevelChange> ReadChanges(InputFolder folder, TableSource source)
    {
        TableColumn[] columns = [Level, Current, Proposed, VisitCost, Hours];
        var table = folder.ReadTable(source, columns).Require(columns).RequireUnique(Level);
        CheckOrder(table, Current);
        CheckOrder(table, Proposed);
        return [.. table.Select(row => new LevelChange(
            row.Text(Level),
            row.Number(Current, Bound.Positive),
            row.Number(Proposed, Bound.Positive),
            row.Number(VisitCost, Bound.NotNegative),
            row.Number(Hours, Bound.NotNegative)))];
    }

    private static void CheckOrder(Table table, TableColumn interval)
    {
        foreach (var (lower, higher) in table.Zip(table.Skip(1)))
        {
            InputException.At(higher.Place(interval), () =>
                VisitRates.CheckOrder([lower.Text(Level), higher.Text(Level)], [lower.Number(interval, Bound.Positive), higher.Number(interval, Bound.Positive)]));
        }
    }
}
