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
    /// <summary>Where the exports have no costs, an hour of unplanned work is assumed to cost this many of planned work.</summary>
    private const double AssumedPremium = 3;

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
            var components = Merge(ImportFolder.Components(position), Components(series));
            Answer(components, answers);
            var (earlier, own) = (Section(folder.Proposal, series.Name, planned.Count), Section(folder.Study, series.Name, planned.Count));
            planned.Add(
                (new(series, position, earlier, PricedTasks(series, components.Table), IsPriced(series, earlier, own, components.Table)), components)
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
        var roster = Merge(ImportFolder.Roster, Roster(), Carry);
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
        var answered = rows.FindAll(row => row.GetValueOrDefault("critical", "").Length > 0);
        yield return new(
            QuestionKind.Critical,
            null,
            $"Which components are critical to safety? Their failures will not be allowed to rise.",
            null,
            answered.Count > 0
        )
        {
            Components =
            [
                .. (
                    answered.Count > 0
                        ? answered.Where(row => Words.YesOrNo.TryRead(row["critical"], out var yes) && yes).Select(row => row["component"])
                        : result.Components.Where(part => part.MayBeCritical).Select(part => part.Component)
                ).Distinct(),
            ],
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

    private static double[] PricedTasks(ImportedSeries series, PlainTable components)
    {
        int LevelOf(Dictionary<string, string> row) =>
            Names.Find(
                series.Levels,
                level => level.Name,
                row.GetValueOrDefault("level") is { Length: > 0 } given
                    ? given
                    : series.Components.FirstOrDefault(part => Names.Same(part.Component, row["component"]))?.Level ?? ""
            ) ?? series.Levels.Count;
        double Price(Dictionary<string, string> row) =>
            (PlainTable.Number(row.GetValueOrDefault("planned_cost")) ?? 0) * (PlainTable.Number(row.GetValueOrDefault("count")) ?? 1);
        return [.. series.Levels.Select((_, k) => components.Rows.Where(row => LevelOf(row) <= k).Sum(Price))];
    }

    private static bool IsPriced(ImportedSeries series, Node? earlier, Node? own, PlainTable components)
    {
        string? Cost(Node? section, string level) =>
            section.Child("levels") is var list && list.IndexOf(level) is var at and >= 0 ? list!.Items![at].Child("visit_cost")?.Text : null;
        var rows = components.ByKey();
        return series.Levels.All(level => level.VisitCost is not null || Cost(own, level.Name) != Cost(earlier, level.Name))
            && series.Components.Any(part =>
                part.RepairCost is not null
                || (rows.GetValueOrDefault(part.Component) is { } row && !PlainTable.Same(row.GetValueOrDefault("repair_cost"), RepairCost(part)))
            );
    }

    private static string RepairCost(ImportedComponent part) =>
        CsvLines.Figure(Numerals.Round(part.RepairCost ?? (AssumedPremium * StudyText.AssumedCostPerHour * StudyText.AssumedHours), 4));

    private static PlainTable Components(ImportedSeries series)
    {
        var table = new PlainTable("component", "level", "repair_cost", "downtime_hours", "planned_cost", "critical", "limit");
        foreach (var part in series.Components)
        {
            string[] cells =
            [
                part.Component,
                part.IsListed ? part.Level! : "",
                RepairCost(part),
                CsvLines.Figure(Math.Round(part.Hours ?? 0, 1)),
                "",
                "",
                "",
            ];
            table.Rows.Add(table.Header.Zip(cells).ToDictionary());
        }

        return table;
    }

    // A correction to the usage since a level holds until that level's next visit.
    private static string Carry(string column, Dictionary<string, string> earlier, Dictionary<string, string> fresh, string own)
    {
        var date = column.EndsWith(" date", StringComparison.Ordinal) ? column : column + " date";
        return !fresh.ContainsKey(date) ? own
            : !PlainTable.Same(earlier.GetValueOrDefault(date), fresh[date]) ? fresh[column]
            : PlainTable.Number(own) + PlainTable.Number(fresh[column]) - PlainTable.Number(earlier.GetValueOrDefault(column)) is { } carried
                ? CsvLines.Figure(Math.Max(0, carried))
            : own;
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

    private PlainTable Roster()
    {
        var kept = Histories.ToList();
        var fleets = kept.Count > 0 ? kept.Select(history => history.Series) : result.Series;
        var levels = kept.SelectMany(history =>
                history.Series.Levels.Select(level => level.Name).Where(name => history.Levels?.Contains(name) != false)
            )
            .Distinct()
            .ToList();
        var table = new PlainTable([
            "vehicle",
            .. fleets.Count() > 1 ? ["series"] : Array.Empty<string>(),
            "usage_per_day",
            .. levels,
            .. levels.Select(level => level + " date"),
        ]);
        foreach (var series in fleets)
        {
            foreach (var vehicle in series.Roster)
            {
                var row = table.Header.ToDictionary(column => column, _ => "");
                (row["vehicle"], row["series"], row["usage_per_day"]) = (
                    vehicle.Vehicle,
                    series.Name,
                    CsvLines.Figure(Math.Round(vehicle.UsagePerDay, 1))
                );
                foreach (var (k, level) in series.Levels.Index())
                {
                    row[level.Name] = CsvLines.Figure(Math.Round(vehicle.Since[k]));
                    row[level.Name + " date"] = vehicle.LastVisits[k]?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? "";
                }

                table.Rows.Add(row);
            }
        }

        return table;
    }
}
