using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>The mean number of failures of a unit by an age, with its bounds at that age.</summary>
public readonly record struct CumulativeStep(double Age, double Failures, double Low, double High, int AtRisk);

/// <summary>Nelson's mean cumulative function, and what a fitted model expects of it.</summary>
internal static class MeanCumulative
{
    private const int MostSteps = 1000;

    // With fewer runs, their differences say too little, and the variance is kept at least at Poisson's.
    private const int ManyRuns = 10;

    /// <summary>
    /// The variance is Lawless and Nadeau's (1995), Σ over runs of (Σ (own failures - mean failures)/at risk)², which allows units to differ.
    /// </summary>
    public static List<CumulativeStep> Of(RepairRuns runs, double deviate)
    {
        var events = runs
            .Runs.SelectMany(
                (run, index) => run.Where(step => step.Event != RepairEvent.Preventive).Select(step => (step.Age, step.Event, Run: index))
            )
            .ToArray();
        Array.Sort(events);
        var own = new double[runs.Runs.Count];
        var waiting = new Queue<(int Run, double Entry)>(runs.Entries.Index().OrderBy(run => run.Item));
        var atRisk = 0;
        double mean = 0,
            shared = 0,
            sum = 0,
            squares = 0,
            ended = 0;
        List<CumulativeStep> steps = [];
        foreach (var (i, (age, what, run)) in events.Index())
        {
            // A run that enters late owes nothing for the failures before it.
            while (waiting.TryPeek(out var late) && late.Entry <= age)
            {
                own[waiting.Dequeue().Run] = shared;
                (sum, squares, atRisk) = (sum + shared, squares + (shared * shared), atRisk + 1);
            }

            (sum, squares) = (sum - own[run], squares - (own[run] * own[run]));
            if (what == RepairEvent.End)
            {
                (ended, atRisk) = (ended + Math.Pow(own[run] - shared, 2), atRisk - 1);
                continue;
            }

            own[run] += 1.0 / atRisk;
            (mean, shared) = (mean + (1.0 / atRisk), shared + (1.0 / atRisk / atRisk));
            (sum, squares) = (sum + own[run], squares + (own[run] * own[run]));
            if (events[i + 1].Age > age || events[i + 1].Event == RepairEvent.End)
            {
                var variance = Math.Max(ended + squares - (2 * shared * sum) + (atRisk * shared * shared), own.Length < ManyRuns ? shared : 0);
                var factor = Math.Exp(deviate * Math.Sqrt(variance) / mean);
                steps.Add(new CumulativeStep(age, mean, mean / factor, mean * factor, atRisk));
            }
        }

        var stride = ((steps.Count - 1) / MostSteps) + 1;
        return [.. steps.Where((_, i) => (steps.Count - 1 - i) % stride == 0)];
    }

    /// <summary>The model's failure rate, averaged over the runs watched at each age given their own past, and summed.</summary>
    public static List<(double Age, double Failures)> Expected(RepairRuns runs, LifeLaw life, double retained)
    {
        const int cells = 80;
        var width = runs.Runs.Max(run => run[^1].Age) / cells;
        var totals = new (double Hazard, double Usage)[cells];
        foreach (var (from, to, start, _) in runs.Spells(retained))
        {
            for (var cell = (int)(from / width); cell < cells && cell * width < to; cell++)
            {
                var (low, high) = (Math.Max(from, cell * width), Math.Min(to, (cell + 1) * width));
                totals[cell].Hazard += life.CumulativeHazard(start + high - from) - life.CumulativeHazard(start + low - from);
                totals[cell].Usage += high - low;
            }
        }

        List<(double Age, double Failures)> curve = [(0, 0)];
        foreach (var (hazard, usage) in totals)
        {
            curve.Add((curve.Count * width, curve[^1].Failures + (usage > 0 ? width * hazard / usage : 0)));
        }

        return curve;
    }
}
