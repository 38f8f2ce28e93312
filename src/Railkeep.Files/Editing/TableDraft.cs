using System.Text;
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
internal sealed class TableDraft
{
    public const int MostRows = 50_000;

    private const int MostCells = 2_000_000;

    private readonly TableSource source;
    private readonly byte[] bytes;
    private readonly List<DraftRow> records = [];
    private readonly Encoding encoding = Encoding.UTF8;
    private readonly char delimiter = ';';
    private readonly bool hasMoreSheets;
    private bool? hasDecimalCommas;

    public TableDraft(TableSource source, byte[] bytes, IReadOnlyList<TableColumn> columns)
    {
        (this.source, this.bytes) = (source, bytes);
        using var parts = TableLocator.Parts(source with { Content = bytes }, columns, new InputFolder()).GetEnumerator();
        parts.MoveNext();
        var (reader, header, _, _) = parts.Current;
        (Name, IsWorkbook, Header, hasMoreSheets) = (reader.Name, !reader.IsDelimited, header, parts.Current.IsOneOfSeveral);
        if (reader is DelimitedRecords text)
        {
            (encoding, delimiter) = (text.Encoding, text.Delimiter);
        }

        for (var cells = 0; !IsCut && reader.Next(); cells += reader.CellCount)
        {
            IsCut = records.Count >= MostRows || cells > MostCells;
            records.Add(new DraftRow(reader.Line, [.. Enumerable.Range(0, reader.CellCount).Select(cell => CellText(reader, cell))]));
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
    public string? EncodingName => IsWorkbook ? null : encoding.WebName;

    private RowEditor Editor =>
        field ??=
            hasMoreSheets
                ? throw new InputException($"This table is read from several sheets, and only the first is shown. Edit it in a spreadsheet.")
            : IsWorkbook ? RowEditor.OfSheet(Name, records, Width)
            : new RowEditor(Name, bytes, encoding, delimiter);

    private bool HasDecimalCommas =>
        hasDecimalCommas ??=
            source.DecimalMark == DecimalMark.Unknown
                ? Rows.SelectMany(row => row.Cells).Any(cell => cell.Contains(',') && NumberText.Read(cell).Proves == DecimalMark.Comma)
                : source.DecimalMark == DecimalMark.Comma;

    public string HeaderText(int index) => Header.Headers.ElementAtOrDefault(index)?.Text ?? "";

    /// <summary>Sets a cell of a row or of the header; one past the last adds a column.</summary>
    public byte[] WithCell(int line, int index, string text) => WithCells([(line, index, text)]);

    public byte[] WithCells(IEnumerable<(int Line, int Index, string Text)> cells)
    {
        (DraftRow, string[]?) Changed(IGrouping<int, (int Line, int Index, string Text)> line)
        {
            var (row, texts) = (Shown(line.Key), line.ToDictionary(cell => cell.Index, cell => Writable(cell.Text.Trim())));
            var width = Math.Max(row.Cells.Length, texts.Keys.Max() + 1);
            return (row, [.. Enumerable.Range(0, width).Select(cell => texts.GetValueOrDefault(cell, row[cell]))]);
        }

        return Editor.Replace([.. cells.GroupBy(cell => cell.Line).Select(Changed)]);
    }

    /// <summary>The text, if the file's encoding has its letters.</summary>
    public string Writable(string text) =>
        encoding.GetString(encoding.GetBytes(text)) == text
            ? text
            : throw new InputException(
                $"The file's encoding, {EncodingName}, has no letters for \"{text}\". Use other letters, or save the file as UTF-8."
            );

    /// <summary>A typed number as this file writes numbers, so that it cannot be misread there. Other text is left for the reader to judge.</summary>
    public string AsNumber(string typed)
    {
        var (number, commas) = (NumberText.Read(typed), HasDecimalCommas);
        return !number.IsNumber || (number.HasTwoReadings && commas) ? typed : TypedNumber.Invariant(typed).Replace('.', commas ? ',' : '.');
    }

    public byte[] WithoutRow(int line) => Editor.Replace(Shown(line), null);

    public byte[] WithNewRow(int count = 1) => Editor.Append(Math.Max(2, Width), count);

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

    private DraftRow Shown(int line) => records.Find(record => record.Line == line) ?? throw RowEditor.Unproved(Name, line);
}
