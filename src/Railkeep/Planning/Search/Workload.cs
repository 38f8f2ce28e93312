using System.Numerics.Tensors;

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
    public double InVisits => TensorPrimitives.Dot<double>(Visits, Hours) / Year.Hours;
}
