using Railkeep.Numerics;

namespace Railkeep.Depots;

/// <summary>How far a model's distribution function lies from an observed one.</summary>
public sealed record LawDistance
{
    private const int Slices = 2_000;

    internal LawDistance(double levy, double kantorovich) => (Levy, Kantorovich) = (levy, kantorovich);

    /// <summary>The side of the largest square that fits between the two.</summary>
    public double Levy { get; internal init; }

    /// <summary>The area between the two.</summary>
    public double Kantorovich { get; internal init; }

    /// <summary>For laws on [0, ∞) that both reach 1, or very nearly, by <paramref name="end"/>.</summary>
    /// <param name="observed">A step function.</param>
    /// <param name="unit">The length that counts as 1.</param>
    internal static LawDistance Between(StepLaw observed, Func<double, double> model, double unit, double end, bool wholeValues)
    {
        // A step function comes nearest to breaking either bound at its steps.
        bool Holds(double side) =>
            observed.Steps.All(step =>
                step.UpTo <= model(step.At + (side * unit)) + side && model(Math.BitDecrement(step.At - (side * unit))) - side <= step.Below
            );
        var (slices, width) = wholeValues ? ((int)end + 1, 1) : (Slices, end / Slices);
        var area = Enumerable.Range(0, slices).Select(i => (i + 0.5) * width).Sum(x => Math.Abs(observed.UpTo(x) - model(x))) * width;
        return new LawDistance(Holds(Rounding.Long) ? 0 : Roots.Boundary(Holds, 1, Rounding.Long), area / unit);
    }
}
