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
    private static readonly Key<TableSource> Log =
        Key.Table("table", $"The log of work orders.", LogTables.Kind, required: true).Labelled($"Log of work orders");
    private static readonly Key<TableSource> Failures =
        Key.Table("failures", $"A second table that holds the failures.", LogTables.Kind).Labelled($"Separate table of failures");
    private static readonly Key<LawKind?> Law =
        Key.Choice("law", $"The law to fit, or best to rank all six; weibull by default.", WorkWords.LawOrBest).Labelled($"Kind of law");
    private static readonly Key<int> MinFailures =
        Key.Whole("min_failures", $"With fewer, a component keeps the table's law; 10 by default.", Bound.Count).Labelled($"Fewest failures to fit");
    private static readonly Key<bool> NewAtZero =
        Key.Flag("new_at_zero", $"Take every part as new at odometer 0.").Labelled($"Parts were new at the start");
    private static readonly Key<bool> ByDate =
        Key.Flag("by_date", $"Take ages from the dates although the log has odometers.").Labelled($"Take ages from dates");
    private static readonly Key<double> UsagePerDay =
        Key.Number("usage_per_day", $"For a log of dates: a vehicle's mean usage in a calendar day.", Bound.Positive)
            .Labelled($"Usage a day", Measure.Usage);
    private static readonly Key<DateTime> From =
        Key.Parsed("from", $"For a log of dates: the day from which failures were recorded.", DateText.Typed).Labelled($"Recorded from");
    private static readonly Key<DateTime> Until =
        Key.Parsed("until", $"For a log of dates: the day up to which every vehicle was watched.", DateText.Typed).Labelled($"Watched until");

    private static readonly Key<IReadOnlyList<(string Name, WorkEvent Value, Place Place)>> Events =
        Key.ByName(Key.Choice("events", $"What each of the log's own words or codes means.", WorkWords.Events)).Labelled($"Your words for events");

    private static readonly Key<IReadOnlyList<(string Name, string Value, Place Place)>> Rename =
        Key.ByName(Key.Text("rename", $"The component that each of the log's own names stands for.")).Labelled($"Other names of components");

    private static readonly Key<IReadOnlyList<(string Name, double Value, Place Place)>> Shapes =
        Key.ByName(Key.Number("shapes", $"Shapes known from elsewhere, by component, so that only the scale is fitted.", FitOptions.Shapes))
            .Labelled($"Known shapes");

    public static Key<Section> History { get; } =
        Key.Section(
            "history",
            $"Life laws from the depot's work orders.",
            Log,
            Failures,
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
        ).Labelled($"Lives from work orders");

    public static SeriesHistory Read(Section section, IReadOnlyList<Component> components, InputFolder folder)
    {
        string Known(string name, Place place) => components[InputException.At(place, () => Component.IndexOf(components, name))].Name;
        var shapes = section.Get(Shapes, []).GroupBy(shape => Known(shape.Name, shape.Place)).ToDictionary(same => same.Key, same => same.Last().Value);
        var source = new LogSource(section.Get(Log))
        {
            Failures = section.Find(Failures),
            Events = [.. section.Get(Events, []).Select(word => (word.Name, word.Value))],
            Renames =
            [
                .. section.Get(Rename, []).Select(name => (name.Name, Known(name.Value, name.Place))),
            ],
            ByDate = section.Get(ByDate, false),
            UsagePerDay = section.Get(UsagePerDay, 1),
            From = section.Has(From) ? section.Get(From) : null,
            Until = section.Has(Until) ? section.Get(Until) : null,
        };
        var log = LogTables.Read(folder, source);
        if (log.ByDate != section.Has(UsagePerDay))
        {
            throw section.Fault(
                UsagePerDay,
                log.ByDate
                    ? (Message)
                        $"The log has dates and no odometers. Add usage_per_day here: a vehicle's mean usage in a calendar day, idle days included."
                    : $"The log has odometers, so usage_per_day is not used here. Remove it, or add by_date: true."
            );
        }

        var table = components.DistinctBy(part => part.Name, Names.Comparer).ToDictionary(part => part.Name, Names.Comparer);
        var rules = source.Rules(name => table.GetValueOrDefault(name)?.Repair ?? RepairKind.Renew, section.Get(NewAtZero, false)) with
        {
            Parts = name => table.GetValueOrDefault(name)?.Count ?? 1,
        };
        return new SeriesHistory(log, rules, Path.GetFileName(source.Orders.Path), section.Place)
        {
            Law = section.Get(Law, LawKind.Weibull),
            NamesLaw = section.Has(Law),
            MinFailures = section.Find(MinFailures),
            Shapes = shapes,
            ShapesPlace = section.PlaceOf(Shapes),
        };
    }
}
