namespace Railkeep.Planning.Adopting;

/// <summary>A plan or a trial that the depot took up. These records are stored, so a property may be added only with a default.</summary>
internal sealed record Adoption(DateOnly From, AdoptionBasis Basis, AdoptedPlan? Plan = null, AdoptedTrial? Trial = null);

/// <summary>The evidence on which it was decided.</summary>
/// <param name="RecordsUntil">Null without a dated log.</param>
/// <param name="Files">The SHA-256 of each input, by its path from the study's folder.</param>
internal sealed record AdoptionBasis(string Version, DateOnly? RecordsUntil, int Failures, Dictionary<string, string> Files);

/// <param name="AnnualSaving">The promise; null where the practice before it was not costed.</param>
internal sealed record AdoptedPlan(
    double? AnnualSaving,
    ValueRange? SavingRange,
    IReadOnlyList<AdoptedSeries> Series,
    IReadOnlyList<AdoptedShop> Shops
);

/// <param name="SavingRate">The promise per unit of usage, in what work orders can show: visits, tasks and failures, with their downtime.</param>
internal sealed record AdoptedSeries(
    string Name,
    double? SavingRate,
    IReadOnlyList<AdoptedLevel> Levels,
    IReadOnlyList<AdoptedTask> Tasks,
    IReadOnlyList<AdoptedStock> Stocks
);

/// <param name="Interval">In days for a level that goes by the calendar alone, like the other two.</param>
/// <param name="Before">What was in force until then.</param>
/// <param name="Written">What the study's own text said, by which a later edit of it is told.</param>
internal sealed record AdoptedLevel(string Name, bool InDays, double Interval, double? Before, double? Written);

/// <param name="Interval">Null where the part runs to failure.</param>
/// <param name="FailureRate">Forecast, per unit of usage.</param>
internal sealed record AdoptedTask(string Name, double? Interval, double? Before, double? Written, double FailureRate, double? FailureRateBefore);

internal sealed record AdoptedStock(string Name, int Units, int? Written);

internal sealed record AdoptedShop(string Name, int Bays, string Shift, int? WrittenBays, string? WrittenShift);

/// <summary>A <see cref="Planning.Trial"/> with its vehicles named.</summary>
internal sealed record AdoptedTrial(
    string Series,
    string Name,
    bool IsLevel,
    double Before,
    double Interval,
    int Days,
    double AnnualSaving,
    IReadOnlyList<string> Vehicles,
    IReadOnlyList<string> Components,
    IReadOnlyList<AdoptedStop> Stops
);

internal sealed record AdoptedStop(int Day, double Expected, int Failures);

/// <summary>All that a study has adopted, the oldest first.</summary>
/// <param name="EndOfRecords">The day after the last on record; null without a dated log.</param>
/// <param name="Start">The schedule's first day.</param>
/// <param name="Written">The study as its text has it, with no law fitted and nothing adopted.</param>
internal sealed record AdoptionRecord(IReadOnlyList<Adoption> Entries, DateOnly? EndOfRecords, DateOnly? Start, Study Written)
{
    /// <summary>Null for a study without dates, in which everything is in force.</summary>
    public DateOnly? Today => new[] { EndOfRecords, Start }.Max();

    public IEnumerable<Adoption> InForce => Entries.Where(entry => !(entry.From > Today));

    /// <summary>The plans that have come into force for a series.</summary>
    public List<(DateOnly From, AdoptedSeries Plan)> PlansOf(string series) =>
        [
            .. from entry in InForce
            from plan in entry.Plan?.Series ?? []
            where IsOf(plan.Name, series) && (entry.Plan!.Series.Count == 1 || Names.Same(plan.Name, series))
            select (entry.From, plan),
        ];

    /// <summary>A study's only series may be renamed.</summary>
    public bool IsOf(string adopted, string series) => Written.Series.Count == 1 || Names.Same(adopted, series);
}
