using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Railkeep.Estimation;

/// <summary>Turns covariates into the terms of a regression, and sets aside those whose effect has no finite estimate.</summary>
internal sealed class HazardDesign
{
    private const int MostTerms = 60;

    // A term repeats the earlier ones where they leave less than this share of its variance unexplained.
    private const double LeastOwnShare = 1e-8;

    // A term takes part in such a repeat where its weight in it is above this.
    private const double LeastWeight = 1e-3;

    private readonly LifeRows rows;

    public HazardDesign(LifeRows rows, IReadOnlyList<Covariate> covariates, CancellationToken cancellation)
    {
        this.rows = rows;
        if (covariates.Sum(covariate => Math.Max(1, covariate.Words.Count - 1)) > MostTerms)
        {
            var widest = covariates.MaxBy(covariate => covariate.Words.Count)!;
            throw new InputException(
                $"There are over {MostTerms} effects to estimate, and {widest.Name} has {widest.Words.Count:different word|different words}. Join the rare ones, or leave out a covariate."
            );
        }

        foreach (var covariate in covariates)
        {
            Terms.AddRange(covariate.Numbers is null ? OfWords(covariate) : [OfNumbers(covariate)]);
        }

        var likelihood = new HazardLikelihood(rows, [.. Terms.Except(Reasons.Keys)], cancellation) { Omitted = Without(null) };
        var repeats = Repeats(likelihood, HazardPeak.Stride(rows));
        foreach (var (term, earlier) in repeats.Count > 0 ? Repeats(likelihood, 1) : [])
        {
            var others = earlier.Select(other => other.Covariate.Name).Distinct().ToList();
            Entangled.UnionWith(earlier);
            Reasons[term] =
                others.Count == 0
                    ? (Message)$"{Label(term)} is the same for all the parts that can be used, so its effect cannot be estimated."
                    : $"{Label(term)} only repeats what {others} says, so the records cannot tell them apart: the effect shown there may belong to either.";
        }

        Likelihood = likelihood with { Terms = [.. Terms.Except(Reasons.Keys)] };
    }

    /// <summary>All of them, in the order of the covariates and of their words.</summary>
    public List<CovariateTerm> Terms { get; } = [];

    /// <summary>Why a term is not fitted.</summary>
    public Dictionary<CovariateTerm, Message> Reasons { get; } = [];

    /// <summary>The terms that are fitted and also carry the effect of one that repeats them.</summary>
    public HashSet<CovariateTerm> Entangled { get; } = [];

    /// <summary>The rows of each term in which nothing failed. At the top their hazard is 0, so they drop out of the likelihood.</summary>
    public Dictionary<CovariateTerm, Func<int, bool>> Unfailed { get; } = [];

    /// <summary>For each covariate of words, the word that the others are held against, and each word's failures.</summary>
    public Dictionary<Covariate, (int Reference, long[] Failures)> Groups { get; } = [];

    public HazardLikelihood Likelihood { get; }

    public static Message Label(CovariateTerm term) =>
        term.Word < 0 ? (Message)$"{term.Covariate.Name}" : $"{term.Covariate.Name} {term.Covariate.Words[term.Word]}";

    /// <summary>The rows that drop out, but for those of some terms.</summary>
    public bool[]? Without(IReadOnlyCollection<CovariateTerm>? restored) =>
        Unfailed.Where(pair => restored?.Contains(pair.Key) != true).Select(pair => pair.Value).ToList() is [_, ..] groups
            ? [.. Enumerable.Range(0, rows.Length).Select(row => groups.Exists(holds => holds(row)))]
            : null;

    // Gaussian elimination on the cross products, in the terms' order, passing over each term that is left with nothing of its own.
    private static List<(CovariateTerm Term, List<CovariateTerm> Earlier)> Repeats(HazardLikelihood likelihood, int stride)
    {
        var products = likelihood.At(CreateVector.Dense<double>(likelihood.Size), stride, exitsOnly: true).Information;
        List<int> kept = [HazardLikelihood.FirstTerm - 1];
        List<(CovariateTerm, List<CovariateTerm>)> repeats = [];
        for (var k = HazardLikelihood.FirstTerm; k < likelihood.Size; k++)
        {
            var shared = CreateVector.Dense(kept.Count, i => products[kept[i], k]);
            var weights = CreateMatrix.Dense(kept.Count, kept.Count, (i, j) => products[kept[i], kept[j]]).Solve(shared);
            if (products[k, k] - (weights * shared) > LeastOwnShare * products[k, k])
            {
                kept.Add(k);
                continue;
            }

            CovariateTerm Term(int column) => likelihood.Terms[column - HazardLikelihood.FirstTerm];
            repeats.Add((Term(k), [.. kept.Where((_, i) => i > 0 && Math.Abs(weights[i]) > LeastWeight).Select(Term)]));
        }

        return repeats;
    }

    private static Message Constant(Covariate covariate) =>
        $"{covariate.Name} is the same in every row, so its effect cannot be estimated. Leave it out.";

    private CovariateTerm OfNumbers(Covariate covariate)
    {
        var (term, numbers) = (new CovariateTerm(covariate), covariate.Numbers!);
        bool AllFailAt(double value)
        {
            var row = 0;
            while (row < numbers.Length && (numbers[row] == value || !rows.Failed[row] || rows.CountAt(row) == 0))
            {
                row++;
            }

            return row == numbers.Length;
        }

        if (covariate.Least == covariate.Most)
        {
            Reasons[term] = Constant(covariate);
        }
        else if (Array.FindAll([covariate.Least, covariate.Most], AllFailAt) is [var edge, ..])
        {
            Unfailed[term] = row => numbers[row] != edge;
            Reasons[term] =
                $"Every part that failed has {covariate.Name} = {edge:exact}, so its effect has no finite estimate. The other parts are left out.";
        }

        return term;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<CovariateTerm> OfWords(Covariate covariate)
    {
        var failures = new long[covariate.Words.Count];
        for (var row = 0; row < rows.Length; row++)
        {
            failures[covariate.Codes[row]] += rows.Failed[row] ? rows.CountAt(row) : 0;
        }

        var reference = Array.FindIndex(failures, count => count > 0);
        Groups[covariate] = (reference, failures);
        if (failures.Length == 1)
        {
            Reasons[new(covariate, 0)] = Constant(covariate);
            return [new(covariate, 0)];
        }

        var terms = Enumerable.Range(0, failures.Length).Where(word => word != reference).Select(word => new CovariateTerm(covariate, word)).ToList();
        foreach (var term in terms.Where(term => failures[term.Word] == 0))
        {
            Unfailed[term] = row => covariate.Codes[row] == term.Word;
            Reasons[term] = $"Nothing has failed with {Label(term)}, so its life has only a lower bound.";
        }

        return terms;
    }
}
