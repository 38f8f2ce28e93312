using Railkeep.Estimation;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Records;

/// <summary>A table of readings of units' wear.</summary>
internal static class WearTable
{
    private static readonly TableColumn Usage = new("usage", RecordHeaders.Usage + "|time|odometer|одометр");
    private static readonly TableColumn Value = new(
        "value",
        "reading|measurement|wear|значення|замір|вимір|знос|товщина|товщина гребеня|значение|замер|измерение|износ|толщина|толщина гребня"
    );

    public static TableKind Kind { get; } =
        new("wear", [RecordHeaders.Unit, Usage, Value, LogColumns.Position])
        {
            Usual = [RecordHeaders.Unit, Usage, Value],
            Text = [RecordHeaders.Unit, LogColumns.Position],
        };

    public static Vocabulary<WearCurve> Curves { get; } = new((WearCurve.Line, "line|linear"), (WearCurve.Parabola, "parabola|quadratic"));

    public static IReadOnlyList<WearReading> Read(InputFolder folder, TableSource source)
    {
        var table = folder.ReadTable(source, Kind.Columns).Require(RecordHeaders.Unit, Usage, Value);
        UnreadColumns.Warn(table, LogColumns.Position, UnreadColumns.Positions + "|wheel|коліс|колес");
        UnreadColumns.WarnOfCounts(table);
        return [.. table.Select(row => new WearReading(NameOf(row), row.Number(Usage, Bound.NotNegative), row.Number(Value, Bound.Any)))];
    }

    private static string NameOf(Row row) =>
        row.Has(LogColumns.Position) ? $"{row.Text(RecordHeaders.Unit)}/{row.Text(LogColumns.Position)}" : row.Text(RecordHeaders.Unit);
}
