namespace Railkeep.Planning.Search;

/// <summary>How hard a search tries.</summary>
/// <param name="Gap">It stops once no choice can be cheaper by this share.</param>
internal sealed record Effort(double Gap, int MostNodes, int MostPlacements)
{
    public static Effort Full { get; } = new(1e-9, 30_000, 400);

    /// <summary>For the many searches behind ranges and what-ifs.</summary>
    public static Effort Quick { get; } = new(2e-4, 1_000, 40);
}

/// <param name="LowerBound">No feasible decision costs less.</param>
internal sealed record Solution(Decision Decision, double Cost, double LowerBound);

/// <summary>
/// Chooses cycles, task places, stocks, bays and shifts together, by best-first branch and bound. A node holds one set of choices for each series;
/// its bound is the cost, at the best staffing, of the least workload in each set.
/// </summary>
internal sealed class JointSearch
{
    private const int NodesBetweenDives = 200;
    private const int PlacesTried = 3;
    private const double Tie = 1e-13;

    private readonly PlanModel model;
    private readonly bool meetRequirement;
    private readonly Effort effort;
    private readonly Branch[] roots;
    private Solution? best;

    private JointSearch(PlanModel model, bool meetRequirement, Effort effort, Solution? known)
    {
        (this.model, this.meetRequirement, this.effort, best) = (model, meetRequirement, effort, known);
        roots = [.. model.Series.Select((series, i) => Branch.Root(series, (chain, intervals) => Place(i, chain, intervals))).OfType<Branch>()];
    }

    private double Ceiling => best?.Cost ?? double.PositiveInfinity;

    /// <summary>The cheapest decision that leaves the required vehicles available; null if none is found.</summary>
    /// <param name="known">A feasible solution to beat.</param>
    public static Solution? Solve(PlanModel model, Effort effort, Solution? known, CancellationToken cancellation)
    {
        // Most studies have vehicles to spare, and without the requirement there is one trade-off fewer.
        if (SolveFreely(model, effort, known, cancellation) is not { } free)
        {
            return null;
        }

        if (
            model.Staff(model.Workloads(free.Decision.Series), meetRequirement: true) is var (cost, shops)
            && cost <= free.Cost * Cycles.TaskCost.Slack
        )
        {
            return free with { Decision = free.Decision with { Shops = [.. shops.Select(shop => shop.Staffing)] } };
        }

        var bound = new JointSearch(model, meetRequirement: true, effort, known).Run(cancellation);
        return bound is null ? null : bound with { LowerBound = Math.Max(bound.LowerBound, free.LowerBound) };
    }

    /// <summary>The cheapest decision under which every shop keeps up, however few vehicles it leaves.</summary>
    public static Solution? SolveFreely(PlanModel model, Effort effort, Solution? known, CancellationToken cancellation) =>
        new JointSearch(model, meetRequirement: false, effort, known).Run(cancellation);

    private Solution? Run(CancellationToken cancellation)
    {
        if (roots.Length < model.Series.Count)
        {
            return best;
        }

        PriorityQueue<Branch[], double> open = new([(roots, BoundOf(roots))]);
        var lowerBound = double.PositiveInfinity;
        for (var taken = 0; open.TryDequeue(out var node, out var bound); taken++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (bound == double.PositiveInfinity || (best is not null && bound >= best.Cost * (1 - effort.Gap)) || taken >= effort.MostNodes)
            {
                lowerBound = Math.Min(lowerBound, bound);
                break;
            }

            // Best-first order alone can go long without finishing any decision, so now and then the search follows one node to its end.
            var dive = taken % NodesBetweenDives == 0;
            while (node is not null)
            {
                var children = Children(node);
                if (children is null)
                {
                    Try(node);
                    lowerBound = Math.Min(lowerBound, bound);
                }

                (node, bound) = dive && children is [var first, ..] ? first : (null, 0);
                open.EnqueueRange(children?.Skip(node is null ? 0 : 1) ?? []);
            }
        }

        MoveTimedTasks();
        return best is null ? null : best with { LowerBound = Math.Min(lowerBound, best.Cost) };
    }

    // Placements weigh a task's hours by their downtime, but not by the bays that they take. So each such task is tried at its other places.
    private void MoveTimedTasks()
    {
        foreach (var (i, series) in model.Series.Index())
        {
            foreach (var task in series.TimedTasks.Where(task => best is not null && series.Settled.Tasks?[task] is null))
            {
                var choice = best!.Decision.Series[i];
                var others = series.Placer.Choices(task, choice.Intervals).Where(interval => interval != choice.Tasks[task]);
                foreach (var interval in others.OrderBy(series.Placer.Tasks[task].Rate).Take(PlacesTried))
                {
                    SeriesChoice[] moved = [.. best.Decision.Series];
                    moved[i] = series.Restocked(choice with { Tasks = [.. choice.Tasks[..task], interval, .. choice.Tasks[(task + 1)..]] });
                    Try(moved, model.Workloads(moved));
                }
            }
        }
    }

    /// <summary>The children that may beat the best so far, the most promising first; null for a node that is one decision.</summary>
    private List<(Branch[] Node, double Bound)>? Children(Branch[] node)
    {
        var (series, widest) = node.Index().MaxBy(branch => branch.Item.Size);
        return widest.Size == 0
            ? null
            :
            [
                .. widest
                    .Split()
                    .Select(part => With(node, series, part))
                    .Select(child => (Node: child, Bound: BoundOf(child)))
                    .Where(child => child.Bound < Ceiling)
                    .OrderBy(child => child.Bound),
            ];
    }

    private static Branch[] With(Branch[] node, int series, Branch branch) => [.. node[..series], branch, .. node[(series + 1)..]];

    private double BoundOf(Branch[] node) => model.Staff([.. node.Select(branch => branch.Least)], meetRequirement).Cost;

    // A placement dearer than the chain's bound by more than the room under the ceiling cannot win, whatever the other series do.
    private List<Placement> Place(int series, Branch chain, double[] intervals) =>
        new Placements(model.Series[series], meetRequirement, effort.MostPlacements).Of(
            intervals,
            best is null ? double.PositiveInfinity : chain.Least.Cost + Ceiling - BoundOf(With(roots, series, chain))
        );

    private void Try(Branch[] node)
    {
        var choices = node.Select(branch => branch.Single()).ToList();
        Try([.. choices.Select(choice => choice.Choice)], [.. choices.Select(choice => choice.Workload)]);
    }

    private void Try(SeriesChoice[] choices, Workload[] workloads)
    {
        if (model.Staff(workloads, meetRequirement) is var (cost, shops) && cost < Ceiling * (1 - Tie))
        {
            best = new Solution(new Decision(choices, [.. shops.Select(shop => shop.Staffing)]), cost, 0);
        }
    }
}
