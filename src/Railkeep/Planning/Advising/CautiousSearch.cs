using System.Numerics.Tensors;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>
/// Where the cheapest plan is too unsure, seeks the cheapest that is sure enough among smaller steps and partial changes, one series at a time.
/// Each chain starts with its tasks at their cheapest places, and gives up the moves that cost most in the worst draws until it saves in enough of
/// them. That goes by the tasks' own prices; whatever passes is then staffed, stocked and checked by the whole model.
/// </summary>
internal sealed class CautiousSearch(
    PlanModel model,
    IReadOnlyList<RemovalBasis> bases,
    Comparison comparison,
    StudyDraws draws,
    CancellationToken cancellation
)
{
    // This many of the cheapest chains are tried, and as many of those nearest to today's.
    private const int ChainsOfEachKind = 200;
    private const int PlacesOfEachKind = 3;
    private const int MostChecks = 40;

    // A move is judged by the mean saving in this many of the worst draws, which is twice the number that may lose.
    private const int WorstDraws = LifeDraws.Count / 5;

    private readonly Dictionary<(int Series, int Task, double Interval), double[]> taskCosts = [];
    private Candidate? best = comparison.Proven;

    /// <param name="start">Each series' choice to begin from: today's, or the cheapest where today's cycle may not be kept.</param>
    public Candidate? Run(IReadOnlyList<SeriesChoice> start)
    {
        Check(start);
        for (var series = 0; series < start.Count; series++)
        {
            Improve(series, best?.Decision.Series ?? start);
        }

        return best;
    }

    private static double Distance(double one, double other) => one == other ? 0 : Math.Abs(Math.Log(one / other));

    private double ToBeat => best?.Saving ?? comparison.LeastSaving;

    private void Improve(int index, IReadOnlyList<SeriesChoice> others)
    {
        SeriesChoice[] With(SeriesChoice choice) => [.. others.Select((other, i) => i == index ? choice : other)];
        double Saving(SeriesChoice choice) => comparison.TodayCost - model.Staff(model.Workloads(With(choice)), meetRequirement: false).Cost;
        var chains = Chains(index).Select(model.Series[index].Cheapest).Select(choice => (Choice: choice, Saving: Saving(choice)));
        var checks = 0;
        foreach (var (choice, saving) in chains.OrderByDescending(chain => chain.Saving))
        {
            cancellation.ThrowIfCancellationRequested();
            if (saving <= ToBeat || checks >= MostChecks)
            {
                return;
            }

            if (Retreat(index, With(choice), saving) is { } tasks)
            {
                Check(With(choice with { Tasks = tasks }));
                checks++;
            }
        }
    }

    private IEnumerable<double[]> Chains(int index)
    {
        var today = comparison.Today.Series[index].Intervals;
        List<(double[] Intervals, double Rate)> chains = [];
        model.Series[index].Chains.ForEach((intervals, rate) => chains.Add(([.. intervals], rate)));
        var nearest = chains.OrderBy(chain => chain.Intervals.Zip(today, Distance).Sum()).Take(ChainsOfEachKind);
        return chains.OrderBy(chain => chain.Rate).Take(ChainsOfEachKind).Union(nearest).Select(chain => chain.Intervals);
    }

    // The places of one series' tasks at which the choices save in enough draws; null if none is found that beats the best so far.
    private double[]? Retreat(int index, SeriesChoice[] choices, double saving)
    {
        var (series, savings) = (model.Series[index], Savings(choices, saving));
        double[] tasks = [.. choices[index].Tasks];
        List<(int Task, double Interval)>? moves = null;
        double Loss(int task, double interval) =>
            series.Usage * (series.Placer.Tasks[task].Rate(interval) - series.Placer.Tasks[task].Rate(tasks[task]));
        while (!comparison.AreSure(savings))
        {
            moves ??= [.. tasks.SelectMany((_, task) => Places(index, task, choices[index].Intervals).Select(interval => (task, interval)))];
            var margins = comparison.Margins(savings);
            var worst = Enumerable.Range(0, margins.Length).OrderBy(draw => margins[draw]).Take(WorstDraws).ToArray();
            (double Merit, int At) chosen = (0, -1);
            foreach (var (at, (task, interval)) in moves.Index().Where(move => move.Item.Interval != tasks[move.Item.Task]))
            {
                var (loss, from, to) = (Loss(task, interval), TaskCosts(index, task, tasks[task]), TaskCosts(index, task, interval));
                var merit = saving - loss > ToBeat ? worst.Sum(draw => from[draw] - to[draw]) / Math.Max(loss, double.Epsilon) : 0;
                chosen = merit > chosen.Merit ? (merit, at) : chosen;
            }

            if (chosen.At < 0)
            {
                return null;
            }

            // Each move is made once at most, so the retreat ends.
            var (moved, place) = moves[chosen.At];
            moves.RemoveAt(chosen.At);
            TensorPrimitives.Add<double>(savings, TaskCosts(index, moved, tasks[moved]), savings);
            TensorPrimitives.Subtract<double>(savings, TaskCosts(index, moved, place), savings);
            saving -= Loss(moved, place);
            tasks[moved] = place;
        }

        return tasks;
    }

    // The cheapest few, and the few nearest to today's interval. In today's own chain that interval is a place too, even off the visits.
    private IEnumerable<double> Places(int index, int task, double[] intervals)
    {
        var (placer, today) = (model.Series[index].Placer, comparison.Today.Series[index]);
        var (cost, now) = (placer.Tasks[task], today.Tasks[task]);
        var places = placer.Choices(task, intervals).ToList();
        if (intervals.SequenceEqual(today.Intervals) && cost.Component.Limit is null && cost.Component.Window.Holds(now))
        {
            places.Add(now);
        }

        return places.OrderBy(cost.Rate).Take(PlacesOfEachKind).Union(places.OrderBy(place => Distance(place, now)).Take(PlacesOfEachKind));
    }

    // The saving by the mean laws, moved in each draw by how far the tasks' costs stray from their means, today and as chosen.
    private double[] Savings(SeriesChoice[] choices, double saving)
    {
        var savings = new double[LifeDraws.Count];
        foreach (var (i, series) in model.Series.Index())
        {
            foreach (
                var (task, (now, then)) in comparison
                    .Today.Series[i]
                    .Tasks.Zip(choices[i].Tasks)
                    .Index()
                    .Where(task => task.Item.First != task.Item.Second)
            )
            {
                TensorPrimitives.Add<double>(savings, TaskCosts(i, task, now), savings);
                TensorPrimitives.Subtract<double>(savings, TaskCosts(i, task, then), savings);
                saving -= series.Usage * (series.Placer.Tasks[task].Rate(now) - series.Placer.Tasks[task].Rate(then));
            }
        }

        TensorPrimitives.Add<double>(savings, saving, savings);
        return savings;
    }

    private double[] TaskCosts(int series, int task, double interval) =>
        taskCosts.TryGetValue((series, task, interval), out var known)
            ? known
            : taskCosts[(series, task, interval)] = draws.TaskCosts(model, series, task, interval);

    private void Check(IReadOnlyList<SeriesChoice> choices)
    {
        var settled = new PlanModel(model.Study, bases, [.. choices.Select(choice => Settled.All(choice) with { Stock = null })]);
        if (JointSearch.Solve(settled, Effort.Full, null, cancellation) is { } solution && comparison.TodayCost - solution.Cost > ToBeat)
        {
            var candidate = comparison.Of(solution);
            best = comparison.IsSure(candidate) ? candidate : best;
        }
    }
}
