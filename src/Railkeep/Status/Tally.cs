using Railkeep.Records;

namespace Railkeep.Status;

/// <summary>Orders of one kind, with the costs and hours that they give.</summary>
internal sealed class Tally
{
    private double cost,
        costSquares,
        hours;

    public int Count { get; private set; }

    public int Costed { get; private set; }

    public int Timed { get; private set; }

    public double? MeanCost => Costed > 0 ? cost / Costed : null;

    public double? MeanHours => Timed > 0 ? hours / Timed : null;

    public double CostVariance => Costed > 1 ? Math.Max(0, (costSquares - (cost * cost / Costed)) / (Costed - 1)) : 0;

    public void Add(in WorkOrder order)
    {
        Count++;
        if (float.IsFinite(order.Cost))
        {
            (Costed, cost, costSquares) = (Costed + 1, cost + order.Cost, costSquares + ((double)order.Cost * order.Cost));
        }

        if (order.Hours >= 0)
        {
            (Timed, hours) = (Timed + 1, hours + order.Hours);
        }
    }
}

/// <summary>What a series ran and what was done to it between two days.</summary>
internal sealed class Period
{
    public Period(SeriesTrack series, double from, double until)
    {
        static Tally[] Tallies(int count) => [.. Enumerable.Range(0, count).Select(_ => new Tally())];
        (Visits, Failures, Renewals) = (Tallies(series.Levels.Count), Tallies(series.Components.Count), Tallies(series.Components.Count));
        foreach (var vehicle in series.Vehicles)
        {
            (Usage, VehicleDays) = (Usage + vehicle.Run(from, until), VehicleDays + vehicle.DaysWatched(from, until));
            foreach (ref readonly var job in vehicle.Between(from, until))
            {
                (job.IsVisit ? Visits[job.Level] : (job.Event == WorkEvent.Failure ? Failures : Renewals)[series.ComponentOf(job)]).Add(job);
            }

            foreach (var defect in vehicle.Log.Defects)
            {
                if (defect.Day >= from && defect.Day < until)
                {
                    Defects.Add(defect);
                }
            }
        }
    }

    public double Usage { get; }

    public double VehicleDays { get; }

    /// <summary>By level.</summary>
    public Tally[] Visits { get; }

    /// <summary>By the log's component, like the renewals.</summary>
    public Tally[] Failures { get; }

    public Tally[] Renewals { get; }

    /// <summary>Found at visits, on any component.</summary>
    public Tally Defects { get; } = new();

    public IEnumerable<Tally> All => Visits.Concat(Failures).Concat(Renewals).Append(Defects);
}
