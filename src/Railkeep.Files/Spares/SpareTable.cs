using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Spares;
using static Railkeep.Files.Spares.SpareColumns;

namespace Railkeep.Files.Spares;

/// <summary>A table of exchange units: a row for each pool at each depot, and one more for each further repair level that draws on it.</summary>
internal static class SpareTable
{
    public static TableKind Kind { get; } =
        new("spares", [Part, Pool, Depot, .. OfPool, .. OfLevel])
        {
            Usual = [Part, Installed, Removals, DepotDays, Price],
            Text = [Part, Pool, Depot, Shared, SpareColumns.Component],
        };

    public static IReadOnlyList<(SparePart Part, Place Place)> Read(InputFolder folder, TableSource source)
    {
        var table = folder.ReadTable(source, Kind.Columns).Require(Part, Installed, DepotDays);
        List<(SparePart, Place)> pools = [];
        foreach (var part in table.GroupBy(Name, Names.Comparer))
        {
            foreach (var row in part.Any(row => row.Has(Depot)) ? part.Where(row => !row.Has(Depot) && OfPool.Any(row.Has)) : [])
            {
                throw row.Fault(Depot, $"Other rows of {part.Key} name their depot, and this one does not. Fill it in.");
            }

            if (
                part.Where(row => row.Has(CentralStock)).DistinctBy(row => row.Whole(CentralStock, Bound.CountOrZero)).ToList()
                is [var one, var other, ..]
            )
            {
                throw other.Fault(
                    CentralStock,
                    $"Line {one.Line:plain} gives {part.Key} another stock at the works. Give it once for all the depots."
                );
            }

            // A further repair level that names no depot belongs to the row above it.
            var depot = "";
            var depots = part.GroupBy(row => depot = row.OptionalText(Depot) ?? depot, Names.Comparer);
            pools.AddRange(depots.Select(rows => (ReadPool([.. rows], folder), rows.First().Place())));
        }

        return pools;
    }

    private static string Name(Row row) => row.OptionalText(Pool) is { } pool ? $"{row.Text(Part)} ({pool})" : row.Text(Part);

    private static SparePart ReadPool(Row[] rows, InputFolder folder)
    {
        var row = rows[0];
        foreach (var further in rows.Skip(1).Where(further => !further.Has(Jobs) || OfPool.Any(further.Has)))
        {
            throw further.Fault(
                Part,
                $"\"{Name(row)}\" is already on line {row.Line:plain}. Give a separate pool its \"pool\", or a further repair level only its planned work."
            );
        }

        var months = Months.Any(row.Has) ? Months.Select(month => row.Number(month, Bound.NotNegative)).ToArray() : null;
        if (months is not null && row.Has(PeakFactor))
        {
            folder.Warn(row.Place(PeakFactor), $"The row has both a peak factor and monthly counts. The peak factor is used.");
        }

        var removals = months is null || row.Has(Removals) ? row.Number(Removals, Bound.NotNegative) : months.Sum();
        var part = new SparePart(Name(row), row.Number(Installed, Bound.Positive), removals, row.Number(DepotDays, Bound.NotNegative));
        part = part with
        {
            PeakFactor = row.OptionalNumber(PeakFactor, SparePart.Peaks) ?? Math.Min(SparePart.PeakFactorOf(months ?? []), Months.Count),
            Dispersion = row.OptionalNumber(Dispersion, SparePart.Dispersions),
            Depot = row.OptionalText(Depot),
            ShipDays = row.OptionalNumber(ShipDays, Bound.NotNegative) ?? 0,
            CentralStock = row.OptionalWhole(CentralStock, Bound.CountOrZero),
            Shared = row.Word(Shared, Words.YesOrNo, false),
            FactoryShare = row.OptionalNumber(FactoryShare, Bound.Share) ?? 0,
            Batch = row.OptionalWhole(Batch, SparePart.Batches) ?? 1,
            Price = row.OptionalNumber(Price, Bound.NotNegative) ?? 0,
            Component = row.OptionalText(Component),
            Stock = row.OptionalWhole(Stock, Bound.CountOrZero),
            Storage = row.OptionalNumber(Storage, Bound.NotNegative) ?? 0,
            PriceSteps = row.Has(PriceSteps) ? row.Parse(PriceSteps, ReadSteps) : [],
            RepairPrices = row.Has(RepairPrices) ? row.Parse(RepairPrices, ReadSteps) : [],
            Transports = [.. Transports.Select(way => ReadTransport(row, way)).OfType<Transport>()],
            Planned = [.. rows.Where(level => OfLevel.Any(level.Has)).Select(level => ReadLevel(level, part.DepotDays))],
            SetSize = row.OptionalWhole(SetSize, Bound.Count) ?? 1,
            WorkingDays = row.OptionalNumber(WorkingDays, SparePart.WorkingYears) ?? part.WorkingDays,
        };
        return WithFactory(part, row, folder);
    }

    private static SparePart WithFactory(SparePart part, Row row, InputFolder folder)
    {
        if (part.RepairPrices is [{ FromBatch: > 1 }, ..])
        {
            throw row.Fault(RepairPrices, $"The first repair price must hold from a batch of 1. Write the steps like 1=500; 10=450.");
        }

        if (part.PriceSteps is [{ FromBatch: > 1 }, ..] && part.Price == 0)
        {
            throw row.Fault(Price, $"The price steps leave the smallest batches without a price. Fill it in.");
        }

        if (part.FactoryShare > 0 || part.Planned.Any(level => level.FactoryShare > 0))
        {
            return part with { FactoryDays = row.Number(FactoryDays, Bound.NotNegative) };
        }

        var days = row.OptionalNumber(FactoryDays, Bound.NotNegative) ?? 0;
        if (!row.Has(FactoryShare) && (days + part.ShipDays > 0 || part.Batch > 1 || part.Transports.Count > 0))
        {
            folder.Warn(
                row.Place(FactoryShare),
                $"No share of {part.Name} goes to a factory, so its factory days, batch and transport play no part. Give the share."
            );
        }

        return part with
        {
            FactoryDays = days,
        };
    }

    private static PlannedExchange ReadLevel(Row row, double depotDays) =>
        new(
            row.Number(Jobs, Bound.NotNegative),
            row.OptionalNumber(PlannedDays, Bound.NotNegative) ?? depotDays,
            row.OptionalNumber(OffDays, Bound.NotNegative) ?? 0,
            row.OptionalNumber(PlannedFactoryShare, Bound.Share) ?? 0
        );

    private static Transport? ReadTransport(Row row, TransportColumns way) =>
        row.Has(way.TripCost) || row.Has(way.Capacity) || (way.Days != FactoryDays && row.Has(way.Days))
            ? new(
                way.Kind,
                row.Number(way.TripCost, Bound.NotNegative),
                row.Whole(way.Capacity, Transport.Capacities),
                row.OptionalNumber(way.Days, Bound.NotNegative)
            )
            : null;

    // "1=500; 10=450", or a single price.
    private static PriceStep[] ReadSteps(string text)
    {
        var steps = text.Split([';', '|'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(step =>
                step.Split('=', ':') switch
                {
                    [var price] => new PriceStep(1, NumberText.Typed(price, Bound.NotNegative)),
                    [var batch, var price] => new PriceStep(
                        (int)NumberText.Typed(batch.Trim(), SparePart.Batches),
                        NumberText.Typed(price.Trim(), Bound.NotNegative)
                    ),
                    _ => throw new InputException($"\"{text}\" is not a list of batches and prices. Write the steps like 1=500; 10=450."),
                }
            )
            .ToArray();
        return steps.Zip(steps.Skip(1)).All(pair => pair.First.FromBatch < pair.Second.FromBatch)
            ? steps
            : throw new InputException($"The batches in \"{text}\" do not rise. Write the steps like 1=500; 10=450.");
    }
}
