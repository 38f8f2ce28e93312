namespace Railkeep.Depots;

/// <summary>How a depot with one number of bays answers to load, at a fixed bay time.</summary>
internal sealed record DesignCurve(int Bays, IReadOnlyList<QueueResult> Points)
{
    private const int Steps = 24;

    /// <summary>
    /// Curves for the depot's bays, their neighbours and the best number. A large depot's neighbours are a tenth apart, so that the curves part.
    /// </summary>
    public static IReadOnlyList<DesignCurve> Around(Depot depot, int? best, QueueSolver solver)
    {
        var apart = Math.Max(1, depot.Bays / 10);
        var near = Enumerable.Range(-1, 4).Select(i => depot.Bays + (i * apart)).Where(bays => Depot.BayCounts.Allows(bays)).Take(3);
        int[] counts = [.. near.Append(best ?? depot.Bays).Distinct().Order()];
        var heaviest = Math.Max(1.4 * counts[^1], 1.1 * depot.Load);
        return
        [
            .. counts.Select(bays => new DesignCurve(
                bays,
                [.. Loads(depot, bays, heaviest).Select(load => solver.Sketch(depot.AtLoad(load) with { Bays = bays }))]
            )),
        ];
    }

    // An unlimited queue's points crowd towards its wall, and stop short of it unless the depot itself is there.
    private static IEnumerable<double> Loads(Depot depot, int bays, double heaviest)
    {
        var wall = Math.Max(bays - Math.Min(0.06 * bays, 0.12 * Math.Sqrt(bays)), bays == depot.Bays ? depot.Load : 0);
        return Enumerable.Range(1, Steps).Select(i => (double)i / Steps).Select(x => depot.Room is null ? wall * x * (2 - x) : heaviest * x);
    }
}

/// <param name="Best">The depot with the best number of bays, where that is not its own.</param>
internal sealed record DesignCurves(IReadOnlyList<DesignCurve> Curves, QueueResult? Best);
