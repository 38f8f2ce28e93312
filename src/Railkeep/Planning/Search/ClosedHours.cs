using System.Collections.Concurrent;
using Railkeep.Calendars;
using Railkeep.Lifetimes;

namespace Railkeep.Planning.Search;

/// <summary>
/// A shift pattern stretches a long job by the inverse of the share of the week that it works. A short job loses more than that,
/// since a vehicle that comes while the shop is closed waits for it to open, however little there is to do.
/// </summary>
internal static class ClosedHours
{
    private const int Arrivals = 336;
    private const int Lengths = 256;
    private const int MostKept = 10_000;

    private static readonly ConcurrentDictionary<(Shift Shift, double Hours, int Phases), double> Known = [];

    /// <summary>The mean hours beyond the stretch, over arrivals spread evenly through the week and over the Erlang law of the job.</summary>
    public static double Beyond(Shift shift, double hours, int phases)
    {
        return shift.Share == 1 ? 0 : Known.GetOrAdd((shift, hours, phases), Average);
    }

    /// <summary>The nearest of hours a quarter of an octave apart, so that visits whose hours change with their tasks share a few averages.</summary>
    public static double Rounded(double hours) => Math.Pow(2, Math.Round(4 * Math.Log2(hours)) / 4);

    private static double Average((Shift Shift, double Hours, int Phases) job)
    {
        if (Known.Count > MostKept)
        {
            Known.Clear();
        }

        var law = new Gamma(job.Phases, job.Hours / job.Phases);
        var excess =
            from length in Enumerable.Range(0, Lengths).Select(i => law.Quantile((i + 0.5) / Lengths))
            from arrival in Enumerable.Range(0, Arrivals).Select(i => 168 * (i + 0.5) / Arrivals)
            select job.Shift.Finish(arrival, length) - arrival - (length / job.Shift.Share);
        return Math.Max(0, excess.Average());
    }
}
