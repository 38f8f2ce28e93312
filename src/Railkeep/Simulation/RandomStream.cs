using Railkeep.Lifetimes;

namespace Railkeep.Simulation;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). Its state is one word, so every part of every vehicle has a stream of its own,
/// and two plans meet the same luck. The framework's seeded generator is too large for that.
/// </summary>
internal struct RandomStream(ulong state)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    public static RandomStream For(int seed, int replication, long stream) =>
        new(Mix(Mix(Mix((ulong)seed + Increment) + (ulong)replication) + (ulong)stream));

    /// <summary>Strictly between 0 and 1.</summary>
    public double NextUniform() => ((long)(Mix(state += Increment) >> 12) + 0.5) * (1.0 / (1L << 52));

    public double NextExponential() => -Math.Log(NextUniform());

    // Box and Muller.
    public double NextNormal() => Math.Sqrt(2 * NextExponential()) * Math.Cos(2 * Math.PI * NextUniform());

    /// <summary>With a mean of 1, and up to 100 phases, whose product does not underflow.</summary>
    public double NextErlang(int phases)
    {
        var product = NextUniform();
        for (var phase = 1; phase < phases; phase++)
        {
            product *= NextUniform();
        }

        return -Math.Log(product) / phases;
    }

    /// <summary>A draw from any law; the usual laws of bay time have shorter ways than inverting the hazard.</summary>
    public double Next(LifeLaw law) =>
        law switch
        {
            Gamma gamma => gamma.Scale * NextGamma(gamma.Shape),
            Lognormal lognormal => Math.Exp(lognormal.Mu + (lognormal.Sigma * NextNormal())),
            _ => law.AgeAtCumulativeHazard(NextExponential()),
        };

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    // Marsaglia and Tsang (2000).
    private double NextGamma(double shape)
    {
        if (shape <= 8 && double.IsInteger(shape))
        {
            return shape * NextErlang((int)shape);
        }

        if (shape < 1)
        {
            return NextGamma(shape + 1) * Math.Pow(NextUniform(), 1 / shape);
        }

        var d = shape - (1.0 / 3);
        while (true)
        {
            var x = NextNormal();
            var v = Math.Pow(1 + (x / Math.Sqrt(9 * d)), 3);
            if (v > 0 && -NextExponential() < (x * x / 2) + d - (d * v) + (d * Math.Log(v)))
            {
                return d * v;
            }
        }
    }
}
