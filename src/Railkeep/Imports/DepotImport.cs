using System.Runtime.InteropServices;
using Railkeep.Imports.Figures;
using Railkeep.Imports.Labels;
using Railkeep.Imports.Rows;
using Railkeep.Imports.Usage;
using Railkeep.Imports.Wording;
using Railkeep.Messages;
using Railkeep.Planning.FromRecords;

namespace Railkeep.Imports;

/// <summary>What the user has said about a folder's exports, and the names that its study already uses.</summary>
/// <param name="Speak">The language of a code, for the names that an import makes up.</param>
internal sealed record ImportRules(RailwayVocabulary Vocabulary, Func<string, Language> Speak)
{
    public IReadOnlyList<LabelRule> Rules { get; init; } = [];

    public IReadOnlyList<Correction> Corrections { get; init; } = [];

    public IReadOnlyList<string> KnownLevels { get; init; } = [];

    /// <summary>In the order of the study.</summary>
    public IReadOnlyList<string> KnownSeries { get; init; } = [];

    /// <summary>Null for the language of the orders.</summary>
    public string? Language { get; init; }
}

/// <summary>From the rows of a depot's exports to the figures of a study.</summary>
internal static class DepotImport
{
    public static ImportResult Run(DepotExports exports, ImportRules rules, IProgress<double>? progress, CancellationToken cancellation)
    {
        Overlaps.Resolve(exports, wording => exports.Wordings[wording].Unstarted);
        DropStrangers(exports);
        exports.Vehicles.Settle();
        progress?.Report(0.2);
        var labels = new OrderLabels(exports, rules.Vocabulary, rules.Rules, rules.KnownLevels, rules.Language, cancellation);
        var unmatched = Correct(exports, labels, rules.Corrections);
        progress?.Report(0.5);
        exports.ForEachVehicle(vehicle => JoinLines(CollectionsMarshal.AsSpan(vehicle.Orders)));
        var timeline = new FleetTimeline(exports, cancellation);
        Heap.Shrink();
        progress?.Report(0.7);
        var lately = Math.Max(timeline.From, timeline.Until - (3 * Year.Days));
        var bays = Task.Run(() => ImportedSeries.Standing(timeline.Vehicles, lately, timeline.Until, 1), cancellation);
        var language = rules.Speak(labels.Language);
        var remainder = language.Say($"Other faults");
        var groups = timeline.Vehicles.GroupBy(vehicle => vehicle.Source.Series ?? "", Names.Comparer).ToList();
        var unnamed = language.Say(groups.Count > 1 ? (Message)$"Other vehicles" : $"Fleet");
        List<ImportedSeries> series =
        [
            .. groups
                .Select(group => new ImportedSeries(group.Key.Length > 0 ? group.Key : unnamed, [.. group], labels.Levels.Values, timeline))
                .OrderBy(one => Names.Find(rules.KnownSeries, name => name, one.Name) ?? int.MaxValue)
                .ThenByDescending(one => one.Vehicles)
                .ThenBy(one => one.Name, StringComparer.Ordinal),
        ];
        var tasks = Tasks(exports, labels);
        var critical = rules.Vocabulary.Entries.Where(entry => entry.Critical).SelectMany(entry => entry.Names.Values).ToHashSet(Names.Comparer);
        foreach (var one in series)
        {
            cancellation.ThrowIfCancellationRequested();
            one.Components = Components(one, labels, tasks, remainder, name => critical.Contains(name) || critical.Contains(labels.Meaning(name)));
        }

        var result = new ImportResult
        {
            From = DateOnly.FromDateTime(DateTime.FromOADate(timeline.From)),
            Until = DateOnly.FromDateTime(DateTime.FromOADate(timeline.Until - 1)),
            Unit = timeline.InDays
                ? "days"
                : exports.Unit ?? (series.Sum(one => one.UsagePerYear) <= Year.Hours * series.Sum(one => one.Vehicles) ? "hours" : "km"),
            Currency = exports.Currency,
            Orders = Count(exports),
            Series = series,
            Bays = bays.GetAwaiter().GetResult() is var most and > 0 ? most : null,
            Files = exports.Tables,
            RowNotes = Group(exports),
            Rules = labels.Rules,
            Unassigned = labels.Unassigned,
            Cautions = [],
            Exports = exports,
            Labels = labels,
            Remainder = remainder,
        };
        return result with
        {
            Cautions = [.. timeline.Cautions, .. ImportCautions.Grave(result)],
            Warnings = [.. timeline.Warnings, .. ImportCautions.Lesser(result, unmatched)],
        };
    }

    // A usage report often covers a whole railway, and a vehicle with no orders would pass for one that never fails.
    private static void DropStrangers(DepotExports exports)
    {
        if (exports.Vehicles.All.All(vehicle => vehicle.Orders.Count == 0))
        {
            var seen = exports.Tables.Select(table => table.Name);
            throw new InputException(
                $"No work order could be read from {seen}. Add a list of orders, with the vehicle, the date and the kind of work or the fault in each row."
            );
        }

        var ordersEach = exports.Vehicles.All.Where(vehicle => vehicle.Orders.Count > 0).Average(vehicle => vehicle.Orders.Count);
        bool IsStranger(ExportedVehicle vehicle) =>
            vehicle.Orders.Count == 0
            && (
                ordersEach > 3
                || !exports.Vehicles.All.Any(known => known.Orders.Count > 0 && known.Readings.Count + known.Periods.Count > 0) && !vehicle.IsListed
            );
        var strangers = exports.Vehicles.All.Where(IsStranger).ToHashSet();
        foreach (var vehicle in exports.Vehicles.All.Where(strangers.Contains))
        {
            foreach (
                var (table, line) in vehicle
                    .Readings.Concat(vehicle.Periods)
                    .Select(row => (row.Table, Math.Abs(row.Line)))
                    .Concat(vehicle.ListedAt)
                    .Distinct()
            )
            {
                exports.Note(table, line, RowFault.UnknownVehicle, vehicle.Number);
            }
        }

        exports.Vehicles.RemoveAll(strangers.Contains);
    }

    // An order may have a line for each operation or cost. They are one visit, or one failure of each part that they name.
    private static void JoinLines(Span<ExportedOrder> orders)
    {
        const int reach = 30;
        for (var i = 1; i < orders.Length; i++)
        {
            ref var line = ref orders[i];
            for (var j = i - 1; j >= Math.Max(0, i - reach) && line.Number.IsGiven && line.Counts && line.Start - orders[j].Start < reach; j--)
            {
                ref var first = ref orders[j];
                if (
                    first.Number.Digits == line.Number.Digits
                    && first.Number.Prefix == line.Number.Prefix
                    && first.Counts
                    && first.Label.Event == line.Label.Event
                    && IsPartOf(line.Label, first.Label) | IsPartOf(first.Label, line.Label)
                )
                {
                    first.Label = IsPartOf(line.Label, first.Label) ? first.Label : line.Label;
                    first.Cost = double.IsNaN(first.Cost) ? line.Cost : first.Cost + (double.IsNaN(line.Cost) ? 0 : line.Cost);
                    first.Hours = line.End > first.End ? (float)(24 * (line.End - first.Start)) : first.Hours;
                    line.IsRepeat = true;
                }
            }
        }
    }

    private static bool IsPartOf(OrderLabel line, OrderLabel whole) =>
        whole.IsVisit ? line.Level < 0 || line.Level == whole.Level : !line.IsVisit && (line.Component < 0 || line.Component == whole.Component);

    // Returns the corrections that fit no order.
    private static List<Correction> Correct(DepotExports exports, OrderLabels labels, IReadOnlyList<Correction> corrections)
    {
        var byVehicle = corrections.ToLookup(correction => correction.Vehicle, Names.Comparer);
        HashSet<Correction> used = [];
        foreach (var vehicle in corrections.Count > 0 ? exports.Vehicles.All : [])
        {
            foreach (var correction in byVehicle[vehicle.Name].Union(byVehicle[vehicle.Number]))
            {
                var (number, day) = (exports.Number(correction.Order), correction.Start?.Date.ToOADate());
                foreach (ref var order in CollectionsMarshal.AsSpan(vehicle.Orders))
                {
                    var isSame =
                        number.IsGiven && order.Number.IsGiven
                            ? order.Number == number && !(Math.Abs(order.Day - day ?? 0) > Overlaps.SameOrderDays)
                            : order.Day == day && Names.Same(exports.Texts[exports.Wordings[order.Wording].Text], correction.Text);
                    if (isSame)
                    {
                        var happened = order.Label.Happened || correction.Event != OrderEvent.Other;
                        order.Label = labels.Label(correction.Event, correction.Level, correction.Component) with
                        {
                            Happened = happened,
                            IsCorrected = true,
                        };
                        used.Add(correction);
                    }
                }
            }
        }

        return [.. corrections.Where(correction => !used.Contains(correction))];
    }

    private static ILookup<short, string> Tasks(DepotExports exports, OrderLabels labels)
    {
        List<(short Component, string Level)> tasks = [];
        foreach (var row in exports.Tasks.GroupBy(task => (task.Table, task.Line)))
        {
            var found = row.Select(labels.Of).Where(task => task.Level >= 0).ToList();
            tasks.AddRange(found.Where(task => task.Component >= 0).Select(task => ((short)task.Component, labels.Levels[task.Level])));
            if (!found.Exists(task => task.Component >= 0))
            {
                exports.Note(
                    row.Key.Table,
                    row.Key.Line,
                    found.Count == 0 ? RowFault.UnknownLevel : RowFault.UnknownTask,
                    found.Count == 0 ? row.First().Level : row.First().Text
                );
            }
        }

        return tasks.ToLookup(task => task.Component, task => task.Level);
    }

    private static List<ImportedComponent> Components(
        ImportedSeries series,
        OrderLabels labels,
        ILookup<short, string> tasks,
        string remainder,
        Func<string, bool> mayBeCritical
    )
    {
        string NameOf(short component) => component < 0 ? remainder : labels.Components[component];
        var restoring = SeriesLog.Restorers(series, NameOf);
        series.Backtest = series is { Levels.Count: 0, Failures: > 0 } ? Backtest.Of(SeriesLog.Log(series, NameOf)) : null;
        string? Listed(short component) => series.Levels.FirstOrDefault(level => tasks[component].Contains(level.Name))?.Name;

        // A listed part that has never failed may be one that its task keeps from failing.
        return
        [
            .. series
                .Figures.Components.Union(tasks.Select(task => task.Key).Where(component => Listed(component) is not null))
                .Select(component =>
                    series.Figures.Of(series.Name, component, NameOf(component)) with
                    {
                        MayBeCritical = mayBeCritical(NameOf(component)),
                        Level = Listed(component) ?? (restoring.GetValueOrDefault(NameOf(component)) is [var only] ? only : null),
                        IsListed = Listed(component) is not null,
                        PossibleLevels =
                            Listed(component) is null && restoring.GetValueOrDefault(NameOf(component)) is { Count: > 1 } several ? several : [],
                    }
                )
                .OrderByDescending(part => part.Failures)
                .ThenBy(part => part.Component, StringComparer.Ordinal),
        ];
    }

    private static OrderCounts Count(DepotExports exports)
    {
        var counts = new int[5];
        foreach (var vehicle in exports.Vehicles.All)
        {
            foreach (ref var order in CollectionsMarshal.AsSpan(vehicle.Orders))
            {
                counts[(int)order.Label.Event] += order.IsRepeat ? 0 : 1;
                counts[^1] += !order.IsRepeat && order.Label is { Event: OrderEvent.Failure, Component: >= 0 } ? 1 : 0;
            }
        }

        return new(counts[(int)OrderEvent.Planned], counts[(int)OrderEvent.Failure], counts[(int)OrderEvent.Other], counts[^1])
        {
            Defects = counts[(int)OrderEvent.Defect],
        };
    }

    private static List<RowGroup> Group(DepotExports exports)
    {
        const int linesShown = 10;
        exports.Notes.Sort((one, other) => (one.Table, one.Line, (int)one.Fault).CompareTo((other.Table, other.Line, (int)other.Fault)));
        return
        [
            .. exports
                .Notes.GroupBy(note => (note.Table, note.Fault))
                .Select(group => new RowGroup(
                    exports.Tables[group.Key.Table].Name,
                    group.Key.Fault,
                    group.Key.Fault.Reason(),
                    group.Key.Fault.LeavesOut(),
                    group.Count(),
                    [.. group.Select(note => note.Line).Distinct().Take(linesShown)]
                )),
        ];
    }
}
