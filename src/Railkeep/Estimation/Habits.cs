namespace Railkeep.Estimation;

/// <summary>What the parts of one series tend to have in common. Those with many failures show it, and those with few borrow it.</summary>
/// <param name="Early">The chance that a part has early failures.</param>
/// <param name="Random">The chance that it has random ones.</param>
/// <param name="Sudden">The chance that its wear sets in suddenly, as past a threshold.</param>
/// <param name="Trust">The chance that its typed-in law describes its wear.</param>
/// <param name="Bias">The logarithm of the true life over the typed-in one, as far as all typed-in laws share it.</param>
internal sealed record Habits(double Early, double Random, double Sudden, double Trust, double Bias)
{
    // The values that each may take, with their chances before any record is seen. None is 0 or 1, so that a part can always be an exception.
    private static readonly (double Value, double Chance)[] Presence = [(0.15, 0.25), (0.4, 0.25), (0.6, 0.25), (0.85, 0.25)];
    private static readonly (double Value, double Chance)[] Suddenness = [(0.02, 0.45), (0.15, 0.2), (0.45, 0.15), (0.9, 0.2)];
    private static readonly (double Value, double Chance)[] Trusts = [(0.4, 0.2), (0.9, 0.8)];
    private static readonly (double Value, double Chance)[] Biases = [(-0.6, 0.03), (-0.3, 0.15), (0, 0.64), (0.3, 0.15), (0.6, 0.03)];

    /// <summary>For a part on its own.</summary>
    public static Habits Usual { get; } = new(Mean(Presence), Mean(Presence), Mean(Suddenness), Mean(Trusts), Mean(Biases));

    /// <summary>The ways in which one mode's habits may differ from the usual, with their chances.</summary>
    public static IReadOnlyList<(Habits Habits, double Chance)> Choices(FailureMode mode) =>
        mode switch
        {
            FailureMode.Early => [.. Presence.Select(early => (Usual with { Early = early.Value }, early.Chance))],
            FailureMode.Random => [.. Presence.Select(random => (Usual with { Random = random.Value }, random.Chance))],
            FailureMode.Wear =>
            [
                .. from sudden in Suddenness
                from trust in Trusts
                from bias in Biases
                select (Usual with { Sudden = sudden.Value, Trust = trust.Value, Bias = bias.Value }, sudden.Chance * trust.Chance * bias.Chance),
            ],
            _ => throw new ArgumentOutOfRangeException(nameof(mode)),
        };

    /// <summary>The habits to be expected in the light of some parts' records (empirical Bayes).</summary>
    /// <param name="support">For each mode, the log-likelihood of those records under each of its choices.</param>
    public static Habits Expected(Func<FailureMode, double[]> support)
    {
        var supports = Array.ConvertAll(Enum.GetValues<FailureMode>(), mode => support(mode));
        double Of(FailureMode mode, Func<Habits, double> habit)
        {
            var logs = supports[(int)mode];
            var best = logs.Max();
            return Mean([.. Choices(mode).Zip(logs, (choice, log) => (habit(choice.Habits), choice.Chance * Math.Exp(log - best)))]);
        }

        return new(
            Of(FailureMode.Early, habits => habits.Early),
            Of(FailureMode.Random, habits => habits.Random),
            Of(FailureMode.Wear, habits => habits.Sudden),
            Of(FailureMode.Wear, habits => habits.Trust),
            Of(FailureMode.Wear, habits => habits.Bias)
        );
    }

    private static double Mean((double Value, double Chance)[] values) => values.Sum(one => one.Value * one.Chance) / values.Sum(one => one.Chance);
}
