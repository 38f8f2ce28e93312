using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>A decision against today's practice.</summary>
/// <param name="Saving">In a year, by the mean laws.</param>
/// <param name="Savings">The same in each draw.</param>
internal sealed record Candidate(Decision Decision, double Saving, double[] Savings)
{
    public double Chance => DrawShares.Positive(Savings);
}

/// <summary>Holds decisions against today's, draw by draw.</summary>
internal sealed class Comparison(PlanModel model, Decision today, StudyDraws draws)
{
    /// <summary>A change that saves less than this share of today's cost is not worth rewriting the rules for.</summary>
    public const double WorthChanging = 0.0025;

    // A change must save in this share of the draws.
    private const double SureEnough = 0.9;

    // A steep wear-out just past the reach is unlikely but dear, so no more than a few draws may lose this share of today's cost.
    private const double Harm = 0.02;
    private const double MostChanceOfHarm = 0.025;

    private readonly double[] todays = draws.Costs(model, today);

    public double TodayCost { get; } = Arrangements.Describe(model, today).AnnualCost.Total;

    public Decision Today => today;

    public double LeastSaving => WorthChanging * TodayCost;

    public Candidate Of(Solution solution) =>
        new(solution.Decision, TodayCost - solution.Cost, [.. todays.Zip(draws.Costs(model, solution.Decision), (before, after) => before - after)]);

    public bool IsSure(Candidate candidate) => candidate.Saving > LeastSaving && AreSure(candidate.Savings);

    public bool AreSure(double[] savings) =>
        DrawShares.Positive(savings) >= SureEnough && savings.Count(saving => saving < -Harm * TodayCost) <= MostChanceOfHarm * savings.Length;
}
