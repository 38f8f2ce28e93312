using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>Judges whether the row just added is a total. Where its label leaves that open, or it has none, the rows above it decide.</summary>
internal sealed class Subtotals(IRecords records, TableBuilder table, LeftOut leftOut)
{
    // A report rounds what it prints.
    private const double Rounding = 1e-3,
        FloatError = 1e-12;

    // The fewer rows a sum has, the sooner a row of data equals it by chance.
    private const int FewestUnderGap = 3,
        FewestUnmarked = 5,
        MostNames = 100;

    private readonly int firstRow = table.Count;
    private readonly bool isOfRecords = TableColumn.AreOfRecords(table.Sought);

    // Labels that have proved to be names, and need no second trial.
    private readonly HashSet<string> names = [];
    private int sinceTotal = table.Count,
        lastStart = int.MaxValue;

    private int Last => table.Count - 1;

    /// <summary>Takes the row out of the table if it is a total.</summary>
    /// <param name="start">The record's first filled cell.</param>
    public bool Take(int start, RowShape shape)
    {
        var label = RowKinds.TotalLabel(records, out var isSure, shape.Numbers);
        var isTotal = label >= 0 ? isSure || IsProved(label) : start > lastStart && IsBareSum(FewestUnderGap);
        lastStart = start;
        if (isTotal)
        {
            Remove();
        }

        return isTotal;
    }

    /// <summary>A spreadsheet's sum button leaves a last row with nothing to mark it.</summary>
    public void TakeLast()
    {
        if (IsBareSum(FewestUnmarked))
        {
            Remove();
        }
    }

    private static double? Number(Cells cells, int row) =>
        NumberText.Read(cells[row]) is { IsNumber: true } number ? number.Value : UnitText.Read(cells[row])?.Number.Value;

    private void Remove()
    {
        leftOut.Totals.Add(table.RemoveLast());
        sinceTotal = table.Count;
    }

    private bool IsProved(int label)
    {
        var text = records.Cell(label).ToString();
        if (names.Contains(text) || names.Count >= MostNames)
        {
            return false;
        }

        // Two parts may well have the same figures, so in a list one row makes no sum.
        var fewest = isOfRecords || sinceTotal > firstRow ? 1 : 2;
        bool Closes(int from) => table.Count - from > fewest && AddsUp(from, RowKinds.NamesMean(text) ? Last - from : 1, Rounding);
        if (Closes(sinceTotal) || Closes(firstRow) || (isOfRecords && (RowKinds.IsTotal(records) || LacksDate(label))))
        {
            return true;
        }

        names.Add(text);
        leftOut.LikeTotals.AddRange(isOfRecords ? [records.Line] : []);
        return false;
    }

    // Among dated rows, a label with only numbers after it is no record.
    private bool LacksDate(int label) =>
        Last > firstRow
        && table.Columns.Any(cells =>
            cells.Column.IsMoment && DateText.Read(cells[Last - 1]).Value is not null && DateText.Read(cells[Last]).Value is null
        )
        && Enumerable
            .Range(label + 1, records.CellCount - label - 1)
            .All(cell => records.Cell(cell).IsEmpty || RowKinds.IsFigure(records.Cell(cell)));

    private bool IsBareSum(int fewest) =>
        table.Count - firstRow > fewest
        && table.Columns.All(cells => cells[Last].IsEmpty || Number(cells, Last) is not null)
        && table.Columns.Any(cells => Number(cells, Last - 1) is > 0 and var above && Number(cells, Last) > above)
        && ((Last - sinceTotal >= fewest && AddsUp(sinceTotal, 1, FloatError)) || AddsUp(firstRow, 1, FloatError));

    // Each of the last row's numbers, times the divisor, is the sum of those above it.
    private bool AddsUp(int from, int divisor, double tolerance)
    {
        bool Adds(Cells cells)
        {
            double sought = Number(cells, Last)!.Value * divisor,
                sum = 0;
            for (var row = Last - 1; row >= from && Math.Abs(sum) <= 2 * Math.Abs(sought); row--)
            {
                sum += Number(cells, row) ?? 0;
            }

            return Math.Abs(sum - sought) <= tolerance * Math.Abs(sought);
        }

        var numeric = table.Columns.Where(cells => Number(cells, Last) is not null).OrderBy(cells => Number(cells, Last) == 0).ToList();
        return numeric.Exists(cells => Number(cells, Last) != 0) && numeric.TrueForAll(Adds);
    }
}
