using Railkeep.Cycles;

namespace Railkeep.Planning;

/// <summary>A task that a cycle does less often than its limit allows.</summary>
public sealed record PastLimit
{
    private PastLimit(string series, string component, string level, double interval, double limit) =>
        (Series, Component, Level, Interval, Limit) = (series, component, level, interval, limit);

    public string Series { get; }

    public string Component { get; }

    /// <summary>The lowest at which the task can be done.</summary>
    public string Level { get; }

    public double Interval { get; }

    public double Limit { get; }

    /// <summary>Under today's intervals, as far as the study gives them. No task can come more often than the visits that hold it.</summary>
    internal static List<PastLimit> Today(Study study) =>
        [
            .. from series in study.Series
            from part in series.Cycle.Components
            let level = series.Cycle.Levels[series.Cycle.LevelOf(part)]
            let visits = level.Current is null && !level.ByDaysAlone ? 0 : Math.Min(level.Current ?? level.Max, series.Fleet.Calendar.UsageIn(level))
            let interval = Math.Max(part.StaysAtLevel ? 0 : part.Current ?? 0, visits)
            where interval > part.Limit * TaskCost.Slack
            select new PastLimit(series.Name, part.Name, level.Name, interval, part.Limit!.Value),
        ];

    /// <summary>One sentence for them all; none where there are none.</summary>
    internal static IEnumerable<Message> Warning(IReadOnlyList<PastLimit> passed)
    {
        var several = passed.DistinctBy(task => task.Series).Count() > 1;
        Message Entry(PastLimit task) =>
            $"{(several ? task.Series + ": " : "") + task.Component} (every {task.Interval} at {task.Level}, limit {task.Limit:exact})";
        if (passed.Count > 0)
        {
            yield return $"Today's cycle takes these past their limits: {passed.Select(Entry).ToList():all}. Shorten those intervals, or follow the proposed cycle, which keeps every limit.";
        }
    }
}
