using Railkeep.Commands.Verbs;
using Railkeep.Files.Records;
using Railkeep.Files.Spares;
using Railkeep.Files.Tables;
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

    private static readonly Field<bool> Central = Field.Flag("central", $"Split each part's stock between a works and the depots in the table.");
    private static readonly Field<int> Units = Field.Whole(
        "units",
        $"With --central, the units of each part to split; by default the fewest that give every depot the cover.",
        CentralPool.UnitCounts
    );
    private static readonly Field<string> Log = Field.File("log", $"Dated work orders, from which to measure how lumpy the removals are.");
    private static readonly Field<bool> AllFailed = Field.Flag("all-failed", $"Every row of a log without an event column is a failure.");

    public override Message Summary => $"How many exchange units to hold, in what batches to repair them, and what they are worth.";

    public override IReadOnlyList<Field> Fields =>
        [
            Table,
            Confidence,
            Holding,
            Margin,
            Depreciation,
            Budget,
            Vehicles,
            Central,
            Units,
            Log,
            AllFailed,
            SharedFields.Currency,
            .. SharedFields.Table,
        ];

    public override Answer Run(Request request)
    {
        request.OnlyWith(Margin, Depreciation);
        request.OnlyWith(Budget, Vehicles);
        request.OnlyWith(Central, Units);
        request.OnlyWith(Log, AllFailed);
        request.Exclude(Central, Margin, Holding);
        request.Exclude(Units, Budget, Confidence);
        var terms = new StockTerms { MarginPerHour = request.Find(Margin) };
        terms = terms with
        {
            Confidence = request.Get(Confidence, terms.Confidence),
            HoldingRate = request.Get(Holding, terms.HoldingRate),
            DepreciationRate = request.Get(Depreciation, terms.DepreciationRate),
        };
        var rows = SpareTable.Read(request.Folder, request.Source(Table));
        if (!request.Has(Log))
        {
            return request.Has(Central) ? Pooled(request, rows, terms) : Alone(request, rows, terms);
        }

        var log = LogTables.Read(
            request.Folder,
            new LogSource(new TableSource(request.Get(Log))) { ByDate = true, AllFailed = request.Has(AllFailed) }
        );
        var (measured, found) = RemovalDispersion.Apply([.. rows.Select(row => row.Part)], log);
        rows = [.. measured.Zip(rows, (part, row) => (part, row.Place))];
        var answer = request.Has(Central) ? Pooled(request, rows, terms) : Alone(request, rows, terms);
        return answer with
        {
            Report = () =>
                answer.Report() is var report && found.Count > 0 ? report with { Tables = [.. report.Tables, SparesReport.Measured(found)] } : report,
            MoreJson = [new { Dispersions = found }],
            Warnings = [.. answer.Warnings, .. LogDoubts(found)],
        };
    }

    private static Answer Pooled(Request request, IReadOnlyList<(SparePart Part, Place Place)> rows, StockTerms terms)
    {
        request.Exclude(Budget, Confidence);
        if (rows.All(row => row.Part.Depot is null))
        {
            throw new InputException($"--central needs a row for each part at each depot. Add the column \"depot\".", new Place(rows[0].Place.File));
        }

        var unpriced = rows.GroupBy(row => row.Part.Name, Names.Comparer).Where(part => part.All(row => row.Part.UnitCost == 0));
        if (request.Has(Budget) && unpriced.FirstOrDefault()?.First() is var (free, place))
        {
            throw StockBudget.Unpriced(free, place);
        }

        List<SparePart> parts = [.. rows.Select(row => row.Part)];
        var budget = request.Find(Budget) is { } sum ? CentralBudget.Of(parts, sum, request.Cancellation) : null;
        var confidence = budget is null && !request.Has(Units) ? terms.Confidence : (double?)null;
        var pools =
            budget?.Pools
            ?? (
                confidence is { } cover
                    ? CentralPool.ForCover(parts, cover, request.Cancellation)
                    : CentralPool.Split(parts, request.Get(Units), request.Cancellation)
            );
        var report = new CentralReport(pools, confidence, budget, request.Find(Vehicles), request.Units());
        var result = new
        {
            Confidence = confidence,
            Central = pools,
            Budget = budget is null
                ? null
                : new
                {
                    budget.Budget,
                    budget.Spent,
                    budget.VehiclesWaitingBefore,
                    budget.VehiclesWaiting,
                    budget.VehiclesWaitingAtLeast,
                },
            Availability = request.Find(Vehicles) is { } fleet ? StockBudget.Availability(budget!.VehiclesWaiting, fleet) : (double?)null,
        };
        return new Answer(result, report.Write) { Warnings = [.. report.Doubts()] };
    }

    private static Answer Alone(Request request, IReadOnlyList<(SparePart Part, Place Place)> rows, StockTerms terms)
    {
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

    private static IEnumerable<Message> LogDoubts(List<RemovalDispersion> found)
    {
        if (found.Count == 0)
        {
            yield return $"The table gives every part's dispersion, so the log plays no part.";
        }

        if (found.Where(one => one.Dispersion is null).Select(one => one.Part).ToList() is [_, ..] unknown)
        {
            yield return $"The log cannot tell how lumpy these are, so they are taken to come singly: {unknown}. That needs {RemovalDispersion.FewestRemovals} failures, dated to the day over some months, under the part's name or its \"component\".";
        }
    }

    private static IEnumerable<Message> Doubts(Request request, List<PartStock> parts)
    {
        List<string> Names(Func<PartStock, bool> holds) => [.. parts.Where(holds).Select(part => part.Pool.Label)];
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
