using Railkeep.Files.Output;
using Railkeep.Messages;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Html;

namespace Railkeep.Commands.Verbs;

/// <summary>An answer in each form that a user can ask for, made when first needed.</summary>
internal sealed class Rendering(Answer answer, Request request)
{
    public Language Language => request.Language;

    public IReadOnlyList<Message> Warnings { get; } = [.. request.Folder.Warnings.Concat(answer.Warnings).Distinct()];

    public Document Document => field ??= Finished(answer.Report());

    public byte[] Json => field ??= JsonText.Write([answer.Json, .. answer.MoreJson], Warnings);

    public byte[] Html => field ??= HtmlReport.Write(Document, Language);

    /// <summary>A workbook with a sheet for each table, named after its caption, and a last one to sign where the document has signers.</summary>
    public byte[] Workbook(IEnumerable<Grid> tables)
    {
        var imprint = Language.Say(Document.Imprint!.Line);
        IEnumerable<Sheet> approval = Document.Signers.Count == 0
            ? []
            : [Sheet(Imprint.Approval(Document.Signers, $"Approval")) with { Notes = [Language.Say(Document.Title), imprint] }];
        return Files.Output.Workbook.Write(tables.Select(Sheet).Concat(approval), imprint);
    }

    private Document Finished(Document report) =>
        report with
        {
            Warnings = [.. Warnings.Except(report.Cautions)],
            Imprint = report.Imprint ?? Filing.Today,
        };

    public Sheet Sheet(Grid grid) =>
        new(
            Language.Write(grid.Caption),
            [.. grid.Columns.Select(column => Language.Say(column.Header))],
            [
                .. grid.Columns.Select(column =>
                    column.Format switch
                    {
                        "%" => "0.0%",
                        "plain" => "0",
                        "exact" => "General",
                        "day" => "yyyy-mm-dd",
                        _ => null,
                    }
                ),
            ],
            [.. grid.Rows.Select(row => row.Select(cell => cell is Message words ? Language.Say(words) : cell).ToArray())]
        )
        {
            HasTotal = grid.HasTotal,
            IsForm = grid.IsForm,
        };
}
