using System.Globalization;
using System.Text;
using Railkeep.Files.Editing;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Imports;
using Railkeep.Imports.Figures;
using Railkeep.Messages;

namespace Railkeep.Files.Imports;

/// <summary>What the study takes from beyond the records, for one series.</summary>
/// <param name="Earlier">The series in the study that the last import proposed.</param>
/// <param name="PricedTasks">What the tasks that the user has priced add to a visit of each level.</param>
/// <param name="IsPriced">False while the costs are only guesses, which must not move an interval.</param>
internal sealed record SeriesSetting(ImportedSeries Series, int Position, Node? Earlier, IReadOnlyList<double> PricedTasks, bool IsPriced);

/// <summary>Writes the study that the records propose, with each figure marked as measured or assumed.</summary>
internal sealed class StudyText(ImportResult result, Language language)
{
    /// <summary>Stand-ins where the exports have no hours or no costs. The levels are then held at today's intervals.</summary>
    public const double AssumedHours = 8,
        AssumedCostPerHour = 100;

    private readonly StringBuilder text = new();
    private readonly List<(string, string?)> measured = [];
    private readonly List<(string, string?)> assumed = [];

    public static string MarkBlock(string key, IEnumerable<(string Key, string? Value)> marks) =>
        marks.Any() ? $"{key}:\n{string.Concat(marks.Select(mark => $"  {YamlDraft.Scalar(mark.Key)}: {mark.Value}\n"))}" : "";

    public string Write(string name, IReadOnlyList<SeriesSetting> planned)
    {
        text.Append("# yaml-language-server: $schema=").Append(StudySchema.FileName).Append('\n');
        Comment(
            $"Made by railkeep import from the files under exports. Edit anything: the next import keeps your edits and brings the rest up to date."
        );
        text.Append(CultureInfo.InvariantCulture, $"railkeep: 1\nname: {YamlDraft.Scalar(name)}\nunit: {result.Unit}\n");
        text.Append(result.Currency is null ? "" : $"currency: {YamlDraft.Scalar(result.Currency)}\n");
        if (planned is not [var first, ..])
        {
            Comment($"These exports are not enough for a plan, which needs planned visits, failures and a fleet that runs. Import the rest.");
            return text.ToString();
        }

        Series(first, "", "");
        text.Append(planned.Count > 1 ? "\nseries:\n" : "");
        foreach (var other in planned.Skip(1))
        {
            text.Append("  - name: ").Append(YamlDraft.Scalar(other.Series.Name)).Append('\n');
            Series(other, "    ", $"series.{other.Series.Name}.");
        }

        if (result.Bays is { } bays)
        {
            text.Append('\n');
            Comment($"The most vehicles in the depot at once. To let the plan choose the bays, remove \"bays\" and add bay_cost_per_hour.");
            text.Append(
                CultureInfo.InvariantCulture,
                $"shops:\n  - {{ name: {Shop}, current_bays: {Mark(measured, $"shops.{language.Say($"depot")}.current_bays", bays)}, bays: {bays} }}\n"
            );
        }

        text.Append(CultureInfo.InvariantCulture, $"\nschedule:\n  roster: {ImportFolder.Roster}\n  start: {result.Until.AddDays(1):yyyy-MM-dd}\n\n");
        Comment($"Where each figure came from. One that you change counts as given.");
        return text.Append(MarkBlock("measured", measured)).Append(MarkBlock("assumed", assumed)).ToString();
    }

    private string Shop => YamlDraft.Scalar(language.Say($"depot"));

    // Three decimals would read as thousands.
    private static string Number(double value) => CsvLines.Figure(Math.Max(Numerals.Round(value, 7), value > 0 ? 0.01 : 0));

    private static string Mark(List<(string, string?)> marks, string path, double value)
    {
        marks.Add((path, Number(value)));
        return Number(value);
    }

    private void Comment(Message words, string indent = "") =>
        text.Append(indent).Append("# ").Append(language.Say(words).ReplaceLineEndings(" ")).Append('\n');

    private void Series(SeriesSetting setting, string indent, string owner)
    {
        var series = setting.Series;
        void Line(string line) => text.Append(indent).Append(line).Append('\n');
        var gap = indent.Length == 0 ? "\n" : "";
        text.Append(gap);
        Line("fleet:");
        if (indent.Length == 0)
        {
            Line($"  name: {YamlDraft.Scalar(series.Name)}");
        }

        Line($"  vehicles: {Mark(measured, owner + "fleet.vehicles", series.Vehicles)}");
        Line($"  required: {Mark(assumed, owner + "fleet.required", series.Running)} # {language.Say($"the vehicles that traffic needs")}");
        Line(
            $"  usage_per_year: {Mark(measured, owner + "fleet.usage_per_year", Math.Max(1, Math.Round(series.UsagePerYear)))} # {language.Say($"of the whole fleet")}"
        );
        text.Append(gap);
        Line($"components: {ImportFolder.Components(setting.Position)}");
        Line($"history: {{ table: {ImportFolder.History(setting.Position)} }}");
        text.Append(gap);
        Comment(
            $"The most frequent first. Set min and max to what your rules allow. A visit's cost includes every task that has no planned_cost.",
            indent
        );
        Line("levels:");
        foreach (var (k, level) in series.Levels.Index())
        {
            var path = $"{owner}levels.{level.Name}.";
            var hours = Mark(level.Hours is null ? assumed : measured, path + "hours", Math.Round(level.Hours ?? AssumedHours, 1));
            var whole = level.VisitCost ?? (AssumedCostPerHour * (level.Hours ?? AssumedHours));
            var cost = Mark(
                level.VisitCost is null ? assumed : measured,
                path + "visit_cost",
                Numerals.Round(Math.Max(0, whole - setting.PricedTasks[k]), 4)
            );
            var shop = result.Bays is null ? "" : $", shop: {Shop}";
            Line($"  - {{ name: {YamlDraft.Scalar(level.Name)}, {Interval(level, setting, path)}, visit_cost: {cost}, hours: {hours}{shop} }}");
        }

        if (series.Figures.Hours is { } repair)
        {
            text.Append(gap);
            Line(
                $"unplanned: {{ share: 1, hours: {Mark(measured, owner + "unplanned.hours", Math.Round(repair, 1))}{(result.Bays is null ? "" : $", shop: {Shop}")} }}"
            );
        }

        assumed.AddRange(
            series.Components.Where(part => !part.HasOwnCost).Select(part => ($"{owner}components.{part.Component}.failure_cost", (string?)"yes"))
        );
    }

    private string Interval(ImportedLevel level, SeriesSetting setting, string path)
    {
        if (level.Days is { } days)
        {
            return $"max_days: {Mark(measured, path + "max_days", days)}";
        }

        // The range stays as first proposed while it holds today's interval, so that it does not creep from month to month.
        var earlier = setting.Earlier.Child("levels") is var list && list.IndexOf(level.Name) is var at and >= 0 ? list!.Items![at] : null;
        var (min, max) = (PlainTable.Number(earlier.Child("min")?.Text), PlainTable.Number(earlier.Child("max")?.Text));
        (min, max) =
            !setting.IsPriced ? (level.Current, level.Current)
            : min < level.Current && level.Current < max ? (min, max)
            : (level.Current / 2, 2 * level.Current);
        return $"current: {Mark(measured, path + "current", level.Current)}, min: {Mark(assumed, path + "min", min!.Value)}, max: {Mark(assumed, path + "max", max!.Value)}";
    }
}
