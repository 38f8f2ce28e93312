using Railkeep.Numerics;

namespace Railkeep.Imports.Usage;

/// <summary>A vehicle's usage against time. Between two known points it grows only while the vehicle is out of the depot.</summary>
/// <param name="times">Rising.</param>
/// <param name="pace">Usage in a day out of the depot, for times before the first point and after the last.</param>
internal sealed class UsageCurve(List<double> times, List<double> usages, DepotStays stays, double pace)
{
    /// <summary>If the vehicle was out for less than this share of a span, its orders were left open while it ran.</summary>
    private const double LeastShareOut = 0.02;

    public bool IsEmpty => times.Count < 2;

    public double First => times[0];

    public double Last => times[^1];

    public double Pace => pace;

    public IEnumerable<(double Time, double Usage)> Points => times.Zip(usages);

    /// <summary>Usage that is the calendar itself.</summary>
    public static UsageCurve OfDays(double from) => new([from, from + 1], [0, 1], new DepotStays([]), 1);

    public double At(double time)
    {
        var next = Rising.CountUpTo(times, time);
        if (next > 0 && times[next - 1] == time)
        {
            return usages[next - 1];
        }

        if (next == 0 || next == times.Count)
        {
            var known = Math.Max(0, next - 1);
            return usages[known] + (pace * stays.Running(times[known], time));
        }

        var (from, to) = (times[next - 1], times[next]);
        var stood = stays.Stood(from);
        var running = to - from - (stays.Stood(to) - stood);
        var share = running > LeastShareOut * (to - from) ? (time - from - (stays.Stood(time) - stood)) / running : (time - from) / (to - from);
        return usages[next - 1] + (Math.Clamp(share, 0, 1) * (usages[next] - usages[next - 1]));
    }
}
