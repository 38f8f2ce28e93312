using Railkeep.Files.Imports;
using Railkeep.Files.Text;
using Railkeep.Imports;
using Railkeep.Web.State;
using Railkeep.Web.Studies;
using Railkeep.Web.Tables;

namespace Railkeep.Web.Imports;

/// <summary>What is typed in answer to an import's questions, until it is written into the study. What is not touched stays as it is.</summary>
internal sealed class AnswerForm(Session session)
{
    private readonly Dictionary<(QuestionKind Kind, string Name), (string Text, double? Value, Message? Problem)> typed = [];
    private readonly Dictionary<string, bool> ticked = [];

    public bool HasProblems => typed.Values.Any(entry => entry.Problem is not null);

    /// <summary>Those that may be critical come first.</summary>
    public IReadOnlyList<(string Name, int Failures, bool IsSuggested)> Components =>
        [
            .. Result
                .Components.GroupBy(part => part.Component)
                .Select(same => (same.Key, Failures: same.Sum(part => part.Failures), IsSuggested: same.Any(part => part.MayBeCritical)))
                .OrderByDescending(part => (part.IsSuggested, part.Failures)),
        ];

    private ImportResult Result => ImportDesk.Of(session).Result!;

    public static AnswerForm Of(Session session) => session.Hold("answers", () => new AnswerForm(session));

    /// <param name="name">Of the series or the component; empty where the question is about them all.</param>
    public string Text(QuestionKind kind, string name) => typed.TryGetValue((kind, name), out var entry) ? entry.Text : Saved(kind, name);

    public Message? ProblemAt(QuestionKind kind, string name) => typed.GetValueOrDefault((kind, name)).Problem;

    public void Type(QuestionKind kind, string name, string text)
    {
        var bound = kind switch
        {
            QuestionKind.Required => Bound.WholeBetween(1, Result.Series.First(series => series.Name == name).Vehicles),
            QuestionKind.Limits => Bound.Positive,
            _ => Bound.NotNegative,
        };
        try
        {
            typed[(kind, name)] = (text, string.IsNullOrWhiteSpace(text) ? null : NumberText.Typed(text.Trim(), bound), null);
        }
        catch (InputException fault)
        {
            typed[(kind, name)] = (text, null, fault.Problem);
        }
    }

    public bool IsCritical(string component) =>
        ticked.TryGetValue(component, out var yes)
            ? yes
            : Result.Questions.Any(question => question.Kind == QuestionKind.Critical && question.Components.Contains(component, Names.Comparer));

    public void Tick(string component, bool isCritical) => ticked[component] = isCritical;

    /// <summary>Into the grid's one column of typed values, the limits.</summary>
    public void Paste(PastedBlock pasted)
    {
        var (block, parts) = (pasted.Fitted(1, (_, _) => false), Components);
        if (block.Row + block.Rows.Count > parts.Count)
        {
            throw new InputException($"Nothing was pasted: the block has more rows than this grid has names.");
        }

        foreach (var (row, _, text) in block.Cells())
        {
            Type(QuestionKind.Limits, parts[row].Name, text);
        }
    }

    /// <summary>False if the answers were refused.</summary>
    public async Task<bool> Save()
    {
        var names = Components.Select(part => part.Name).ToList();
        IEnumerable<(string Name, double? Value)> Given(QuestionKind kind) =>
            typed.Where(entry => entry.Key.Kind == kind).Select(entry => (entry.Key.Name, entry.Value.Value));
        var answers = new ImportAnswers
        {
            DowntimeCost = Given(QuestionKind.DowntimeCost).FirstOrDefault().Value,
            Required = Given(QuestionKind.Required).Where(one => one.Value is not null).ToDictionary(one => one.Name, one => (int)one.Value!),
            Critical = names.FindAll(IsCritical),
            Limits = Given(QuestionKind.Limits).Where(one => names.Contains(one.Name)).ToDictionary(),
        };
        if (HasProblems || !await ImportDesk.Of(session).Answer(answers))
        {
            return false;
        }

        typed.Clear();
        ticked.Clear();
        return true;
    }

    // An assumed value is not shown as an answer, so that going on does not turn it into one.
    private string Saved(QuestionKind kind, string name)
    {
        if (kind != QuestionKind.Limits)
        {
            var question = Result.Questions.FirstOrDefault(question => question.Kind == kind && (question.Series ?? "") == name);
            return question is { IsAnswered: true, Value: { } value } ? session.Localized(FormattableString.Invariant($"{value}")) : "";
        }

        var study = session.Study!;
        var tables = study.Series.Select(series => study.Table(series + "components"));
        return tables.SelectMany(table => table.Cells("component").Zip(table.Cells("limit"))).FirstOrDefault(row => row.First == name).Second ?? "";
    }
}
