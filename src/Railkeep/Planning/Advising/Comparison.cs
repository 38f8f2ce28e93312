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

    /// <summary>A change must save in this share of the draws.</summary>
    public const double SureEnough = 0.9;

    // A steep wear-out just past the reach is unlikely but dear, so the low end of the range may not lose this share of today's cost.
    private const double Harm = 0.02;
    private const double MostChanceOfHarm = 0.05;

    private readonly double[] todays = draws.Costs(model, today);

    public double TodayCost { get; } = Arrangements.Describe(model, today).AnnualCost.Total;

    public Decision Today => today;

    /// <summary>
    /// A sure plan that goes past no reach, if there is one. Any other must then be sure against it too, or a safe saving would carry a gamble along.
    /// </summary>
    public Candidate? Proven { get; set; }

    public double LeastSaving => WorthChanging * TodayCost;

    public Candidate Of(Solution solution) =>
        new(solution.Decision, TodayCost - solution.Cost, [.. todays.Zip(draws.Costs(model, solution.Decision), (before, after) => before - after)]);

    public bool IsSure(Candidate candidate) => candidate.Saving > LeastSaving && AreSure(candidate.Savings);

    public bool AreSure(double[] savings) =>
        Margins(savings) is var margins
        && DrawShares.Positive(margins) >= SureEnough
        && margins.Count(margin => margin < -Harm * TodayCost) <= MostChanceOfHarm * margins.Length;

    /// <summary>Each draw's saving against today's practice or the proven plan, whichever is cheaper in it.</summary>
    public double[] Margins(double[] savings) =>
        Proven is null ? savings : [.. savings.Zip(Proven.Savings, (own, other) => own - Math.Max(0, other))];
}
