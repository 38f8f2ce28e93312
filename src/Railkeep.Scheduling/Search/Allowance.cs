using System.Diagnostics;

namespace Railkeep.Scheduling.Search;

/// <summary>The search's budget. It is counted in steps of work, so that results repeat; the clock only stops a machine that is too slow for them.</summary>
internal sealed class Allowance(double seconds, IProgress<double>? progress, CancellationToken cancellation)
{
    // A small part of what one core does in a second, so that a busy machine still gets through it.
    private const double StepsPerSecond = 2e6;

    private readonly Stopwatch clock = Stopwatch.StartNew();

    public long Steps { get; set; }

    public bool StoppedByClock { get; private set; }

    public double SecondsLeft => Math.Max(0, seconds - clock.Elapsed.TotalSeconds);

    public bool HasSteps => Steps < seconds * StepsPerSecond;

    public double StepsLeft => (seconds * StepsPerSecond) - Steps;

    public CancellationToken Cancellation => cancellation;

    /// <param name="grace">Seconds allowed beyond the limit.</param>
    public bool HasTime(double grace = 0)
    {
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(seconds == 0 ? 0 : Math.Min(1, Math.Max(Steps / StepsPerSecond, clock.Elapsed.TotalSeconds) / seconds));
        StoppedByClock |= clock.Elapsed.TotalSeconds > seconds + grace;
        return !StoppedByClock;
    }
}
