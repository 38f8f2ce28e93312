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
    private static readonly Field<string> Covariates = Field.Text(
        "covariate",
        $"A column that may bear on the life, such as a supplier or a load. Write COLUMN=words where its numbers are only names. May be repeated.",
        "COLUMN"
    ) with
    {
        Repeats = true,
    };

    private static readonly Field<string> Modes = Field.Text("modes", $"Fit each mode of failure named in this column.", "COLUMN");
    private static readonly Field<bool> AllFailed = Field.Flag(
        "all-failed",
        $"Confirm that every part in a table without an event column has failed."
    );

    public override Message Summary => $"Fit a life law to lifetimes, and say whether the part wears out.";

    public override IReadOnlyList<Field> Fields =>
        [Lifetimes, Law, RecordFields.Shape, By, Covariates, Modes, RecordFields.Confidence, AllFailed, SharedFields.Unit, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        var (options, by) = (request.Fitting(), request.Find(By));
        LawKind? law = request.Has(Law) ? request.Get(Law) : null;
        request.Exclude(Covariates, By, Modes);
        request.Exclude(Modes, By);
        if (request.Has(Covariates) || request.Has(Modes))
        {
            return request.Has(Modes) ? FitModes(request, law ?? LawKind.Weibull, options) : FitCovariates(request, law ?? LawKind.Weibull, options);
        }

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

    private static Answer FitCovariates(Request request, LawKind law, FitOptions options)
    {
        var (lives, covariates) = CauseTables.WithCovariates(
            request.Folder,
            request.LongSource(Lifetimes),
            request.All(Covariates),
            request.Has(AllFailed)
        );
        var fit = CovariateFit.Of(lives, covariates, law, options);
        return new Answer(fit, () => CovariateReport.Write(fit, request.Units())) { Warnings = fit.Warnings };
    }

    private static Answer FitModes(Request request, LawKind law, FitOptions options)
    {
        var (lives, names) = CauseTables.WithModes(request.Folder, request.LongSource(Lifetimes), request.Get(Modes), request.Has(AllFailed));
        var fit = FailureModes.Of(lives, names, law, options, request.Progress($"Fitting"));
        var modes = fit.Modes.Select(mode =>
            RecordFields.Json(
                new
                {
                    Mode = mode.Name,
                    mode.IsPreventable,
                    mode.Without,
                },
                mode.Group
            )
        );
        return new Answer(new { Modes = modes }, () => ModesReport.Write(fit, request.Units())) { MoreJson = [fit], Warnings = fit.Warnings };
    }
}
