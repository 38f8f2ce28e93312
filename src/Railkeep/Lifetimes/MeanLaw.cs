using System.Runtime.CompilerServices;
using Railkeep.Messages;

namespace Railkeep.Lifetimes;

/// <summary>
/// The mean of a posterior's draws, as a law that the optimiser takes like any other. Its H is their mean H, its renewal function is the
/// mean of theirs, and its mean life gives their mean rate of failure in the long run. So any cost that is linear in failures is the mean cost.
/// </summary>
internal sealed class MeanLaw : WeibullSum
{
    // ln H is kept against ln(t/R) from -16 to 8, as cubic pieces that err by about 1e-5, and runs straight beyond.
    private const double FirstLogAge = -16;
    private const double Step = 1.0 / 16;
    private const int Nodes = 385;

    private readonly LifePosterior posterior;
    private readonly double[] logs = new double[Nodes];
    private readonly double[] powers = new double[Nodes];

    public MeanLaw(LifePosterior posterior)
        : base(posterior.Reach)
    {
        this.posterior = posterior;
        foreach (var draw in posterior.Draws)
        {
            Add(draw.Early, draw.EarlyShape);
            Add(draw.Random, 1);
            Add(draw.Wear, draw.WearShape);
        }

        for (var i = 0; i < Nodes; i++)
        {
            (logs[i], powers[i]) = (Math.Log(logs[i] / posterior.Draws.Count), powers[i] / logs[i]);
        }
    }

    internal override LifePosterior Posterior => posterior;

    internal override double PowerAtZero => powers[0];

    private protected override double SteepestPower => powers[^1];

    /// <summary>One law that can be typed, with the draws' mean failures of each sort at the reach, and nearly their mean on either side of it.</summary>
    public Bathtub Summary()
    {
        // The power that carries a term's mean from the reach to this multiple of it.
        double Shape(Func<Bathtub, double> size, Func<Bathtub, double> shape, double age) =>
            posterior.Draws.Sum(size) is var total and > 0
                ? Math.Log(posterior.Draws.Sum(draw => size(draw) * Math.Pow(age, shape(draw))) / total, age)
                : 1;
        double MeanOf(Func<Bathtub, double> size) => Numerals.Round(posterior.Draws.Average(size), 5);
        var early = Numerals.Round(Shape(draw => draw.Early, draw => draw.EarlyShape, 0.5), 5);
        var wear = Numerals.Round(Shape(draw => draw.Wear, draw => draw.WearShape, 1.5), 5);
        return new Bathtub(Reach, MeanOf(draw => draw.Early), early, MeanOf(draw => draw.Random), MeanOf(draw => draw.Wear), wear);
    }

    public override string ToString() => Summary().ToString();

    internal override LifeLaw Scaled(double factor) => posterior.Scaled(factor).Mean;

    private protected override double RenewalsAt(double usage) => posterior.Renewals.Mean(usage);

    // M(t) → t/mean + (CV² - 1)/2 for each draw, and so for their mean with these two.
    private protected override double[] MeanAndDeviation()
    {
        var mean = 1 / posterior.Draws.Average(draw => 1 / draw.Mean);
        return [mean, mean * Math.Sqrt(posterior.Draws.Average(draw => Math.Pow(draw.StandardDeviation / draw.Mean, 2)))];
    }

    private protected override double CumulativeHazardAt(double age) => Math.Exp(At(Position(age)).Log);

    private protected override double LogHazardAt(double age)
    {
        if (age == 0)
        {
            return Math.Log(posterior.Draws.Average(draw => draw.Hazard(0)));
        }

        var (log, power) = At(Position(age));
        return log + Math.Log(power / age);
    }

    private protected override double AgeAt(double cumulativeHazard)
    {
        var target = Math.Log(cumulativeHazard);
        var found = Array.BinarySearch(logs, target);
        var above = Math.Clamp(found < 0 ? ~found : found, 1, Nodes - 1);
        var position = above - ((logs[above] - target) / (logs[above] - logs[above - 1]));

        // From the chord, two steps of Newton's method leave far less than the pieces' own error.
        for (var i = 0; i < 2; i++)
        {
            var (log, power) = At(position);
            position -= (log - target) / (power * Step);
        }

        return Reach * Math.Exp(FirstLogAge + (position * Step));
    }

    private double Position(double age) => (Math.Log(age / Reach) - FirstLogAge) / Step;

    // ln H and its slope against ln t, by Hermite's cubic.
    private (double Log, double Power) At(double position)
    {
        if (position is not (> 0 and < Nodes - 1))
        {
            var end = position > 0 ? Nodes - 1 : 0;
            return (logs[end] + (powers[end] * Step * (position - end)), powers[end]);
        }

        var i = (int)position;
        var (x, chord) = (position - i, (logs[i + 1] - logs[i]) / Step);
        var (square, cube) = ((3 * chord) - (2 * powers[i]) - powers[i + 1], powers[i] + powers[i + 1] - (2 * chord));
        return (logs[i] + (Step * x * (powers[i] + (x * (square + (x * cube))))), powers[i] + (x * ((2 * square) + (3 * x * cube))));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(double size, double power)
    {
        var (term, growth) = (size * Math.Exp(power * FirstLogAge), Math.Exp(power * Step));
        for (var i = 0; i < Nodes && size > 0; i++, term *= growth)
        {
            logs[i] += term;
            powers[i] += power * term;
        }
    }
}
