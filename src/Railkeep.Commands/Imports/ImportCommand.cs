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
        var isLater = wanted.Added.Count > 0 && ImportFolder.Holds(folder);
        var prepared = Importer.Prepare(wanted, request.Folder, request.Progress($"Reading the exports"), request.Cancellation);
        return new Answer(prepared.Result, () => ImportReport.Write(prepared.Result, NextCommands(folder, wanted.Language, isLater)))
        {
            Warnings = prepared.Warnings,
            Commit = () => prepared.Commit(request.Progress($"Writing the study"), request.Cancellation),
        };
    }

    // Each command has a line of its own, so that it can be copied whole.
    private static IEnumerable<Message> NextCommands(string folder, string? language, bool isLater)
    {
        string Quoted(string name) =>
            Path.Combine(folder, name) is var path && path.Contains(' ', StringComparison.Ordinal) ? '"' + path + '"' : path;
        Message Command(string verb, string option, string output)
        {
            string[] words = ["railkeep", verb, Quoted(ImportFolder.StudyName), option, Quoted(output)];
            return $"{string.Join(' ', language is null ? words : [.. words, "--language", language])}";
        }

        yield return $"Check {Path.Combine(folder, ImportFolder.Report)}. Then, for a plan, run:";
        yield return Command("plan", "--out", "plan");
        if (isLater)
        {
            yield return $"For the month's status, run:";
            yield return Command("status", "--html", "status.html");
        }
    }
}
