using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Files.Studies;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;

namespace Railkeep.Files.Records;

/// <summary>A study's "history": laws fitted to a work-order log take the place of the table's, where the failures are enough.</summary>
internal static class StudyHistory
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

    public static List<Component> Apply(Section section, IReadOnlyList<Component> components, InputFolder folder)
    {
        var table = components.DistinctBy(part => WorkLog.Key(part.Name)).ToDictionary(part => WorkLog.Key(part.Name));
        var shapes = section
            .Get(Shapes, [])
            .ToLookup(shape => RecordsSection.IndexOf(components, shape.Name, shape.Place), shape => (double?)shape.Value);
        var found = Lives(section, components, table, folder).Components.ToDictionary(lives => WorkLog.Key(lives.Name));
        if (found.Where(pair => !table.ContainsKey(pair.Key)).Select(pair => pair.Value.Name).ToList() is [_, ..] unknown)
        {
            folder.Warn(
                section.Place,
                $"These names in the log are not in the component table, and their rows are not used: {unknown}. Match them under \"rename\"."
            );
        }

        List<Message> sparse = [];
        List<(string Name, Doubt Doubt)> doubts = [];
        List<Component> parts = [];
        foreach (var (i, part) in components.Index())
        {
            var lives = found.GetValueOrDefault(WorkLog.Key(part.Name));
            if (lives is null || lives.Sample.Failures < section.Get(MinFailures, LifeAnalysis.EnoughFailures))
            {
                sparse.Add($"{part.Name} ({lives?.Sample.Failures ?? 0})");
                parts.Add(part);
                continue;
            }

            parts.Add(
                InputException.At(section.PlaceOf(Shapes), () =>
                    Fitted(section, part, lives, shapes[i].LastOrDefault(), doubt => doubts.Add((part.Name, doubt)))
                )
            );
        }

        foreach (var warning in Doubt.Gather(doubts))
        {
            folder.Warn(section.Place, warning);
        }

        if (sparse.Count > 0)
        {
            folder.Warn(section.Place, $"These components have too few failures at a known age in the log, and keep the table's laws: {sparse}.");
        }

        return parts;
    }

    private static LogLives Lives(Section section, IReadOnlyList<Component> components, Dictionary<string, Component> table, InputFolder folder)
    {
        var source = new LogSource(section.Get(Log))
        {
            Failures = section.Find(Failures),
            Events = [.. section.Get(Events, []).Select(word => (word.Name, word.Value))],
            Renames =
            [
                .. section.Get(Rename, []).Select(name => (name.Name, components[RecordsSection.IndexOf(components, name.Value, name.Place)].Name)),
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

        Component? Part(string name) => table.GetValueOrDefault(WorkLog.Key(name));
        var rules = source.Rules(name => Part(name)?.Repair ?? RepairKind.Renew, section.Get(NewAtZero, false));
        return LogTables.Lives(folder, log, rules with { Parts = name => Part(name)?.Count ?? 1 });
    }

    private static Component Fitted(Section section, Component part, ComponentLives lives, double? shape, Action<Doubt> note)
    {
        if (part.Count > 1 && lives.Positions == 1)
        {
            if (part.Repair == RepairKind.Renew)
            {
                note(new($"A vehicle has several, and the log does not say which was renewed, so the table's law is kept. Add a position column."));
                return part;
            }

            note(new($"A vehicle has several, and the log gives no positions. Planned work is taken to renew them all."));
        }

        var fit = GroupFit.Of(part.Name, lives.Sample, section.Get(Law, LawKind.Weibull), new FitOptions { Shape = shape });
        if (fit.Analysis is not { Best: { Life: { } life } best } analysis)
        {
            note(new($"The log gives no finite estimate, so the table's law is kept. A shape under \"shapes\" may give one."));
            return part;
        }

        analysis.Doubts().ToList().ForEach(note);

        // A log in other units than the study's would otherwise pass for very good or very bad parts.
        if (life.Quantile(0.5) / part.Life.Quantile(0.5) is > 10 or < 0.1)
        {
            note(
                new(
                    $"The log gives a median life of {life.Quantile(0.5)} against the table's {part.Life.Quantile(0.5)}. Check that both are in the study's unit.",
                    $"The median lives in the log and in the table differ more than tenfold. Check that both are in the study's unit."
                )
            );
        }

        if (analysis.WearOut.Verdict == AgeEffect.Unclear && life.HazardPeak > 0)
        {
            note(new($"The log does not prove that the part wears out, so its planned work may gain less than the plan shows."));
        }

        return part with
        {
            Life = life,
            Evidence = best.Evidence(Path.GetFileName(section.Get(Log).Path)),
        };
    }
}
