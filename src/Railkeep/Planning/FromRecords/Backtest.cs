using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Records;
using Railkeep.Simulation;

namespace Railkeep.Planning.FromRecords;

/// <summary>The failures that were foretold for the log's last year, and those that came.</summary>
public sealed class FailureForecast
{
    internal FailureForecast(string? component, IReadOnlyList<double> means, long recorded) =>
        (Component, Expected, Range, Recorded) = (component, means.Average(), PoissonMixture.Range(means, Backtest.Confidence), recorded);

    /// <summary>Null for all the components together.</summary>
    public string? Component { get; }

    public double Expected { get; }

    /// <summary>The 90% range, for the doubt about the law and for chance. Being whole numbers, its ends make it a little wider than that.</summary>
    public ValueRange Range { get; }

    public long Recorded { get; }

    public bool IsWithinRange => Recorded >= Range.From && Recorded <= Range.To;
}

/// <summary>
/// The laws fitted again without the log's last year, and their forecast of that year. It takes from that year the usage and the planned work,
/// and nothing about the failures.
/// </summary>
public sealed class Backtest
{
    internal const double Confidence = 0.9;

    // The earlier records must hold at least this share of the last year's usage.
    private const double LeastTraining = 0.4;

    // A record of misses is held against the laws if true ones would have it less often than this.
    private const double Unlikely = 0.01;

    private Backtest(FailureForecast total, IReadOnlyList<FailureForecast> components) => (Total, Components) = (total, components);

    public FailureForecast Total { get; }

    /// <summary>Those whose laws come from the log, in the table's order, the inspected ones last.</summary>
    public IReadOnlyList<FailureForecast> Components { get; }

    /// <summary>How many components came within their range; about nine in ten should.</summary>
    public int WithinRange => Components.Count(part => part.IsWithinRange);

    /// <summary>True where the forecast missed by more than chance explains: in all by over a tenth, or for too many components.</summary>
    public bool Fails => TotalMisses || TooManyMiss;

    /// <summary>The outcome in a sentence or two.</summary>
    public Message Verdict
    {
        get
        {
            Message outcome =
                $"As a test, the last year was forecast from the earlier records alone: {Total.Range.From:exact} to {Total.Range.To:exact} failures were expected, and {Total.Recorded} came. Components within their own 90% range: {WithinRange} of {Components.Count}.";
            return Fails
                ? $"{outcome} That is worse than chance explains, so the stated ranges are too narrow. Look for a change in the fleet, its work or its records."
                : outcome;
        }
    }

    private bool TotalMisses { get; init; }

    private bool TooManyMiss =>
        WithinRange < Components.Count && MathNet.Numerics.Distributions.Binomial.CDF(Confidence, Components.Count, WithinRange) < Unlikely;

    /// <summary>Null for a series with no log, or one of under about seventeen months.</summary>
    public static Backtest? Of(VehicleSeries series, CancellationToken cancellation = default) =>
        series.History is { } history ? Of(history, series.Cycle.Levels, series.Fleet, cancellation) : null;

    /// <summary>The same for a checked log with dates and no study. Whole visits are passed over, and each part is renewed when it fails.</summary>
    internal static Backtest? Of(WorkLog log, CancellationToken cancellation = default)
    {
        var history = new SeriesHistory(log, new LogRules(_ => RepairKind.Renew), log.Files[0], new Place(log.Files[0]))
        {
            Unfitted =
            [
                .. log.Components.Select(name => new Component(name, new Exponential(1), 0, 0) { Repair = RepairKind.Renew, AwaitsLife = true }),
            ],
        };
        return Of(history, [], null, cancellation);
    }

    private static Backtest? Of(SeriesHistory history, IReadOnlyList<Level> levels, Fleet? fleet, CancellationToken cancellation)
    {
        var (parts, year) = (history.Unfitted, new LastYear(history.Log, fleet));
        if (parts.Count + history.Inspected.Count == 0 || !(year.Usage > 0 && year.UsageBefore >= LeastTraining * year.Usage))
        {
            return null;
        }

        var names = parts.Select(part => part.Name).ToList();
        var before = new LogLives(history.Log, history.Rules with { Until = year.Cut }, only: names, cancellation: cancellation);
        var fitted = new ComponentLaws(levels, history) { ForCounts = true }.FitAll(
            [.. parts.Select(part => (part, (ComponentLives?)before.Of(part.Name)))],
            null,
            cancellation
        );
        var forecaster = new YearForecaster(history, year, parts, cancellation);
        (double[] Means, long Recorded) Forecast(Component part)
        {
            LifeRecord Record(ComponentLives lives) => PartRecords.Of(part, lives, levels, history.Log.Vehicles.Count);
            var (earlier, later) = (Record(before.Of(part.Name)), Record(forecaster.Lives.Of(part.Name)));
            return (forecaster.Means(part, earlier, later), later.Sample.Failures + later.FailuresAtUnknownAge);
        }

        var forecasts = Workers.Map(fitted.Count, i => Forecast(fitted[i]), null, null, cancellation).ToList();
        foreach (var (i, part) in history.Inspected.Index())
        {
            if (InspectionLaws.Forecast(history.Log, part, i, year, cancellation) is { } forecast)
            {
                names.Add(part.Name);
                forecasts.Add(forecast);
            }
        }

        if (forecasts.Count == 0)
        {
            return null;
        }

        double[] sums = [.. forecasts[0].Means.Select((_, draw) => forecasts.Sum(part => part.Means[draw]))];
        var recorded = forecasts.Sum(part => part.Recorded);
        return new Backtest(
            new(null, sums, recorded),
            [.. names.Zip(forecasts, (name, part) => new FailureForecast(name, part.Means, part.Recorded))]
        )
        {
            TotalMisses =
                PoissonMixture.Range(sums, 1 - Unlikely) is var wide
                && (recorded < wide.From || recorded > wide.To)
                && RecordedFigure.Matters(sums.Average(), recorded),
        };
    }
}
