using Railkeep.Commands.Verbs;
using Railkeep.Cycles;
using Railkeep.Files.Cycles;
using Railkeep.Reports.Cycles;

namespace Railkeep.Commands.Planning;

internal sealed class CompareCommand() : Verb("compare")
{
    private static readonly Field<string> Levels = Field.File(
        "LEVELS",
        $"A table with level, current, proposed, visit_cost and hours.",
        required: true
    );
    private static readonly Field<double> Usage = Field.Number("annual-usage", $"The whole fleet's usage in a year.", Bound.Positive, required: true);
    private static readonly Field<double> Price = Field.Number("vehicle-price", $"The price of one vehicle.", Bound.NotNegative, required: true);
    private static readonly Field<double> CapitalRate = Field.Number("capital-rate", $"The yearly return on capital; 0.15 by default.", Bound.Share);
    private static readonly Field<double> DepreciationRate = Field.Number(
        "depreciation-rate",
        $"The yearly depreciation; 0.033 by default.",
        Bound.Share
    );

    public override Message Summary => $"What a new set of intervals saves in visits and vehicles.";

    public override IReadOnlyList<Field> Fields =>
        [Levels, Usage, Price, CapitalRate, DepreciationRate, SharedFields.Unit, SharedFields.Currency, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        var capital = new VehicleCapital(request.Get(Price));
        capital = capital with
        {
            CapitalRate = request.Get(CapitalRate, capital.CapitalRate),
            DepreciationRate = request.Get(DepreciationRate, capital.DepreciationRate),
        };
        var levels = LevelTables.ReadChanges(request.Folder, request.Source(Levels));
        var comparison = CycleComparison.Of(levels, request.Get(Usage), capital);
        return new Answer(comparison, () => ComparisonReport.Write(comparison, levels, capital, request.Units()));
    }
}
