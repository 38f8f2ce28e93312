using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Records;

namespace Railkeep.Planning.FromRecords;

/// <summary>A series' log of work orders, and what the study says about fitting laws to it.</summary>
/// <param name="Source">The log's file name.</param>
/// <param name="Place">Of the study's section, for warnings.</param>
internal sealed record SeriesHistory(WorkLog Log, LogRules Rules, string Source, Place Place)
{
    /// <summary>The law that the study asks for; null for the best of the six.</summary>
    public LawKind? Law { get; init; }

    /// <summary>False where the study leaves the kind of law to Railkeep.</summary>
    public bool NamesLaw { get; init; }

    /// <summary>Null where the study does not say.</summary>
    public int? MinFailures { get; init; }

    /// <summary>Shapes known from elsewhere, by component.</summary>
    public IReadOnlyDictionary<string, double> Shapes { get; init; } = new Dictionary<string, double>();

    public Place ShapesPlace { get; init; } = Place;

    /// <summary>The components that the log speaks of, as they were before the fit, each whole and at its likeliest level.</summary>
    public IReadOnlyList<Component> Unfitted { get; init; } = [];

    /// <summary>The inspected components whose defects are fitted to the log.</summary>
    public IReadOnlyList<Component> Inspected { get; init; } = [];

    /// <summary>Keeps what is worked out from this log; null where nothing is kept.</summary>
    public IResultCache? Cache { get; init; }

    /// <summary>What the failures say about the level that restores each of the log's components.</summary>
    public IReadOnlyList<RestoringLevel> Restoring => field ??= RestoringLevels.Of(Log, Rules.Intervals);

    /// <inheritdoc cref="IResultCache.Recall"/>
    public T Recall<T>(object inputs, Func<T> work)
        where T : class => Cache is null ? work() : Cache.Recall(inputs, work);

    /// <summary>The lives between two usages of each vehicle. Once the laws are fitted, each component is renewed at its likeliest level.</summary>
    public LogLives Lives(Func<VehicleLog, double>? from = null, Func<VehicleLog, double>? until = null, Action<LogSpell>? listener = null) =>
        new(Log, Rules with { From = from, Until = until }, listener);
}

/// <summary>Readings of one component's wear, and the value at which a unit is rejected.</summary>
internal sealed record WearRecords(string Component, IReadOnlyList<WearReading> Readings, double Limit, string Source, Place Place)
{
    /// <summary>The value of a new unit, where the study gives it.</summary>
    public double? New { get; init; }

    public double Share { get; init; } = WearTrend.UsualShare;

    public WearCurve? Curve { get; init; }
}
