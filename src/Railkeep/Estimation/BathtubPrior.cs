using System.Runtime.CompilerServices;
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
/// Sizes are logistic in their logarithm: that law has long tails, so records can overrule any belief. docs/methods/evidence.md lists them.
/// </summary>
internal sealed class BathtubPrior
{
    public const double UsualSpread = 0.4;

    private const double MostEarlyShape = 0.9;
    private const double LeastWearShape = 1.2;

    // Wear that starts at a threshold looks, over the next half reach, like a power above this with a life shorter by this logarithm.
    private const double SuddenShape = 10;
    private const double SuddenLead = 0.2;

    // The prior of ln b is a histogram with this many cells.
    private const int ShapeCells = 32;

    private static readonly double CellWidth = Math.Log(AgeBins.MostPower / LeastWearShape) / ShapeCells;
    private static readonly double[] GradualShapes = ShapeChances(shape =>
        shape is > 1.5 and < 8 ? 1
        : shape < SuddenShape ? 0.4
        : 0
    );
    private static readonly double[] SuddenShapes = ShapeChances(shape => shape > SuddenShape ? 1 : 0);

    private readonly Habits habits;
    private readonly bool guessIsRandom;
    private readonly Belief background;
    private readonly Belief[] wearLives;
    private readonly Belief wearSize;
    private readonly double[] shapeChances = new double[ShapeCells];

    /// <param name="level">A crude figure for H(R), which sets the scale of whatever no guess speaks of.</param>
    /// <param name="guess">A typed-in law as the nearest Weibull law, in reaches.</param>
    public BathtubPrior(double level, Weibull? guess, double spread, Habits habits)
    {
        var life = guess is null ? 0 : Math.Log(guess.Scale) + habits.Bias;
        (this.habits, guessIsRandom) = (habits, guess?.Shape <= LeastWearShape);
        background = guessIsRandom ? new(1, -life - 0.3, 1) : new(1, Math.Log(level) - 1, 1.4);

        // A guess that does not describe the wear may be the life under all modes together, and wear then comes later.
        var later = new Belief(guessIsRandom ? 0.6 : (1 - habits.Trust) / 2, life + 0.4, 2 * UsualSpread);
        wearLives =
            guess is null ? [new(0.5, Math.Log(2.5), 0.7)]
            : guessIsRandom ? [later]
            : [new(habits.Trust, life, Math.Max(spread, 0.1)), later];
        wearSize = new(1 - wearLives.Sum(belief => belief.Chance), Math.Log(level) - 1.2, 1.8);

        var guessed = guess is null || guessIsRandom ? GradualShapes : ShapeChances(ShapeNear(Math.Min(guess.Shape, AgeBins.MostPower)));
        for (var cell = 0; cell < ShapeCells; cell++)
        {
            shapeChances[cell] = double.Lerp((GradualShapes[cell] + guessed[cell]) / 2, SuddenShapes[cell], habits.Sudden);
        }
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
            return (random.NextDouble() < Presence(mode) ? background.Draw(random) : double.NegativeInfinity, power);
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
                return (-shape * (life.Draw(random) - Lead(shape)), shape);
            }
        }

        return (wearSize.Draw(random), shape);
    }

    /// <summary>Against ln size and ln shape, up to a factor that no habit changes; for a term that is absent, its chance of being so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Density(FailureMode mode, double logSize, double shape)
    {
        if (mode != FailureMode.Wear)
        {
            return double.IsNegativeInfinity(logSize) ? 1 - Presence(mode) : Presence(mode) * background.Density(logSize) * shape;
        }

        // w = (R/η)^b for a wear-out life η.
        var density = wearSize.Density(logSize);
        foreach (var life in wearLives)
        {
            density += life.Density(Lead(shape) - (logSize / shape)) / shape;
        }

        return density * shapeChances[Math.Min(ShapeCells - 1, (int)(Math.Log(shape / LeastWearShape) / CellWidth))];
    }

    private static double Lead(double shape) => shape > SuddenShape ? SuddenLead : 0;

    private static Func<double, double> ShapeNear(double guess) => shape => new Belief(1, Math.Log(guess), 0.35).Density(Math.Log(shape));

    private static double[] ShapeChances(Func<double, double> weight)
    {
        var weights = Enumerable.Range(0, ShapeCells).Select(cell => weight(LeastWearShape * Math.Exp((cell + 0.5) * CellWidth))).ToArray();
        var total = weights.Sum();
        return Array.ConvertAll(weights, one => one / total);
    }

    private double Presence(FailureMode mode) =>
        mode == FailureMode.Early ? habits.Early
        : guessIsRandom ? (1 + habits.Random) / 2
        : habits.Random;

    /// <summary>With some chance, a quantity is logistic about a centre.</summary>
    private readonly record struct Belief(double Chance, double Centre, double Deviation)
    {
        private double Scale => Deviation * Math.Sqrt(3) / Math.PI;

        public double Draw(Random random)
        {
            var share = (random.Next(1 << 30) + 0.5) / (1 << 30);
            return Centre + (Scale * Math.Log(share / (1 - share)));
        }

        public double Density(double value)
        {
            var tail = Math.Exp(-Math.Abs(value - Centre) / Scale);
            return Chance * tail / ((1 + tail) * (1 + tail) * Scale);
        }
    }
}
