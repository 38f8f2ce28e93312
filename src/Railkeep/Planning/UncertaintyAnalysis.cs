using MathNet.Numerics.Statistics;
using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Planning.Search;
using Railkeep.Simulation;

namespace Railkeep.Planning;

/// <summary>
/// Costs the proposed and today's decisions under altered inputs, and plans again under each. Either decision may take on bays,
/// since a depot would not watch its queue grow for years.
/// </summary>
internal sealed class UncertaintyAnalysis(Study study, Baseline today, Decision proposed, CancellationToken cancellation)
{
    private const int ComponentsShown = 6;

    // What more bays would save today even with the study's own inputs. It is added back, so that the draws centre on the plan's saving.
    private readonly double forgoneToday =
        today.Decision is { } decision && new PlanModel(study, today.Bases) is var model
            ? Arrangements.Describe(model, decision).AnnualCost.Total - Arrangements.CostWithMoreBays(model, decision)
            : 0;

    /// <summary>Null where the study asks for no draws.</summary>
    public Uncertainty? Run(IProgress<double>? progress)
    {
        var count = study.Uncertainty.Draws ?? UsualDraws();
        if (count == 0)
        {
            return null;
        }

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
                        var range = Middle(intervals);
                        return new LevelRange(series.Name, level.Name, range.From, range.To);
                    }
                )
        );
        var savings = draws.Select(draw => draw.Saving).OfType<double>().ToList();
        return new Uncertainty(
            count,
            [.. levels],
            Middle(draws.Select(draw => draw.Cost)),
            savings.Count > 0 ? Middle(savings) : null,
            savings.Count > 0 ? (double)savings.Count(saving => saving > 0) / count : null,
            draws.Average(draw => draw.Regret),
            Swings(Workers.Part(progress, 0.8, 1))
        )
        {
            ChanceOfShortage = (double)draws.Count(draw => draw.Best is null) / count,
        };
    }

    // Values that were drawn, not blends of two, so that an interval's range ends on allowed intervals.
    private static ValueRange Middle(IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        return new ValueRange(
            SortedArrayStatistics.QuantileCustom(sorted, 0.05, QuantileDefinition.EmpiricalInvCDF),
            SortedArrayStatistics.QuantileCustom(sorted, 0.95, QuantileDefinition.EmpiricalInvCDF)
        );
    }

    // By the study's size alone, so that every machine gives the same plan.
    private int UsualDraws()
    {
        var work = new PlanModel(study, today.Bases).Series.Sum(series =>
            (series.Chains.Count * (20 + (series.Placer.Tasks.Count / 20.0)))
            + series.Series.Cycle.Components.Sum(part => part.Repair == RepairKind.Renew ? 20_000 : 200)
        );
        return (int)Math.Clamp(6e6 / (work * study.Series.Count * study.Series.Count) / 20, 2, 10) * 20;
    }

    private Study Redrawn(int draw)
    {
        var random = RandomStream.For(study.Simulation.Seed, draw, -1);
        return WithParts(part => part with { Life = LawDraws.At(part, study.Uncertainty, random.NextNormal(), random.NextNormal()) });
    }

    private List<Swing> Swings(IProgress<double>? progress)
    {
        var inputs = DearestComponents().Concat(OtherInputs()).ToList();
        var ends = Workers.Map(2 * inputs.Count, i => Try(inputs[i / 2].At(i % 2 == 0 ? -1 : 1)), study.Simulation.Threads, progress, cancellation);
        return
        [
            .. inputs
                .Zip(ends.Chunk(2), (input, end) =>
                    new Swing(
                        input.Name,
                        input.Component,
                        end[0].Saving ?? end[0].Cost,
                        end[1].Saving ?? end[1].Cost,
                        (end[0].Regret + end[1].Regret) / 2
                    )
                )
                .Where(swing => swing.Low != swing.High)
                .OrderByDescending(swing => Math.Abs(swing.High - swing.Low)),
        ];
    }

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
        yield return new($"Planned task costs", null, z => WithParts(part => part with { PlannedCost = part.PlannedCost * By(z) }));
        yield return new($"Visit costs", null, z =>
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
        yield return new($"Downtime cost", null, z =>
            WithSeries(series => series with { Fleet = series.Fleet with { DowntimeCostPerHour = series.Fleet.DowntimeCostPerHour * By(z) } })
        );
        yield return new($"Bay cost", null, z =>
            study with
            {
                Shops = [.. study.Shops.Select(shop => shop with { BayCostPerHour = shop.BayCostPerHour * By(z) })],
            }
        );
    }

    private Study WithSeries(Func<VehicleSeries, VehicleSeries> change) => study with { Series = [.. study.Series.Select(change)] };

    private Study WithParts(Func<Component, Component> change) =>
        WithSeries(series => series with { Cycle = series.Cycle with { Components = [.. series.Cycle.Components.Select(change)] } });

    private Outcome Try(Study altered)
    {
        var model = new PlanModel(altered, today.Bases);
        var cost = Arrangements.CostWithMoreBays(model, proposed);
        var best = JointSearch.Solve(model, Effort.Quick, null, cancellation);
        var regret = cost - (best?.Cost ?? cost);
        return new Outcome(
            cost,
            today.Decision is { } decision ? Arrangements.CostWithMoreBays(model, decision) + forgoneToday - cost : null,
            best?.Decision,
            regret > 1e-9 * cost ? regret : 0
        );
    }

    /// <param name="At">The study with the input this many standard errors off.</param>
    private sealed record Input(Message Name, string? Component, Func<double, Study> At);

    private sealed record Outcome(double Cost, double? Saving, Decision? Best, double Regret);
}
