using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <summary>Picks the best interval on a cost curve, within a floor and a cap.</summary>
internal static class IntervalChoice
{
    /// <summary>Intervals that cost up to this much of the least are as good as the best.</summary>
    public const double NearEnough = 1.01;

    private static readonly IntervalOptions None = new();

    public static Message NoWear => $"The failure rate does not rise with age, so a new part is no safer than the one it replaces.";

    public static Message TooLittleWear => $"The failure rate rises too little to repay the planned work at any interval.";

    public static Message SlightSaving => $"The plan saves under 1% against running to failure, which is less than the error in most laws and costs.";

    public static NoAnswerException TooLarge() => new($"The cost is too large to compute. Check the input for values of extreme size.");

    public static IntervalPlan Of(CostCurve curve, IntervalOptions? options)
    {
        options ??= None;
        var safe = options.ReliabilityFloor is { } floor ? curve.Life.AgeAtCumulativeHazard(-Math.Log(floor)) : double.PositiveInfinity;
        var limit = Math.Min(safe, curve.Longest);
        var unplanned = curve.RunToFailure;
        var (best, least) = (limit, double.IsFinite(limit) ? curve.At(limit) : unplanned);
        for (var i = 0; i < curve.Turns.Count && curve.Turns[i] < limit; i += 2)
        {
            if (curve.At(curve.Turns[i]) is var cost && cost < least * (double.IsFinite(best) ? 1 : 1 - curve.Resolution))
            {
                (best, least) = (curve.Turns[i], cost);
            }
        }

        if (!double.IsFinite(least))
        {
            throw TooLarge();
        }

        if (least > options.CostCap)
        {
            throw new NoAnswerException(
                options.ReliabilityFloor is null
                    ? (Message)$"The least cost per unit of usage is {least:4}, above the cap of {options.CostCap:exact}. Raise the cap."
                    : $"Within the reliability floor the least cost per unit of usage is {least:4}, above the cap of {options.CostCap:exact}. Ease one of them."
            );
        }

        var planned = double.IsFinite(best);
        var repair = curve.Policy == IntervalPolicy.Minimal ? RepairKind.Minimal : RepairKind.Renew;
        var today = options.Current is { } current ? curve.At(current) : (double?)null;
        var flattered = !(options.Current > safe) && FadingHazard.Flatters(curve.Life, today, least);
        return new IntervalPlan(curve.Policy, planned ? best : null, least)
        {
            Life = curve.Life,
            BeyondRecord = AgesOnRecord.Warning(curve.Life, planned ? best : null, repair),
            Curve = curve,
            Options = options,
            Current = options.Current,
            CurrentCostRate = flattered ? null : today,
            RunToFailureCostRate = double.IsFinite(unplanned) ? unplanned : null,
            Reason = planned ? null : WhyNot(curve),
            Reliability = planned ? curve.Life.Survival(best) : null,
            SetByFloor = planned && best == safe,
            NearBest = planned ? curve.Within(NearEnough * least, limit).Find(range => range.From <= best && !(range.To < best)) : null,
            Allowed =
                options.CostCap is { } cap ? curve.Within(cap, limit)
                : double.IsFinite(safe) ? [new IntervalRange(0, limit)]
                : null,
            Warnings =
            [
                .. curve.Warnings,
                .. flattered ? [FadingHazard.TodayNotCompared] : Array.Empty<Message>(),
                .. Cautions(curve, options, safe, planned && best < safe ? 1 - (least / unplanned) : null),
            ],
        };
    }

    private static Message WhyNot(CostCurve curve) =>
        curve.Life.HazardPeak == 0 ? NoWear
        : curve.Costs.Failure <= (curve.Policy == IntervalPolicy.Minimal ? 0 : curve.Costs.Planned)
            ? $"A failure costs no more than the planned work."
        : TooLittleWear;

    private static IEnumerable<Message> Cautions(CostCurve curve, IntervalOptions options, double safe, double? saving)
    {
        if (saving < NearEnough - 1)
        {
            yield return SlightSaving;
        }

        if (options.Current is { } current && current > safe)
        {
            yield return $"Today's interval breaks the reliability floor: only {curve.Life.Survival(current):%} of parts reach its end without a failure.";
        }

        if (options.Discount > 0 && options.Discount * curve.Life.Quantile(0.5) > 30)
        {
            yield return $"At this discount rate nothing is left of a cost by the time that parts fail. Give the rate per unit of usage, not per year.";
        }
    }
}
