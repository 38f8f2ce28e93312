using Railkeep.Cycles;
using Railkeep.Planning.FromRecords;

namespace Railkeep.Planning;

/// <summary>What a reader must know before signing a plan.</summary>
internal static class Headline
{
    private const double MostFailuresInALife = 1_000;

    public static IEnumerable<Message> Of(Recommendation advised, Arrangement proposed, SafetyHolds holds) =>
        [.. OfReach(advised), .. OfSafety(advised, holds), .. OfShortage(advised, proposed), .. OfLevels(advised), .. OfGuesses(advised)];

    /// <summary>Faults in the levels, which the plan's warnings repeat.</summary>
    public static IEnumerable<Message> OfLevels(Recommendation advised)
    {
        foreach (var (i, series) in advised.Study.Series.Index())
        {
            var widened = advised.Rails.Widened.Where(level => level.Series == i).Select(level => series.Cycle.Levels[level.Level].Name).ToList();
            if (widened.Count > 0)
            {
                yield return advised.Study.About(
                    series,
                    advised.Kind == AdviceKind.KeepToday
                        ? (Message)
                            $"No other cycle fits the ranges without a long step beyond experience for: {widened}. Lower their min to allow one."
                        : $"The min of these levels takes them further beyond experience than one step should go: {widened}. Lower their min, or watch their failures closely."
                );
            }

            if (AdviceSummary.WithoutWork(advised, i) is [_, ..] empty)
            {
                yield return advised.Study.About(
                    series,
                    series.Stretch is null
                        ? (Message)
                            $"The study gives these levels no work of their own, so any saving from stretching them is not real: {empty}. Name their tasks in the level column."
                        : $"The study gives these levels no work of their own, so they are not stretched: {empty}. Name their tasks in the level column."
                );
            }
        }
    }

    private static Message Money(Study study, double sum) => study.Currency is null ? (Message)$"{sum:3}" : $"{sum:3} {study.Currency}";

    private static IEnumerable<Message> OfReach(Recommendation advised)
    {
        foreach (var (i, series) in advised.Study.Series.Index())
        {
            var (caps, choice) = (advised.Rails.Caps[i], advised.Decision.Series[i]);
            bool IsFar(double interval, double? reach) => interval > VehicleSeries.UsualStretch * reach * TaskCost.Slack;
            var far = series
                .Cycle.Levels.Where((_, level) => IsFar(choice.Intervals[level], caps.LevelReaches[level]))
                .Select(level => level.Name)
                .Concat(
                    series
                        .Cycle.Components.Where((part, task) => !part.IsFurtherShare && IsFar(choice.Tasks[task], caps.TaskReaches[task]))
                        .Select(part => part.Name)
                )
                .ToList();
            foreach (var caution in FittedDrift.Cautions(series, choice.Tasks))
            {
                yield return advised.Study.About(series, caution);
            }

            var rarer = series.Cycle.Components.Where(
                (part, task) =>
                    part.IsInspection && advised.Kind != AdviceKind.KeepToday && choice.Tasks[task] > caps.TaskReaches[task] * TaskCost.Slack
            );
            if (rarer.Select(part => part.Name).ToList() is [_, ..] inspected)
            {
                yield return advised.Study.About(
                    series,
                    $"These are to be inspected more rarely than experience covers: {inspected}. No record shows how soon their defects then fail, so watch their failures, and record every defect found."
                );
            }

            if (!AdviceSummary.HasReach(caps))
            {
                yield return advised.Study.About(
                    series,
                    $"The study has no current intervals and no records, so nothing shows that the parts last this long. The intervals rest on the typed-in lives alone."
                );
            }
            else if (series.Stretch is not <= VehicleSeries.UsualStretch && advised.Kind != AdviceKind.KeepToday && far.Count > 0)
            {
                yield return advised.Study.About(
                    series,
                    $"The study's stretch lets these go far beyond experience, where their laws are unproved: {far}."
                );
            }
        }
    }

    private static IEnumerable<Message> OfSafety(Recommendation advised, SafetyHolds holds)
    {
        var study = advised.Study;
        if (!study.Series.SelectMany(series => series.Cycle.Components).Any(part => SafetyRules.Guards(part) || part.Limit is not null))
        {
            yield return $"No component is marked critical or given a limit, so cost alone decides. Mark those that safety depends on before you act.";
        }

        // A rate typed per million km would pass for a loose one, and leave a critical part unguarded.
        var loose = study
            .Series.SelectMany(series => series.Cycle.Components)
            .Where(part => !part.IsFurtherShare && part.MaxFailureRate * part.Life.Quantile(0.5) > MostFailuresInALife * part.Count);
        if (loose.Select(part => part.Name).ToList() is [_, ..] unguarded)
        {
            yield return $"The max_failure_rate of these is too high to guard anything: {unguarded}. Give it per unit of usage: 2 failures in a million km is 0.000002.";
        }

        Message Named(SafetyHold hold) =>
            study.Series[hold.Series].Cycle.Components[hold.Task].Name is var name && hold.Level is { } level
                ? (Message)$"{name} ({level})"
                : $"{name}";
        if (holds.Holds.Select(Named).Distinct().ToList() is [_, ..] names)
        {
            yield return holds.Holds.Any(hold => hold.Level is not null)
                ? (Message)
                    $"Keeping the failure rates of these holds their levels back, and forgoes {Money(study, holds.Saving)} a year: {names}. The ways out are a task of their own at a lower level, or a max_failure_rate that the railway accepts."
                : $"Keeping the failure rates of these forgoes {Money(study, holds.Saving)} a year: {names}. The way out is a max_failure_rate that the railway accepts.";
        }
    }

    private static IEnumerable<Message> OfShortage(Recommendation advised, Arrangement proposed)
    {
        static double Days(Arrangement arrangement) => arrangement.Series.Max(series => series.DaysShortPerYear);
        if (advised.ShortageIsUnavoidable)
        {
            yield return $"Every plan that keeps the study's rules is short of vehicles more often than today: this one on {Days(proposed):2} days a year.";
        }

        var least = Math.Min(advised.Optimum.Solution.Cost, proposed.AnnualCost.Total);
        if (advised.TooShort is { } cheaper && least - cheaper.AnnualCost.Total is var saving && saving > Comparison.WorthChanging * least)
        {
            yield return $"A plan that costs {Money(advised.Study, saving)} a year less is not advised, since it is short of vehicles on {Days(cheaper):2} days a year. To weigh the two, give a shortage_cost_per_day.";
        }
    }

    private static IEnumerable<Message> OfGuesses(Recommendation advised)
    {
        if (advised.Chosen is not null && AdviceSummary.Guessed(advised.Study) is [_, ..] guessed)
        {
            yield return $"The saving rests on a guess about today's practice for: {guessed}. The study does not give it, so it was taken at its cheapest.";
        }
    }
}
