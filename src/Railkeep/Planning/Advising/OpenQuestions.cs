using MathNet.Numerics.Statistics;
using Railkeep.Cycles;

namespace Railkeep.Planning;

/// <summary>Says what record would settle whether the cheapest plan saves.</summary>
internal static class OpenQuestions
{
    public static OpenQuestion? Of(Recommendation advised)
    {
        if (advised.Unsure is not { } cheapest)
        {
            return null;
        }

        var (model, today) = (advised.Optimum.Model, advised.Today.Decision!);
        double Doubt(int series, int task)
        {
            var before = advised.Draws.TaskCosts(model, series, task, today.Series[series].Tasks[task]);
            var after = advised.Draws.TaskCosts(model, series, task, cheapest.Decision.Series[series].Tasks[task]);
            return before.Zip(after, (one, other) => one - other).StandardDeviation();
        }

        var (index, task) = today.Series.SelectMany((choice, i) => choice.Tasks.Select((_, task) => (i, task))).MaxBy(one => Doubt(one.i, one.task));
        var series = advised.Study.Series[index];
        var part = series.Cycle.Components[series.Cycle.Components[task].Share?.Of ?? task];
        var age = Math.Max(today.Series[index].Tasks[task], cheapest.Decision.Series[index].Tasks[task]);
        Message remedy =
            part is { IsInspection: true, Evidence: null }
                ? (Message)
                    $"The defects of {part.Name} are typed in. Add a history with its failures and the defects found at visits, so that they are measured."
            : part.Evidence is null && part.Life.Posterior is null
                ? (Message)$"The life of {part.Name} is typed in. Add the depot's work orders as a history, so that it is measured."
            : age == TaskCost.Never ? (Message)$"More lives of {part.Name}, followed until they fail, would settle it."
            : age > advised.Rails.Caps[index].TaskReaches[task] * TaskCost.Slack
                ? (Message)$"A record of {part.Name} on about ten vehicles that run it to {age:3} would settle it, since few have gone that far."
            : $"More failures of {part.Name} on record would settle it: it has {part.Evidence?.Failures ?? 0}, and four times as many would halve the doubt.";
        return new OpenQuestion
        {
            AnnualSaving = cheapest.Saving,
            ChanceOfSaving = DrawShares.Positive([.. cheapest.Savings.Select((saving, draw) => saving - (advised.Chosen?.Savings[draw] ?? 0))]),
            Series = series.Name,
            Component = part.Name,
            Interval = age < TaskCost.Never ? age : null,
            Remedy = advised.Study.About(series, remedy),
        };
    }
}
