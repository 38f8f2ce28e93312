namespace Railkeep.Files.Tables;

/// <summary>Records that name their vehicle once, in the first row of its group.</summary>
internal static class OwnerGroups
{
    /// <summary>Fills the name down where that is the table's habit. In a table that names it in every row, an empty cell is a slip, and stays.</summary>
    public static void Fill(Table table)
    {
        if (
            !TableColumn.AreOfRecords(table.Sought)
            || table.Sought.Where(column => column.IsOwner).Select(table.Find).FirstOrDefault() is not { } cells
        )
        {
            return;
        }

        if (!cells.MayHold(cell => cell.Length == 0 || IsDitto(cell)))
        {
            return;
        }

        int empty = 0,
            groups = 0,
            dittos = 0;
        for (var row = 0; row < table.Count; row++)
        {
            var cell = cells[row];
            (empty, dittos) = (empty + (cell.IsEmpty ? 1 : 0), dittos + (IsDitto(cell) ? 1 : 0));
            groups += cell.IsEmpty && row > 0 && !cells[row - 1].IsEmpty ? 1 : 0;
        }

        // Most names head a group, or no name stands twice.
        var named = table.Count - empty;
        var isHabit = empty > 0 && ((2 * groups >= named && empty >= named) || NamesDiffer(cells, named));
        int? first = null;
        for (int row = 0, head = -1; (isHabit || dittos > 0) && row < table.Count; row++)
        {
            if (!cells[row].IsEmpty && !IsDitto(cells[row]))
            {
                head = row;
            }
            else if ((isHabit || !cells[row].IsEmpty) && head >= 0 && table.PartOf(head).File == table.PartOf(row).File)
            {
                cells.Repeat(row, head);
                first ??= row;
            }
        }

        if (first is { } filled)
        {
            table.Folder.Warn(table[filled].Place(cells.Column), $"Rows without a name, from here on, are taken to belong to the name above them.");
        }
    }

    private static bool IsDitto(ReadOnlySpan<char> cell) =>
        cell is "\"" or "〃" or "»" or "-\"-" or "-»-" or "-//-" or "//" or "ditto" or "то же" or "те саме" or "те ж";

    private static bool NamesDiffer(Cells cells, int named) =>
        Enumerable.Range(0, cells.Count).Where(row => !cells[row].IsEmpty).Select(cells.Shared).Distinct(Names.Comparer).Count() == named;
}
