using Railkeep.Messages;

namespace Railkeep.Files.Tables;

/// <summary>The one reader of tables. It keeps the columns sought, and never drops or guesses a row in silence.</summary>
internal static class TableReader
{
    private static readonly HashSet<string> Totals = new(
        ["total", "totals", "grand total", "итого", "всего", "разом", "усього", "всього"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Reads whichever of the columns the file has; <see cref="Table.Require"/> then insists on the ones that are needed.</summary>
    public static Table ReadTable(this InputFolder folder, TableSource source, params IReadOnlyList<TableColumn> columns)
    {
        var names = columns.Select(column => column.Name).ToList();
        if (!source.SharesColumns && source.Columns.Keys.FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            throw new InputException($"This table has no column called {unknown} to map. {Spelling.Suggest(unknown, names)}", new Place(source.Path));
        }

        var (records, header) = TableLocator.Open(source, columns, folder);
        using (records)
        {
            if (header.Line == 0)
            {
                throw new InputException(
                    $"The file is empty. It needs a header row and the rows below it; the columns are {names:all}.",
                    new Place(records.Name)
                );
            }

            var positions = header.Assign(columns, source, records.Name);
            var table = new Table(
                records.Name,
                source,
                header,
                [.. positions.Select(pair => new Cells(pair.Key, pair.Value, header.Headers[pair.Value]))],
                folder
            );
            table.RequireColumns([.. source.SharesColumns ? [] : columns.Where(column => source.Columns.ContainsKey(column.Name))]);
            if (positions.Count > 0)
            {
                ReadRows(records, header, table, folder);
                WarnOfHeaders(table, columns, folder);
            }

            return table;
        }
    }

    private static void ReadRows(IRecords records, HeaderRow header, Table table, InputFolder folder)
    {
        var width = header.Headers.Count;
        List<int> passedOver = [];
        for (var count = 0; records.Next(); count++)
        {
            if (count % 4096 == 0)
            {
                table.Source.Cancellation.ThrowIfCancellationRequested();
                table.Source.Progress?.Report(records.ShareRead);
            }

            if (records.Line <= header.Line || FirstFilled(records, 0) is not (>= 0 and var first))
            {
                continue;
            }

            if (IsTotal(records.Cell(first)) || (table.Count == 0 && NumbersColumns(records, header)))
            {
                folder.Warn(new Place(records.Name, records.Line), $"This row holds totals or the columns' numbers, and is left out.");
                continue;
            }

            records.Inspect(width, folder);
            if (records.IsDelimited && FirstFilled(records, width) is var extra and >= 0)
            {
                throw new InputException(
                    $"The row has more cells than the header; \"{records.Cell(extra).ToString()}\" is left over. Put text or numbers that hold the delimiter in quotation marks.",
                    new Place(records.Name, records.Line)
                );
            }

            if (!table.TryAdd(records))
            {
                passedOver.Add(records.Line);
            }
        }

        if (passedOver.Count > 0)
        {
            var lines = passedOver.Take(10_000).Select(line => (Message)$"{line:plain}").ToList();
            folder.Warn(
                new Place(records.Name),
                $"Lines that repeat the header, or have nothing in the columns that are read, are left out: {lines}."
            );
        }
    }

    private static bool IsTotal(ReadOnlySpan<char> cell) =>
        cell.Length is >= 5 and <= 12 && !char.IsAsciiDigit(cell[0]) && Totals.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell.TrimEnd(':'));

    // Printed forms number their columns under the header. Three such cells could as well be data.
    private static bool NumbersColumns(IRecords records, HeaderRow header) =>
        header.Width >= 4
        && Enumerable
            .Range(0, header.Headers.Count)
            .Where(cell => header.Headers[cell].Text.Length > 0)
            .Select((cell, place) => records.Cell(cell).SequenceEqual(FormattableString.Invariant($"{place + 1}")))
            .All(numbered => numbered);

    private static int FirstFilled(IRecords records, int from)
    {
        for (var cell = from; cell < records.CellCount; cell++)
        {
            if (!records.Cell(cell).IsEmpty)
            {
                return cell;
            }
        }

        return -1;
    }

    // Extra columns are normal, but a misspelt "limit" would drop a safety limit.
    private static void WarnOfHeaders(Table table, IReadOnlyList<TableColumn> columns, InputFolder folder)
    {
        foreach (var header in table.UnreadHeaders)
        {
            var missing = columns.Where(column => !table.Has(column) && column.Name.Length > 3).Select(column => column.Name);
            if (Spelling.Nearest(header.WithoutUnit.Replace(' ', '_'), missing) is { } meant)
            {
                folder.Warn(
                    table.HeaderPlace,
                    $"The column \"{header.Text}\" is not read. If it means {meant}, rename it or use {table.Source.ColumnSetting(meant, header.Text)}."
                );
            }
        }

        if (
            columns.Where(table.Has).Select(table.HeaderOf).Where(header => header.IsInThousands).Select(header => header.Text).ToList()
            is [_, ..] scaled
        )
        {
            folder.Warn(table.HeaderPlace, $"Numbers under {scaled} are taken as written, not multiplied. Give every other figure in the same unit.");
        }
    }
}
