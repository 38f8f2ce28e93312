using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Planning.Search;
using Railkeep.Simulation;

namespace Railkeep.Planning;

/// <summary>
/// Costs the proposed and today's decisions under altered inputs, and plans again under each. Either decision may take on bays,
/// since a depot would not watch its queue grow for years.
/// </summary>
internal sealed class UncertaintyAnalysis(Recommendation advised, CancellationToken cancellation)
{
    private const int ComponentsShown = 6;
    private const double NoRegret = 1e-9;

    private readonly Study study = advised.Optimum.Model.Study;
    private readonly Baseline today = advised.Today;
    private readonly Decision proposed = advised.Decision;

    // What more bays would save even with the study's own inputs is added back, so that the swings centre on the plan's saving.
    private readonly double forgone = advised.Today.Decision is { } decision ? Forgone(advised, decision) - Forgone(advised, advised.Decision) : 0;

    /// <summary>Null where the study asks for no draws.</summary>
    public Uncertainty? Run(IProgress<double>? progress)
    {
        var count = study.Uncertainty.Draws ?? UsualDraws();
        if (count == 0)
        {
            return null;
        }

        count = Math.Min(count, LifeDraws.Count);
        var draws = Workers.Map(count, draw => Try(Redrawn(draw)), study.Simulation.Threads, Workers.Part(progress, 0, 0.8), cancellation);
        var levels = study.Series.SelectMany(
            (series, i) =>
                series.Cycle.Levels.Select(
                    (level, j) =>
                    {
                        var intervals = draws
                            .Select(draw => draw.Best?.Series[i].Intervals[j])
                            .OfType<double>()
                            .DefaultIfEmpty(proposed.Series[i].Intervals[j]);
                        var range = DrawShares.Range(intervals);
                        return new LevelRange(series.Name, level.Name, range.From, range.To);
                    }
                )
        );
        return new Uncertainty(
            count,
            [.. levels],
            DrawShares.Range(advised.Draws.Costs(advised.Optimum.Model, proposed)),
            today.Decision is null ? null : DrawShares.Range(advised.Chosen?.Savings ?? [0]),
            today.Decision is null ? null : advised.Chosen?.Chance ?? 0,
            draws.Average(draw => draw.Regret),
            Swings(Workers.Part(progress, 0.8, 1))
        )
        {
            ChanceOfShortage = (double)draws.Count(draw => draw.Best is null) / count,
        };
    }

    private static double Forgone(Recommendation advised, Decision decision) =>
        Arrangements.Describe(advised.Optimum.Model, decision).AnnualCost.Total - Arrangements.CostWithMoreBays(advised.Optimum.Model, decision);

    // By the study's size alone, so that every machine gives the same plan.
    private int UsualDraws()
    {
        var work = new PlanModel(study, today.Bases).Series.Sum(series =>
            (series.Chains.Count * (20 + (series.Placer.Tasks.Count / 20.0)))
            + series.Series.Cycle.Components.Sum(part =>
                part.Life.Posterior is not null ? 2_000
                : part.Repair == RepairKind.Renew ? 20_000
                : 200
            )
        );
        return (int)Math.Clamp(6e6 / (work * study.Series.Count * study.Series.Count) / 20, 2, 5) * 20;
    }

    private Study Redrawn(int draw) =>
        study.WithSeries((series, i) => series.WithComponents((part, task) => part with { Life = advised.Draws.Of(i, task).Law(draw) }));

    private List<Swing> Swings(IProgress<double>? progress)
    {
        var inputs = DearestComponents().Concat(OtherInputs()).ToList();
        var ends = Workers.Map(2 * inputs.Count, i => Try(inputs[i / 2].At(i % 2 == 0 ? -1 : 1)), study.Simulation.Threads, progress, cancellation);
        return
        [
            .. inputs
                .Zip(
                    ends.Chunk(2),
                    (input, end) => new Swing(input.Name, input.Component, Shown(end[0]), Shown(end[1]), (end[0].Regret + end[1].Regret) / 2)
                )
                .Where(swing => swing.Low != swing.High)
                .OrderByDescending(swing => Math.Abs(swing.High - swing.Low)),
        ];
    }

    // Keeping today's practice saves nothing whatever the inputs, so its cost is shown instead.
    private double Shown(Outcome outcome) => advised.Kind == AdviceKind.KeepToday ? outcome.Cost : outcome.Saving ?? outcome.Cost;

    // Those whose own cost, or its difference from today's, swings most with their life.
    private IEnumerable<Input> DearestComponents() =>
        study
            .Series.SelectMany(
                (series, i) =>
                    series.Cycle.Components.Select(
                        (part, task) =>
                        {
                            Component At(double z) => part with { Life = LawDraws.At(part, study.Uncertainty, z, 0) };
                            double Change(double interval) => new TaskCost(At(-1)).Rate(interval) - new TaskCost(At(1)).Rate(interval);
                            var change = Change(proposed.Series[i].Tasks[task]);
                            var width =
                                Math.Abs(change)
                                + Math.Abs(change - (today.Decision is { } decision ? Change(decision.Series[i].Tasks[task]) : change));
                            var name = study.Series.Count > 1 ? $"{series.Name}: {part.Name}" : part.Name;
                            return (
                                Width: width * series.Fleet.AnnualUsage,
                                Input: new Input($"Life of {name}", name, z => WithParts(other => ReferenceEquals(other, part) ? At(z) : other))
                            );
                        }
                    )
            )
            .OrderByDescending(part => part.Width)
            .Take(ComponentsShown)
            .Select(part => part.Input);

    private IEnumerable<Input> OtherInputs()
    {
        double By(double z) => Math.Exp(study.Uncertainty.Cost * z);
        yield return new($"All lives together", null, z => WithParts(part => part with { Life = LawDraws.At(part, study.Uncertainty, z, 0) }));
        yield return new($"Failure costs", null, z => WithParts(part => part with { FailureCost = part.FailureCost * By(z) }));
        yield return new(
            $"Planned task costs",
            null,
            z => WithParts(part => part with { PlannedCost = part.PlannedCost * By(z), DefectCost = part.DefectCost * By(z) })
        );
        yield return new(
            $"Visit costs",
            null,
            z =>
                WithSeries(series =>
                    series with
                    {
                        Cycle = series.Cycle with
                        {
                            Levels = [.. series.Cycle.Levels.Select(level => level with { VisitCost = level.VisitCost * By(z) })],
                        },
                    }
                )
        );
        yield return new(
            $"Downtime cost",
            null,
            z => WithSeries(series => series with { Fleet = series.Fleet with { DowntimeCostPerHour = series.Fleet.DowntimeCostPerHour * By(z) } })
        );
        yield return new(
            $"Bay cost",
            null,
            z => study with { Shops = [.. study.Shops.Select(shop => shop with { BayCostPerHour = shop.BayCostPerHour * By(z) })] }
        );
    }

    private Study WithSeries(Func<VehicleSeries, VehicleSeries> change) => study with { Series = [.. study.Series.Select(change)] };

    private Study WithParts(Func<Component, Component> change) =>
        WithSeries(series => series with { Cycle = series.Cycle with { Components = [.. series.Cycle.Components.Select(change)] } });

    private Outcome Try(Study altered)
    {
        var model = new PlanModel(altered, today.Bases);
        var cost = Arrangements.CostWithMoreBays(model, proposed);
        var best =
            JointSearch.Solve(model, Effort.Quick, null, cancellation)
            ?? JointSearch.Solve(new PlanModel(Guardrails.WithAnyShortage(altered), today.Bases), Effort.Quick, null, cancellation);
        var regret = cost - (best?.Cost ?? cost);
        return new Outcome(
            cost,
            today.Decision is { } decision ? Arrangements.CostWithMoreBays(model, decision) + forgone - cost : null,
            best?.Decision,
            regret > NoRegret * cost ? regret : 0
        );
    }

    /// <param name="At">The study with the input this many standard errors off.</param>
    private sealed record Input(Message Name, string? Component, Func<double, Study> At);

    private sealed record Outcome(double Cost, double? Saving, Decision? Best, double Regret);
}
