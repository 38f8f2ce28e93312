using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Cycles;

/// <summary>
/// One task's cost per unit of usage, count·((C + R·N(t))/t + drift·t/2 + drift2·t²/3), as a function of its interval t.
/// An inspection adds the mending of the defects that it finds. An infinite interval stands for running to failure.
/// </summary>
internal sealed class TaskCost
{
    public const double Never = double.PositiveInfinity;

    /// <summary>Allows for rounding where an interval meets a bound exactly.</summary>
    public const double Slack = 1 + 1e-12;

    // Counts of failures are held below this, so that costs stay finite.
    private const double MostFailures = 1e100;

    private readonly Component part;
    private readonly double limit;

    // Minimal repair: where the cost stops falling. Renewal: the same for the cost beyond the ripples of M.
    private readonly double turningPoint;
    private double? ripplesEnd;
    private double? leastRateAge;

    public TaskCost(Component component)
    {
        part = component;
        limit = Math.Min(component.Limit ?? Never, component.Window.To) * Slack;
        var peak = part.Repair == RepairKind.Minimal ? part.Life.HazardPeak : 0;

        // Past its peak the hazard falls and a longer interval only looks free, so a minimum before the peak ends the search there.
        Longest = peak is > 0 and < Never && Slope(peak) >= 0 ? Math.Min(limit, peak) : limit;
        turningPoint = part.Repair == RepairKind.Renew ? TailMinimum() : FirstMinimum(peak);
        MayRunToFailure = limit == Never && !part.StaysAtLevel && !Drifts && turningPoint == Never;
        IsBeyondHelp = MayRunToFailure && part.Repair == RepairKind.Minimal && peak < Never;
    }

    public Component Component => part;

    /// <summary>True where the search for the best interval ends at the hazard's peak.</summary>
    public bool StopsAtPeak => Longest < limit;

    public bool MayRunToFailure { get; }

    /// <summary>True where planned work cannot lessen failures, and nothing else calls for it.</summary>
    public bool IsBeyondHelp { get; }

    /// <summary>
    /// True where a part left to fail keeps its age, and so settles at its final hazard. Otherwise it is taken as renewed at each failure.
    /// </summary>
    public bool SettlesUnrenewed => Settles(part.Life, part.Repair);

    private double Longest { get; }

    // A defect that fails need not be mended at a visit, so only the difference is at stake.
    private double ExtraCost => part.FailureCost - (part.IsInspection ? part.DefectCost : 0);

    private bool Drifts => part.Drift > 0 || part.Drift2 > 0;

    // Beyond this usage M(t) runs straight, near enough: a narrow law's ripples die out over about 0.3/CV² lives.
    private double RipplesEnd =>
        ripplesEnd ??=
            part.Life.Quantile(0.5)
            * (0.3 * Math.Pow(part.Life.Mean / part.Life.StandardDeviation, 2) is var lives and > 8 ? Math.Min(lives, 100) : 8);

    /// <summary>Failures of one part per unit of usage.</summary>
    public static double FailureRate(LifeLaw life, RepairKind repair, double interval) =>
        interval < Never ? Math.Min(life.ExpectedFailures(interval, repair), MostFailures) / interval
        : Settles(life, repair) ? life.FinalHazard
        : 1 / life.Mean;

    /// <summary>Whether an interval may be chosen. Past the peak only the first is, and only if the one before it falls short of the best.</summary>
    public bool Allows(double interval, double before) => interval <= Longest || (before < turningPoint && interval <= limit);

    public double Rate(double interval) => PlannedRate(interval) + (part.FailureCost * FailureRate(interval)) + EnergyRate(interval);

    public double PlannedRate(double interval) => part.PlannedRate(interval);

    /// <summary>Failures of all the like parts per unit of usage.</summary>
    public double FailureRate(double interval) => part.Count * FailureRate(part.Life, part.Repair, interval);

    public double EnergyRate(double interval) => Drifts ? part.Count * interval * ((part.Drift / 2) + (part.Drift2 * interval / 3)) : 0;

    /// <summary>The cheapest whole multiple of a visit's interval, the interval itself being allowed even past the limit.</summary>
    public (double Interval, double Rate) BestMultiple(double visit)
    {
        var most = Math.Max(1, Math.Floor(Longest / visit));
        most += Allows((most + 1) * visit, most * visit) ? 1 : 0;
        var least = Math.Max(1, Math.Ceiling(part.Window.From / visit / Slack));
        var best = (Interval: Never, Rate: Never);
        void Try(double multiple)
        {
            var interval = Math.Max(least, Math.Min(multiple, most)) * visit;
            var isAllowed = interval < Never && (interval == visit || interval <= limit) && part.Window.Holds(interval);
            if (isAllowed && interval != best.Interval && Rate(interval) is var rate && rate < best.Rate)
            {
                best = (interval, rate);
            }
        }

        if (part.Repair == RepairKind.Renew)
        {
            var last = Math.Min(most, Math.Ceiling(RipplesEnd / visit));
            for (var multiple = 1.0; multiple <= last && LeastRateFrom(multiple * visit) < best.Rate; multiple += Math.Ceiling(multiple / 4096))
            {
                Try(multiple);
            }
        }

        Try(Math.Floor(turningPoint / visit));
        Try(Math.Floor(turningPoint / visit) + 1);
        return best;
    }

    /// <summary>
    /// The multiples of a visit's interval among which cost is traded against failures: those up to the cheapest, and through the ripples of M.
    /// </summary>
    public IEnumerable<double> UsefulMultiples(double visit)
    {
        var cheapest = BestMultiple(visit).Interval;
        var last = Math.Max(
            cheapest < Never ? cheapest : 0,
            part.Repair == RepairKind.Renew ? Math.Max(visit, Math.Min(Longest, RipplesEnd)) : visit
        );

        // Far out, neighbours differ too little to matter, so the steps grow to 1/64.
        for (var multiple = 1.0; multiple * visit <= last * Slack; multiple += Math.Ceiling(multiple / 64))
        {
            yield return multiple * visit;
        }

        if (cheapest > 64 * visit && cheapest < Never)
        {
            yield return cheapest;
        }
    }

    /// <summary>No multiple of this visit's interval has fewer failures, nor has running to failure.</summary>
    public double LeastFailureRate(double visit)
    {
        if (part.Repair == RepairKind.Renew)
        {
            // M(t)/t ≥ (1/mean - 1/t) covers the multiples beyond the ripples.
            var beyond = part.Count * Math.Max(0, (1 / part.Life.Mean) - (1 / Math.Max(visit, RipplesEnd)));
            return UsefulMultiples(visit).Select(FailureRate).Append(beyond).Min();
        }

        // H(t)/t rises with a rising hazard, so the shortest interval is best, once early failures are past.
        // With a hazard that falls, the longest may be.
        var longest = Math.Max(visit, limit);
        var far =
            MayRunToFailure ? FailureRate(Never)
            : part.Life.HazardPeak == Never ? Never
            : longest == Never ? 0
            : FailureRate(longest);
        return IsBeyondHelp ? far : Math.Min(FailureRate(Math.Max(visit, leastRateAge ??= part.Life.LeastRateAge)), far);
    }

    /// <summary>The best interval if the task could be done at any time, capped by its limit.</summary>
    public double OwnBest()
    {
        if (part.Repair == RepairKind.Minimal)
        {
            return Math.Min(turningPoint, Longest);
        }

        var free = part.Limit is null ? this : new TaskCost(part with { Limit = null });
        var grain = part.Life.Quantile(0.5) / 500;
        var (near, rate) = free.BestMultiple(grain);
        return Math.Min(
            limit,
            free.MayRunToFailure && Rate(Never) <= rate
                ? Never
                : Roots.Boundary(interval => Rate(interval * 1.0001) < Rate(interval / 1.0001), near - (0.99 * grain), near + grain)
        );
    }

    private static bool Settles(LifeLaw life, RepairKind repair) => repair == RepairKind.Minimal && life.FinalHazard is > 0 and < Never;

    // t²·d(cost)/dt for one part under minimal repair.
    private double Slope(double age) =>
        (ExtraCost == 0 ? 0 : ExtraCost * Wear(age)) - part.PlannedCost + (age * age * ((part.Drift / 2) + (2 * part.Drift2 * age / 3)));

    // t·h(t) - H(t): by how much the hazard now is above its mean so far.
    private double Wear(double age) =>
        part.Life.CumulativeHazard(age) is var hazard and < MostFailures ? (age * part.Life.Hazard(age)) - hazard : MostFailures;

    private double FirstMinimum(double peak)
    {
        if (peak is > 0 and < Never && Slope(peak) >= 0)
        {
            return Roots.OfRising(Slope, peak);
        }

        // A minimum a million lives away is none.
        var median = part.Life.Quantile(0.5);
        return Drifts || (peak == Never && Slope(1e6 * median) > 0) ? Roots.OfRising(Slope, median) : Never;
    }

    private double TailMinimum()
    {
        if (!Drifts)
        {
            return Never;
        }

        var fixedPart = part.PlannedCost + (part.FailureCost * (part.Life.Renewals(RipplesEnd) - (RipplesEnd / part.Life.Mean)));
        return fixedPart <= 0 ? 0 : Roots.OfRising(age => (age * age * ((part.Drift / 2) + (2 * part.Drift2 * age / 3))) - fixedPart, RipplesEnd);
    }

    // M(t) ≥ t/mean - 1 for any law, so no later interval costs less than this.
    private double LeastRateFrom(double interval) =>
        (part.Count * ((part.FailureCost / part.Life.Mean) + (Math.Min(0, part.PlannedCost - part.FailureCost) / interval))) + EnergyRate(interval);
}
