using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Simulation;

namespace Railkeep.Planning.FromRecords;

/// <summary>
/// Carries into the plan the doubt about which level restores a component. The component becomes one share for each level that may, with the
/// law that its failures give if that level does. In each draw of the laws one share has all the failures and the others none, as often as
/// its chance says. So the mean cost is the weighted one, and to stretch any of those levels is as risky as the doubt makes it.
/// </summary>
internal static class LevelShares
{
    // A law cannot have no failures at all.
    private const double NextToNone = 1e-9;

    /// <param name="position">Of the component in its table.</param>
    /// <param name="fits">The whole component at each level, with a posterior, the likeliest first.</param>
    public static List<Component> Of(int position, IReadOnlyList<(Component Part, double Chance)> fits)
    {
        // A seeded shuffle, so that the doubts of two components are independent.
        var random = RandomStream.For(1, 0, position);
        int[] turns = [.. Enumerable.Range(0, LifePosterior.DrawCount).OrderBy(_ => random.NextUniform())];
        List<Component> shares = [];
        var passed = 0.0;
        foreach (var (part, chance) in fits)
        {
            var (first, next) = (Math.Round(passed * turns.Length), Math.Round((passed += chance) * turns.Length));
            var (weight, posterior) = ((next - first) / turns.Length, part.Life.Posterior!);

            // A bound on the rate of failures must hold whichever level it is, so there every draw keeps its part of them.
            Bathtub Draw(Bathtub law, int draw) =>
                part.MaxFailureRate is not null ? Times(law, weight)
                : turns[draw] >= first && turns[draw] < next ? law
                : new Bathtub(law.Reach, early: 0, earlyShape: 1, random: 0, wear: NextToNone, wearShape: 2);
            List<Bathtub> draws = [.. posterior.Draws.Select(Draw)];
            shares.Add(
                part with
                {
                    Life = new LifePosterior(draws, posterior.Failures, posterior.EffectiveSize).Mean,
                    PlannedCost = part.PlannedCost * weight,
                    Hours = part.Hours * weight,
                    Drift = part.Drift * weight,
                    Drift2 = part.Drift2 * weight,
                    BaseEnergyCost = part.BaseEnergyCost * weight,
                    MaxFailureRate = part.MaxFailureRate * weight,
                    Share = (position, weight, shares.Count > 0),
                }
            );
        }

        return shares;
    }

    private static Bathtub Times(Bathtub law, double factor) =>
        new(law.Reach, law.Early * factor, law.EarlyShape, law.Random * factor, law.Wear * factor, law.WearShape);
}
