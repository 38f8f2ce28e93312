using System.Globalization;
using System.Text;
using Railkeep.Files.Text;
using Railkeep.Imports;
using Railkeep.Imports.Labels;
using Railkeep.Imports.Rows;

namespace Railkeep.Files.Imports;

/// <summary>
/// rules.csv and corrections.csv. The first shows every rule that was used, and the user overtypes any of them or adds their own. A row's
/// "check" is a digest of its cells as written, so a row whose cells no longer give it is the user's, however the table was sorted or saved.
/// </summary>
internal static class RuleTables
{
    private static readonly string[] RuleColumns = ["words", "event", "level", "component", "orders", "source", "samples", "check"];
    private static readonly string[] CorrectionColumns = ["vehicle", "order", "start", "text", "event", "level", "component"];

    public static Vocabulary<OrderEvent> Events { get; } =
        new(
            (OrderEvent.Planned, Records.WorkWords.Planned),
            (OrderEvent.Failure, Records.WorkWords.Failure),
            (OrderEvent.Defect, Records.WorkWords.Defect),
            (OrderEvent.Other, "other|ignore|інше|інший|прочее|другое")
        );

    public static string Name(OrderEvent? what) =>
        what switch
        {
            OrderEvent.Planned => "planned",
            OrderEvent.Failure => "failure",
            OrderEvent.Defect => "defect",
            OrderEvent.Other => "other",
            _ => "",
        };

    /// <summary>FNV-1a of the names' keys, as letters, so that no spreadsheet takes it for a number or a date.</summary>
    public static string Check(params string?[] cells)
    {
        var hash = Encoding
            .UTF8.GetBytes(string.Join('\n', cells.Select(cell => Names.Key(cell))))
            .Aggregate(2166136261, (sum, next) => (sum ^ next) * 16777619);
        return string.Concat(Enumerable.Range(0, 5).Select(place => "bcdfghjkmnpqrsvz"[(int)(hash >> (4 * place + 8)) & 15]));
    }

    public static List<LabelRule> ReadRules(string path, byte[]? bytes)
    {
        List<LabelRule> rules = [],
            edits = [];
        foreach (var (line, row) in bytes is null ? [] : PlainTable.Stream(path, bytes, RuleColumns, []))
        {
            string? Cell(string column) => row.GetValueOrDefault(column) is { Length: > 0 } text ? text : null;
            var what = Cell("event") is { } word ? InputException.At(new Place(path, line, "event"), () => Events.Read(word)) : (OrderEvent?)null;
            var rule = new LabelRule(Cell("words") ?? "", what, Cell("level"), Cell("component"));
            var isBlank = rule is { Event: null, Level: null, Component: null };
            if (Cell("check") == Check(rule.Words, Name(what), rule.Level, rule.Component) || (isBlank && Cell("check") is null))
            {
                continue;
            }

            // An emptied cell says that the words name no component.
            (Cell("orders") is not null && Cell("check") is null ? rules : edits).Add(
                rule.Words.Length == 0
                    ? throw new InputException($"The cell is empty. Fill it in, or remove the row.", new Place(path, line, "words"))
                : isBlank ? rule with { Component = LabelRule.NoComponent }
                : rule
            );
        }

        return With(rules, edits);
    }

    /// <summary>A later rule takes the place of an earlier one that says the same sort of thing about the same words.</summary>
    public static List<LabelRule> With(IEnumerable<LabelRule> rules, IEnumerable<LabelRule> later) =>
        [.. rules.Concat(later).Reverse().DistinctBy(rule => (Names.Key(rule.Words), rule.IsOfKind)).Reverse()];

    public static byte[] Write(ImportResult result, IReadOnlyList<LabelRule> own)
    {
        var uses = result
            .Rules.Where(use => use.Source == RuleSource.Yours)
            .ToLookup(use => new LabelRule(use.Words, use.Event, use.Level, use.Component));
        using var stream = new MemoryStream();
        using (var lines = new CsvLines(stream, RuleColumns))
        {
            var others = result
                .Rules.Where(use => use.Source != RuleSource.Yours)
                .OrderBy(use => use.Event is null)
                .ThenBy(use => use.Component, StringComparer.Ordinal);
            foreach (var use in own.SelectMany(rule => uses[rule].Take(1)).Concat(result.Unassigned).Concat(others))
            {
                lines
                    .Text(use.Words)
                    .Text(Name(use.Event))
                    .Text(use.Level)
                    .Text(use.Component)
                    .Number(use.Orders)
                    .Text(use.Source.ToString().ToLowerInvariant());
                lines
                    .Text(string.Join(" | ", use.Samples))
                    .Text(use.Source == RuleSource.Yours ? "" : Check(use.Words, Name(use.Event), use.Level, use.Component))
                    .End();
            }
        }

        return stream.ToArray();
    }

    /// <summary>Reads corrections.csv, or the rows of labels.csv that the user has changed.</summary>
    public static IEnumerable<Correction> ReadCorrections(string path, byte[]? bytes, bool onlyChanged)
    {
        foreach (
            var (line, row) in bytes is null
                ? []
                : PlainTable.Stream(path, bytes, onlyChanged ? ["check", .. CorrectionColumns] : CorrectionColumns, [])
        )
        {
            string? Cell(string column) => row.GetValueOrDefault(column) is { Length: > 0 } text ? text : null;
            if (!onlyChanged || Cell("check") != Check(Cell("event"), Cell("level"), Cell("component")))
            {
                var what = InputException.At(new Place(path, line, "event"), () => Events.Read(Cell("event") ?? ""));
                var start = Cell("start") is { } day ? InputException.At(new Place(path, line, "start"), () => DateText.Typed(day)) : (DateTime?)null;
                yield return new(Cell("order") ?? "", Cell("vehicle") ?? "", start, Cell("text") ?? "", what, Cell("level"), Cell("component"));
            }
        }
    }

    public static List<Correction> Latest(IEnumerable<Correction> corrections) =>
        [
            .. corrections
                .Reverse()
                .DistinctBy(one => (Names.Key(one.Vehicle), Names.Key(one.Order), one.Start?.Date, one.Order.Length > 0 ? "" : Names.Key(one.Text)))
                .Reverse(),
        ];

    public static byte[] Write(IReadOnlyList<Correction> corrections)
    {
        using var stream = new MemoryStream();
        using (var lines = new CsvLines(stream, CorrectionColumns))
        {
            foreach (var one in corrections)
            {
                lines.Line(
                    one.Vehicle,
                    one.Order,
                    one.Start?.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? "",
                    one.Text,
                    Name(one.Event),
                    one.Level ?? "",
                    one.Component ?? ""
                );
            }
        }

        return stream.ToArray();
    }
}
