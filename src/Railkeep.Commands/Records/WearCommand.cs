using Railkeep.Commands.Verbs;
using Railkeep.Estimation;
using Railkeep.Files.Records;
using Railkeep.Planning.FromRecords;
using Railkeep.Reports.Records;

namespace Railkeep.Commands.Records;

internal sealed class WearCommand() : Verb("wear")
{
    private static readonly Field<string> Readings = Field.File("FILE", $"A table with unit, usage and value.", required: true);
    private static readonly Field<double> Limit = Field.Number(
        "limit",
        $"The value at which a unit is rejected, above or below that of a new one.",
        Bound.Any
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

    private static readonly Field<bool> Consumption = Field.Flag(
        "consumption",
        $"In place of --limit: fit how fuel or oil consumption rises with the usage since service."
    );
    private static readonly Field<double> Price = Field.Number(
        "unit-price",
        $"With --consumption, the price of what is consumed, to give the drift in money.",
        Bound.NotNegative
    );
    private static readonly Field<double> Per = Field.Number(
        "per",
        $"The usage that the table's rates are for, such as 100 for litres per 100 km.",
        Bound.Positive
    );

    public override Message Summary =>
        $"From wear readings, the usage to a rejection limit and what each unit has left; or the drift of consumption.";

    public override IReadOnlyList<Field> Fields =>
        [Readings, Limit, New, Share, Curve, Consumption, Price, Per, RecordFields.Confidence, SharedFields.Unit, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        request.OnlyWith(Consumption, Price, Per);
        request.Exclude(Consumption, Limit, New, Share, Curve);
        if (request.Has(Consumption))
        {
            return Drift(request);
        }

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

    private static Answer Drift(Request request)
    {
        List<Message> warnings = [];
        var (rows, givesRates) = ConsumptionTable.Read(request.Folder, request.LongSource(Readings), request.Get(Per, 1), hasHistory: false);
        var price = request.Has(Price) ? request.Get(Price) / (givesRates ? request.Get(Per) : request.Get(Per, 1)) : (double?)null;
        var fit = ConsumptionDrift.Of(RecordedDrifts.Readings(rows, warnings.Add), request.Fitting());
        var result = new
        {
            Consumption = fit,
            Drift = price * fit.Drift,
            Drift2 = price * fit.Drift2,
        };
        return new Answer(result, () => DriftReport.Write(fit, price, request.Units())) { Warnings = [.. warnings, .. fit.Warnings] };
    }
}
