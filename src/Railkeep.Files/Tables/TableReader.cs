using Railkeep.Messages;

namespace Railkeep.Files.Tables;

/// <summary>The one reader of tables. It keeps the columns sought, and never drops or guesses a row in silence.</summary>
internal static class TableReader
{
    /// <summary>Reads whichever of the columns the file has; <see cref="Table.Require"/> then insists on the ones that are needed.</summary>
    public static Table ReadTable(this InputFolder folder, TableSource source, params IReadOnlyList<TableColumn> columns)
    {
        var names = columns.Select(column => column.Name).ToList();
        if (!source.SharesColumns && source.Columns.Keys.FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            throw new InputException($"This table has no column called {unknown} to map. {Spelling.Suggest(unknown, names)}", new Place(source.Path));
        }

        var builder = new TableBuilder(source, columns, folder);
        foreach (var found in TableLocator.Parts(source, columns, folder))
        {
            if (found.Header.Line == 0)
            {
                throw new InputException(
                    $"The file is empty. It needs a header row and the rows below it; the columns are {names:all}.",
                    new Place(found.Records.Name)
                );
            }

            if (found.Header.Matches == 0)
            {
                builder.Begin(found, found.Header);
            }
            else
            {
                new RowSieve(found, builder).Read();
            }
        }

        var table = builder.Build();
        table.RequireColumns([.. source.SharesColumns ? [] : columns.Where(column => source.Columns.ContainsKey(column.Name))]);
        if (columns.Any(table.Has))
        {
            OwnerGroups.Fill(table);
            TableParts.Check(table);
            WarnOfHeaders(table, columns, folder);
        }

        return table;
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
