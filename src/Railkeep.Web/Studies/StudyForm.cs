using System.Globalization;
using System.Text.RegularExpressions;
using Railkeep.Files.Studies;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Messages;
using Railkeep.Reports.Documents;
using Railkeep.Web.Tables;

namespace Railkeep.Web.Studies;

/// <summary>
/// The study's form, made from the keys that its reader declares. Only the tabs are chosen here; a key that no tab names goes under "More".
/// </summary>
internal static partial class StudyForm
{
    public const string TextTab = "text",
        OtherTab = "more";

    private const string FurtherSeries = "series";

    private static readonly Key Root = Key.Section("", $"", StudyFile.Keys).Labelled($"The study");

    public static IReadOnlyList<(string Name, Message Title, string Keys)> Tabs { get; } =
    [
        ("fleet", $"Fleet", "name unit currency fleet unplanned"),
        ("levels", $"Levels", "levels cycle"),
        ("components", $"Components", "components"),
        ("history", $"Records", "history wear"),
        ("shops", $"Shops", "shops shifts crews"),
        ("spares", $"Spares", "spares"),
        ("roster", $"Roster", "schedule"),
        ("calendar", $"Calendar", "schedule.holidays schedule.closures schedule.pinned schedule.traffic"),
        ("operations", $"Operations", "cards"),
        ("scenarios", $"Scenarios", "scenarios uncertainty simulation"),
        (OtherTab, $"More", ""),
        (TextTab, $"Study's text", "railkeep"),
    ];

    private static List<string> Order { get; } = [.. Tabs.SelectMany(tab => tab.Keys.Split(' '))];

    public static Message TitleOf(string tab) => Tabs.First(known => known.Name == tab).Title;

    /// <summary>The tab that names the key, or else the nearest key above it.</summary>
    public static string TabOf(string path) =>
        KeyAt(path.Split('.')[0]) is null || KeyOf(path).Length == 0
            ? TextTab
            : Tabs.SelectMany(tab => tab.Keys.Split(' '), (tab, key) => (tab.Name, Key: key))
                .Where(named => (KeyOf(path) + ".").StartsWith(named.Key + ".", StringComparison.Ordinal))
                .OrderByDescending(named => named.Key.Length)
                .Select(named => named.Name)
                .FirstOrDefault(OtherTab);

    /// <summary>"series.0.levels.2.max" has the key "levels.max".</summary>
    public static string KeyOf(string path) =>
        string.Join('.', path.Split('.').Skip(path.Split('.')[0] == FurtherSeries ? 1 : 0).Where(step => !step.All(char.IsAsciiDigit)));

    public static string Join(string path, string step) => path.Length == 0 ? step : $"{path}.{step}";

    public static string Join(string path, int index) => Join(path, index.ToString(CultureInfo.InvariantCulture));

    public static string Above(string path) => path[..Math.Max(0, path.LastIndexOf('.'))];

    public static Key? KeyAt(string path) => path.Split('.', StringSplitOptions.RemoveEmptyEntries).Aggregate((Key?)Root, Below);

    /// <summary>The keys of a section, with their paths. At the top of the study, those of a series are the given series' own.</summary>
    public static IEnumerable<(string Path, Key Key)> Under(string path, string series = "") =>
        from key in KeyAt(path)!.Keys
        where path.Length > 0 || key.Name != FurtherSeries
        orderby path.Length == 0 ? Order.IndexOf(key.Name) : 0
        select (path.Length == 0 && SeriesSection.Keys.Contains(key) ? series + key.Name : Join(path, key.Name), key);

    /// <summary>Every value that is written and has a key.</summary>
    public static IEnumerable<(string Path, Key Key, Node Node)> Written(Node study) => Written("", Root, study);

    /// <summary>True for a key that one box holds: a value, or a list of values.</summary>
    public static bool IsField(Key key) =>
        (key.Shape == KeyShape.List ? key.Item! : key).Shape is KeyShape.Text or KeyShape.Number or KeyShape.Flag or KeyShape.Choice;

    public static Message LabelOf(Key key, Units units)
    {
        var label = key.Label ?? $"{key.Name}";
        return key.Measure switch
        {
            Measure.Usage => units.InUsage(label),
            Measure.Money => units.InMoney(label),
            _ => label,
        };
    }

    /// <summary>Null where the help, which an editor shows with no label, says no more than the label.</summary>
    public static Message? HelpOf(Key key, Language language)
    {
        // Other keys and columns go by their labels, as they do on the page.
        string Labelled(Match name)
        {
            var other = Root.Keys.SelectMany(top => (top.Item ?? top).Keys).FirstOrDefault(other => other.Name == name.Value);
            var label = other?.Label ?? ColumnLabels.Of(name.Value);
            return label.ToString() == name.Value ? name.Value : language.Say($"\"{label}\"");
        }

        static string[] WordsOf(string text) => text.ToUpperInvariant().Split([' ', '.'], StringSplitOptions.RemoveEmptyEntries);
        var saysMore = WordsOf(key.Help.ToString()).Except(WordsOf($"the table of {key.Label}")).Any();
        return saysMore ? (Message)$"{KeyName().Replace(language.Say(key.Help), Labelled)}" : null;
    }

    [GeneratedRegex(@"\b[a-z]+(_[a-z]+)+\b")]
    private static partial Regex KeyName();

    private static Key? Below(Key? key, string step) => key?.Item ?? key?.Keys.FirstOrDefault(inner => inner.Name == step);

    private static IEnumerable<(string Path, Key Key, Node Node)> Written(string path, Key key, Node node)
    {
        var steps = key.Shape == KeyShape.List
            ? node.Items?.Select((item, index) => (Key: index.ToString(CultureInfo.InvariantCulture), Value: item))
            : node.Entries;
        return (steps ?? [])
            .SelectMany(step => Below(key, step.Key) is { } inner ? Written(Join(path, step.Key), inner, step.Value) : [])
            .Prepend((path, key, node));
    }
}
