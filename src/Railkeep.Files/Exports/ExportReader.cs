using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Imports.Rows;
using Railkeep.Imports.Usage;
using Railkeep.Messages;

namespace Railkeep.Files.Exports;

/// <summary>An export to read.</summary>
/// <param name="File">Its path within the study's folder, by which the results name it.</param>
/// <param name="Batch">The import that brought it, from 1.</param>
internal sealed record Export(string File, int Batch, TableSource Source);

/// <summary>Reads a depot's exports into rows. It looks at the top of every table first, since one table can explain another.</summary>
internal static class ExportReader
{
    private const int MostOrders = LargeText.MostRows,
        MostTables = 5_000;

    /// <param name="progress">Takes the share of all bytes that has been read.</param>
    public static DepotExports Read(IReadOnlyList<Export> files, InputFolder folder, IProgress<double>? progress)
    {
        var layouts = Look(files, folder);
        var exports = new DepotExports();
        var units = layouts
            .Where(table => table.Layout.Kind is ExportKind.Readings or ExportKind.Orders)
            .SelectMany(table => UsageRows.UnitsIn(table.Layout))
            .ToList();
        exports.Unit = ((string[])["km", "miles", "hours"]).FirstOrDefault(units.Contains);
        exports.Tables.AddRange(layouts.Select(table => Describe(table.File, table.Layout, table.HasSiblings)));
        Dictionary<string, (bool NamesMeter, UsageFigureList Figures)> usage = [];
        UsageFigureList FiguresOf(ExportLayout layout)
        {
            var key =
                string.Join('|', layout.Columns.Uses)
                + (
                    layout.Periods.Count > 0
                        ? Figures.UnitIn(layout.Sample.Title) + string.Concat(layout.Sample.Title.Where(char.IsLetter).Take(12))
                        : ""
                );
            usage.TryAdd(key, (layout.Columns.Has(ExportColumn.Odometer), new()));
            return usage[key].Figures;
        }

        // The orders come first, so that their names for the vehicles are the study's.
        var (done, all) = (0.0, layouts.Count(table => table.Layout.Kind != ExportKind.NotUsed));
        foreach (
            var kinds in (ExportKind[][])
                [
                    [ExportKind.Orders],
                    [ExportKind.Vehicles, ExportKind.Tasks],
                    [ExportKind.Readings],
                ]
        )
        {
            foreach (
                var file in layouts.Index().GroupBy(table => table.Item.File).Where(file => file.Any(table => kinds.Contains(table.Item.Layout.Kind)))
            )
            {
                foreach (var (found, (index, (_, layout, _))) in TableLocator.Sheets(file.Key.Source, ExportColumns.Sought, folder).Zip(file))
                {
                    ExportRows? rows =
                        !kinds.Contains(layout.Kind) ? null
                        : layout.Kind == ExportKind.Orders ? new OrderRows(layout, exports, index, UsageRows.Factor(layout, exports.Unit))
                        : layout.Kind == ExportKind.Readings ? new UsageRows(layout, exports, index, FiguresOf(layout))
                        : layout.Kind == ExportKind.Vehicles ? new VehicleRows(layout, exports, index)
                        : new TaskRows(layout, exports, index);
                    rows?.Read(found.Records, folder, share => progress?.Report((done + share) / all));
                    done += rows is null ? 0 : 1;
                    if (exports.Tables.Sum(table => (long)table.Rows) > MostOrders)
                    {
                        throw new InputException(
                            $"The exports have over {MostOrders} rows. Import each depot or series into a folder of its own.",
                            new Place(layout.Sample.Name)
                        );
                    }
                }
            }

            if (kinds is [ExportKind.Orders])
            {
                Heap.Shrink();
            }
        }

        foreach (var (namesMeter, figures) in usage.Values)
        {
            UsageFigures.Assign(exports, figures, namesMeter);
        }

        Heap.Shrink();
        return exports;
    }

    private static List<(Export File, ExportLayout Layout, bool HasSiblings)> Look(IReadOnlyList<Export> files, InputFolder folder)
    {
        var names = ExportColumns.Sought.Select(column => column.Name).ToList();
        if (files.SelectMany(file => file.Source.Columns.Keys).FirstOrDefault(name => !names.Contains(name)) is { } unknown)
        {
            throw new InputException($"An export has no column called {unknown} to map. {Spelling.Suggest(unknown, names)}");
        }

        var dates = new DateOrders();
        var samples = files
            .Select(file =>
                (
                    File: file,
                    Samples: TableLocator
                        .Sheets(file.Source, ExportColumns.Sought, new InputFolder())
                        .Select(table => new ExportSample(table, dates))
                        .ToList()
                )
            )
            .ToList();
        List<(Export File, ExportLayout Layout, bool HasSiblings)> layouts =
        [
            .. samples.SelectMany(file =>
                file.Samples.Select(sample =>
                    (
                        file.File,
                        new ExportLayout(
                            sample,
                            new CellReader(sample, file.File.Source, dates, folder),
                            file.File.Source.Columns,
                            file.Samples.Count(other => other.Rows.Count > 0) > 1
                        ),
                        file.Samples.Count > 1
                    )
                )
            ),
        ];
        if (layouts.Count > MostTables)
        {
            throw new InputException($"The exports have over {MostTables} tables. Join the older ones into one file.");
        }

        var vehicles = layouts.ConvertAll(table => table.Layout.Vehicles.Distinct().Select(name => Names.Key(name)).ToHashSet());
        var tablesOf = vehicles.SelectMany(keys => keys).CountBy(key => key).ToDictionary();
        foreach (var (i, table) in layouts.Index())
        {
            table.Layout.Decide([.. tablesOf.Where(pair => pair.Value > (vehicles[i].Contains(pair.Key) ? 1 : 0)).Select(pair => pair.Key)]);
        }

        foreach (var file in layouts.GroupBy(table => table.File, table => table.Layout))
        {
            var unused = file.Where(layout => layout.Kind == ExportKind.NotUsed)
                .OrderByDescending(layout => (!layout.Sample.IsHidden, layout.Sample.Rows.Count))
                .ToList();
            if (unused.Count == file.Count())
            {
                throw new InputException(
                    $"This is not an export that can be read. {unused[0].Explain()}",
                    new Place(unused[0].Sample.Name, unused[0].Sample.Header.Line is var line and > 0 ? line : null)
                );
            }

            unused
                .FindAll(layout => layout.Sample.Rows.Count > 0)
                .ForEach(layout => folder.Warn(new Place(layout.Sample.Name), $"This sheet is not used. {layout.Explain()}"));
        }

        var chosen = files.SelectMany(file => file.Source.Columns).Distinct();
        if (
            chosen.FirstOrDefault(pair =>
                !layouts.Exists(table =>
                    table.Layout.Columns.Uses.Any(use => use.Column == pair.Key && Words.Fold(use.Header) == Words.Fold(pair.Value))
                )
            ) is
            { Key: not null } lost
        )
        {
            var headers = layouts
                .SelectMany(table => table.Layout.Sample.Header.Headers)
                .Select(header => header.Text)
                .Where(text => text.Length > 0)
                .Distinct();
            throw new InputException($"No export has the header \"{lost.Value}\". {Spelling.Suggest(lost.Value, headers)}");
        }

        return layouts;
    }

    private static ExportTable Describe(Export file, ExportLayout layout, bool hasSiblings)
    {
        var used = layout.Kind != ExportKind.NotUsed;
        var spread = layout.Periods.Select(month => month.Index).Concat(layout.Spread).ToList();
        string Header(int index) => layout.Columns.HeaderAt(index).Text;
        ColumnUse[] across =
            spread.Count == 0 ? [] : [new(layout.Kind == ExportKind.Tasks ? "plan" : "usage", $"{Header(spread[0])} … {Header(spread[^1])}", false)];
        return new ExportTable(file.File, hasSiblings ? layout.Sample.Sheet : null)
        {
            Kind = layout.Kind,
            Batch = file.Batch,
            Columns = used ? [.. layout.Columns.Uses, .. across] : [],
            UnreadColumns = [.. layout.Columns.Free.Except(spread).Except(layout.Columns.Times).Select(Header).Where(text => text.Length > 0)],
        };
    }
}
