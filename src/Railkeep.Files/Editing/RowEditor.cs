using System.Text;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Editing;

/// <summary>
/// Changes rows of a delimited file, and proves it before giving the new bytes: the text that it replaces is what was shown, every
/// other byte is as it was, and the result reads back as the same rows but for those.
/// </summary>
internal sealed class RowEditor
{
    private readonly string name;
    private readonly char delimiter;
    private readonly TextFile file;
    private readonly List<Record> records;

    public RowEditor(string name, byte[] bytes, Encoding encoding, char delimiter)
    {
        (this.name, this.delimiter, file) = (name, delimiter, TextFile.Read(bytes, encoding));
        records = Parse(bytes);
        if (!file.ToBytes().AsSpan().SequenceEqual(bytes))
        {
            throw new InputException(
                $"The file holds bytes that are not {encoding.WebName}, which an edit here would lose. Edit it in a spreadsheet, or save it as UTF-8.",
                new Place(name)
            );
        }

        if (string.Concat(records.Select(record => record.Raw)) != file.Text)
        {
            throw Unproved(name, null);
        }
    }

    /// <summary>An editor of a sheet's copy as CSV, with each row on the line of its number.</summary>
    public static RowEditor OfSheet(string name, IEnumerable<DraftRow> rows, int width)
    {
        var lines = rows.Select(row => Enumerable.Range(0, Math.Max(width, row.Cells.Length)).Select(cell => row[cell].ReplaceLineEndings(" ")));
        var text = string.Concat(lines.Select(cells => Join(cells, ';') + "\r\n"));
        return new RowEditor(name, new TextFile(text, Encoding.UTF8, HasMark: true).ToBytes(), Encoding.UTF8, ';');
    }

    public static InputException Unproved(string name, int? line) =>
        new($"This change could touch other rows than the one shown, so it was not made. Edit the file in a spreadsheet.", new Place(name, line));

    /// <param name="cells">Null removes the row.</param>
    public byte[] Replace(DraftRow shown, string[]? cells) => Replace([(shown, cells)]);

    public byte[] Replace(IReadOnlyList<(DraftRow Shown, string[]? Cells)> rows)
    {
        var byLine = records.ToDictionary(record => record.Line, Record? (record) => record);
        foreach (var (shown, cells) in rows)
        {
            if (byLine.GetValueOrDefault(shown.Line) is not { SwallowsRows: false } old || Content(old.Cells) != Content(shown.Cells))
            {
                throw Unproved(name, shown.Line);
            }

            var ending = old.Raw[old.Raw.TrimEnd('\r', '\n').Length..];
            byLine[shown.Line] = cells is null ? null : old with { Cells = cells, Raw = Join(cells, delimiter) + ending };
        }

        return Proved([.. records.Select(record => byLine[record.Line]).OfType<Record>()], rows[0].Shown.Line);
    }

    public byte[] Append(int width, int count)
    {
        var opening = file.Text is [.., '\n' or '\r'] ? "" : file.NewLine;
        var rows = string.Concat(Enumerable.Repeat(new string(delimiter, width - 1) + file.NewLine, count));
        return Proved([.. records, new Record(0, [], opening + rows, SwallowsRows: false)], null);
    }

    private static string Join(IEnumerable<string> cells, char delimiter) =>
        string.Join(
            delimiter,
            cells
                .Select(Guarded)
                .Select(cell =>
                    cell.AsSpan().ContainsAny([delimiter, '"', '\n', '\r']) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell
                )
        );

    // A negative figure needs no guard, and a cell may be shown with the one that it has.
    private static string Guarded(string cell) =>
        cell.StartsWith('\'') || NumberText.Read(cell.TrimEnd('%', ' ')).IsNumber || UnitText.Read(cell) is not null
            ? cell
            : FormulaGuard.Add(FormulaGuard.Remove(cell));

    // What a row says, whatever its line breaks and its empty cells at the end.
    private static string Content(string[] cells) => string.Join('\0', cells.Select(FormulaGuard.Remove)).TrimEnd('\0').ReplaceLineEndings(" ");

    private static IEnumerable<string> Contents(List<Record> rows) => rows.Select(row => Content(row.Cells)).Where(content => content.Length > 0);

    private byte[] Proved(List<Record> meant, int? line)
    {
        var bytes = (file with { Text = string.Concat(meant.Select(record => record.Raw)) }).ToBytes();
        return Contents(Parse(bytes)).SequenceEqual(Contents(meant)) ? bytes : throw Unproved(name, line);
    }

    private List<Record> Parse(byte[] bytes)
    {
        using var reader = new DelimitedRecords(name, bytes, file.Encoding, delimiter);
        List<Record> read = [];
        while (reader.Next())
        {
            var (raw, swallows) = (reader.Raw.ToString(), reader.SwallowsRows);
            read.Add(new Record(reader.Line, [.. Enumerable.Range(0, reader.CellCount).Select(cell => reader.Cell(cell).ToString())], raw, swallows));
        }

        return read;
    }

    private sealed record Record(int Line, string[] Cells, string Raw, bool SwallowsRows);
}
