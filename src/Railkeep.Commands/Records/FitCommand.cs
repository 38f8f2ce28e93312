using Railkeep.Commands.Verbs;
using Railkeep.Estimation;
using Railkeep.Files.Records;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;
using Railkeep.Reports.Records;

namespace Railkeep.Commands.Records;

internal sealed class FitCommand() : Verb("fit")
{
    private static readonly Field<string> Lifetimes = Field.File(
        "FILE",
        $"A table with time and event (1 failed, 0 still working), or lower and upper; entry and count are optional.",
        required: true
    );

    private static readonly Field<LawKind> Law = Field.Choice("law", $"The law to fit; by default all six, ranked.", Words.Laws);
    private static readonly Field<string> By = Field.Text("by", $"Fit a law for each value in this column.", "COLUMN");
    private static readonly Field<bool> AllFailed = Field.Flag(
        "all-failed",
        $"Confirm that every part in a table without an event column has failed."
    );

    public override Message Summary => $"Fit a life law to lifetimes, and say whether the part wears out.";

    public override IReadOnlyList<Field> Fields =>
        [Lifetimes, Law, RecordFields.Shape, By, RecordFields.Confidence, AllFailed, SharedFields.Unit, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        var (options, by) = (request.Fitting(), request.Find(By));
        LawKind? law = request.Has(Law) ? request.Get(Law) : null;
        var samples = LifetimeTables.ReadGroups(request.Folder, request.LongSource(Lifetimes), by, request.Has(AllFailed));
        if (by is null)
        {
            var analysis = LifeAnalysis.Of(samples[0].Sample, law, options, request.Progress($"Fitting"));
            return new Answer(analysis.Best, () => FitReport.Write(analysis, request.Units()))
            {
                MoreJson = [analysis],
                Warnings = analysis.Warnings,
            };
        }

        var groups = GroupFit.All(samples, law, options, request.Progress($"Fitting"));
        return new Answer(
            new { By = by, Groups = groups.Select(group => RecordFields.Json(new { Group = group.Name }, group)) },
            () => GroupFitReport.Write(groups, by, options.Confidence, request.Units())
        )
        {
            Warnings = GroupFit.Warnings(groups),
        };
    }
}
