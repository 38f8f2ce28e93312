namespace Railkeep.Depots;

/// <summary>A depot's log of arrivals, starts and finishes, and what can be learnt from it.</summary>
public sealed class DepotLog
{
    private const int MostVisits = 1_000_000,
        MostYears = 100,
        MostKinds = 100,
        FewestDaysInMonth = 7;

    private static readonly double[] TickMinutes = [24 * 60, 60, 30, 15, 10, 5, 1];

    private readonly DepotVisit[] visits;
    private readonly Occupancy occupancy;
    private readonly double tick;

    public DepotLog(IEnumerable<DepotVisit> log)
    {
        visits = [.. log.OrderBy(visit => visit.Arrived)];
        if (visits.Length > MostVisits || (visits is [var first, .., var last] && last.Arrived.Year - first.Arrived.Year > MostYears))
        {
            throw new InputException($"The log has over {MostVisits} visits or spans over {MostYears} years. Check its dates, or split it.");
        }

        if (Array.Find(visits, visit => visit.WaitHours < 0 || visit.BayHours < 0) is { } backwards)
        {
            throw new InputException($"The visit that arrived at {backwards.Arrived} has its times out of order. Correct one of them.");
        }

        if (visits.Select(visit => visit.Kind).Distinct().Count() > MostKinds)
        {
            throw new InputException($"The log has over {MostKinds} kinds of work. Group them, or leave that column out.");
        }

        if (visits.Count(visit => visit.BayHours > 0) < ChangePoints.ShortestStretch || visits[0].Arrived == visits[^1].Arrived)
        {
            throw new NoAnswerException(
                $"A log needs at least {ChangePoints.ShortestStretch} finished jobs that came at different times. Add more of it."
            );
        }

        occupancy = new Occupancy(visits);
        var moments = visits.SelectMany(visit => new[] { visit.Arrived, visit.Started, visit.Finished }).OfType<DateTime>();
        tick = TickMinutes.FirstOrDefault(minutes => moments.All(at => at.TimeOfDay.TotalMinutes % minutes == 0), 1 / 60.0) / 60;
    }

    /// <param name="bays">Null to take the most that were ever in use together.</param>
    /// <param name="phases">Null to estimate them.</param>
    /// <param name="waitingPlaces">Null for no limit.</param>
    /// <param name="costs">Null for those that Butko (1996) published.</param>
    public LogReview Review(
        int? bays = null,
        int? phases = null,
        int? waitingPlaces = null,
        DepotCosts? costs = null,
        CancellationToken cancellation = default
    )
    {
        costs ??= DepotCosts.Published;
        double[][] series =
        [
            [.. Flow.Gaps(visits), double.NaN],
            [.. visits.Select(visit => visit.BayHours ?? double.NaN)],
        ];
        var edges = ChangePoints.Refine(series, ChangePoints.Find(series, 0, visits.Length, cancellation));
        var parts = edges.Zip(edges.Skip(1), (from, to) => (Visits: visits[from..to], End: visits[Math.Min(to, visits.Length - 1)].Arrived)).ToList();
        var flows = parts.Select(part => Flows(part.Visits, part.End)).ToList();
        var whole = parts.Count == 1 ? flows[0] : Flows(visits, visits[^1].Arrived);
        Depot Model(Flow flow)
        {
            var depot = new Depot(flow.ArrivalRate, Math.Max(flow.Hours ?? whole.All.Hours!.Value, tick / 2), bays ?? occupancy.MostInBays)
            {
                Phases = phases ?? flow.Phases ?? 1,
                WaitingPlaces = waitingPlaces,
            };
            return ChainSize.Simplified(depot);
        }

        var latest = Model(flows[^1].All);
        if (latest.IsOverloaded)
        {
            throw new NoAnswerException(
                $"Since {parts[^1].Visits[0].Arrived:day} the log shows {24 * latest.ArrivalRate} visits a day of {latest.Hours} h each. {latest.Overload}"
            );
        }

        var band = EfficientBand.Of(latest, costs, cancellation)
            ?? throw new NoAnswerException(
                $"This depot has no best load to measure the log against. Give more waiting places, or a cost for vehicles turned away."
            );
        var gauge = new ControlGauge(latest, costs, band, occupancy, cancellation);
        List<Stretch> stretches = [.. parts.Zip(flows, (part, flow) =>
            {
                var (depot, start) = (Model(flow.All), part.Visits[0].Arrived);
                var check =
                    depot.IsOverloaded || !ExactQueue.CanSolve(depot)
                        ? null
                        : ModelCheck.Of(ExactQueue.Solve(depot, cancellation), part.Visits, occupancy, tick);
                return new Stretch(start, part.End, flow.All, flow.Kinds, gauge.Quality(start, part.End), gauge.Judge(depot.Load), check);
            })];
        return new LogReview(
            whole.All,
            whole.Kinds,
            stretches,
            [.. Months(gauge, whole.All.Hours!.Value)],
            gauge.Quality(visits[0].Arrived, visits[^1].Arrived)
        )
        {
            Depot = latest,
            Band = band,
            Warnings = [.. Doubts(stretches, latest, bays, phases)],
        };
    }

    // A stretch begins with an arrival, so its rate counts the gaps up to its end.
    private (Flow All, Flow[] Kinds) Flows(DepotVisit[] part, DateTime end)
    {
        var gaps = part.Length - (ReferenceEquals(part[^1], visits[^1]) ? 1 : 0);
        var rate = gaps / Math.Max((end - part[0].Arrived).TotalHours, tick);
        var kinds = part.Where(visit => visit.Kind is not null)
            .GroupBy(visit => visit.Kind, StringComparer.OrdinalIgnoreCase)
            .OrderByDescending(kind => kind.Count());
        return (Flow.Of(null, part, rate, tick), [.. kinds.Select(kind => Flow.Of(kind.Key, [.. kind], rate * kind.Count() / part.Length, tick))]);
    }

    private IEnumerable<LogMonth> Months(ControlGauge gauge, double meanHours)
    {
        var (first, last) = (visits[0].Arrived, visits[^1].Arrived);
        var arrivals = visits.ToLookup(visit => new DateTime(visit.Arrived.Year, visit.Arrived.Month, 1));
        for (var month = new DateTime(first.Year, first.Month, 1); month <= last; month = month.AddMonths(1))
        {
            var (from, to) = (month > first ? month : first, month.AddMonths(1) < last ? month.AddMonths(1) : last);
            if ((to - from).TotalDays >= FewestDaysInMonth)
            {
                yield return gauge.Month(
                    from,
                    to,
                    arrivals[month].Count(),
                    arrivals[month].Sum(visit => visit.BayHours ?? meanHours) / (to - from).TotalHours
                );
            }
        }
    }

    private IEnumerable<Message> Doubts(List<Stretch> stretches, Depot depot, int? bays, int? phases)
    {
        var latest = stretches[^1];

        // The count of arrivals is Poisson, and the mean bay time has an error of its own.
        if (1.96 * Math.Sqrt((1 + Math.Pow(latest.Flow.Variation ?? 1, 2)) / latest.Flow.Visits) is var error and > 0.15)
        {
            yield return $"The latest stretch has only {latest.Flow.Visits:visit|visits}, so its load is good to ±{error:%} (95%), and its waits to far less.";
        }

        if (stretches is [.., { Model: null }, _])
        {
            yield return $"The latest stretch begins with the backlog of an overloaded one, which adds to its observed waits and loss.";
        }

        if (bays is null)
        {
            yield return $"The depot is taken to have {depot.Bays:bay|bays}, the most that the log shows in use together. Give --bays if that is wrong.";
        }
        else if (occupancy.MostInBays > bays)
        {
            yield return $"The log shows {occupancy.MostInBays} jobs going on together, but --bays is {bays}. Check the bays and the log's times.";
        }

        if (visits.Count(visit => visit.Finished is null) is var open and > 0)
        {
            yield return $"Visits with no finish count as arrivals but give no bay time. The log has {open}.";
        }

        if (tick > depot.Hours / 4)
        {
            yield return $"The log's times are rounded to {tick} h, which is coarse beside a job of {depot.Hours} h. Record the time of day.";
        }

        if ((phases ?? latest.Flow.Phases) > depot.Phases)
        {
            yield return $"The model uses {depot.Phases:phase|phases}, though the bay times are steadier than that. It overstates waits a little.";
        }

        if (latest.Flow.Variation > 1.2)
        {
            yield return $"Bay times vary more than any Erlang law allows, so the model understates waits. Simulate the depot with --bay-time.";
        }

        if (latest.Flow.Arrivals is { Fits: false })
        {
            yield return $"Arrivals in the latest stretch are not Poisson. If they are scheduled, real waits are shorter than the model's; if bunched, longer.";
        }

        if (latest.Model is { Verdict: ModelVerdict.DoesNotFit } check)
        {
            yield return $"The model does not fit the log (Lévy distance {check.Levy:2}). Look for closed shifts, priorities or waits for parts.";
        }
    }
}
