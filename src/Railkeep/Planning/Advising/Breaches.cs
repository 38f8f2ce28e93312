using Railkeep.Cycles;

namespace Railkeep.Planning;

/// <summary>What keeps today's practice from being the advice: a limit, a rate, a range or the needs of traffic.</summary>
internal static class Breaches
{
    public static IEnumerable<string> LevelsOutOfRange(VehicleSeries series, IReadOnlyList<double> intervals) =>
        series
            .Cycle.Levels.Where((level, i) => intervals[i] > level.Max * TaskCost.Slack || intervals[i] * TaskCost.Slack < level.Min)
            .Select(level => level.Name);

    /// <summary>Those that only another cycle can mend.</summary>
    public static IEnumerable<Message> OfCycle(Study study, int index, RepairCycle today, StudyDraws draws)
    {
        var (series, tasks) = (study.Series[index], today.TaskIntervals);
        if (CycleDescription.PastLimits(series.Cycle with { Calendar = series.Fleet.Calendar }, today) is [_, ..] late)
        {
            yield return CycleDescription.TakenPastLimits(late);
        }

        var failing = series.Cycle.Components.Where(
            (part, task) => part.MaxFailureRate is { } most && draws.Of(index, task).UpperRate(tasks[task]) > most
        );
        if (failing.Select(part => part.Name).ToList() is [_, ..] names)
        {
            yield return $"Today these are not shown to keep within their max_failure_rate: {names}.";
        }

        if (LevelsOutOfRange(series, today.Intervals).ToList() is [_, ..] levels)
        {
            yield return $"Today's interval of these levels is outside their range: {levels}.";
        }
    }

    public static IEnumerable<Message> OfDepot(Study study, Baseline today, Arrangement current)
    {
        foreach (var (series, plan) in study.Series.Zip(current.Series))
        {
            if (plan.Fleet.Available < plan.Fleet.Required)
            {
                yield return study.About(series, $"Today's practice leaves fewer vehicles available than traffic needs.");
            }

            var refixed = plan.Spares.Where(pool => series.Spares.FixedStock.GetValueOrDefault(pool.Part, pool.SafetyStock) != pool.SafetyStock);
            if (refixed.Select(pool => pool.Part).ToList() is [_, ..] parts)
            {
                yield return study.About(series, $"Today's stock of these is not the one that the study fixes: {parts}.");
            }
        }

        foreach (var (shop, given, coping) in study.Shops.Zip(today.AsGiven!.Shops, today.Decision!.Shops))
        {
            if (given != coping)
            {
                yield return $"The shop {shop.Name} cannot keep up with today's work.";
            }
            else if (given.Bays != (shop.Bays ?? Math.Min(given.Bays, shop.MaxBays ?? given.Bays)) || !shop.Shifts.Contains(given.Shift))
            {
                yield return $"Today's bays or shifts in {shop.Name} are not what the study allows.";
            }
        }
    }
}
