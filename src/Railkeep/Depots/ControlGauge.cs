namespace Railkeep.Depots;

/// <summary>Measures any part of a log by the quality of control, D = U/U₀.</summary>
internal sealed class ControlGauge(Depot depot, DepotCosts costs, EfficientBand band, Occupancy occupancy, CancellationToken cancellation)
{
    public Loading Judge(double load) =>
        load > (band.To ?? depot.Bays) ? Loading.Overloaded
        : load < band.From ? Loading.UnderUsed
        : Loading.Efficient;

    public double Quality(DateTime from, DateTime to) => Observe(from, to).Quality;

    public LogMonth Month(DateTime from, DateTime to, int arrivals, double load)
    {
        var (queue, idle, quality) = Observe(from, to);
        var loaded = depot.AtLoad(Math.Max(load, Rounding.Long));
        var model =
            loaded.IsOverloaded || !ExactQueue.CanSolve(loaded) ? (double?)null : costs.PerHour(ExactQueue.Solve(loaded, cancellation).Result);
        return new LogMonth(new DateOnly(from.Year, from.Month, 1), arrivals, load, queue, idle, quality, model / band.LeastCostPerHour, Judge(load));
    }

    private (double Queue, double Idle, double Quality) Observe(DateTime from, DateTime to)
    {
        var spells = occupancy.Between(from, to).ToList();
        var (queue, idle) = (
            spells.Sum(spell => spell.Waiting * spell.Share),
            spells.Sum(spell => Math.Max(0, depot.Bays - spell.InBays) * spell.Share)
        );
        return (queue, idle, ((costs.Waiting * queue) + (costs.Idle * idle)) / band.LeastCostPerHour);
    }
}
