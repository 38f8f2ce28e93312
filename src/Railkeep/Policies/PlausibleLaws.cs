using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <summary>The laws that the records cannot tell from the fitted one, which show how sure a decision is.</summary>
internal static class PlausibleLaws
{
    public const double Confidence = 0.9;

    // On the ellipse of this radius, the extremes of a smooth result are its 90% bounds to first order.
    private const double Radius = 1.6448536269514722;
    private const int Points = 12;

    public static IEnumerable<LifeLaw> Round(LifeLaw life, LawEvidence evidence) =>
        Enumerable.Range(0, Points).Select(point =>
        {
            var (across, along) = Math.SinCos(2 * Math.PI * point / Points);
            double[] moves = [along, (evidence.Correlation * along) + (Math.Sqrt(1 - (evidence.Correlation * evidence.Correlation)) * across)];
            var names = Laws.ParameterNames(life.Kind);

            // All parameters but mu are positive, so they move in logs.
            return Laws.Create(life.Kind, [.. life.Values.Select((value, i) => (Radius * moves[i] * evidence.StandardErrors[i]) is var move && names[i] == "mu"
                ? value + move
                : value * Math.Exp(move / value))]);
        });
}
