using MathNet.Numerics.Statistics;

namespace Railkeep.Depots;

/// <summary>A stream of visits, estimated from a log.</summary>
public sealed record Flow
{
    internal Flow(string? kind, int visits, double arrivalRate, double? hours, double? variation, LawTest? arrivals, LawTest? bayTimes) =>
        (Kind, Visits, ArrivalRate, Hours, Variation, Arrivals, BayTimes) = (kind, visits, arrivalRate, hours, variation, arrivals, bayTimes);

    /// <summary>Null for all kinds together.</summary>
    public string? Kind { get; internal init; }

    public int Visits { get; internal init; }

    /// <summary>Vehicles an hour.</summary>
    public double ArrivalRate { get; internal init; }

    /// <summary>The mean time in a bay; null where no job was finished.</summary>
    public double? Hours { get; internal init; }

    /// <summary>The bay time's deviation over its mean.</summary>
    public double? Variation { get; internal init; }

    /// <summary>The test that the gaps between arrivals are exponential; null with too few.</summary>
    public LawTest? Arrivals { get; internal init; }

    /// <summary>The test that bay times are Erlang; null with too few.</summary>
    public LawTest? BayTimes { get; internal init; }

    /// <summary>1/CV², to the nearest whole number.</summary>
    public int? Phases => Variation is { } variation ? (int)Math.Clamp(Math.Round(1 / (variation * variation)), 1, 100) : null;

    public double? Load => ArrivalRate * Hours;

    /// <param name="visits">In order of arrival.</param>
    internal static Flow Of(string? kind, IReadOnlyList<DepotVisit> visits, double arrivalRate, double tick)
    {
        double[] times = [.. visits.Select(visit => visit.BayHours).OfType<double>()];
        var variation = times.Length > 1 && times.Max() > 0 ? times.StandardDeviation() / times.Average() : (double?)null;
        var arrivals = LawTest.Of(Gaps(visits), 1, phasesEstimated: false, tick);
        var flow = new Flow(kind, visits.Count, arrivalRate, times.Length > 0 ? times.Average() : null, variation, arrivals, null);
        return flow with { BayTimes = LawTest.Of(times, flow.Phases ?? 1, phasesEstimated: true, tick) };
    }

    internal static double[] Gaps(IReadOnlyList<DepotVisit> visits) =>
        [.. visits.Zip(visits.Skip(1), (one, next) => (next.Arrived - one.Arrived).TotalHours)];
}
