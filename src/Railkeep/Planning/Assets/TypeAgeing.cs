using Railkeep.Estimation;

namespace Railkeep.Planning.Assets;

/// <summary>How old the assets of one type are, and how long they have lasted.</summary>
public sealed record TypeAgeing
{
    private const double SurvivalTolerance = 1e-12;

    internal TypeAgeing(string type, long assets, double normativeLife, long pastNormative, double? meanAge, long failures) =>
        (Type, Assets, NormativeLife, PastNormative, MeanAge, Failures) = (type, assets, normativeLife, pastNormative, meanAge, failures);

    public string Type { get; internal init; }

    /// <summary>In service.</summary>
    public long Assets { get; internal init; }

    public double NormativeLife { get; internal init; }

    public long PastNormative { get; internal init; }

    /// <summary>Null where none is in service.</summary>
    public double? MeanAge { get; internal init; }

    /// <summary>Recorded in the register.</summary>
    public long Failures { get; internal init; }

    public double? SharePastNormative => Assets > 0 ? (double)PastNormative / Assets : null;

    /// <summary>The age at which survival first drops below the floor; null if it has not.</summary>
    public double? AgeAtFloor { get; internal init; }

    /// <summary>Kaplan and Meier's estimate after each failure.</summary>
    public IReadOnlyList<SurvivalStep> Survival { get; internal init; } = [];

    internal double Oldest { get; private init; }

    internal static TypeAgeing Of(string type, IReadOnlyList<RegisteredAsset> assets, double normativeLife, double floor)
    {
        var working = assets.Where(asset => asset.State == AssetState.InService).ToList();
        var (count, failures) = (Count(working), Count(assets.Where(asset => asset.State == AssetState.Failed)));
        var meanAge = count > 0 ? working.Sum(asset => asset.Age * asset.Count) / count : (double?)null;
        var survival = failures > 0 ? Estimate(assets) : [];
        return new TypeAgeing(type, count, normativeLife, Count(working.Where(asset => asset.Age > normativeLife)), meanAge, failures)
        {
            Survival = survival,
            AgeAtFloor = survival.Where(step => step.Survival < floor - SurvivalTolerance).Min(step => (double?)step.Age),
            Oldest = assets.Max(asset => asset.Age),
        };
    }

    private static long Count(IEnumerable<RegisteredAsset> assets) => assets.Sum(asset => (long)asset.Count);

    // Dates tell ages to a day at best, so a failure on the day of commissioning is put half a day after it.
    private static IReadOnlyList<SurvivalStep> Estimate(IReadOnlyList<RegisteredAsset> assets) =>
        SurvivalCurve.Of(
            LifeSample.Of(
                [.. assets.Select(asset => Math.Max(asset.Age, 0.5 / Year.Days))],
                [.. assets.Select(asset => asset.State == AssetState.Failed)],
                [.. assets.Select(asset => asset.WatchedFrom)],
                [.. assets.Select(asset => asset.Count)]
            )
        );
}
