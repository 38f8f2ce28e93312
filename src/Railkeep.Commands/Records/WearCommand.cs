using Railkeep.Commands.Verbs;
using Railkeep.Estimation;
using Railkeep.Files.Records;
using Railkeep.Reports.Records;

namespace Railkeep.Commands.Records;

internal sealed class WearCommand() : Verb("wear")
{
    private static readonly Field<string> Readings = Field.File("FILE", $"A table with unit, usage and value.", required: true);
    private static readonly Field<double> Limit = Field.Number(
        "limit",
        $"The value at which a unit is rejected, above or below that of a new one.",
        Bound.Any,
        required: true
    );
    private static readonly Field<double> New = Field.Number(
        "new",
        $"The value of a new or restored unit, where the usages are odometers and the readings do not show it.",
        Bound.Any
    );
    private static readonly Field<double> Share = Field.Number(
        "share",
        $"The share of units that must stay within the limit; 0.9 by default.",
        WearTrend.Shares
    );
    private static readonly Field<WearCurve> Curve = Field.Choice(
        "curve",
        $"The trend's shape; by default the one that fits better.",
        WearTable.Curves
    );

    public override Message Summary => $"From wear readings, the usage to a rejection limit and what each unit has left.";

    public override IReadOnlyList<Field> Fields =>
        [Readings, Limit, New, Share, Curve, RecordFields.Confidence, SharedFields.Unit, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        var (limit, share) = (request.Get(Limit), request.Get(Share, WearTrend.UsualShare));
        WearCurve? curve = request.Has(Curve) ? request.Get(Curve) : null;
        var wear = WearTrend.Of(
            WearTable.Read(request.Folder, request.LongSource(Readings)),
            limit,
            request.Find(New),
            share,
            curve,
            request.Fitting()
        );
        return new Answer(wear, () => WearReport.Write(wear, request.Units())) { Warnings = wear.Warnings };
    }
}
