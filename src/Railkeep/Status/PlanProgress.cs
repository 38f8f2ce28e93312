using Railkeep.Planning;

namespace Railkeep.Status;

/// <summary>The plan in force against its promise. The sums are since its first day; they are null where the records cannot show them.</summary>
/// <param name="Range">The middle 90% of what chance leaves open about the realised saving.</param>
/// <param name="FallsShort">True where the saving is below the promise by more than chance.</param>
/// <param name="SupportsNextStep">True where a lengthened level has been run by enough lives, with no alarm and no shortfall.</param>
internal sealed record PlanProgress(
    DateOnly From,
    double? Promised,
    double? Realised,
    ValueRange? Range,
    bool FallsShort,
    IReadOnlyList<ProvingLevel> Levels,
    bool SupportsNextStep
)
{
    // Normal deviates: of the middle 90%, and of one in two hundred, since the question is asked every month.
    private const double RangeDeviate = 1.645;
    private const double ShortDeviate = 2.576;

    // Visits that come a little early cost a little of any promise.
    private const double LeastShortfall = 0.1;

    public bool NeedsAction => FallsShort || Levels.Any(level => level.IsIgnored);

    public static PlanProgress? Of(Study study, IReadOnlyList<SeriesTrack> fleet, bool hasAlarms)
    {
        if (study.Adoptions?.InForce.LastOrDefault(entry => entry.Plan is not null) is not { } adopted)
        {
            return null;
        }

        var levels = fleet.SelectMany(ProvingLevel.Of).ToList();
        var savings = fleet
            .Select(series => RealisedSaving.Of(series, levels.FindAll(level => level.Series == series.Series.Name)))
            .OfType<RealisedSaving>()
            .ToList();
        var (promised, realised) = (savings.Sum(saving => saving.Promised), savings.Sum(saving => saving.Realised));
        var noise = Math.Sqrt(savings.Sum(saving => saving.Variance));
        var isShort = savings.Count > 0 && realised + (ShortDeviate * noise) < promised - (LeastShortfall * Math.Abs(promised));
        var isSupported = !isShort && !hasAlarms && levels.Exists(level => level is { IsCovered: true, IsIgnored: false });
        return savings.Count == 0
            ? new(adopted.From, null, null, null, false, levels, isSupported)
            : new(
                adopted.From,
                promised,
                realised,
                new(realised - (RangeDeviate * noise), realised + (RangeDeviate * noise)),
                isShort,
                levels,
                isSupported
            );
    }
}
