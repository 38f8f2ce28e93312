using Railkeep.Numerics;

namespace Railkeep.Planning.Search;

/// <summary>
/// All that the shops and the availability requirement see of a series' choice. The plan's cost rises with every one of these,
/// so the least of each over a set of choices gives a lower bound for the set.
/// </summary>
/// <param name="Cost">A year's visits with their working hours of downtime, tasks, failures, energy and spares.</param>
/// <param name="Visits">In a year, by level.</param>
/// <param name="Hours">The mean working hours of a visit, by level.</param>
/// <param name="Repairs">Failures in a year that need a bay.</param>
/// <param name="Awaiting">The mean number of vehicles that await spares.</param>
internal sealed record Workload(double Cost, double[] Visits, double[] Hours, double Repairs, double Awaiting)
{
    /// <summary>The mean number of vehicles that planned visits are working on.</summary>
    public double InVisits => Vectors.Dot(Visits, Hours) / Year.Hours;

    /// <summary>The least of each thing over some choices.</summary>
    public static Workload Least(ReadOnlySpan<Workload> choices)
    {
        var (cost, repairs, awaiting) = (choices[0].Cost, choices[0].Repairs, choices[0].Awaiting);
        double[] visits = [.. choices[0].Visits],
            hours = [.. choices[0].Hours];
        foreach (var choice in choices[1..])
        {
            (cost, repairs, awaiting) = (Math.Min(cost, choice.Cost), Math.Min(repairs, choice.Repairs), Math.Min(awaiting, choice.Awaiting));
            for (var level = 0; level < visits.Length; level++)
            {
                (visits[level], hours[level]) = (Math.Min(visits[level], choice.Visits[level]), Math.Min(hours[level], choice.Hours[level]));
            }
        }

        return new Workload(cost, visits, hours, repairs, awaiting);
    }
}
