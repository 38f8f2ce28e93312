using Railkeep.Cycles;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>Finds the destination beyond the cap, and the one trial that opens most of the way there.</summary>
internal sealed class TrialDesign(Recommendation advised)
{
    // Shares of the plan's cost that a destination must save to be shown, and that a trial must stand to win.
    private const double WorthShowing = 0.01;
    private const double WorthTrying = 0.005;
    private const double YearsToRepay = 5;

    // The reach grows to the age that about ten lives have reached. A trial doubles an interval at most.
    private const int LivesNeeded = 10;
    private const double MostDays = 2 * Year.Days;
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
            Trial = subjects
                .Where(subject => subject.Saving > WorthTrying * cost)
                .OrderByDescending(subject => subject.Saving)
                .Select(Design)
                .FirstOrDefault(trial => trial?.MostCost < YearsToRepay * trial?.AnnualSaving),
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

    // Each vehicle joins when it next falls due, by passing that visit, so its first life on trial is mostly run already.
    // A quarter of the fleet is tried, or up to half where the trial would otherwise last too long; null where it still does.
    private Trial? Design(Subject subject)
    {
        var fleet = advised.Study.Series[subject.Series].Fleet;
        int Share(int parts) => Math.Clamp(fleet.Vehicles / parts, 1, LivesNeeded);
        return Enumerable
            .Range(Share(4), Share(2) - Share(4) + 1)
            .Select(vehicles => DesignFor(subject, vehicles))
            .FirstOrDefault(trial => trial is not null);
    }

    private Trial? DesignFor(Subject subject, int vehicles)
    {
        var series = advised.Optimum.Model.Series[subject.Series];
        var fleet = series.Series.Fleet;
        var lives = Math.Ceiling((double)LivesNeeded / vehicles);
        var (usage, joining) = ((lives * subject.To) - subject.From, subject.From * vehicles / fleet.Vehicles);
        var days = Math.Ceiling((usage + joining) / (fleet.UsagePerDay * fleet.Calendar.RunningShare));
        if (days > MostDays)
        {
            return null;
        }

        var today = (advised.Today.Decision ?? advised.Decision).Series[subject.Series].Tasks;
        var parts = series.Series.Cycle.Components;
        double CostRate(Func<int, double> interval) =>
            subject.Tasks.Sum(task => parts[task].FailureCost * series.Placer.Tasks[task].FailureRate(interval(task)));
        var (rate, failureCost) = (subject.Tasks.Sum(task => series.Placer.Tasks[task].FailureRate(today[task])), CostRate(task => today[task]));

        // The alarming rate is the one at which the trial's failures eat the whole saving. Against it the log-likelihood ratio of k failures,
        // where today's rate gives μ, is k·ln r - (r - 1)·μ.
        var affordable =
            (lives * subject.To * (CostRate(_ => subject.To) + (subject.Saving / series.Usage))) - (subject.From * CostRate(_ => subject.From));
        var ratio = Math.Clamp(failureCost > 0 ? affordable / (failureCost * usage) : MostAlarmingRatio, LeastAlarmingRatio, MostAlarmingRatio);
        TrialStop Stop(int reading)
        {
            var expected = rate * vehicles * usage * reading / Readings;
            var failures = (Math.Log((1 - MissedStop) / FalseStop) + ((ratio - 1) * expected)) / Math.Log(ratio);
            return new TrialStop
            {
                Day = (int)Math.Ceiling(days * reading / Readings),
                Expected = expected,
                Failures = (int)Math.Ceiling(failures),
            };
        }

        var stops = Enumerable.Range(1, Readings).Select(Stop).ToList();
        return new Trial
        {
            Series = series.Series.Name,
            Name = subject.Name,
            IsLevel = subject.IsLevel,
            Components = [.. subject.Tasks.Select(task => parts[parts[task].Share?.Of ?? task].Name).Distinct()],
            From = subject.From,
            Interval = subject.To,
            Vehicles = vehicles,
            Days = (int)days,
            AnnualSaving = subject.Saving,
            MostCost =
                (stops[^1].Failures - stops[^1].Expected) * (rate > 0 ? failureCost / rate : subject.Tasks.Max(task => parts[task].FailureCost)),
            Stops = stops,
        };
    }

    /// <param name="Saving">In a year, if the whole series took the interval.</param>
    private sealed record Subject(int Series, string Name, bool IsLevel, IReadOnlyList<int> Tasks, double From, double To, double Saving);
}
