using Railkeep.Lifetimes;
using Railkeep.Numerics;

namespace Railkeep.Policies;

/// <summary>
/// The cost of n overhauls a spell apart and then replacement: (N + n·C + R·failures) / service life. A null n is "for ever".
/// With n = 0 the depth plays no part and the spell is the whole service life, which may then be shorter than the restored age.
/// </summary>
internal sealed record OverhaulModel(LifeLaw Life, OverhaulCosts Costs, OverhaulDepth Depth, double? Floor)
{
    // Relative; an optimum this near the end of its range is that end.
    private const double AtTheTop = 1e-7;

    private static readonly OverhaulDepth Whole = OverhaulDepth.Fixed(0);

    public OverhaulDepth DepthAt(int? overhauls) => overhauls == 0 ? Whole : Depth;

    public double? ServiceLife(int? overhauls, double spell) => DepthAt(overhauls).RestoredAge + ((overhauls + 1) * spell);

    /// <summary>The greatest effective age that the asset reaches: at the end of its last period.</summary>
    public double OldestAge(int? overhauls, double spell) => DepthAt(overhauls).Ages(overhauls ?? 0, spell).To;

    public double Cost(int? overhauls, double spell)
    {
        var depth = DepthAt(overhauls);
        if (overhauls is not { } count)
        {
            return (Costs.Overhaul + (Costs.Failure * depth.Failures(Life, 1, spell))) / spell;
        }

        var later =
            count == 0 ? 0
            : depth.Retained == 0 ? count * depth.Failures(Life, 1, spell)
            : Enumerable.Range(1, count).Sum(period => depth.Failures(Life, period, spell));
        return (Costs.Replacement + (count * Costs.Overhaul) + (Costs.Failure * (depth.Failures(Life, 0, spell) + later)))
            / ServiceLife(count, spell)!.Value;
    }

    /// <summary>The chance of getting through the worst period. Under fixed depth that is the first, which is the longest.</summary>
    public double Reliability(int? overhauls, double spell) =>
        Math.Exp(
            -Enumerable.Range(0, Depth.Retained == 0 ? 1 : overhauls!.Value + 1).Max(period => DepthAt(overhauls).Failures(Life, period, spell))
        );

    /// <summary>The longest spell that meets the floor; zero or less if none does.</summary>
    public double Safe(int? overhauls)
    {
        if (Floor is not { } floor)
        {
            return double.PositiveInfinity;
        }

        var first = Life.AgeAtCumulativeHazard(-Math.Log(floor)) - DepthAt(overhauls).RestoredAge;
        return Depth.Retained == 0 || Reliability(overhauls, first) >= floor
            ? first
            : Roots.Boundary(spell => Reliability(overhauls, spell) >= floor, 0, first);
    }

    /// <summary>The spell at which the asset reaches the age where its hazard turns down.</summary>
    public double Trusted(int? overhauls) =>
        Life.HazardPeak > 0
            ? (Life.HazardPeak - DepthAt(overhauls).RestoredAge) / (1 + ((overhauls ?? 0) * Depth.Retained))
            : double.PositiveInfinity;

    /// <summary>The spell of least cost: infinite where the cost falls without end, and zero where it only rises or none meets the floor.</summary>
    public double BestSpell(int? overhauls)
    {
        var safe = Safe(overhauls);
        var end = Math.Min(safe, Trusted(overhauls));
        if (end <= 0 || Life.HazardPeak == 0)
        {
            return Math.Max(0, safe);
        }

        var median = Life.Quantile(0.5);
        var top = Math.Min(end, Math.ScaleB(median, 36));
        var bottom = Math.ScaleB(Math.Min(top, median), -36);
        double[] grid = [.. Enumerable.Range(0, 73).Select(power => Math.ScaleB(top, -power)).TakeWhile(spell => spell >= bottom).Reverse()];
        var least = Enumerable.Range(0, grid.Length).MinBy(i => Cost(overhauls, grid[i]));
        if (Cost(overhauls, grid[0]) <= Cost(overhauls, grid[least]) * (1 + Rounding.Short))
        {
            return 0;
        }

        var best = Minima.Between(spell => Cost(overhauls, spell), grid[least - 1], grid[Math.Min(least + 1, grid.Length - 1)]);
        var levelsOff = Floor is null && Life.FinalHazard > 0 && Cost(overhauls, best) >= Costs.Failure * Life.FinalHazard * (1 - Rounding.Long);
        return levelsOff || best > top * (1 - AtTheTop) ? safe : best;
    }

    public IntervalRange NearBest(int? overhauls, double best)
    {
        var level = IntervalChoice.NearEnough * Cost(overhauls, best);
        bool Near(double spell) => Cost(overhauls, spell) <= level;
        var end = Math.Max(best, Math.Min(Safe(overhauls), Trusted(overhauls)));
        var far = Math.Min(end, 1e6 * best);
        return new IntervalRange(
            Roots.Boundary(Near, best, 0),
            !Near(far) ? Roots.Boundary(Near, best, far)
                : double.IsFinite(end) ? end
                : null
        );
    }
}
