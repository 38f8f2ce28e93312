using System.Globalization;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables.Workbooks;

/// <param name="IsTyped">True for a number, date or duration as such, whose text is invariant.</param>
/// <param name="Continues">True for the lower part of a cell that is merged down.</param>
internal readonly record struct GridCell(string? Text, bool IsTyped = false, bool Continues = false)
{
    public static GridCell Of(double number) => new(number.ToString(CultureInfo.InvariantCulture), IsTyped: true);

    public static GridCell Of(TimeSpan span) => new(ClockText.Write(span), IsTyped: true);

    /// <summary>To the nearest second, since a spreadsheet's fraction of a day is seldom exact.</summary>
    public static GridCell Of(DateTime date)
    {
        date = date.Year < 9999 ? date.AddMilliseconds(500) : date;
        return new(
            date.ToString(date.TimeOfDay.TotalSeconds < 1 ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            IsTyped: true
        );
    }
}

/// <summary>Sheets held in memory, which the readers of OpenDocument, SpreadsheetML and web pages fill cell by cell.</summary>
internal sealed class GridWorkbook(string path) : IWorkbook
{
    private const int MostCells = 30_000_000;

    private readonly List<(string Name, bool Hidden)> sheets = [];
    private readonly List<List<List<GridCell>?>> grids = [];
    private long cells;

    public IReadOnlyList<(string Name, bool Hidden)> Sheets => sheets;

    public void AddSheet(string name, bool hidden)
    {
        sheets.Add((name, hidden));
        grids.Add([]);
    }

    /// <summary>Puts a cell on the last sheet, by row and column from 0. A cell merged down holds for each of its rows.</summary>
    public void Put(long row, long column, GridCell cell, int rowsMerged = 1)
    {
        if (string.IsNullOrWhiteSpace(cell.Text))
        {
            return;
        }

        var rows = grids[^1];
        for (var at = row; at < row + rowsMerged; at++)
        {
            if (at >= IWorkbook.MostRows || column >= IWorkbook.MostColumns || ++cells > MostCells)
            {
                throw new InputException($"The sheets are too large to read in this format. Save the one that you need as CSV.", new Place(path));
            }

            for (; rows.Count <= at; cells++)
            {
                rows.Add(null);
            }

            var line = rows[(int)at] ??= [];
            for (; line.Count < column; cells++)
            {
                line.Add(default);
            }

            if (line.Count == column)
            {
                line.Add(default);
            }

            line[(int)column] = cell with { Continues = at > row };
        }
    }

    public IRecords Turn(int sheet, bool headerOnly = false) => new Records(sheets.Count > 1 ? $"{path} [{sheets[sheet].Name}]" : path, grids[sheet]);

    public void Dispose()
    {
        // Nothing is held but memory.
    }

    private sealed class Records(string name, List<List<GridCell>?> rows) : IRecords
    {
        public string Name => name;

        public int Line { get; private set; }

        public int CellCount => rows[Line - 1]?.Count ?? 0;

        public bool IsDelimited => false;

        public double ShareRead => (double)Line / Math.Max(1, rows.Count);

        public bool Next() => Line < rows.Count && ++Line > 0;

        public ReadOnlySpan<char> Cell(int index) => At(index).Text.AsSpan().Trim();

        public bool IsTyped(int index) => At(index).IsTyped;

        public bool Continues(int index) => At(index).Continues;

        public void Inspect(int width, InputFolder folder)
        {
            // A sheet's cells have no quoting to go wrong.
        }

        public void Dispose()
        {
            // The workbook holds the rows.
        }

        private GridCell At(int index) => index < CellCount ? rows[Line - 1]![index] : default;
    }
}
