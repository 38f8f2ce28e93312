using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Files.Records;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;
using Railkeep.Planning.FromRecords;
using Railkeep.Records;

namespace Railkeep.Files.Studies;

/// <summary>A series' "history": its log of work orders, and how to fit laws to it.</summary>
internal static class HistorySection
{
    private static readonly Key<TableSource> Log = Key.Table("table", $"The log of work orders.", LogTables.Kind, required: true)
        .Labelled($"Log of work orders");
    private static readonly Key<TableSource> Failures = Key.Table("failures", $"A second table that holds the failures.", LogTables.Kind)
        .Labelled($"Separate table of failures");
    private static readonly Key<LawKind?> Law = Key.Choice(
            "law",
            $"One law to fit, or best to rank all six. By default early, random and wear-out failures are fitted together, with their doubt.",
            WorkWords.LawOrBest
        )
        .Labelled($"Kind of law");
    private static readonly Key<int> MinFailures = Key.Whole(
            "min_failures",
            $"With fewer, a component keeps the table's law; by default 10 for one named law or a known shape, and otherwise none.",
            Bound.Count
        )
        .Labelled($"Fewest failures to fit");
    private static readonly Key<bool> AllFailed = Key.Flag("all_failed", $"Every row of a log without an event column is a failure.")
        .Labelled($"The log holds only failures");
    private static readonly Key<bool> NewAtZero = Key.Flag("new_at_zero", $"Take every part as new at odometer 0.")
        .Labelled($"Parts were new at the start");
    private static readonly Key<bool> ByDate = Key.Flag("by_date", $"Take ages from the dates although the log has odometers.")
        .Labelled($"Take ages from dates");
    private static readonly Key<double> UsagePerDay = Key.Number(
            "usage_per_day",
            $"For a log of dates: a vehicle's mean usage in a calendar day.",
            Bound.Positive
        )
        .Labelled($"Usage a day", Measure.Usage);
    private static readonly Key<DateTime> From = Key.Parsed("from", $"The day from which failures were recorded.", DateText.Typed)
        .Labelled($"Recorded from");
    private static readonly Key<DateTime> Until = Key.Parsed("until", $"The day up to which every vehicle was watched.", DateText.Typed)
        .Labelled($"Watched until");

    private static readonly Key<IReadOnlyList<(string Name, WorkEvent Value, Place Place)>> Events = Key.ByName(
            Key.Choice("events", $"What each of the log's own words or codes means.", WorkWords.Events)
        )
        .Labelled($"Your words for events");

    private static readonly Key<IReadOnlyList<(string Name, string Value, Place Place)>> Rename = Key.ByName(
            Key.Text("rename", $"The component that each of the log's own names stands for.")
        )
        .Labelled($"Other names of components");

    private static readonly Key<IReadOnlyList<(string Name, double Value, Place Place)>> Shapes = Key.ByName(
            Key.Number("shapes", $"Shapes known from elsewhere, by component, so that only the scale is fitted.", FitOptions.Shapes)
        )
        .Labelled($"Known shapes");

    public static Key<Section> History { get; } =
        Key.Section(
                "history",
                $"Life laws from the depot's work orders.",
                Log,
                Failures,
                AllFailed,
                Events,
                Rename,
                Law,
                Shapes,
                MinFailures,
                NewAtZero,
                ByDate,
                UsagePerDay,
                From,
                Until
            )
            .Labelled($"Lives from work orders");

    /// <param name="table">The series' components; null where it leaves them to its log.</param>
    public static (SeriesHistory History, IReadOnlyList<Component> Components) Read(
        Section section,
        IReadOnlyList<Component>? table,
        IReadOnlyList<Level> levels,
        double downtimeCost,
        InputFolder folder
    )
    {
        var (log, cache) = ReadLog(section, table, levels, folder);
        var components = table ?? LogComponents.Of(log, downtimeCost, section.Place, folder);
        var named = components.DistinctBy(part => part.Name, Names.Comparer).ToDictionary(part => part.Name, Names.Comparer);
        var rules = new LogRules(name => named.GetValueOrDefault(name)?.Repair ?? RepairKind.Renew)
        {
            NewAtZero = section.Get(NewAtZero, false),
            Parts = name => named.GetValueOrDefault(name)?.Count ?? 1,
            Intervals = [.. levels.Select(level => level.Current)],
        };
        var shapes = section.Get(Shapes, []).GroupBy(shape => Known(components, shape.Name, shape.Place));
        var history = new SeriesHistory(log, rules, Path.GetFileName(section.Get(Log).Path), section.Place)
        {
            Cache = cache,
            Law = section.Get(Law, LawKind.Weibull),
            NamesLaw = section.Has(Law),
            MinFailures = section.Find(MinFailures),
            Shapes = shapes.ToDictionary(same => same.Key, same => same.Last().Value),
            ShapesPlace = section.PlaceOf(Shapes),
        };
        return (history, components);
    }

    private static string Known(IReadOnlyList<Component> components, string name, Place place) =>
        components[InputException.At(place, () => Component.IndexOf(components, name))].Name;

    private static (WorkLog Log, IResultCache? Cache) ReadLog(
        Section section,
        IReadOnlyList<Component>? table,
        IReadOnlyList<Level> levels,
        InputFolder folder
    )
    {
        string Meant(string name, Place place) =>
            table is null || levels.Any(level => Names.Same(level.Name, name)) ? name : Known(table, name, place);
        if (section.Has(Failures) && section.Get(AllFailed, false))
        {
            throw section.Fault(AllFailed, $"With a second table of failures, the first holds the planned work. Remove all_failed.");
        }

        var source = new LogSource(section.Get(Log))
        {
            Failures = section.Find(Failures),
            AllFailed = section.Get(AllFailed, false),
            Events = [.. section.Get(Events, []).Select(word => (word.Name, word.Value))],
            Renames = [.. section.Get(Rename, []).Select(name => (name.Name, Meant(name.Value, name.Place)))],
            Levels = [.. levels.Select(level => level.Name)],
            Components = [.. table?.Select(part => part.Name) ?? []],
            ByDate = section.Get(ByDate, false),
            UsagePerDay = section.Get(UsagePerDay, 1),
            From = section.Has(From) ? section.Get(From) : null,
            Until = section.Has(Until) ? section.Get(Until) : null,
            NeedsCosts = table is null,
        };
        var (log, cache) = CachedLog.Read(folder, source);
        return log.ByDate == section.Has(UsagePerDay)
            ? (log, cache)
            : throw section.Fault(
                UsagePerDay,
                log.ByDate
                    ? (Message)
                        $"The log has dates and no odometers. Add usage_per_day here: a vehicle's mean usage in a calendar day, idle days included."
                    : $"The log has odometers, so usage_per_day is not used here. Remove it, or add by_date: true."
            );
    }
}
