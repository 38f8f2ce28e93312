using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Records;
using static Railkeep.Files.Records.LogColumns;

namespace Railkeep.Files.Records;

/// <summary>A log's row whose date and numbers can each be read in only one way. An empty cell is NaN.</summary>
internal readonly record struct PlainFigures(double Day, double Usage, float Cost, float Hours)
{
    private const int BlockRows = 2048;

    /// <summary>For each row, read on another core ahead of the caller; null where a cell needs the table's judgement or a message.</summary>
    public static IEnumerable<PlainFigures?> Of(Table table)
    {
        var (dates, usages, costs, hours) = (table.Find(Date), table.Find(Odometer), table.Find(LogColumns.Cost), table.Find(LogColumns.Hours));
        var hasPlainDates = dates is null || (dates.Clock is null && table.Source.DateFormat is null);
        PlainFigures?[] Fill(PlainFigures?[] block, int from)
        {
            for (var row = from; hasPlainDates && row < Math.Min(table.Count, from + BlockRows); row++)
            {
                block[row - from] =
                    DayIn(dates, row) is { } day
                    && NumberIn(usages, row) is { } usage and not < 0
                    && NumberIn(costs, row) is { } cost
                    && NumberIn(hours, row) is { } stay
                        ? new(day, usage, (float)cost, (float)stay)
                        : null;
            }

            return block;
        }

        var (block, spare) = (Fill(new PlainFigures?[BlockRows], 0), new PlainFigures?[BlockRows]);
        for (var from = 0; from < table.Count; from += BlockRows)
        {
            var (empty, next) = (spare, from + BlockRows);
            var coming = next < table.Count ? Task.Run(() => Fill(empty, next)) : null;
            for (var row = from; row < Math.Min(table.Count, next); row++)
            {
                yield return block[row - from];
            }

            (block, spare) = (coming?.GetAwaiter().GetResult() ?? spare, block);
        }
    }

    private static double? DayIn(Cells? cells, int row) =>
        cells is null || cells[row] is var cell && cell.IsEmpty ? double.NaN
        : DateText.Plain(cell) is { } date ? WorkOrder.DayOf(date)
        : null;

    private static double? NumberIn(Cells? cells, int row) =>
        cells is null || cells[row] is var cell && cell.IsEmpty ? double.NaN
        : NumberText.Read(cell) is { IsNumber: true, HasTwoReadings: false } number && Bound.Any.Allows(number.Value) ? number.Value
        : null;
}
