using MathNet.Numerics.Statistics;

namespace Railkeep.Depots;

/// <summary>A stream of visits, estimated from a log.</summary>
/// <param name="Kind">Null for all kinds together.</param>
/// <param name="ArrivalRate">Vehicles an hour.</param>
/// <param name="Hours">The mean time in a bay; null where no job was finished.</param>
/// <param name="Variation">The bay time's deviation over its mean.</param>
/// <param name="Arrivals">The test that the gaps between arrivals are exponential; null with too few.</param>
/// <param name="BayTimes">The test that bay times are Erlang; null with too few.</param>
internal sealed record Flow(string? Kind, int Visits, double ArrivalRate, double? Hours, double? Variation, LawTest? Arrivals, LawTest? BayTimes)
{
    /// <summary>1/CV², to the nearest whole number.</summary>
    public int? Phases => Variation is { } variation ? (int)Math.Clamp(Math.Round(1 / (variation * variation)), 1, 100) : null;

    public double? Load => ArrivalRate * Hours;

    /// <param name="visits">In order of arrival.</param>
    public static Flow Of(string? kind, IReadOnlyList<DepotVisit> visits, double arrivalRate, double tick)
    {
        double[] times = [.. visits.Select(visit => visit.BayHours).OfType<double>()];
        var variation = times.Length > 1 && times.Max() > 0 ? times.StandardDeviation() / times.Average() : (double?)null;
        var arrivals = LawTest.Of(Gaps(visits), 1, phasesEstimated: false, tick);
        var flow = new Flow(kind, visits.Count, arrivalRate, times.Length > 0 ? times.Average() : null, variation, arrivals, null);
        return flow with { BayTimes = LawTest.Of(times, flow.Phases ?? 1, phasesEstimated: true, tick) };
    }

    public static double[] Gaps(IReadOnlyList<DepotVisit> visits) =>
        [.. visits.Zip(visits.Skip(1), (one, next) => (next.Arrived - one.Arrived).TotalHours)];
}
