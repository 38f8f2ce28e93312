using System.Globalization;
using System.Text;
using Railkeep.Files.Exports;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Imports;

/// <summary>A small table of an imported folder as text, however a spreadsheet has saved it since. A row is known by its first declared column.</summary>
internal sealed class PlainTable(params IEnumerable<string> header)
{
    private readonly string key = header.First();

    public List<string> Header { get; } = [.. header];

    public List<Dictionary<string, string>> Rows { get; } = [];

    public string Key => key;

    /// <summary>The rows of a table, one at a time. Numbers and dates that a spreadsheet wrote in its own way come back in ours.</summary>
    /// <param name="columns">The first must be there.</param>
    public static IEnumerable<(int Line, Dictionary<string, string> Cells)> Stream(
        string path,
        byte[] bytes,
        IReadOnlyList<string> columns,
        List<string> header
    )
    {
        var folder = new InputFolder();
        foreach (
            var (records, found, _, _) in TableLocator
                .Sheets(new TableSource(path) { Content = bytes }, [.. columns.Select(name => new TableColumn(name))], folder)
                .Take(1)
        )
        {
            header.AddRange(found.Headers.Select(cell => columns.FirstOrDefault(name => Words.Fold(name) == cell.Whole) ?? cell.Text));
            if (!header.Contains(columns[0]))
            {
                throw new InputException(
                    $"There is no column \"{columns[0]}\". Put it back, or delete the file to have it made again.",
                    new Place(path, Math.Max(1, found.Line))
                );
            }

            while (records.Next())
            {
                if (records.Line > found.Line && RowKinds.FirstFilled(records) >= 0)
                {
                    records.Inspect(header.Count, folder);
                    if (records.IsDelimited && RowKinds.FirstFilled(records, header.Count) is var extra and >= 0)
                    {
                        throw new InputException(
                            $"The row has more cells than the header; \"{records.Cell(extra).ToString()}\" is left over. Put text or numbers that hold the delimiter in quotation marks.",
                            new Place(path, records.Line)
                        );
                    }

                    var cells = header.Zip(ExportSample.Cells(records).Concat(Enumerable.Repeat("", header.Count)));
                    yield return (
                        records.Line,
                        cells.DistinctBy(cell => cell.First).ToDictionary(cell => cell.First, cell => FormulaGuard.Remove(cell.Second))
                    );
                }
            }
        }
    }

    public static PlainTable Read(string path, byte[] bytes, IReadOnlyList<string> columns)
    {
        var table = new PlainTable(columns[0]);
        table.Header.Clear();
        table.Rows.AddRange(Stream(path, bytes, columns, table.Header).Select(row => row.Cells));
        foreach (var row in table.Rows)
        {
            foreach (var (column, cell) in row.Where(cell => cell.Key != table.key).ToList())
            {
                row[column] = NumberText.Read(cell) is { Proves: DecimalMark.Comma } number
                    ? number.Value.ToString(CultureInfo.InvariantCulture)
                    : cell;
            }
        }

        return table;
    }

    public static double? Number(string? cell) => NumberText.Read(cell) is { IsNumber: true } number ? number.Value : null;

    public static bool Same(string? one, string? other)
    {
        (one, other) = (one ?? "", other ?? "");
        DateTime?[] Days(string cell) =>
            ExportSample.IsDate(cell) && DateText.Read(cell) is var date ? [date.DayFirst?.Date, date.MonthFirst?.Date] : [];
        return one == other || (Number(one) is { } number && number == Number(other)) || Days(one).Intersect(Days(other)).Any(day => day is not null);
    }

    public Dictionary<string, Dictionary<string, string>> ByKey() =>
        Rows.DistinctBy(row => row.GetValueOrDefault(key, ""), Names.Comparer).ToDictionary(row => row.GetValueOrDefault(key, ""), Names.Comparer);

    /// <summary>True if the cell has changed.</summary>
    public bool Set(Dictionary<string, string> row, string column, string value)
    {
        var changes = !Same(row.GetValueOrDefault(column), value);
        Header.AddRange(changes && !Header.Contains(column) ? [column] : []);
        row[column] = changes ? value : row.GetValueOrDefault(column, "");
        return changes;
    }

    public byte[] ToBytes()
    {
        using var stream = new MemoryStream();
        using (var lines = new CsvLines(stream, Header))
        {
            Rows.ForEach(row => lines.Line(Header.Select(column => row.GetValueOrDefault(column, ""))));
        }

        return stream.ToArray();
    }

    public override string ToString() => Encoding.UTF8.GetString(ToBytes()).TrimStart('\uFEFF');
}
