using System.Globalization;

namespace Railkeep.Lifetimes;

/// <summary>
/// H(t) = a·(t/R)^e + c·(t/R) + w·(t/R)^b: early failures (e &lt; 1), random failures and wear-out (b &gt; 1).
/// So a, c and w are the failures of each sort that are expected by the age R.
/// </summary>
internal sealed class Bathtub(double reach, double early, double earlyShape, double random, double wear, double wearShape) : WeibullSum(reach)
{
    public const string Name = "bathtub";

    // Newton's method squares the error, so a last step this short in ln t leaves about 1e-9.
    private const double LastStep = 1e-5;

    private static readonly Bound EarlyShapes = Bound.Between(0.1, 1);
    private static readonly Bound WearShapes = Bound.Between(1.01, 30);

    /// <summary>As they are typed, in the order of the constructor.</summary>
    public static IReadOnlyList<string> TermNames { get; } = ["reach", "early", "early_shape", "random", "wear", "wear_shape"];

    public double Early { get; } = Bound.NotNegative.Check(early);

    public double EarlyShape { get; } = EarlyShapes.Check(earlyShape);

    public double Random { get; } = Bound.NotNegative.Check(random);

    public double Wear { get; } = Bound.Positive.Check(wear);

    public double WearShape { get; } = WearShapes.Check(wearShape);

    internal override double PowerAtZero =>
        Early > 0 ? EarlyShape
        : Random > 0 ? 1
        : WearShape;

    private protected override double SteepestPower => WearShape;

    public override string ToString()
    {
        double[] values = [Reach, Early, EarlyShape, Random, Wear, WearShape];
        return Name + ":" + string.Join(',', TermNames.Zip(values, (name, value) => name + "=" + value.ToString(CultureInfo.InvariantCulture)));
    }

    internal override LifeLaw Scaled(double factor) => new Bathtub(Reach * factor, Early, EarlyShape, Random, Wear, WearShape);

    private protected override double CumulativeHazardAt(double age) => double.IsFinite(age) ? Terms(Math.Log(age / Reach)).Sum : age;

    private protected override double LogHazardAt(double age) =>
        age > 0 ? Math.Log(Terms(Math.Log(age / Reach)).Slope / age)
        : Early > 0 && EarlyShape < 1 ? double.PositiveInfinity
        : Math.Log((Early + Random) / Reach);

    // ln H is convex in ln t, so Newton's steps fall straight to the root from the first age at which one term alone reaches it.
    private protected override double AgeAt(double cumulativeHazard)
    {
        var logAge = Math.Log(cumulativeHazard / Wear) / WearShape;
        logAge = Random > 0 ? Math.Min(logAge, Math.Log(cumulativeHazard / Random)) : logAge;
        logAge = Early > 0 ? Math.Min(logAge, Math.Log(cumulativeHazard / Early) / EarlyShape) : logAge;
        for (var step = double.PositiveInfinity; step > LastStep; logAge -= step)
        {
            var (sum, slope) = Terms(logAge);
            step = sum is > 0 and < double.PositiveInfinity ? Math.Log(sum / cumulativeHazard) * sum / slope : 0;
        }

        return Reach * Math.Exp(logAge);
    }

    // H and t·h(t), at ln(t/R).
    private (double Sum, double Slope) Terms(double logAge)
    {
        var first = Early > 0 ? Early * Math.Exp(EarlyShape * logAge) : 0;
        var second = Random > 0 ? Random * Math.Exp(logAge) : 0;
        var third = Wear * Math.Exp(WearShape * logAge);
        return (first + second + third, (EarlyShape * first) + second + (WearShape * third));
    }
}
