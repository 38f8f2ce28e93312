using Railkeep.Cycles;
using Railkeep.Lifetimes;

namespace Railkeep.Planning;

/// <summary>Moves a component's law within its errors: those of its fit, or the stated spreads of a law that was typed in.</summary>
internal static class LawDraws
{
    /// <summary>The law at two independent standard normal values. The first moves the length of life, the second its shape.</summary>
    public static LifeLaw At(Component part, Spreads spreads, double length, double shape) =>
        part.Evidence is { } evidence
            ? Fitted(part.Life, evidence, length, shape)
            : Typed(part.Life, part.Spread ?? spreads.Life, spreads.Shape * shape, length);

    // The estimates are taken as jointly normal, in logs where a parameter must stay positive.
    private static LifeLaw Fitted(LifeLaw life, LawEvidence evidence, double length, double shape)
    {
        var values = life.Values;
        var lengthAt = life.Kind is LawKind.Exponential or LawKind.Lognormal or LawKind.Normal ? 0 : 1;
        var correlation = double.IsFinite(evidence.Correlation) ? Math.Clamp(evidence.Correlation, -1, 1) : 0;
        for (var i = 0; i < values.Length; i++)
        {
            var z = i == lengthAt ? length : (correlation * length) + (Math.Sqrt(1 - (correlation * correlation)) * shape);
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
            _ when logWidening != 0 && deviation / life.Mean is > 1e-4 and < 100 => LifeLaw.FromMeanAndDeviation(life.Kind, life.Mean, deviation),
            _ => life,
        };
        return reshaped.Scaled(Math.Exp(spread * length));
    }
}
