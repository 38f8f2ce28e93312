namespace Railkeep.Depots;

/// <summary>One number of bays, costed.</summary>
public sealed record BayOption(
    int Bays,
    double CostPerHour,
    double MeanWaitHours,
    double MeanQueue,
    double IdleBays,
    double TurnedAway,
    QueueMethod Method
);

/// <summary>The number of bays that loses least to waiting vehicles and idle bays.</summary>
/// <param name="Options">The best number with its neighbours, fewest first.</param>
public sealed record BayChoice(BayOption Best, IReadOnlyList<BayOption> Options)
{
    internal const double MostTurnedAway = 0.05;

    private const int AllTriedUpTo = 16;

    /// <summary>Where the least loss comes of turning away over 5% of arrivals at no charge: the fewest bays that do not.</summary>
    public BayOption? Admitting { get; private init; }

    /// <param name="depot">Its own number of bays is only added to the options, if it can keep up.</param>
    public static BayChoice Of(Depot depot, DepotCosts costs, CancellationToken cancellation = default) =>
        Of(depot, costs, new QueueSolver(cancellation));

    internal static BayChoice Of(Depot depot, DepotCosts costs, QueueSolver solver)
    {
        var most = (int)Math.Min(Depot.BayCounts.Most, depot.Vehicles ?? int.MaxValue);
        if (depot.Vehicles is null && depot.BaysToKeepUp > most)
        {
            throw new NoAnswerException(
                $"The work needs at least {depot.BaysToKeepUp:bay|bays}, and the limit is {most}. Check that the rate is per hour."
            );
        }

        var least = depot.Room is null ? (int)depot.BaysToKeepUp : 1;
        Dictionary<int, BayOption> tried = [];
        BayOption Try(int bays) => tried.TryGetValue(bays, out var known) ? known : tried[bays] = Cost(depot with { Bays = bays }, costs, solver);
        BayOption Descend(int bays)
        {
            var step = bays > least && Try(bays - 1).CostPerHour <= Try(bays).CostPerHour ? -1 : 1;
            while (bays + step >= least && bays + step <= most && Try(bays + step).CostPerHour < Try(bays).CostPerHour)
            {
                bays += step;
            }

            return Try(bays);
        }

        var best = Starts(depot, costs, least, most, solver.Cancellation).Select(Descend).MinBy(option => (option.CostPerHour, option.Bays))!;
        var admitting = costs.TurnedAway == 0 && best.TurnedAway > MostTurnedAway ? FewestAdmitting(Try, best.Bays, most) : null;
        int[] shown = [.. Enumerable.Range(best.Bays - 2, 5).Where(bays => bays <= most), depot.Bays, (admitting ?? best).Bays];
        return new BayChoice(best, [.. shown.Where(bays => bays >= least).Distinct().Order().Select(Try)]) { Admitting = admitting };
    }

    private static BayOption FewestAdmitting(Func<int, BayOption> cost, int tooFew, int most)
    {
        var enough = tooFew;
        while (enough < most && cost(enough).TurnedAway > MostTurnedAway)
        {
            (tooFew, enough) = (enough, Math.Min(most, enough + 1 + (enough / 2)));
        }

        while (enough - tooFew > 1 && (tooFew + enough) / 2 is var middle)
        {
            (tooFew, enough) = cost(middle).TurnedAway > MostTurnedAway ? (middle, enough) : (tooFew, middle);
        }

        return cost(enough);
    }

    // Limited waiting can give the cost two dips, one of them at a tiny depot. The one-phase chain is quick, and shows where they lie.
    private static IEnumerable<int> Starts(Depot depot, DepotCosts costs, int least, int most, CancellationToken cancellation)
    {
        var (quick, lowest, previous, falling) = (new QueueSolver(cancellation), double.MaxValue, double.MaxValue, true);
        var last = least;

        // At least bays - load stand idle, which ends the search. Far below the load the cost changes slowly, and the steps are longer.
        for (
            var bays = least;
            bays <= most && costs.Idle * (bays - depot.Load) < lowest;
            bays += (int)Math.Max(1, Math.Min(bays, depot.Load - bays) / 16)
        )
        {
            var cost = Cost(depot with { Bays = bays, Phases = 1 }, costs, quick).CostPerHour;
            if (bays > least && ((falling && cost >= previous) || (depot.WaitingPlaces is not null && bays <= AllTriedUpTo)))
            {
                yield return last;
            }

            (lowest, falling, previous, last) = (Math.Min(lowest, cost), cost < previous, cost, bays);
        }

        if (falling)
        {
            yield return last;
        }
    }

    private static BayOption Cost(Depot depot, DepotCosts costs, QueueSolver solver)
    {
        var queue = solver.Solve(depot);
        return new BayOption(depot.Bays, costs.PerHour(queue), queue.MeanWaitHours, queue.MeanQueue, queue.IdleBays, queue.TurnedAway, queue.Method);
    }
}
