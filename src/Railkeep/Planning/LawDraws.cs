using Railkeep.Cycles;
using Railkeep.Lifetimes;

namespace Railkeep.Planning;

/// <summary>Moves a component's law within its errors: those of its fit, or the stated spreads of a law that was typed in.</summary>
internal static class LawDraws
{
    private const double LeastVariation = 1e-4;
    private const double MostVariation = 100;

    /// <summary>The law at two independent standard normal values. The first moves the length of life, the second its shape.</summary>
    public static LifeLaw At(Component part, Spreads spreads, double length, double shape) =>
        part.Life is DefectLaw defects ? defects.Ranked(part.Spread ?? spreads.Life, length, VehicleSeries.UsualStretch * part.Evidence?.Reach ?? 0)
        : part.Life.Posterior is { } posterior ? Ranked(posterior, length)
        : part.Evidence is { } evidence ? Fitted(part.Life, evidence, length, shape)
        : Typed(part.Life, part.Spread ?? spreads.Life, spreads.Shape * shape, length);

    /// <summary>Between the errors of a fitted law's length and shape.</summary>
    public static double Correlation(Component part) =>
        part.Evidence is { StandardErrors.Count: > 1, Correlations: var correlations } ? Usable(correlations[0][1]) : 0;

    private static double Usable(double correlation) => double.IsFinite(correlation) ? Math.Clamp(correlation, -1, 1) : 0;

    // The draw that stands at this normal value among them all, by its failures at the usual cap on the step.
    private static MeanLaw Ranked(LifePosterior posterior, double length)
    {
        var ranked = posterior.Draws.OrderByDescending(draw => draw.CumulativeHazard(VehicleSeries.UsualStretch * posterior.Reach)).ToList();
        var rank = (int)(ranked.Count * MathNet.Numerics.Distributions.Normal.CDF(0, 1, length));
        return new LifePosterior([ranked[Math.Min(rank, ranked.Count - 1)]], posterior.Failures, 1).Mean;
    }

    // The estimates are taken as jointly normal, in logs where a parameter must stay positive.
    private static LifeLaw Fitted(LifeLaw life, LawEvidence evidence, double length, double shape)
    {
        var (values, correlations, lengthAt) = (life.Values, evidence.Correlations, Laws.LengthIndex(life.Kind));
        for (var i = 0; i < values.Length; i++)
        {
            var correlation = Usable(correlations[lengthAt][i]);
            var z = (correlation * length) + (Math.Sqrt(1 - (correlation * correlation)) * shape);
            var error = double.IsFinite(evidence.StandardErrors[i]) ? evidence.StandardErrors[i] * z : 0;
            values[i] = i == 0 && life is Lognormal or Normal ? values[i] + error : values[i] * Math.Exp(Math.Clamp(error / values[i], -5, 5));
        }

        return Laws.Create(life.Kind, values);
    }

    private static LifeLaw Typed(LifeLaw life, double spread, double logWidening, double length)
    {
        var deviation = life.StandardDeviation * Math.Exp(logWidening);
        var reshaped = life switch
        {
            Normal normal => new Normal(normal.Mu, normal.Sigma * Math.Exp(logWidening)),
            _ when logWidening != 0 && deviation / life.Mean is > LeastVariation and < MostVariation => LifeLaw.FromMeanAndDeviation(
                life.Kind,
                life.Mean,
                deviation
            ),
            _ => life,
        };
        return reshaped.Scaled(Math.Exp(spread * length));
    }
}
