using Railkeep.Files.Text;
using Railkeep.Messages;

namespace Railkeep.Files.Tables;

/// <summary>Finds the table in a file: its sheet, or its encoding and delimiter, and its header row.</summary>
internal static class TableLocator
{
    /// <summary>The file's records, from the top, and their header row.</summary>
    public static (IRecords Records, HeaderRow Header) Open(TableSource source, IReadOnlyList<TableColumn> columns, InputFolder folder)
    {
        var bytes = source.Content ?? folder.ReadBytes(source.Path);
        return SheetRecords.IsWorkbook(bytes) ? OpenSheet(source, columns, bytes) : OpenText(source, columns, bytes);
    }

    /// <summary>Each sheet of a workbook, or the one table of a text file. An item's records last until the next item is asked for.</summary>
    public static IEnumerable<FoundTable> Sheets(TableSource source, IReadOnlyList<TableColumn> columns, InputFolder folder)
    {
        var bytes = source.Content ?? folder.ReadBytes(source.Path);
        if (!SheetRecords.IsWorkbook(bytes))
        {
            var (records, header) = OpenText(source, columns, bytes);
            using (records)
            {
                yield return new FoundTable(records, header, null, Hidden: false);
            }

            yield break;
        }

        using var book = new SheetRecords(source.Path, bytes);
        foreach (var sheet in Chosen(source, book.Sheets))
        {
            var header = HeaderRow.Find(book.Turn(sheet), columns, source);
            yield return new FoundTable(book.Turn(sheet).MarkBrokenCells(), header, book.Sheets[sheet], book.IsHidden);
        }
    }

    private static List<int> Chosen(TableSource source, List<string> names)
    {
        var sheets = Enumerable.Range(0, names.Count).ToList();
        if (source.Sheet is { } wanted)
        {
            var index = names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
            index = index < 0 && int.TryParse(wanted, out var number) && number >= 1 && number <= names.Count ? number - 1 : index;
            sheets =
                index >= 0
                    ? [index]
                    : throw new InputException($"There is no sheet \"{wanted}\". {Spelling.Suggest(wanted, names)}", new Place(source.Path));
        }

        return sheets;
    }

    private static (IRecords, HeaderRow) OpenSheet(TableSource source, IReadOnlyList<TableColumn> columns, byte[] bytes)
    {
        // The workbook is read from memory, so a refusal leaves nothing open.
        var book = new SheetRecords(source.Path, bytes);
        var names = book.Sheets;
        var found = Chosen(source, names)
            .Select(sheet => (Sheet: sheet, Header: HeaderRow.Find(book.Turn(sheet), columns, source)))
            .OrderByDescending(sheet => (sheet.Header.Matches, sheet.Header.Line > 0))
            .ToList();
        if (found is [{ Header.Matches: > 0 } first, var second, ..] && first.Header.Matches == second.Header.Matches)
        {
            var (one, other) = (names[first.Sheet], names[second.Sheet]);
            throw new InputException(
                $"The sheets \"{one}\" and \"{other}\" both hold such a table. Choose one with {source.Setting("sheet", $"\"{one}\"")}.",
                new Place(source.Path)
            );
        }

        return found is [var best, ..]
            ? (book.Turn(best.Sheet).MarkBrokenCells(), best.Header)
            : throw new InputException($"The workbook has no sheets. Save the table again as XLSX or CSV.", new Place(source.Path));
    }

    private static (IRecords, HeaderRow) OpenText(TableSource source, IReadOnlyList<TableColumn> columns, byte[] bytes)
    {
        var encoding = source.Encoding is { } name ? TextEncoding.Named(name) : TextEncoding.Detect(bytes);
        if (encoding.GetString(bytes, 0, Math.Min(bytes.Length, 2048)).Contains('\0', StringComparison.Ordinal))
        {
            throw new InputException($"This is not a table. Save it as CSV, TSV, XLSX or XLS.", new Place(source.Path));
        }

        if (source.Encoding is null && encoding.IsSingleByte && TextEncoding.DamagedLine(bytes) is { } line)
        {
            throw new InputException(
                $"The file is UTF-8 except for text on this line. Type that text again, or name the encoding with {source.Setting("encoding", "utf-8")}.",
                new Place(source.Path, line)
            );
        }

        // Some depot systems export a web page or XML under the name .xls.
        if (
            encoding.GetString(bytes, 0, Math.Min(bytes.Length, 64)).TrimStart('\uFEFF').TrimStart()
            is ['<', '?' or '!' or 'h' or 'H' or 't' or 'T', ..]
        )
        {
            throw new InputException(
                $"This is a web page or XML, whatever its name says. Open it in Excel and save it as XLSX or CSV.",
                new Place(source.Path)
            );
        }

        var (delimiter, header) = (';', new HeaderRow(0, [], 0));
        foreach (var candidate in ";\t,|")
        {
            using var records = new DelimitedRecords(source.Path, bytes, encoding, candidate);
            var row = HeaderRow.Find(records, columns, source);

            // "Наработка, км" over decimal commas is one column, not two.
            if (row.Beats(header) && !(candidate == ',' && header.Matches > 0 && row.Matches == 1 && row.Headers is [_, var unit] && IsUnit(unit)))
            {
                (delimiter, header) = (candidate, row);
            }
        }

        return (new DelimitedRecords(source.Path, bytes, encoding, delimiter), header);
    }

    private static bool IsUnit(Header header) => Header.IsUnit(header.Text);
}
