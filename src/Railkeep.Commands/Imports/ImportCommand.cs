using Railkeep.Commands.Verbs;
using Railkeep.Files.Imports;
using Railkeep.Files.Text;
using Railkeep.Reports.Imports;

namespace Railkeep.Commands.Imports;

internal sealed class ImportCommand() : Verb("import")
{
    private static readonly Field<string> Exports = Field.File(
        "FILE",
        $"The depot's exports, as CSV or workbooks: work orders, and any of readings, usage by month, a vehicle list and a task list."
    ) with
    {
        Repeats = true,
    };

    private static readonly Field<string> Out = Field.Output(
        "out",
        $"The study's folder. If it holds an earlier import, the files are added to it.",
        "DIR"
    ) with
    {
        Required = true,
    };

    private static readonly Field<double> DowntimeCost = Field.Number(
        "downtime-cost",
        $"The cost of an hour of one vehicle out of service.",
        Bound.NotNegative
    );

    private static readonly Field<KeyValuePair<string, int>> Required = new(
        "required",
        $"The vehicles that traffic needs. With several series, write SERIES=N for each.",
        "N",
        text =>
            new(text[..Math.Max(0, text.LastIndexOf('='))], (int)NumberText.Typed(text[(text.LastIndexOf('=') + 1)..], Railkeep.Planning.Fleet.Sizes))
    )
    {
        Repeats = true,
    };

    private static readonly Field<string> Critical = Field.Text(
        "critical",
        $"A component that is critical to safety; name them all. May be repeated.",
        "NAME"
    ) with
    {
        Repeats = true,
    };

    public override Message Summary => $"Make a study from a depot's raw exports, or add later exports to one.";

    public override IReadOnlyList<Field> Fields => [Exports, Out, DowntimeCost, Required, Critical, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        request.OnlyWith(Exports, SharedFields.Table);
        var folder = request.Get(Out);
        var wanted = new ImportRequest(folder)
        {
            Added = [.. request.All(Exports).Select(path => request.Source(Exports) with { Path = path })],
            Language = request.Language.Code == "en" ? null : request.Language.Code,
            Answers = new()
            {
                DowntimeCost = request.Find(DowntimeCost),
                Required = request.All(Required).Reverse().DistinctBy(answer => answer.Key).ToDictionary(),
                Critical = request.Has(Critical) ? request.All(Critical) : null,
            },
        };
        var prepared = Importer.Prepare(wanted, request.Folder, request.Progress($"Reading the exports"), request.Cancellation);
        return new Answer(prepared.Result, () => ImportReport.Write(prepared.Result, folder))
        {
            Warnings = prepared.Warnings,
            Commit = () => prepared.Commit(request.Progress($"Writing the study"), request.Cancellation),
        };
    }
}
