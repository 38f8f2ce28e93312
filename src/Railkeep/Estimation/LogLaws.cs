using Railkeep.Lifetimes;
using Railkeep.Records;

namespace Railkeep.Estimation;

/// <summary>A law for each component of a log, and what the log leaves in doubt about them all.</summary>
/// <param name="Fits">In the order of the components of <paramref name="Lives"/>.</param>
internal sealed record LogLaws(WorkLog Log, LogLevels Levels, LogLives Lives, IReadOnlyList<GroupFit> Fits)
{
    // After a vehicle's last job, about one more gap between jobs goes unseen. Beyond this share of the usage, that bends the shape.
    private const double MostUnseen = 0.1;

    /// <summary>True where so many running parts are missing that the laws cannot be trusted on wear.</summary>
    public bool IsCutShort { get; } =
        Log.OpenEnded > 0 && Log.OpenEnded > MostUnseen * Log.Vehicles.Sum(vehicle => vehicle.Orders.DistinctBy(order => order.Usage).Count());

    public bool HasNoRenewals => Lives.HasNoRenewals;

    public IReadOnlyList<Message> Warnings =>
        Levels.Guessed is [_, ..] guessed
            ?
            [
                $"The log cannot tell which level restores these, so the likeliest is taken: {guessed}. Give each with --level-of.",
                .. GroupFit.Warnings(Fits),
            ]
            : GroupFit.Warnings(Fits);

    /// <exception cref="NoAnswerException">No component has an estimate.</exception>
    public static LogLaws Of(WorkLog log, LogLevels levels, LogLives lives, LawKind? law, FitOptions options, IProgress<double>? progress)
    {
        if (lives.Components.Count == 0)
        {
            throw new NoAnswerException($"The log has only whole visits, and no failure. Add the failures, or name their table with --failures.");
        }

        if (
            lives.Components.All(part => part.Sample.Failures == 0)
            && lives.Components.Any(part => part.FailuresLeftOut > 0)
            && (options.Shape is null || lives.Components.All(part => part.Sample.Size == 0))
        )
        {
            throw new NoAnswerException(
                $"Every failure comes before its part's first known renewal or the start of watching, so none can be used. Add earlier renewals, use --new-at-zero if the parts started new, or fix --shape for a lower bound."
            );
        }

        var fits = GroupFit.All([.. lives.Components.Select(part => (part.Name, part.Sample))], law, options, progress);
        return new(log, levels, lives, [.. fits.Zip(lives.Components, WithReason)]);
    }

    public WearOut? WearOutOf(GroupFit fit) =>
        fit.Analysis?.WearOut is { Verdict: AgeEffect.WearsOut } judged && IsCutShort
            ? judged with
            {
                Verdict = AgeEffect.Unclear,
            }
            : fit.Analysis?.WearOut;

    // To say that nothing has failed would be false.
    private static GroupFit WithReason(GroupFit fit, ComponentLives lives) =>
        fit.Analysis is null && lives is { Sample.Failures: 0, FailuresLeftOut: > 0 }
            ? fit with
            {
                Reason = $"No failure can be used, since each comes before the part's first known renewal or the start of watching.",
            }
            : fit;
}
