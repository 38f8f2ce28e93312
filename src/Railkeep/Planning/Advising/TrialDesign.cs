using Railkeep.Cycles;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>Finds the destination beyond the cap, and the one trial that opens most of the way there.</summary>
internal sealed class TrialDesign(Recommendation advised)
{
    // Shares of the plan's cost that a destination must save to be shown, and that a trial must stand to win.
    private const double WorthShowing = 0.01;
    private const double WorthTrying = 0.005;

    // The reach grows to the age that about ten lives have reached. At most a quarter of the fleet is tried, to twice the interval at most.
    private const int LivesNeeded = 10;
    private const int FleetPerTrialVehicle = 4;
    private const double LongestStep = 2;

    // Wald's test stops a sound trial, and passes one that fails at the alarming rate, with about these chances.
    private const double FalseStop = 0.05;
    private const double MissedStop = 0.1;
    private const double LeastAlarmingRatio = 1.5;
    private const double MostAlarmingRatio = 10;
    private const int Readings = 4;

    public Destination? Run(Arrangement proposed, CancellationToken cancellation)
    {
        var (model, cost) = (new PlanModel(advised.WithinShortage(advised.Rails.Uncapped), advised.Today.Bases), proposed.AnnualCost.Total);
        if (Solve(model, cancellation) is not { } far || far.Cost > cost * (1 - WorthShowing))
        {
            return null;
        }

        var subjects = model.Series.SelectMany((_, i) => Subjects(i, far.Decision.Series[i]));
        var further = advised.Draws.Costs(model, advised.Decision).Zip(advised.Draws.Costs(model, far.Decision), (near, other) => near - other);
        return new Destination
        {
            Arrangement = Arrangements.Describe(model, far.Decision),
            FurtherSaving = cost - far.Cost,
            ChanceOfFurtherSaving = DrawShares.Positive([.. further]),
            Trial = subjects.Where(subject => subject.Saving > WorthTrying * cost).MaxBy(subject => subject.Saving) is { } best ? Design(best) : null,
        };
    }

    private static Solution? Solve(PlanModel model, CancellationToken cancellation)
    {
        try
        {
            return JointSearch.Solve(model, Effort.Quick, null, cancellation);
        }
        catch (InputException)
        {
            // Without the cap there may be too many chains to try; that must not cost the user the advice.
            return null;
        }
    }

    // Each level with its tasks, and each task alone, that the destination takes further than the advice does.
    private IEnumerable<Subject> Subjects(int index, SeriesChoice far)
    {
        var (series, near) = (advised.Optimum.Model.Series[index], advised.Decision.Series[index]);
        var (levels, tasks) = (series.Placer.Problem.Levels, series.Placer.Tasks);
        double Gain(int task, double interval) => series.Usage * (tasks[task].Rate(near.Tasks[task]) - tasks[task].Rate(interval));
        bool IsSafe(int task, double interval) => advised.Rails.Safety(index, task).Holds(interval) && !(interval > tasks[task].Component.Limit);
        for (var level = 0; level < levels.Count; level++)
        {
            // The trial's interval still falls on the visits below.
            var (from, grain) = (near.Intervals[level], level == 0 ? series.Chains.Step : near.Intervals[level - 1]);
            var to = Math.Floor(Math.Min(far.Intervals[level], LongestStep * from) / grain * TaskCost.Slack) * grain;
            var own = Enumerable.Range(0, tasks.Count).Where(task => near.Tasks[task] == from).ToList();
            if (to > from && own.Count > 0 && own.TrueForAll(task => IsSafe(task, to)))
            {
                var visits = series.Usage * (levels[level].VisitCost - (level == 0 ? 0 : levels[level - 1].VisitCost)) * ((1 / from) - (1 / to));
                yield return new(index, levels[level].Name, IsLevel: true, own, from, to, visits + own.Sum(task => Gain(task, to)));
            }
        }

        foreach (var (task, cost) in tasks.Index().Where(task => !task.Item.Component.StaysAtLevel))
        {
            var to = LongestStep * near.Tasks[task];
            if (to < TaskCost.Never && far.Tasks[task] > advised.Rails.TaskCap(index, task) && IsSafe(task, to))
            {
                yield return new(index, cost.Component.Name, IsLevel: false, [task], near.Tasks[task], to, Gain(task, to));
            }
        }
    }

    private Trial Design(Subject subject)
    {
        var series = advised.Optimum.Model.Series[subject.Series];
        var fleet = series.Series.Fleet;
        var vehicles = Math.Clamp(fleet.Vehicles / FleetPerTrialVehicle, 1, LivesNeeded);
        var usage = Math.Ceiling((double)LivesNeeded / vehicles) * subject.To;
        var days = Math.Ceiling(usage / (fleet.UsagePerDay * fleet.Calendar.RunningShare));
        var today = (advised.Today.Decision ?? advised.Decision).Series[subject.Series].Tasks;
        var tasks = subject.Tasks.Select(task => (series.Placer.Tasks[task].Component, Rate: series.Placer.Tasks[task].FailureRate(today[task]))).ToList();
        var (rate, failureCost) = (tasks.Sum(task => task.Rate), tasks.Sum(task => task.Rate * task.Component.FailureCost));

        // The alarming rate is the one at which failures eat the whole saving. Against it the log-likelihood ratio of k failures,
        // where today's rate gives μ, is k·ln r - (r - 1)·μ.
        var atTrial = subject.Tasks.Sum(task => series.Placer.Tasks[task].FailureRate(subject.To) * series.Placer.Tasks[task].Component.FailureCost);
        var breakEven = failureCost > 0 ? (atTrial + (subject.Saving / series.Usage)) / failureCost : MostAlarmingRatio;
        var ratio = Math.Clamp(breakEven, LeastAlarmingRatio, MostAlarmingRatio);
        TrialStop Stop(int reading)
        {
            var expected = rate * vehicles * usage * reading / Readings;
            var failures = (Math.Log((1 - MissedStop) / FalseStop) + ((ratio - 1) * expected)) / Math.Log(ratio);
            return new TrialStop { Day = (int)Math.Ceiling(days * reading / Readings), Expected = expected, Failures = (int)Math.Ceiling(failures) };
        }

        var stops = Enumerable.Range(1, Readings).Select(Stop).ToList();
        return new Trial
        {
            Series = series.Series.Name,
            Name = subject.Name,
            IsLevel = subject.IsLevel,
            Components = [.. tasks.Select(task => series.Series.Cycle.Components.ElementAtOrDefault(task.Component.Share?.Of ?? -1)?.Name ?? task.Component.Name).Distinct()],
            From = subject.From,
            Interval = subject.To,
            Vehicles = vehicles,
            Days = (int)days,
            AnnualSaving = subject.Saving,
            MostCost = (stops[^1].Failures * tasks.Max(task => task.Component.FailureCost)) - (failureCost * vehicles * usage),
            Stops = stops,
        };
    }

    /// <param name="Saving">In a year, if the whole series took the interval.</param>
    private sealed record Subject(int Series, string Name, bool IsLevel, IReadOnlyList<int> Tasks, double From, double To, double Saving);
}
