namespace Railkeep.Planning;

/// <summary>How the plan fares when the life laws are redrawn within their errors. Ranges hold the middle 90% of the draws.</summary>
/// <param name="Draws">Those in which the study was planned again, for Levels and AnnualRegret. The cost and the saving go by all 256.</param>
/// <param name="Levels">Where each level's best interval falls when the study is planned again.</param>
/// <param name="Saving">Of this plan against today's practice, both unchanged; null where today is not costed.</param>
/// <param name="AnnualRegret">
/// The mean yearly cost of keeping this plan instead of the best for the true laws: the most that perfect records could be worth.
/// </param>
/// <param name="Swings">The inputs that matter most, widest first.</param>
public sealed record Uncertainty(
    int Draws,
    IReadOnlyList<LevelRange> Levels,
    ValueRange AnnualCost,
    ValueRange? Saving,
    double? ChanceOfSaving,
    double AnnualRegret,
    IReadOnlyList<Swing> Swings
)
{
    /// <summary>The component whose uncertain life costs most in regret or, where none changes the decision, moves the result most.</summary>
    public string? CostliestComponent =>
        Swings.Where(swing => swing.Component is not null).MaxBy(swing => swing.AnnualRegret)?.Component;

    /// <summary>The share of draws in which no plan keeps the required vehicles available.</summary>
    public double ChanceOfShortage { get; init; }
}

public sealed record LevelRange(string Series, string Level, double From, double To);

/// <summary>One input moved down and up by its standard error, all else held.</summary>
/// <param name="Component">The component whose life is moved, if it is one.</param>
/// <param name="Low">The yearly saving with the input low, or the plan's yearly cost where today is kept or not costed; likewise High.</param>
/// <param name="AnnualRegret">The mean yearly cost of not planning again for the two values.</param>
public sealed record Swing(Message Input, string? Component, double Low, double High, double AnnualRegret);
