using MathNet.Numerics.LinearAlgebra;

namespace Railkeep.Estimation;

/// <summary>
/// Turnbull's (1976) survival curve for failures known between two ages. Each round shares every window's failures among the steps
/// inside it, in proportion to the current curve, and takes the product-limit estimate of those shares.
/// </summary>
internal static class Turnbull
{
    // A window with less probability has none but for rounding.
    private const double LeastMass = 1e-14;

    // The iteration ends when no survival moves by more.
    private const double Settled = 1e-11;

    // A step with fewer expected failures is one that the iteration is emptying.
    private const double LeastFailures = 1e-3;

    private const int MostSteps = 250;
    private const double MostWork = 1e8;

    public static List<SurvivalStep> Estimate(LifeSample sample, double deviate)
    {
        List<FailureWindow> all = [.. sample.Windows];
        for (var i = 0; i < sample.Failed.Length; i++)
        {
            all.Add(new FailureWindow(Math.BitDecrement(sample.Failed.Values[i]), sample.Failed.Values[i], sample.Failed.CountAt(i)));
        }

        // Node k lies after k steps. A window runs from one node to a later one.
        var ages = StepAges(sample, all);
        int Node(double age) => Array.BinarySearch(ages, age) is var found and >= 0 ? found + 1 : ~Array.BinarySearch(ages, age);
        var windows = all.AggregateBy(
                window => (From: Node(window.Lower), To: Math.Max(Node(window.Upper), Node(window.Lower) + 1)),
                0.0,
                (sum, window) => sum + window.Count
            )
            .Select(window => (window.Key.From, window.Key.To, Count: window.Value))
            .ToArray();
        var leaving = new double[ages.Length + 1];
        foreach (var (column, sign) in new[] { (sample.Survived, 1), (sample.Entered, -1) })
        {
            for (var i = 0; i < column.Length; i++)
            {
                leaving[Node(column.Values[i])] += sign * column.CountAt(i);
            }
        }

        var (survival, failures, atRisk) = Iterate(windows, leaving);
        var kept = Enumerable.Range(0, ages.Length).Where(step => failures[step] > LeastFailures && survival[step] > Rounding.Short).ToArray();
        var variances = LogVariances(windows, [.. kept.Where(step => survival[step + 1] > Rounding.Short)], survival);
        List<SurvivalStep> curve =
        [
            .. kept.Select(
                (step, i) =>
                    SurvivalStep.Of(
                        ages[step],
                        i < variances.Length ? survival[step + 1] : 0,
                        variances.ElementAtOrDefault(i),
                        deviate,
                        atRisk[step],
                        failures[step]
                    )
            ),
        ];

        // Survival cannot rise, so a bound at one age holds at every later one. The last steps rest on few parts, and their own bounds are wide.
        for (var i = 1; i < curve.Count; i++)
        {
            curve[i] = curve[i] with { High = Math.Min(curve[i].High, curve[i - 1].High) };
        }

        return curve;
    }

    // The curve can fall only at a closing age that directly follows an opening one. Entries close too (Frydman, 1994).
    private static double[] StepAges(LifeSample sample, List<FailureWindow> windows)
    {
        double[] opening = [.. windows.Select(window => window.Lower), .. sample.Survived.Values];
        double[] closing = [.. windows.Select(window => window.Upper), .. sample.Entered.Values];
        Array.Sort(opening);
        Array.Sort(closing);
        List<double> ages = [];
        var passed = 0;
        foreach (var age in closing)
        {
            var before = passed;
            while (passed < opening.Length && opening[passed] < age)
            {
                passed++;
            }

            if (passed > before)
            {
                ages.Add(age);
            }
        }

        var stride = ((ages.Count - 1) / MostSteps) + 1;
        return [.. ages.Where((_, i) => (ages.Count - 1 - i) % stride == 0)];
    }

    private static (double[] Survival, double[] Failures, double[] AtRisk) Iterate((int From, int To, double Count)[] windows, double[] leaving)
    {
        var steps = leaving.Length - 1;
        double[] survival = [.. Enumerable.Range(0, steps + 1).Select(node => 1 - (node / (steps + 1.0)))];
        double[] failures = new double[steps],
            atRisk = new double[steps],
            pull = new double[steps + 1];
        var change = 1.0;
        for (var round = 0; change > Settled && round < Math.Min(50_000, MostWork / (windows.Length + steps)); round++)
        {
            Array.Clear(pull);
            Array.Clear(failures);
            foreach (var (from, to, count) in windows)
            {
                var share = survival[from] - survival[to] is var mass and > LeastMass ? count / mass : 0;
                (pull[from], pull[to]) = (pull[from] + share, pull[to] - share);

                // Late entrants may fail after the curve has reached zero, and must still leave the count at risk.
                failures[to - 1] += share == 0 ? count : 0;
            }

            double density = 0,
                watched = leaving[steps];
            for (var step = 0; step < steps; step++)
            {
                density += pull[step];
                failures[step] += Math.Max(0, density * (survival[step] - survival[step + 1]));
            }

            for (var step = steps - 1; step >= 0; step--)
            {
                atRisk[step] = Math.Max(0, watched) + failures[step];
                watched = atRisk[step] + leaving[step];
            }

            change = 0;
            for (var step = 0; step < steps; step++)
            {
                var next = survival[step] * (failures[step] > Rounding.Short ? 1 - (failures[step] / Math.Max(atRisk[step], failures[step])) : 1);
                (change, survival[step + 1]) = (Math.Max(change, Math.Abs(next - survival[step + 1])), next);
            }
        }

        return (survival, failures, atRisk);
    }

    // The inverse of the observed information about H = -ln S after each step. A window adds count·ρ/(1 - ρ)² on the difference of its two H,
    // where ρ is the ratio of its two S; survivors and entries are linear in H and add nothing. For exact ages this is Greenwood's formula.
    private static double[] LogVariances((int From, int To, double Count)[] windows, int[] steps, double[] survival)
    {
        if (steps.Length == 0)
        {
            return [];
        }

        int[] level = [.. Enumerable.Range(0, survival.Length).Select(node => steps.Count(step => step < node))];
        var information = Matrix<double>.Build.DenseDiagonal(steps.Length + 1, Rounding.Long);
        foreach (
            var (from, to, count) in windows.Where(window => level[window.From] != level[window.To] && survival[window.To] < survival[window.From])
        )
        {
            var ratio = survival[to] / survival[from];
            var weight = count * ratio / ((1 - ratio) * (1 - ratio));
            information[level[from], level[from]] += weight;
            information[level[to], level[to]] += weight;
            information[level[from], level[to]] -= weight;
            information[level[to], level[from]] -= weight;
        }

        return [.. information.SubMatrix(1, steps.Length, 1, steps.Length).Inverse().Diagonal().Select(variance => variance > 0 ? variance : 1e9)];
    }
}
