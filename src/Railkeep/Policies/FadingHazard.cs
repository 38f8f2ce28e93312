using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <summary>A hazard that falls to zero makes it look free never to renew an asset. These rules then stand in for the formulas.</summary>
internal static class FadingHazard
{
    public static Message TodayNotCompared =>
        $"Today's interval is not compared: it looks cheaper only because failures die away with age under this law.";

    /// <summary>The mean life, or the median where the mean is endless.</summary>
    public static double AverageLife(LifeLaw life) => double.IsFinite(life.Mean) ? life.Mean : life.Quantile(0.5);

    /// <summary>Failures per unit of usage of an asset that is patched for ever; one in each average life where the hazard falls to zero.</summary>
    public static double FinalRate(LifeLaw life) => life.FinalHazard > 0 ? life.FinalHazard : 1 / AverageLife(life);

    /// <summary>True where today's cost is below that of a freely chosen plan, which only these rules can bring about.</summary>
    public static bool Flatters(LifeLaw life, double? today, double least) => life.FinalHazard == 0 && today < 0.999 * least;

    /// <summary>For an asset whose failures are patched.</summary>
    public static IEnumerable<Message> Cautions(LifeLaw life) =>
        (life.FinalHazard, life.HazardPeak) switch
        {
            ( > 0, _) => [],
            (_, 0) =>
            [
                $"Under this law failures die away with age, so patching for ever would look free. Its cost is taken as one failure in each average life.",
            ],
            (_, var peak) =>
            [
                $"Under this law the failure rate falls after an age of {peak}, so patching for ever would look free. No best age was sought past it.",
            ],
        };
}
