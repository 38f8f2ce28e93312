using Railkeep.Commands.Verbs;
using Railkeep.Files.Spares;
using Railkeep.Fleets;
using Railkeep.Reports.Spares;
using Railkeep.Spares;

namespace Railkeep.Commands.Depots;

internal sealed class SparesCommand() : Verb("spares")
{
    private static readonly Field<string> Table = Field.File(
        "FILE",
        $"A table with part, installed, removals_per_year and depot_days.",
        required: true
    );
    private static readonly Field<double> Confidence = Field.Number(
        "confidence",
        $"The least share of time with no vehicle waiting for a part; 0.95 by default.",
        StockTerms.Confidences
    );

    private static readonly Field<double> Holding = Field.Number(
        "holding-rate",
        $"The yearly cost of holding a unit, as a share of its price; 0.15 by default.",
        Bound.Share
    );
    private static readonly Field<double> Margin = Field.Number("margin", $"What a vehicle earns in an hour, for the payback.", Bound.NotNegative);
    private static readonly Field<double> Depreciation = Field.Number(
        "depreciation-rate",
        $"The yearly depreciation; 0.033 by default.",
        Bound.Share
    );
    private static readonly Field<double> Budget = Field.Number("budget", $"A sum to spend on safety units where they help most.", Bound.NotNegative);
    private static readonly Field<int> Vehicles = Field.Whole(
        "vehicles",
        $"The fleet's size, to show what the budget does for availability.",
        FleetModel.Sizes
    );

    public override Message Summary => $"How many exchange units to hold, in what batches to repair them, and what they are worth.";

    public override IReadOnlyList<Field> Fields =>
        [Table, Confidence, Holding, Margin, Depreciation, Budget, Vehicles, SharedFields.Currency, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        request.OnlyWith(Margin, Depreciation);
        request.OnlyWith(Budget, Vehicles);
        var terms = new StockTerms { MarginPerHour = request.Find(Margin) };
        terms = terms with
        {
            Confidence = request.Get(Confidence, terms.Confidence),
            HoldingRate = request.Get(Holding, terms.HoldingRate),
            DepreciationRate = request.Get(Depreciation, terms.DepreciationRate),
        };
        var rows = SpareTable.Read(request.Folder, request.Source(Table));
        if (request.Has(Budget) && rows.FirstOrDefault(row => row.Part.UnitCost == 0) is ({ } unpriced, var place))
        {
            throw StockBudget.Unpriced(unpriced, place);
        }

        List<PartStock> parts = [.. rows.Select(row => InputException.At(row.Place, () => PartStock.Of(row.Part, terms, request.Cancellation)))];
        var budget = request.Find(Budget) is { } sum ? StockBudget.Of([.. rows.Select(row => row.Part)], sum, request.Cancellation) : null;
        var vehicles = request.Find(Vehicles);
        var availability = budget is not null && vehicles is { } fleet ? StockBudget.Availability(budget.VehiclesWaiting, fleet) : (double?)null;
        var result = new
        {
            terms.Confidence,
            Parts = parts,
            Budget = budget,
            Availability = availability,
        };
        return new Answer(result, () => SparesReport.Write(parts, budget, vehicles, request.Units())) { Warnings = [.. Doubts(request, parts)] };
    }

    private static IEnumerable<Message> Doubts(Request request, List<PartStock> parts)
    {
        List<string> Names(Func<PartStock, bool> holds) => [.. parts.Where(holds).Select(part => part.Part)];
        if (Names(part => part.Pool.UnitCost == 0 && (request.Has(Margin) || part.Pool.Transports.Count > 0)) is [_, ..] unpriced)
        {
            yield return $"A payback or a best batch needs a price, and these parts have none: {unpriced}.";
        }

        if (Names(part => part.Batch is { Current: null }) is [_, ..] oversized)
        {
            yield return $"Today's batch is more than any transport takes for: {oversized}.";
        }

        if (Names(part => part.SafetyStock > Math.Max(2, part.Pool.Installed / 2)) is [_, ..] large)
        {
            yield return $"The safety stock is over half the number installed for: {large}. Check their removals and days.";
        }

        if (request.Has(Holding) && !request.Has(Margin) && parts.All(part => part.Batch is null))
        {
            yield return $"--holding-rate plays no part here. It needs --margin, or trip costs in the table.";
        }
    }
}
