using Railkeep.Lifetimes;

namespace Railkeep.Estimation;

/// <summary>The three ways to fail, in the order of <see cref="Bathtub"/>'s terms.</summary>
internal enum FailureMode
{
    Early,
    Random,
    Wear,
}

/// <summary>
/// What is believed of H(t) = a·(t/R)^e + c·(t/R) + w·(t/R)^b before the ages of the failures are seen. The three terms are independent.
/// Sizes are logistic in their logarithm: that law has long tails, so records can overrule any belief.
/// </summary>
internal sealed class BathtubPrior
{
    public const double UsualSpread = 0.4;

    private const double MostEarlyShape = 0.9;
    private const double LeastWearShape = 1.2;
    private const int ShapeCells = 32;

    // A logistic law's scale for each unit of its standard deviation.
    private static readonly double ScalePerDeviation = Math.Sqrt(3) / Math.PI;
    private static readonly double CellWidth = Math.Log(AgeBins.MostPower / LeastWearShape) / ShapeCells;

    private readonly double presence = 0.5;
    private readonly Belief background;
    private readonly Belief[] wearLives;
    private readonly Belief wearSize;
    private readonly double[] shapeChances;

    /// <param name="level">A crude figure for H(R), which sets the scale of the early and random failures.</param>
    public BathtubPrior(double reach, double level, LifeLaw? guess, double spread)
    {
        background = new(1, Math.Log(level) - 1, 1.4);
        var guessedShape = guess is null ? 0 : Math.Log(Math.Log(0.1) / Math.Log(0.9)) / Math.Log(guess.Quantile(0.9) / guess.Quantile(0.1));
        var life = guess is null ? 0 : Math.Log(guess.AgeAtCumulativeHazard(1) / reach);
        var wears = guessedShape > LeastWearShape;
        var trust = 0.7;
        wearLives =
            guess is null ? [new(0.5, Math.Log(2.5), 0.7)]
            : wears ? [new(trust, life, Math.Max(spread, 0.1)), new(0.85 - trust, life + 0.4, 2 * UsualSpread)]
            : [new(0.6, life + 0.4, 2 * UsualSpread)];
        wearSize = new(1 - wearLives.Sum(belief => belief.Chance), Math.Log(level) - 1.2, 1.8);
        if (guess is not null && !wears)
        {
            (background, presence) = (new(1, -life - 0.3, 1), 0.75);
        }

        var (steep, typedShare, mild) = (0.3, wears ? 0.5 : 0, 0.4);
        var shapes = Enumerable.Range(0, ShapeCells).Select(cell => LeastWearShape * Math.Exp((cell + 0.5) * CellWidth)).ToList();
        var usual = Normalised(shapes.Select(shape => shape > 8 ? steep : shape < 1.5 ? mild : 1));
        var guessed = wears ? Normalised(shapes.Select(shape => new Belief(1, Math.Log(guessedShape), 0.35).Density(Math.Log(shape)))) : usual;
        shapeChances = [.. usual.Zip(guessed, (one, other) => ((1 - typedShare) * one) + (typedShare * other))];
    }

    public static bool Allows(FailureMode mode, double shape) =>
        mode switch
        {
            FailureMode.Early => shape is >= AgeBins.LeastPower and <= MostEarlyShape,
            FailureMode.Random => shape == 1,
            FailureMode.Wear => shape is >= LeastWearShape and < AgeBins.MostPower,
            _ => throw new ArgumentOutOfRangeException(nameof(mode)),
        };

    /// <summary>The logarithm of the term's size at the reach, minus infinity for one that is absent, and its power.</summary>
    public (double LogSize, double Shape) Draw(FailureMode mode, Random random)
    {
        if (mode != FailureMode.Wear)
        {
            var power = mode == FailureMode.Random ? 1 : double.Lerp(AgeBins.LeastPower, MostEarlyShape, random.NextDouble());
            return (random.NextDouble() < presence ? background.Draw(random) : double.NegativeInfinity, power);
        }

        var (cell, left) = (0, random.NextDouble());
        while (cell < ShapeCells - 1 && (left -= shapeChances[cell]) > 0)
        {
            cell++;
        }

        var shape = LeastWearShape * Math.Exp((cell + random.NextDouble()) * CellWidth);
        left = random.NextDouble();
        foreach (var life in wearLives)
        {
            if ((left -= life.Chance) < 0)
            {
                return (-shape * life.Draw(random), shape);
            }
        }

        return (wearSize.Draw(random), shape);
    }

    /// <summary>Of a term that is present, against ln size and ln shape, up to a constant.</summary>
    public double LogDensity(FailureMode mode, double logSize, double shape)
    {
        if (mode != FailureMode.Wear)
        {
            return Math.Log(background.Density(logSize) * shape);
        }

        // w = (R/η)^b for a wear-out life η.
        var density = wearSize.Density(logSize);
        foreach (var life in wearLives)
        {
            density += life.Density(-logSize / shape) / shape;
        }

        return Math.Log(density * shapeChances[Math.Min(ShapeCells - 1, (int)(Math.Log(shape / LeastWearShape) / CellWidth))]);
    }

    private static double[] Normalised(IEnumerable<double> weights) => weights.ToList() is var all && all.Sum() is var sum ? [.. all.Select(weight => weight / sum)] : [];

    /// <summary>With some chance, a quantity is logistic about a centre.</summary>
    private readonly record struct Belief(double Chance, double Centre, double Deviation)
    {
        public double Draw(Random random)
        {
            var share = (random.Next(1 << 30) + 0.5) / (1 << 30);
            return Centre + (Deviation * ScalePerDeviation * Math.Log(share / (1 - share)));
        }

        public double Density(double value)
        {
            var scale = Deviation * ScalePerDeviation;
            var tail = Math.Exp(-Math.Abs(value - Centre) / scale);
            return Chance * tail / ((1 + tail) * (1 + tail) * scale);
        }
    }
}
