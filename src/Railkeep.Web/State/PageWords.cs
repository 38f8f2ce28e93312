using System.Text.RegularExpressions;
using Railkeep.Messages;
using Railkeep.Reports.Documents;

namespace Railkeep.Web.State;

/// <summary>
/// Messages are written for the command line. On a page an option goes by its field's label, and advice to run a command is left out.
/// </summary>
internal static partial class PageWords
{
    // Only these, so that dashes in the user's own text stay.
    private static readonly HashSet<string> Options = [.. Commands.AllVerbs.List.SelectMany(verb => verb.Fields, (_, field) => field.Label)];

    /// <param name="labelOf">The page's own labels, by option.</param>
    public static string Of(Message message, Language language, Func<string, Message?>? labelOf = null)
    {
        var text = language.Say(message);
        text = text.Contains("railkeep ", StringComparison.Ordinal) ? CommandToRun().Replace(text, "") : text;
        text = ColumnSetting().Replace(text, "--column");
        return Option().Replace(text, option => Options.Contains(option.Value) ? Labelled(option.Value[2..]) : option.Value);

        string Labelled(string name) => language.Say($"\"{labelOf?.Invoke(name) ?? FieldLabels.Of(name) ?? (Message)$"{name}"}\"");
    }

    public static Document Reworded(Document document, Func<Message, Message> reword)
    {
        Block Reword(Block block) =>
            block switch
            {
                Paragraph paragraph => paragraph with { Text = reword(paragraph.Text) },
                Bullets bullets => bullets with { Items = [.. bullets.Items.Select(reword)] },
                Folded folded => folded with { Blocks = [.. folded.Blocks.Select(Reword)] },
                _ => block,
            };
        return document with
        {
            Decision = [.. document.Decision.Select(reword)],
            Cautions = [.. document.Cautions.Select(reword)],
            Brief = [.. document.Brief.Select(Reword)],
            Evidence = document.Evidence.Select(Reword),
            Assumptions = [.. document.Assumptions.Select(reword)],
            Warnings = [.. document.Warnings.Select(reword)],
        };
    }

    [GeneratedRegex("--[a-z]+(-[a-z]+)*")]
    public static partial Regex Option();

    [GeneratedRegex("--column \\w+=\"[^\"]*\"")]
    private static partial Regex ColumnSetting();

    // A closing sentence that spells out a command line.
    [GeneratedRegex(@"(?<=\.) [^.]*\brailkeep (init|fit|import|plan|schedule|status|check)\b.*$")]
    private static partial Regex CommandToRun();
}
