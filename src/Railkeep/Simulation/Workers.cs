using System.Runtime.ExceptionServices;

namespace Railkeep.Simulation;

/// <summary>Runs independent jobs on several threads. Results come in the jobs' order, so the number of threads never changes them.</summary>
internal static class Workers
{
    public static T[] Map<T>(int count, Func<int, T> job, int? threads, IProgress<double>? progress, CancellationToken cancellation)
    {
        var results = new T[count];
        int next = -1,
            done = 0;
        var workers = Math.Max(1, Math.Min(count, threads ?? Environment.ProcessorCount));
        try
        {
            // Each worker takes one job at a time, so that none idles while jobs remain.
            Parallel.For(
                0,
                workers,
                new ParallelOptions { CancellationToken = cancellation },
                (_, loop) =>
                {
                    while (!loop.ShouldExitCurrentIteration && Interlocked.Increment(ref next) is var index && index < count)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        results[index] = job(index);
                        progress?.Report((double)Interlocked.Increment(ref done) / count);
                    }
                }
            );
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }

        return results;
    }

    /// <summary>Two unlike jobs side by side.</summary>
    public static (TFirst, TSecond) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second, int? threads, CancellationToken cancellation)
    {
        (TFirst First, TSecond Second) results = default;
        Map(2, job => job == 0 ? (results.First = first()) is null : (results.Second = second()) is null, threads, null, cancellation);
        return results;
    }

    /// <summary>A gauge for the stretch of a larger piece of work between two shares of it.</summary>
    public static IProgress<double>? Part(IProgress<double>? whole, double from, double to) => whole is null ? null : new Stretch(whole, from, to);

    private sealed class Stretch(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole.Report(from + (value * (to - from)));
    }
}
