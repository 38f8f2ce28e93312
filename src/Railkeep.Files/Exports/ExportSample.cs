using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Exports;

/// <summary>The top of a table, from which its columns and its ways of writing dates and numbers are judged before any row is used.</summary>
internal sealed class ExportSample
{
    private const int MostRows = 3_000;

    private readonly List<string>[] filled;

    /// <param name="dates">Told the dates of every table, for one that does not itself show whether the day or the month comes first.</param>
    public ExportSample(FoundTable table, DateOrders dates)
    {
        var records = table.Records;
        (Name, Sheet, IsHidden, Header) = (records.Name, table.Sheet, table.Hidden, table.Header);
        filled = [.. Header.Headers.Select(_ => new List<string>())];
        List<string> titles = [];
        while (Rows.Count < MostRows && records.Next())
        {
            var cells = Cells(records);
            if (records.Line < Header.Line)
            {
                titles.AddRange(cells.Where(cell => cell.Length > 0));
            }
            else if (
                records.Line > Header.Line
                && cells.Any(cell => cell.Length > 0)
                && !RowKinds.IsTotal(records)
                && !RowKinds.IsPageFurniture(records)
            )
            {
                Rows.Add([.. Header.Headers.Select((_, column) => Row.IsBlank(cells.ElementAtOrDefault(column)) ? "" : cells[column])]);
                foreach (var (column, cell) in Rows[^1].Index().Where(cell => cell.Item.Length > 0))
                {
                    filled[column].Add(cell);

                    // The point in 01.2024 is no decimal mark.
                    Marks[column] =
                        records.IsTyped(column) || DateText.Month(cell) is not null
                            ? Marks.GetValueOrDefault(column)
                            : Marks.GetValueOrDefault(column) | (int)Figures.Read(cell).Proves;
                }
            }
        }

        Title = string.Join(' ', titles);
        var dated = Enumerable.Range(0, Width).Where(column => Share(column, IsDate) > 0.5).ToList();
        List<DateText> doubtful = [];
        void Note(ReadOnlySpan<char> cell)
        {
            var date = DateText.Read(cell);
            Dates.Add(date);
            dates.Add(date);
            doubtful.AddRange(DateOrders.Matter(date) && doubtful.Count < MostRows ? [date] : []);
        }

        dated.SelectMany(Filled).Concat(Header.Headers.Select(header => header.Text).Where(IsDate)).ToList().ForEach(cell => Note(cell));

        // A long list in order of time can fill the sample with its first twelve days.
        while (doubtful is [var first, ..] && Dates.Settle(first) is null && records.Next())
        {
            dated.ForEach(column => Note(records.Cell(column)));
        }

        FirstsAreDayFirst =
            doubtful.Count < 2 || doubtful.TrueForAll(date => date.DayFirst == doubtful[0].DayFirst) ? null
            : doubtful.TrueForAll(date => date.DayFirst?.Day == 1) ? true
            : doubtful.TrueForAll(date => date.MonthFirst?.Day == 1) ? false
            : null;
    }

    /// <summary>The file and sheet, as messages name them.</summary>
    public string Name { get; }

    public string? Sheet { get; }

    public bool IsHidden { get; }

    public HeaderRow Header { get; }

    /// <summary>Whatever stands above the header.</summary>
    public string Title { get; }

    public List<string[]> Rows { get; } = [];

    public int Width => filled.Length;

    public DateOrders Dates { get; } = new();

    /// <summary>Set where one reading makes every date the first of a month, as readings are, and the other puts them all in January.</summary>
    public bool? FirstsAreDayFirst { get; }

    /// <summary>The <see cref="DecimalMark"/>s that each column proves, as bits.</summary>
    public Dictionary<int, int> Marks { get; } = [];

    public static string[] Cells(IRecords records) => [.. Enumerable.Range(0, records.CellCount).Select(cell => records.Cell(cell).ToString())];

    /// <summary>True for a date that is not merely a number.</summary>
    public static bool IsDate(string cell) => DateText.Read(cell).Value is not null && !NumberText.Read(cell).IsNumber;

    public IReadOnlyList<string> Filled(int column) => filled[column];

    /// <summary>Of the filled cells; 0 where there are none.</summary>
    public double Share(int column, Func<string, bool> holds)
    {
        const int looked = 200;
        var step = 1 + (filled[column].Count / looked);
        return filled[column].Where((_, row) => row % step == 0).Select(cell => holds(cell) ? 1.0 : 0).DefaultIfEmpty().Average();
    }

    public int Distinct(int column) => filled[column].Distinct().Count();

    /// <summary>True where nearly every value of one column always has the same value beside it in another.</summary>
    public bool Determines(int key, int column)
    {
        var groups = Rows.Where(row => row[key].Length > 0 && row[column].Length > 0).GroupBy(row => row[key], row => row[column]).ToList();
        var repeated = groups.FindAll(group => group.Count() > 1);
        return groups.Count > 0 && repeated.Count(group => group.Distinct().Count() > 1) <= 0.1 * repeated.Count;
    }
}
