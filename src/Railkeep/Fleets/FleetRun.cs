namespace Railkeep.Fleets;

/// <summary>Takes a fleet through its changes of demand, and notes at every step what a manager would want to know.</summary>
internal sealed class FleetRun(FleetEquations equations, FleetMoment steady, double? needed, CancellationToken cancellation)
{
    // In vehicles, so that a fleet with just enough is not short by the integrator's error.
    private const double SpareSlack = 1e-7;

    // Gaps of less than this many vehicles count as none.
    private const double Slight = 0.01;

    private readonly FleetPath path = new(equations, equations.Model.States.Select(state => state.Start), cancellation);
    private readonly IReadOnlyList<DemandStep> steps = equations.Model.Demand;
    private int step;
    private double largestGap = Slight;
    private double unsettledUntil;
    private (double Hour, double Spare, double Gap)? previous;

    public double? ReserveRunsOutHour { get; private set; }

    public double LongestQueue { get; private set; }

    private double? Demand => steps.Count > 0 ? steps[step].Vehicles : null;

    public FleetMoment At(double hour) =>
        Reach(hour)
            ? FleetMoment.Of(equations, hour, path.Counts, Demand, needed)
            : throw new NoAnswerException(
                $"The states' times differ too widely to follow for so long. Shorten the horizon, or leave out the states of a few minutes."
            );

    /// <summary>Runs on until the fleet has settled, and gives the hour at which it did; null if it has not in a hundred years.</summary>
    public double? Settle()
    {
        var from = steps.Count > 0 ? steps[^1].Hour : 0;
        for (var span = 24.0; span < 100 * Year.Hours && Reach(Math.Max(path.Hour, from) + span); span *= 2)
        {
            var owesShortage = ReserveRunsOutHour is null && steady.IsShort;
            if (previous?.Gap < largestGap / 1_000 && path.Hour > 2 * unsettledUntil - from && !owesShortage)
            {
                return unsettledUntil;
            }
        }

        return null;
    }

    private bool Reach(double hour)
    {
        Note();
        for (; step + 1 < steps.Count && steps[step + 1].Hour <= hour; Note())
        {
            if (!path.Advance(steps[step + 1].Hour, Demand, Note))
            {
                return false;
            }

            (step, previous, largestGap, unsettledUntil) = (step + 1, null, Slight, path.Hour);
        }

        return path.Advance(hour, Demand, Note);
    }

    private void Note()
    {
        var underRepair = equations.UnderRepair(path.Counts);
        var spare = equations.Model.Vehicles - underRepair - (Demand ?? steady.Needed) + SpareSlack;
        var gap = Math.Max(Math.Abs(underRepair - steady.UnderRepair), Math.Abs(equations.InService(path.Counts, Demand) - steady.InService));
        var before = previous ?? (path.Hour, spare, gap);
        double Crossing(double was, double now) => was == now ? path.Hour : double.Lerp(before.Hour, path.Hour, was / (was - now));
        ReserveRunsOutHour ??= spare < 0 ? Crossing(before.Spare, spare) : null;
        LongestQueue = Math.Max(LongestQueue, equations.Waiting(path.Counts));
        largestGap = Math.Max(largestGap, gap);
        var limit = Math.Max(Slight, largestGap / 20);
        unsettledUntil =
            gap > limit ? path.Hour
            : before.Gap > limit ? Crossing(before.Gap - limit, gap - limit)
            : unsettledUntil;
        previous = (path.Hour, spare, gap);
    }
}
