using System.Runtime.ExceptionServices;

namespace Railkeep;

/// <summary>Work on each of a long list's items, on all cores. The list is cut the same way on any machine, so the results never differ.</summary>
internal static class Chunks
{
    private const int Size = 64;

    /// <summary>A result for each run of items, in their order.</summary>
    public static TResult[] Runs<TResult>(int count, Func<IEnumerable<int>, TResult> work, CancellationToken cancellation = default)
    {
        var results = new TResult[(count + Size - 1) / Size];
        void Do(int run) => results[run] = work(Enumerable.Range(run * Size, Math.Min(Size, count - (run * Size))));
        For(results.Length, Do, cancellation);
        return results;
    }

    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work, CancellationToken cancellation = default)
    {
        var results = new TResult[items.Count];
        Runs(items.Count, run => run.Select(i => results[i] = work(items[i])).Count(), cancellation);
        return results;
    }

    /// <summary>For jobs that are each large.</summary>
    public static void For(int count, Action<int> job, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        if (count == 1)
        {
            job(0);
            return;
        }

        try
        {
            Parallel.For(
                0,
                count,
                new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
                job
            );
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}
