namespace Railkeep.Files.Tables;

/// <summary>The rows under one header.</summary>
/// <param name="File">The file, and the sheet if it matters, as messages name it.</param>
/// <param name="IsNamedBySheet">True where the sheet's name stands for the vehicle.</param>
internal sealed record TablePart(string File, string? Sheet, HeaderRow Header, int FirstRow, IReadOnlyList<TableColumn> Columns, bool IsNamedBySheet);

/// <summary>Checks that the parts of a table belong together, and tells the user how they were joined.</summary>
internal static class TableParts
{
    // Two years' records may share a few rows by chance, but not most.
    private const double CopiedShare = 0.8;
    private const int FewestCopiedRows = 3;

    public static void Check(Table table)
    {
        var (parts, place) = (table.Parts, new Place(table.Source.Path));
        var sheets = parts.Select(part => part.Sheet).OfType<string>().Distinct().ToList();
        if (sheets.Count > 1)
        {
            RefuseCopies(table);
            table.Folder.Warn(
                place,
                $"These sheets are read as one table: {sheets}. To read only one, name it with {table.Source.Setting("sheet", $"\"{sheets[0]}\"")}."
            );
        }

        if (parts.Where(part => part.IsNamedBySheet).Select(part => part.Sheet).Distinct().ToList() is [_, ..] named)
        {
            table.Folder.Warn(place, $"No column names the vehicle, so the sheet's name stands for it: {named}.");
        }

        foreach (var part in parts)
        {
            if (table.Sought.Where(table.Has).Except(part.Columns).Select(column => table.HeaderOf(column).Text).ToList() is [_, ..] lacking)
            {
                table.Folder.Warn(
                    new Place(part.File, part.Header.Line),
                    $"This header lacks columns that the table has elsewhere: {lacking}. Their cells are taken as empty here, and a count as 1."
                );
            }
        }
    }

    // A copy of a sheet, or a sheet that sums up the others, would count each record twice.
    private static void RefuseCopies(Table table)
    {
        var shared = table.Sought.Where(column => table.Parts.All(part => part.Columns.Contains(column))).Select(table.Find).ToList();
        var rows = Enumerable.Range(0, table.Count).ToLookup(row => table.PartOf(row).Sheet!, row => Fingerprint(shared, row));
        var holders = rows.SelectMany(sheet => sheet.Distinct().Select(row => (Row: row, Sheet: sheet.Key)))
            .ToLookup(one => one.Row, one => one.Sheet);
        foreach (var sheet in rows)
        {
            var own = sheet.Distinct().ToList();
            var others = own.Select(row => holders[row].FirstOrDefault(name => name != sheet.Key)).OfType<string>().ToList();
            if (others.Count >= Math.Max(FewestCopiedRows, CopiedShare * own.Count))
            {
                throw new InputException(
                    $"The sheets \"{sheet.Key}\" and \"{others[0]}\" hold the same rows. Remove or hide the copy, or choose one sheet with {table.Source.Setting("sheet", $"\"{sheet.Key}\"")}.",
                    new Place(table.Source.Path)
                );
            }
        }
    }

    private static long Fingerprint(List<Cells?> columns, int row) =>
        columns.Aggregate(0L, (print, cells) => unchecked((print * 1_000_003) + Names.Key(cells![row]).GetHashCode(StringComparison.Ordinal)));
}
