using System.Runtime.InteropServices;
using Railkeep.Imports;
using Railkeep.Imports.Figures;
using Railkeep.Imports.Rows;
using Railkeep.Messages;

namespace Railkeep.Files.Imports;

/// <summary>The tables that an import makes afresh each time. They may have millions of rows, so they go straight to their files.</summary>
internal static class DerivedTables
{
    /// <summary>A row for each order, by vehicle and time.</summary>
    public static void WriteLabels(Stream stream, ImportResult result, CancellationToken cancellation)
    {
        var (exports, labels, room) = (result.Exports, result.Labels, new char[64]);
        Dictionary<(OrderEvent, short, short), (string Event, string Level, string Component, string Check)> cells = [];
        using var lines = new CsvLines(
            stream,
            "file",
            "sheet",
            "line",
            "order",
            "vehicle",
            "start",
            "text",
            "event",
            "level",
            "component",
            "rule",
            "check"
        );
        foreach (var vehicle in exports.Vehicles.All)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (ref var order in CollectionsMarshal.AsSpan(vehicle.Orders))
            {
                var (label, table) = (order.Label, exports.Tables[order.Table]);
                if (!cells.TryGetValue((label.Event, label.Level, label.Component), out var said))
                {
                    (said.Event, said.Level, said.Component) = (
                        RuleTables.Name(label.Event),
                        label.Level < 0 ? "" : labels.Levels[label.Level],
                        label.Component < 0 ? "" : labels.Components[label.Component]
                    );
                    said.Check = RuleTables.Check(said.Event, said.Level, said.Component);
                    cells[(label.Event, label.Level, label.Component)] = said;
                }

                lines
                    .Text(table.File)
                    .Text(table.Sheet)
                    .Number(order.Line)
                    .Text(exports.Written(order.Number, room))
                    .Text(vehicle.Name)
                    .Time(order.Start);
                lines.Text(exports.Texts[exports.Wordings[order.Wording].Text]).Text(said.Event).Text(said.Level).Text(said.Component);
                lines.Text(label.IsCorrected ? ImportFolder.Corrections : labels.RuleOf(order.Wording)).Text(said.Check).End();
            }
        }
    }

    /// <summary>A series' visits and failures at their usage, between an opening and a closing reading, with a reading for each month.</summary>
    /// <param name="levels">The study's levels; a visit of any other is left out.</param>
    public static void WriteHistory(
        Stream stream,
        ImportResult result,
        ImportedSeries series,
        HashSet<string>? levels,
        CancellationToken cancellation
    )
    {
        var names = series.Levels.Select(level => levels?.Contains(level.Name) == false ? null : level.Name).ToList();
        var months = series.Months.Select(month => month.Month.ToDateTime(default).ToOADate()).ToList();
        var known = series.Figures.Components.ToHashSet();
        string PartOf(ExportedOrder order) => order.Label.Component < 0 ? result.Remainder : result.Labels.Components[order.Label.Component];
        var others = CarriedColumn.Of(result.Exports);
        using var lines = new CsvLines(
            stream,
            ["vehicle", "date", "odometer", "event", "level", "component", "cost", "hours", .. others.Select(column => column.Header)]
        );
        Dictionary<(double Time, string? Component), (int Table, int Line)> sources = [];
        List<(double Time, double Usage, string Event, string? Level, string? Component, double Cost, double Hours)> rows = [];
        foreach (var (vehicle, visits) in series.Watched.Zip(series.Visits.ByVehicle).Where(pair => pair.First.Until > pair.First.From))
        {
            cancellation.ThrowIfCancellationRequested();
            rows.Clear();
            sources.Clear();
            foreach (var time in months.Where(first => first > vehicle.From && first < vehicle.Until).Prepend(vehicle.From).Append(vehicle.Until))
            {
                rows.Add((time, vehicle.UsageAt(time), "reading", null, null, double.NaN, double.NaN));
            }

            rows.AddRange(
                visits
                    .Where(visit => names[visit.Level] is not null)
                    .Select(visit => (visit.Start, visit.Usage, "planned", names[visit.Level], (string?)null, visit.Cost, visit.Hours))
            );
            foreach (var order in vehicle.Orders)
            {
                if (others.Length > 0 && order.Label.IsVisit)
                {
                    sources.TryAdd((order.Start, null), (order.Table, order.Line));
                }

                // A defect stands at the visit that found it, whenever it was mended.
                if (order.Label.Event == OrderEvent.Defect && known.Contains(order.Label.Component))
                {
                    var (time, usage) = Visits.Finder(visits, order) is var at and >= 0
                        ? (visits[at].Start, visits[at].Usage)
                        : (order.Start, order.Usage);
                    rows.Add((time, usage, RuleTables.Name(OrderEvent.Defect), null, PartOf(order), order.Cost, order.Hours));
                }

                // Planned work on one part matters only as the renewal of a part that also fails.
                if (
                    order.Label is { Event: OrderEvent.Failure }
                    || (order.Label is { Event: OrderEvent.Planned, Level: < 0, Component: >= 0 } && known.Contains(order.Label.Component))
                )
                {
                    var part = PartOf(order);
                    rows.Add((order.Start, order.Usage, RuleTables.Name(order.Label.Event), null, part, order.Cost, order.Hours));
                    if (others.Length > 0)
                    {
                        sources.TryAdd((order.Start, part), (order.Table, order.Line));
                    }
                }
            }

            foreach (var row in rows.OrderBy(row => row.Time))
            {
                lines
                    .Text(vehicle.Name)
                    .Time(row.Time)
                    .Number(row.Usage)
                    .Text(row.Event)
                    .Text(row.Level)
                    .Text(row.Component)
                    .Number(row.Cost)
                    .Number(row.Hours);

                // What holds for the whole vehicle stands in its opening reading.
                var isReading = row.Event == "reading";
                var (table, line) = isReading || others.Length == 0 ? default : sources.GetValueOrDefault((row.Time, row.Component));
                foreach (var column in others)
                {
                    lines.Text(isReading && row.Time == vehicle.From ? column.Of(vehicle.Source) : column.At(table, line));
                }

                lines.End();
            }
        }
    }

    /// <summary>Every row that is left out or mended, with the reason.</summary>
    public static void WriteNotes(Stream stream, ImportResult result, Language language)
    {
        var reasons = Enum.GetValues<RowFault>().ToDictionary(fault => fault, fault => language.Say(fault.Reason()));
        var (yes, no) = (language.Say($"yes"), language.Say($"no"));
        using var lines = new CsvLines(stream, "file", "sheet", "line", "used", "reason", "value");
        foreach (var note in result.Exports.Notes)
        {
            var table = result.Files[note.Table];
            lines
                .Text(table.File)
                .Text(table.Sheet)
                .Number(note.Line)
                .Text(note.Fault.LeavesOut() ? no : yes)
                .Text(reasons[note.Fault])
                .Text(note.Value)
                .End();
        }
    }
}
