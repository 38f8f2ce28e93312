using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>Laplace's test of a steady failure rate, under which failures fall evenly over each unit's time of watching.</summary>
/// <param name="Statistic">Standard normal if the rate is steady; above zero where failures crowd towards the end.</param>
/// <param name="P">Two-sided.</param>
public sealed record LaplaceTest(double Statistic, double P)
{
    internal static LaplaceTest? Of(RepairRuns runs)
    {
        double lean = 0,
            variance = 0;
        foreach (var (run, entry) in runs.Runs.Zip(runs.Entries))
        {
            // A failure that ends the watch could not have fallen anywhere else.
            var end = run[^1].Age;
            foreach (var (age, _) in run.Where(step => step.Event == RepairEvent.Failure && step.Age < end))
            {
                (lean, variance) = (lean + age - ((entry + end) / 2), variance + (Math.Pow(end - entry, 2) / 12));
            }
        }

        return variance > 0
            ? new LaplaceTest(lean / Math.Sqrt(variance), 2 * Math.Exp(LogSpace.NormalTail(Math.Abs(lean) / Math.Sqrt(variance))))
            : null;
    }
}
