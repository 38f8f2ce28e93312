using MathNet.Numerics.Statistics;
using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Lifetimes;

namespace Railkeep.Planning.FromRecords;

/// <summary>Joins what the component table says of a part to what the log shows of it.</summary>
internal static class PartRecords
{
    // With fewer intervals on record, one late visit could set their median.
    private const int FewestGaps = 3;

    /// <summary>True where the log does not say which of a vehicle's like parts was renewed, so that none has a known age.</summary>
    public static bool IsAnonymous(Component part, ComponentLives lives) => part is { Count: > 1, Repair: RepairKind.Renew } && lives.Positions == 1;

    public static LifeRecord Of(Component part, ComponentLives lives, IReadOnlyList<Level> levels, int vehicles)
    {
        var (ageless, usage) = (IsAnonymous(part, lives), lives.UsageUsed + lives.UsageAtUnknownAge);
        var ofVehicle = usage / lives.Positions / vehicles;
        return new LifeRecord(ageless ? new LifeSampleBuilder().Build() : lives.Sample, part.Repair)
        {
            Guess = part.AwaitsLife ? null : part.Life,
            GuessSpread = part.Spread ?? BathtubPrior.UsualSpread,
            Interval = IntervalInForce(part, lives, levels, ofVehicle),
            UsageAtUnknownAge = ageless ? usage * part.Count : lives.UsageAtUnknownAge * (1 + lives.Companions),
            FailuresAtUnknownAge = lives.FailuresAtUnknownAge + (ageless ? (int)lives.Sample.Failures : 0),
            UsageOfVehicle = ofVehicle,
        };
    }

    // The log's first intervals, so that adopting a plan does not lengthen it. Today's serves only where the log cannot show one.
    private static double? IntervalInForce(Component part, ComponentLives lives, IReadOnlyList<Level> levels, double usageOfVehicle)
    {
        var level = levels.FirstOrDefault(level => Names.Same(level.Name, part.Level));
        var today = part.Current ?? (part.StaysAtLevel || lives.PlannedRenewals > 0 ? level?.Current : null);
        return lives.FirstGaps.Where(gap => gap > 0).ToList() switch
        {
            { Count: >= FewestGaps } gaps => gaps.Median(),
            [_, ..] gaps => today is { } typed ? Math.Min(typed, gaps.Min()) : null,

            // A task that is part of its level's visits was done at them, though the log shows none.
            _ => part.StaysAtLevel || usageOfVehicle < 2 * today ? today : null,
        };
    }
}
