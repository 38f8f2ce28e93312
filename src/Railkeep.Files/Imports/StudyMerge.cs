using System.Text.RegularExpressions;
using Railkeep.Files.Editing;
using Railkeep.Files.Studies.Yaml;

namespace Railkeep.Files.Imports;

/// <summary>
/// Brings a study up to date with the records, in the user's own text. A value follows the records until the user changes it, and is the user's
/// from then on; what they added or removed stays so. The items of a list are matched by name.
/// </summary>
internal static partial class StudyMerge
{
    private static readonly string[] Marks = ["measured", "assumed"];

    public static Node? Child(this Node? node, params string[] keys) =>
        keys.Aggregate(node, (parent, key) => parent?.Entries?.FirstOrDefault(entry => entry.Key == key).Value);

    public static int IndexOf(this Node? list, string? name) =>
        list?.Items?.ToList().FindIndex(item => Names.Same(item.Child("name")?.Text, name)) ?? -1;

    /// <summary>The levels that have another name in the user's study than import gave them, in the same place of the same list.</summary>
    public static IEnumerable<(string From, string To)> RenamedLevels(Node? earlier, Node? own) =>
        Renamed(earlier.Child("levels"), own.Child("levels"))
            .Concat(
                (earlier.Child("series")?.Items ?? [])
                    .Zip(own.Child("series")?.Items ?? [])
                    .SelectMany(pair => Renamed(pair.First.Child("levels"), pair.Second.Child("levels")))
            );

    /// <param name="lost">Told each item that the records no longer give and that the user had edited.</param>
    public static YamlDraft Merge(string path, YamlDraft? own, YamlDraft? earlier, YamlDraft proposed, Action<string> lost)
    {
        if (own is null || own.Text == earlier?.Text)
        {
            return proposed;
        }

        var draft = own;
        void Map(string at, Node? before, Node? fresh)
        {
            foreach (
                var key in (fresh?.Entries ?? []).Concat(before?.Entries ?? []).Select(entry => entry.Key).Distinct().Except(at == "" ? Marks : [])
            )
            {
                Value(at == "" ? key : $"{at}.{key}", before.Child(key), fresh.Child(key));
            }
        }

        // With its mark removed, an assumed value is the user's own.
        bool IsConfirmed(string at) =>
            (
                at.Split('.') is ["series", var index, .. var rest]
                    ? string.Join('.', ["series", draft.Find($"series.{index}.name")?.Text, .. rest])
                    : at
            )
                is var mark
            && earlier?.Root.Child("assumed", mark) is not null
            && own.Root.Child("assumed", mark) is null;

        void Value(string at, Node? before, Node? fresh)
        {
            var mine = draft.Find(at);
            if (mine is null && before is not null)
            {
                return;
            }

            if ((fresh ?? before)?.Entries is not null)
            {
                Map(at, before, mine is null || mine.Entries is not null ? fresh : before);
            }
            else if ((fresh ?? before)?.Items is not null)
            {
                List(at, before, mine is null || mine.Items is not null ? fresh : before);
            }
            else if (before?.Text != fresh?.Text && ((mine?.Text == before?.Text && !IsConfirmed(at)) || at == "schedule.start"))
            {
                // A start that the user chose belongs to the old roster.
                draft = draft.Set(at, fresh?.Text);
            }
        }

        void List(string at, Node? before, Node? fresh)
        {
            var renames = Renamed(before, fresh).ToList();
            foreach (var (index, item) in (fresh?.Items ?? []).Index())
            {
                var name = item.Child("name")!.Text!;
                var oldName = renames.Find(rename => rename.To == name).From ?? name;
                var old = before.IndexOf(oldName) is var was and >= 0 ? before!.Items![was] : null;
                var place = Math.Max(draft.Find(at).IndexOf(name), draft.Find(at).IndexOf(oldName));
                place =
                    place < 0 && old is not null && Renamed(before, draft.Find(at)).Any(rename => rename.From == oldName)
                        ? before.IndexOf(oldName)
                        : place;
                if (place < 0 && old is null)
                {
                    draft = draft.Insert(at, place = Math.Min(index, draft.Find(at)?.Items?.Count ?? 0), name);
                }

                if (place >= 0)
                {
                    Map(FormattableString.Invariant($"{at}.{place}"), old, item);
                }
            }

            foreach (var gone in (before?.Items ?? []).Where(item => fresh.IndexOf(item.Child("name")?.Text) < 0))
            {
                if (draft.Find(at).IndexOf(gone.Child("name")?.Text) is var place and >= 0)
                {
                    var mine = draft.Find(at)!.Items![place];
                    if (mine.Entries!.Any(entry => entry.Value.Text != gone.Child(entry.Key)?.Text))
                    {
                        lost(gone.Child("name")!.Text!);
                    }

                    draft = draft.RemoveAt(at, place);
                }
            }
        }

        Map("", earlier?.Root, proposed.Root);
        return Marks.Aggregate(draft, (study, key) => WithMarks(path, study, key, earlier?.Root.Child(key), proposed.Root.Child(key)));
    }

    /// <summary>An answer that agrees with the assumption is given all the same.</summary>
    public static YamlDraft Unmark(string path, YamlDraft study, string mark) =>
        study.Root.Child("assumed") is { Entries: { } marks } all
            ? WithMarks(path, study, "assumed", all, all with { Entries = [.. marks.Where(entry => entry.Key != mark)] })
            : study;

    private static IEnumerable<(string From, string To)> Renamed(Node? before, Node? after) =>
        before?.Items?.Count != after?.Items?.Count
            ? []
            : (before?.Items ?? [])
                .Zip(after?.Items ?? [], (one, other) => (From: one.Child("name")?.Text ?? "", To: other.Child("name")?.Text ?? ""))
                .Where(pair => pair.From.Length > 0 && pair.To.Length > 0 && after.IndexOf(pair.From) < 0 && before.IndexOf(pair.To) < 0);

    // The marks' keys hold points, which a path cannot, so the block is written anew: import's marks, less those that the user removed, and the user's own.
    private static YamlDraft WithMarks(string path, YamlDraft study, string key, Node? before, Node? fresh)
    {
        var own = study.Root.Child(key);
        bool IsRemoved(string mark) => before.Child(mark) is not null && own.Child(mark) is null;
        List<(string Key, string? Value)> marks =
        [
            .. (fresh?.Entries ?? []).Where(mark => !IsRemoved(mark.Key)).Select(mark => (mark.Key, mark.Value.Text)),
            .. (own?.Entries ?? [])
                .Where(mark => before.Child(mark.Key) is null && fresh.Child(mark.Key) is null)
                .Select(mark => (mark.Key, mark.Value.Text)),
        ];
        if (marks.ToHashSet().SetEquals((own?.Entries ?? []).Select(mark => (mark.Key, mark.Value.Text))))
        {
            return study;
        }

        var newLine = TextFile.NewLineOf(study.Text);
        var block = StudyText.MarkBlock(key, marks).ReplaceLineEndings(newLine);
        var written = TopLevelBlock().Matches(study.Text).FirstOrDefault(match => match.Groups[1].Value == key);
        return new YamlDraft(
            path,
            written is null
                ? study.Text.TrimEnd() + newLine + block
                : string.Concat(study.Text.AsSpan(0, written.Index), block, study.Text.AsSpan(written.Index + written.Length))
        );
    }

    [GeneratedRegex(@"^(\w+):.*(\n|$)([ }].*(\n|$))*", RegexOptions.Multiline)]
    private static partial Regex TopLevelBlock();
}
