using System.Text;
using Railkeep.Files.Tables.Workbooks;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>Finds the table in a file: its sheets, or its encoding and delimiter, and its header row.</summary>
internal static class TableLocator
{
    private const int LeastBytesAhead = 1 << 20;

    /// <summary>Each sheet of a workbook, or the one table of a text file. An item's records last until the next item is asked for.</summary>
    public static IEnumerable<FoundTable> Sheets(TableSource source, IReadOnlyList<TableColumn> columns, InputFolder folder) =>
        Find(source, columns, folder, (_, sheets) => sheets);

    /// <summary>The same for the sheets that make up the table with these columns, which are at least one.</summary>
    public static IEnumerable<FoundTable> Parts(TableSource source, IReadOnlyList<TableColumn> columns, InputFolder folder) =>
        Find(source, columns, folder, (book, sheets) => SheetChoice.Among(book, sheets, source, columns, folder));

    private static IEnumerable<FoundTable> Find(
        TableSource source,
        IReadOnlyList<TableColumn> columns,
        InputFolder folder,
        Func<IWorkbook, List<SheetHeader>, List<SheetHeader>> choose
    )
    {
        var content = source.Opened ?? (source.Content is { } bytes ? new FileContent(bytes) : folder.Open(source.Path));
        using var book = WorkbookFormats.Open(source, content.Bytes, folder);
        if (book is null)
        {
            var (records, header) = OpenText(source, columns, content, folder);
            using (records)
            {
                yield return new FoundTable(records, header, null, Hidden: false);
            }

            yield break;
        }

        SheetHeader Look(int sheet) =>
            new(sheet, book.Sheets[sheet].Name, book.Sheets[sheet].Hidden, HeaderRow.Find(book.Turn(sheet, headerOnly: true), columns, source));
        var chosen = choose(book, [.. SheetChoice.Named(book, source).Select(Look)]);
        foreach (var sheet in chosen)
        {
            yield return new FoundTable(book.Turn(sheet.Index), sheet.Header, sheet.Name, sheet.Hidden) { IsOneOfSeveral = chosen.Count > 1 };
        }
    }

    private static (IRecords, HeaderRow) OpenText(TableSource source, IReadOnlyList<TableColumn> columns, FileContent content, InputFolder folder)
    {
        var encoding = TableEncoding.Of(source, content.Bytes, folder);
        var (delimiter, header) = Split(source, columns, content, encoding);

        // Headers that make sense only in another code page prove it, however few their letters.
        if (
            source.Encoding is null
            && encoding.IsSingleByte
            && header.Matches == 0
            && CodePages.Rivals.FirstOrDefault(name => Split(source, columns, content, TextEncoding.Named(name)).Header.Matches > 0) is { } proved
        )
        {
            throw TableEncoding.NotGuessed(source, proved);
        }

        // Bytes that the caller holds may be those of a table being edited, whose raw text is wanted.
        var records = new DelimitedRecords(source.Path, content.Open(), encoding, delimiter);
        return (content.Length > LeastBytesAhead && source.Content is null ? new RecordsAhead(records) : records, header);
    }

    private static (char Delimiter, HeaderRow Header) Split(
        TableSource source,
        IReadOnlyList<TableColumn> columns,
        FileContent content,
        Encoding encoding
    )
    {
        var (delimiter, header) = (';', new HeaderRow(0, [], 0));
        foreach (var candidate in ";\t,|")
        {
            using var records = new DelimitedRecords(source.Path, content.Open(), encoding, candidate);
            var row = HeaderRow.Find(records, columns, source);

            // "Наработка, км" over decimal commas is one column, not two.
            var splitsUnit = candidate == ',' && header.Matches > 0 && row is { Matches: 1, Headers: [_, var unit] } && Header.IsUnit(unit.Text);
            if (row.Beats(header) && !splitsUnit)
            {
                (delimiter, header) = (candidate, row);
            }
        }

        return (delimiter, header);
    }
}
