using System.Text;
using System.Text.RegularExpressions;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Editing;

/// <param name="Line">Where it starts, as messages count lines.</param>
internal sealed record DraftRow(int Line, string[] Cells)
{
    public string this[int index] => Cells.ElementAtOrDefault(index) ?? "";
}

/// <summary>
/// A table as its file has it, unknown columns included, with the reader's guess at its columns. An edit gives the file's new bytes, in which
/// only that row differs. A workbook's edit gives CSV, since writing the workbook back could lose its formulas and charts.
/// </summary>
internal sealed partial class TableDraft
{
    public const int MostRows = 50_000;

    private const int MostCells = 2_000_000;

    private readonly TableSource source;
    private readonly byte[] bytes;
    private readonly List<DraftRow> records = [];

    public TableDraft(TableSource source, byte[] bytes, IReadOnlyList<TableColumn> columns)
    {
        (this.source, this.bytes) = (source, bytes);
        var (reader, header) = TableLocator.Open(source with { Content = bytes }, columns, new InputFolder());
        using (reader)
        {
            (Name, IsWorkbook, Header) = (reader.Name, !reader.IsDelimited, header);
            for (var cells = 0; !IsCut && reader.Next(); cells += reader.CellCount)
            {
                IsCut = records.Count >= MostRows || cells > MostCells;
                records.Add(new DraftRow(reader.Line, [.. Enumerable.Range(0, reader.CellCount).Select(cell => CellText(reader, cell))]));
            }
        }

        Rows =
        [
            .. records.Where(row =>
                row.Line > header.Line && (row.Cells.Any(cell => cell.Length > 0) || (!IsWorkbook && row.Cells.Length >= header.Headers.Count))
            ),
        ];
        Width = Math.Max(
            header.Headers.Count,
            IsWorkbook ? 0 : Rows.Select(row => Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1).DefaultIfEmpty().Max()
        );
        Guessed = Guess(columns).DistinctBy(pair => pair.Value).ToDictionary(pair => pair.Value, pair => pair.Key.Name);
    }

    /// <summary>The file, and the sheet if it matters, as messages name it.</summary>
    public string Name { get; }

    public bool IsWorkbook { get; }

    /// <summary>True for a table too long to hold here. Its first rows can be seen, and none changed.</summary>
    public bool IsCut { get; }

    public HeaderRow Header { get; }

    public int Width { get; }

    public IReadOnlyList<DraftRow> Rows { get; }

    /// <summary>The name of the column that is read from each position.</summary>
    public IReadOnlyDictionary<int, string> Guessed { get; }

    /// <summary>Null for a workbook.</summary>
    public string? EncodingName => IsWorkbook ? null : Content.Encoding.WebName;

    private TextFile Content =>
        field ??= IsWorkbook
            ? new TextFile(
                string.Concat(records.Select(row => Join(row.Cells.Select(cell => cell.ReplaceLineEndings(" "))) + "\r\n")),
                Encoding.UTF8,
                HasMark: true
            )
            : TextFile.Read(bytes, source.Encoding);

    private char Delimiter => field != 0 ? field : field = IsWorkbook ? ';' : ";\t,|".FirstOrDefault(SplitsHeader, ',');

    private bool HasDecimalCommas =>
        source.DecimalMark == DecimalMark.Unknown
            ? Rows.SelectMany(row => row.Cells).Any(cell => cell.Contains(',') && NumberText.Read(cell).Proves == DecimalMark.Comma)
            : source.DecimalMark == DecimalMark.Comma;

    public string HeaderText(int index) => Header.Headers.ElementAtOrDefault(index)?.Text ?? "";

    /// <summary>Sets a cell of a row or of the header; one past the last adds a column.</summary>
    public byte[] WithCell(int line, int index, string text)
    {
        if (!Content.CanHold(text))
        {
            throw new InputException(
                $"The file's encoding, {EncodingName}, has no letters for \"{text}\". Use other letters, or save the file as UTF-8."
            );
        }

        var row = records.First(record => record.Line == line);
        return Replace(
            line,
            Join(Enumerable.Range(0, Math.Max(row.Cells.Length, index + 1)).Select(cell => cell == index ? text.Trim() : row[cell]))
        );
    }

    /// <summary>A typed number as this file writes numbers, so that it cannot be misread there. Other text is left for the reader to judge.</summary>
    public string AsNumber(string typed)
    {
        var (number, commas) = (NumberText.Read(typed), HasDecimalCommas);
        return !number.IsNumber || (number.HasTwoReadings && commas) ? typed : TypedNumber.Invariant(typed).Replace('.', commas ? ',' : '.');
    }

    public byte[] WithoutRow(int line) => Replace(line, null);

    public byte[] WithNewRow()
    {
        var ended = Content.Text is [.., '\n' or '\r'] ? Content.Text : Content.Text + Content.NewLine;
        return (Content with { Text = ended + new string(Delimiter, Math.Max(1, Width - 1)) + Content.NewLine }).ToBytes();
    }

    [GeneratedRegex(@"(?<=\n|\r(?!\n))")]
    private static partial Regex AfterLineEnd();

    // A workbook's number has one reading, and must keep it as text.
    private static string CellText(IRecords reader, int index) =>
        reader.Cell(index).ToString() is var text && reader.IsTyped(index) && NumberText.Read(text).HasTwoReadings
            ? TypedNumber.Invariant(text)
            : text;

    // Where two headers vie for a column, the reader refuses the table; here the other columns are still worth showing.
    private Dictionary<TableColumn, int> Guess(IReadOnlyList<TableColumn> columns)
    {
        try
        {
            return Header.Assign(columns, source, Name);
        }
        catch (InputException)
        {
            return columns.Count == 1 ? [] : columns.SelectMany(column => Guess([column])).ToDictionary();
        }
    }

    private bool SplitsHeader(char delimiter)
    {
        var header = records.Find(row => row.Line == Header.Line)?.Cells ?? [];
        using var reader = new DelimitedRecords(Name, bytes, Content.Encoding, delimiter);
        while (reader.Next())
        {
            if (reader.Line >= Header.Line)
            {
                return reader.CellCount == header.Length && header.Index().All(cell => reader.Cell(cell.Index).SequenceEqual(cell.Item));
            }
        }

        return false;
    }

    private string Join(IEnumerable<string> cells) =>
        string.Join(
            Delimiter,
            cells.Select(cell =>
                cell.AsSpan().ContainsAny([Delimiter, '"', '\n', '\r']) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell
            )
        );

    private byte[] Replace(int line, string? row)
    {
        var lines = AfterLineEnd().Split(Content.Text);
        var next = records.Find(record => record.Line > line)?.Line ?? lines.Length + 1;
        var old = string.Concat(lines[(line - 1)..(next - 1)]);
        var text =
            string.Concat(lines[..(line - 1)])
            + (row is null ? "" : row + old[old.TrimEnd('\r', '\n').Length..])
            + string.Concat(lines[(next - 1)..]);
        return (Content with { Text = text }).ToBytes();
    }
}
