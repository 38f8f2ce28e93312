using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>Proves by arithmetic that a table's last row is a total, where its label leaves that open.</summary>
internal static class Sums
{
    // A report rounds what it prints.
    private const double Rounding = 1e-3,
        FloatError = 1e-12;
    private const int FewestUnlabelled = 5,
        MostRowsAveraged = 100_000;

    /// <summary>True if each of the row's numbers is the sum or the mean of the rows since <paramref name="from"/>.</summary>
    public static bool Close(TableBuilder table, int from)
    {
        var last = table.Count - 1;
        var numeric = table.Columns.Where(cells => Number(cells, last) is not null).ToList();
        return last > from
            && numeric.Exists(cells => Number(cells, last) != 0)
            && (
                numeric.TrueForAll(cells => Adds(cells, from, 1, Rounding))
                || (last - from <= MostRowsAveraged && numeric.TrueForAll(cells => Adds(cells, from, last - from, Rounding)))
            );
    }

    /// <summary>True for a last row of bare sums, as a spreadsheet's sum button leaves it.</summary>
    public static bool CloseUnlabelled(TableBuilder table, int from)
    {
        var last = table.Count - 1;
        var filled = last - from < FewestUnlabelled ? [] : table.Columns.Where(cells => !cells[last].IsEmpty).ToList();
        return filled.Exists(cells => Number(cells, last) > Number(cells, last - 1) && Number(cells, last - 1) > 0)
            && filled.TrueForAll(cells => Number(cells, last) is not null && Adds(cells, from, 1, FloatError));
    }

    private static bool Adds(Cells cells, int from, int divisor, double tolerance)
    {
        var last = cells.Count - 1;
        double sought = Number(cells, last)!.Value * divisor,
            sum = 0;
        for (var row = last - 1; row >= from && sum <= 2 * Math.Abs(sought); row--)
        {
            sum += Number(cells, row) ?? 0;
        }

        return Math.Abs(sum - sought) <= tolerance * Math.Abs(sought);
    }

    private static double? Number(Cells cells, int row) =>
        NumberText.Read(cells[row]) is { IsNumber: true } number ? number.Value : UnitText.Read(cells[row])?.Number.Value;
}
