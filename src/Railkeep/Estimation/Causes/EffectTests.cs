using MathNet.Numerics.LinearAlgebra;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>The tests and bounds of a regression's terms, most of which fit it again with something held.</summary>
internal sealed class EffectTests(HazardDesign design, HazardPeak top, bool shapeIsFixed, double confidence)
{
    // In ln(life) across a term's range.
    private const double FarthestBound = 50;

    private readonly Dictionary<(CovariateTerm First, int Count), double?> chances = [];
    private readonly HazardLikelihood likelihood = design.Likelihood;

    private int[] Held => shapeIsFixed ? [0] : [];

    /// <summary>Its place in θ; null for a term that is not fitted.</summary>
    public int? IndexOf(CovariateTerm term) =>
        likelihood.Terms.ToList().IndexOf(term) is var index and >= 0 ? HazardLikelihood.FirstTerm + index : null;

    /// <summary>The p-value of the likelihood-ratio test that some terms of one covariate have no effect; null where they cannot be tested.</summary>
    public double? Chance(IReadOnlyList<CovariateTerm> terms)
    {
        if (chances.TryGetValue((terms[0], terms.Count), out var known))
        {
            return known;
        }

        var dropped = terms.Select(IndexOf).OfType<int>().ToList();
        var freedom = dropped.Count + terms.Count(design.Unfailed.ContainsKey);
        var start = top.Theta.MapIndexed((k, value) => dropped.Contains(k) ? 0 : value);
        var free = HazardPeak.AllBut(likelihood.Size, [.. Held, .. dropped]);
        var less = likelihood with { Omitted = design.Without(terms) };
        var cold = CreateVector.Dense(likelihood.Size, k => k == 0 ? (shapeIsFixed ? start[0] : 1) : 0);
        return chances[(terms[0], terms.Count)] =
            freedom > 0 && (HazardPeak.Find(less, start, free) ?? HazardPeak.Find(less, cold, free)) is { } lower
                ? ChiSquareTail(freedom, 2 * (top.Height - lower.Height))
                : null;
    }

    /// <summary>The p-value of the score test that a covariate's effect is the same at all ages; null where it cannot be tested.</summary>
    public double? ChanceOfSteadyEffect(Covariate covariate)
    {
        var added = likelihood.Terms.Where(term => term.Covariate == covariate).Select(term => term with { GrowsWithAge = true }).ToList();
        if (added.Count == 0)
        {
            return null;
        }

        var wider = likelihood with { Terms = [.. likelihood.Terms, .. added] };
        var slope = wider.At(CreateVector.Dense<double>([.. top.Theta, .. new double[added.Count]]));
        AddShapes(slope, added);
        var free = HazardPeak.AllBut(wider.Size, Held);
        var score = slope.Gradient * free;
        return score * free.TransposeThisAndMultiply(slope.Information * free).Solve(score) is var statistic && double.IsFinite(statistic)
            ? ChiSquareTail(added.Count, statistic)
            : null;
    }

    /// <summary>−θ/shape for a term, with likelihood-ratio bounds where it rests on few failures.</summary>
    public BoundedValue? LogLifeRatio(CovariateTerm term)
    {
        if (IndexOf(term) is not { } k)
        {
            return term.Word >= 0 && design.Unfailed.ContainsKey(term) ? LowerBound(term) : null;
        }

        var (shape, covariance, deviate) = (top.Theta[0], top.Covariance, BoundedValue.Deviate(confidence));
        var value = -top.Theta[k] / shape;
        var error = Math.Sqrt(covariance[k, k] + (2 * value * covariance[0, k]) + (value * value * covariance[0, 0])) / shape;
        var failures = design.Groups.TryGetValue(term.Covariate, out var groups)
            ? Math.Min(groups.Failures[groups.Reference], groups.Failures[term.Word])
            : CovariateFit.Count(likelihood.Rows).Failures;
        double Fall(double ratio)
        {
            // θₖ = −ratio·shape moves with the shape.
            var (start, free) = (top.Theta.Clone(), HazardPeak.AllBut(likelihood.Size, [.. Held, k]));
            (start[k], free[k, 0]) = (-ratio * shape, shapeIsFixed ? 0 : -ratio);
            return top.Height - (HazardPeak.Find(likelihood, start, free)?.Height ?? top.Height);
        }

        return failures < RatioBounds.FewFailures
            ? RatioBounds.Find(value, error, deviate, Fall, FarthestBound)
            : BoundedValue.Around(value, deviate * error);
    }

    private static double ChiSquareTail(int freedom, double statistic) =>
        statistic > 0 ? Math.Exp(LogSpace.GammaTail(freedom / 2.0, statistic / 2)) : 1;

    // A term that grows with age is part of the shape, so each failure's ln(shape) has derivatives in it too.
    private void AddShapes(HazardSlope slope, List<CovariateTerm> added)
    {
        var (rows, shape, first) = (likelihood.Rows, top.Theta[0], likelihood.Size);
        var (sums, squares) = (new double[added.Count], new double[added.Count]);
        for (var row = 0; row < rows.Length; row++)
        {
            for (var k = 0; k < added.Count && rows.Failed[row] && !rows.IsWindow(row); k++)
            {
                var value = added[k].At(row);
                (sums[k], squares[k]) = (sums[k] + (rows.CountAt(row) * value), squares[k] + (rows.CountAt(row) * value * value));
            }
        }

        // A part has only one of a covariate's words, so there are no mixed products.
        for (var k = 0; k < added.Count; k++)
        {
            slope.Gradient[first + k] += sums[k] / shape;
            slope.Information[first + k, 0] = slope.Information[0, first + k] += sums[k] / (shape * shape);
            slope.Information[first + k, first + k] += squares[k] / (shape * shape);
        }
    }

    // With r failures in the reference and m expected here at its rate, none at ρ times that rate has the chance (r/(r + ρ·m))^r.
    private BoundedValue LowerBound(CovariateTerm term)
    {
        var (rows, groups, others) = (likelihood.Rows, design.Groups[term.Covariate], design.Without([term]));
        double Hazard(int row, double age) => Math.Exp(likelihood.LogHazard(top.Theta, row, age));
        var expected = Enumerable
            .Range(0, rows.Length)
            .Where(row => design.Unfailed[term](row) && others?[row] != true)
            .Sum(row => rows.CountAt(row) * (Hazard(row, rows.Ages[row]) - Hazard(row, rows.EntryAt(row))));
        double failures = groups.Failures[groups.Reference];
        var most = failures * LogSpace.Expm1(-Math.Log(1 - confidence) / failures) / expected;
        return new(double.PositiveInfinity, -Math.Log(most) / top.Theta[0], double.PositiveInfinity);
    }
}
