using System.Globalization;
using System.Text;
using Railkeep.Files.Editing;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Text;
using Railkeep.Imports;
using Railkeep.Imports.Figures;
using Railkeep.Messages;

namespace Railkeep.Files.Imports;

/// <summary>The files that both import and the user write: the study, its components and its roster, with the user's edits and answers in them.</summary>
internal sealed class ImportedStudy
{
    private readonly ImportFolder folder;
    private readonly ImportResult result;
    private readonly Language language;
    private readonly List<(SeriesSetting Setting, TableMerge Components)> planned = [];
    private YamlDraft study;

    public ImportedStudy(ImportFolder folder, ImportResult result, ImportAnswers answers, Language language)
    {
        (this.folder, this.result, this.language) = (folder, result, language);

        // A series keeps its files, whatever others come and go.
        SeriesOrder = [.. folder.Ledger.Series.Count == 1 && result.Series.Count == 1 ? [] : folder.Ledger.Series];
        SeriesOrder.AddRange([.. result.Series.Where(series => series.CanPlan).Select(series => series.Name).Except(SeriesOrder, Names.Comparer)]);
        foreach (var series in result.Series.Where(series => series.CanPlan))
        {
            var position = Names.Find(SeriesOrder, name => name, series.Name)!.Value;
            var file = ImportFolder.Components(position);
            PlainTable? Own() => folder.Stored(file) is { } stored ? PlainTable.Read(folder.PathOf(file), stored, ProposedComponents.Known) : null;
            var components = Merge(file, ProposedComponents.Of(series, Own));
            Answer(components, answers);
            var (earlier, own) = (Section(folder.Proposal, series.Name, planned.Count), Section(folder.Study, series.Name, planned.Count));
            planned.Add(
                (
                    new(
                        series,
                        position,
                        earlier,
                        ProposedComponents.PricedTasks(series, components.Table),
                        ProposedComponents.IsPriced(series, earlier, own, components.Table)
                    ),
                    components
                )
            );
        }

        CheckNames([.. answers.Critical ?? [], .. answers.Limits.Keys], planned.SelectMany(series => series.Components.Table.ByKey().Keys));
        CheckNames(answers.Required.Keys.Where(name => name.Length > 0 || planned.Count > 1), planned.Select(series => series.Setting.Series.Name));
        var path = folder.PathOf(ImportFolder.StudyName);
        var name = folder.Proposal?.Root.Child("name")?.Text ?? string.Join(", ", result.Series.Take(3).Select(series => series.Name));
        var proposal = new YamlDraft(
            path,
            Proposed[ImportFolder.StudyName] = new StudyText(result, language).Write(name, [.. planned.Select(series => series.Setting)])
        );
        study = StudyMerge.Merge(
            path,
            folder.Study,
            folder.Proposal,
            proposal,
            gone => Warn(path, $"The records no longer show {gone}, so it is removed from the study, with your edits to it.")
        );
        Answer(answers);
        var roster = Merge(ImportFolder.Roster, ProposedRoster.Of(result, [.. Histories]), ProposedRoster.Carry);
        Files[ImportFolder.StudyName] =
            study.Text == folder.Study?.Text ? folder.Stored(ImportFolder.StudyName)! : Encoding.UTF8.GetBytes(study.Text);
        Files[ImportFolder.Roster] = roster.Bytes;
        planned.ForEach(series => Files[ImportFolder.Components(series.Setting.Position)] = series.Components.Bytes);
    }

    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>The same files without the user's edits.</summary>
    public Dictionary<string, string> Proposed { get; } = [];

    public List<string> SeriesOrder { get; }

    public List<Message> Warnings { get; } = [];

    /// <summary>Each series in the study, the number of its files, and the levels that the user has kept; null where they are in a table of the user's.</summary>
    public IEnumerable<(ImportedSeries Series, int Position, HashSet<string>? Levels)> Histories =>
        planned.Select(
            (series, index) =>
                (
                    series.Setting.Series,
                    series.Setting.Position,
                    Section(study, series.Setting.Series.Name, index)
                        .Child("levels")
                        ?.Items?.Select(level => level.Child("name")?.Text ?? "")
                        .ToHashSet(Names.Comparer)
                )
        );

    public IEnumerable<Question> Questions()
    {
        if (planned.Count == 0)
        {
            yield break;
        }

        var downtime = PlainTable.Number(study.Root.Child("fleet", "downtime_cost_per_hour")?.Text);
        yield return new(QuestionKind.DowntimeCost, null, $"What does an hour of one vehicle out of service cost?", downtime, downtime is not null);
        foreach (var (index, (setting, _)) in planned.Index())
        {
            var (series, required) = (setting.Series, PlainTable.Number(Section(study, setting.Series.Name, index).Child("fleet", "required")?.Text));
            var isAssumed =
                required == series.Running
                && study.Root.Child("assumed", (index == 0 ? "" : $"series.{series.Name}.") + "fleet.required") is not null;
            yield return new(
                QuestionKind.Required,
                series.Name,
                $"How many of the {series.Vehicles:vehicle|vehicles} of {series.Name} does traffic need?",
                required,
                !isAssumed
            );
            if (!setting.IsPriced)
            {
                yield return new(
                    QuestionKind.Costs,
                    series.Name,
                    $"What do a visit and a failure of {series.Name} cost? The exports do not say, so its intervals stay as they are.",
                    null,
                    false
                );
            }
        }

        var rows = planned.SelectMany(series => series.Components.Table.Rows).ToList();
        var likely = result.Components.Where(part => part.MayBeCritical).Select(part => part.Component).ToHashSet(Names.Comparer);
        bool? IsCritical(Dictionary<string, string> row) => Words.YesOrNo.TryRead(row.GetValueOrDefault("critical", ""), out var yes) ? yes : null;

        // A component that first fails after the question was answered raises it again.
        var undecided = rows.FindAll(row => IsCritical(row) is null && likely.Contains(row["component"]));
        var isAnswered = undecided.Count == 0 && rows.Exists(row => IsCritical(row) is not null);
        yield return new(
            QuestionKind.Critical,
            null,
            $"Which components are critical to safety? Their failures will not be allowed to rise.",
            null,
            isAnswered
        )
        {
            Components = [.. rows.Where(row => IsCritical(row) == true).Concat(undecided).Select(row => row["component"]).Distinct()],
        };
        yield return new(
            QuestionKind.Limits,
            null,
            $"Do your rules limit the interval of any level or component?",
            null,
            rows.Exists(row => row.GetValueOrDefault("limit", "").Length > 0)
        );
    }

    private static Node? Section(YamlDraft? study, string series, int index) =>
        index == 0 ? study?.Root
        : study?.Root.Child("series") is var list && list.IndexOf(series) is var at and >= 0 ? list!.Items![at]
        : null;

    private static void CheckNames(IEnumerable<string> given, IEnumerable<string> known)
    {
        if (given.Except(known, Names.Comparer).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"\"{unknown}\" is not known here. {Spelling.Suggest(unknown, known.Distinct())}");
        }
    }

    private void Warn(string path, Message words) => Warnings.Add(new Place(path).Say(words));

    private TableMerge Merge(
        string name,
        PlainTable proposed,
        Func<string, Dictionary<string, string>, Dictionary<string, string>, string, string>? carry = null
    )
    {
        Proposed[name] = proposed.ToString();
        var merge = new TableMerge(folder.PathOf(name), folder.Stored(name), folder.Ledger.Proposed.GetValueOrDefault(name), proposed, carry);
        foreach (var rule in folder.OwnRules.Where(rule => rule.Component is not null))
        {
            merge.MoveEdits(rule.Words, rule.Component!);
        }

        if (merge.Orphans.Count > 0)
        {
            Warn(
                folder.PathOf(name),
                $"These components no longer have any failures, and stay because you edited their rows: {merge.Orphans}. Move the edits to their new names."
            );
        }

        return merge;
    }

    private void Answer(TableMerge components, ImportAnswers answers)
    {
        foreach (var (name, row) in components.Table.ByKey())
        {
            if (answers.Critical is { } critical)
            {
                components.Set(row, "critical", language.Say(critical.Contains(name, Names.Comparer) ? (Message)$"yes" : $"no"));
            }

            foreach (var (_, limit) in answers.Limits.Where(limit => Names.Same(limit.Key, name)))
            {
                components.Set(row, "limit", CsvLines.Figure(limit));
            }
        }
    }

    private void Answer(ImportAnswers answers)
    {
        // A series that comes later takes the first one's cost of downtime.
        var usual = study.Root.Child("fleet", "downtime_cost_per_hour")?.Text;
        foreach (
            var (index, series) in planned
                .Select(series => series.Setting.Series)
                .Index()
                .Where(pair => Section(study, pair.Item.Name, pair.Index) is not null)
        )
        {
            var owner = index == 0 ? "" : FormattableString.Invariant($"series.{study.Root.Child("series").IndexOf(series.Name)}.");
            if (
                (answers.DowntimeCost?.ToString(CultureInfo.InvariantCulture) ?? study.Find(owner + "fleet.downtime_cost_per_hour")?.Text ?? usual) is
                { } cost
            )
            {
                study = study.Set(owner + "fleet.downtime_cost_per_hour", cost);
            }

            foreach (var (_, required) in answers.Required.Where(answer => answer.Key.Length == 0 || Names.Same(answer.Key, series.Name)))
            {
                study = study.Set(owner + "fleet.required", required.ToString(CultureInfo.InvariantCulture));
                study = StudyMerge.Unmark(
                    folder.PathOf(ImportFolder.StudyName),
                    study,
                    (index == 0 ? "" : $"series.{series.Name}.") + "fleet.required"
                );
            }
        }
    }
}
