using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Planning.Search;
using Railkeep.Simulation;

namespace Railkeep.Planning;

/// <summary>Hands a decision to the simulation, and holds the simulated figures against the computed ones.</summary>
internal static class SimulationCheck
{
    private const double CostTolerance = 0.02;
    private const double AvailabilityTolerance = 0.01;
    private const double ThinCover = 0.98;
    private const double NoRemovals = 1e-90;

    // These put a depot's simulated yearly cost within about 0.2%, a tenth of the tolerance.
    private const double UsualEvents = 1.5e6;
    private const double EventsInALongCheck = 4e6;
    private const int FewestReplications = 4;
    private const double MostEvents = 2e10;
    private const double MostEventsInAPlan = 4e8;

    public static Plan Add(Plan plan, Study study, IReadOnlyList<RemovalBasis> bases, IProgress<double>? progress, CancellationToken cancellation)
    {
        var model = new PlanModel(
            study with
            {
                Series = [.. study.Series.Select(series => series with { Fleet = series.Fleet with { Traffic = [] } })],
            },
            bases
        );
        var proposed = Decision.Of(plan.Proposed!);
        var settings = Sized(model, proposed, Shortened(model, proposed, study.Simulation));
        if (settings.Replications == 0)
        {
            return plan;
        }

        if (EventsPerRun(model, proposed, settings) * settings.Replications > MostEventsInAPlan)
        {
            return plan with
            {
                Warnings =
                [
                    .. plan.Warnings,
                    $"The plan is not checked by simulation, which would take too long. Use the simulate command with fewer years.",
                ],
            };
        }

        var simulated = Run(model, proposed, settings, Workers.Part(progress, 0, 0.5), cancellation);
        return plan with
        {
            Simulation = simulated,
            CurrentSimulation = plan.Current is { } current
                ? Run(model, Decision.Of(current), settings, Workers.Part(progress, 0.5, 1), cancellation)
                : null,
            Warnings = [.. plan.Warnings, .. Cautions(plan.Proposed, simulated)],
        };
    }

    public static SimulatedFleet Run(
        PlanModel model,
        Decision decision,
        SimulationSettings settings,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        settings = Sized(model, decision, settings with { Replications = settings.Replications is 0 ? null : settings.Replications });
        if (EventsPerRun(model, decision, settings) * settings.Replications is var events && !(events <= MostEvents))
        {
            throw new InputException(
                $"The simulation would take about {events:2} events, and the limit is {MostEvents}. Ask for fewer years or replications."
            );
        }

        var shops = model.Study.Shops.Zip(
            decision.Shops,
            (shop, staffing) =>
                new ShopSetup(
                    shop.Name,
                    staffing.Bays,
                    staffing.Shift,
                    shop.Phases,
                    shop.UnplannedFirst,
                    shop.BayCostPerHour * staffing.Shift.CostFactor
                )
        );
        (model, decision) = SharedPools.Settle(model, decision);
        return FleetSimulation.Run(
            [.. model.Series.Select((_, i) => SetUp(model, i, decision.Series[i]))],
            [.. shops],
            settings,
            progress,
            cancellation
        );
    }

    /// <summary>
    /// Where the simulation is further from the computed figures than both the tolerance and its own error, and where it misses traffic.
    /// </summary>
    public static IEnumerable<Message> Cautions(Arrangement? computed, SimulatedFleet simulated)
    {
        static bool Differs(double value, Estimate ends, double tolerance) =>
            Math.Abs(ends.Mean - value) > tolerance * value && (value < ends.Low || value > ends.High);
        if (computed is not null && Differs(computed.AnnualCost.Total, simulated.AnnualCostEstimate, CostTolerance))
        {
            yield return $"The simulated yearly cost differs from the computed one by {Math.Abs((simulated.AnnualCost / computed.AnnualCost.Total) - 1):%}. The formulas for waiting are approximate; trust the simulation.";
        }

        if (computed is not null && Differs(computed.Fleet.Available, simulated.AvailableEstimate, AvailabilityTolerance))
        {
            yield return $"The simulation leaves {simulated.Available:.1} vehicles available against {computed.Fleet.Available:.1} computed. The formulas for waiting are approximate; trust the simulation.";
        }

        if (simulated.TrafficCovered.Mean < ThinCover)
        {
            yield return $"The reserve is thin: in the simulation {1 - simulated.TrafficCovered.Mean:%} of the traffic finds no vehicle. More vehicles, or less time in the depot, would cover it.";
        }
    }

    // A large fleet runs as many vehicle-years in one year as a depot's does in ten, and it starts in its steady state.
    private static SimulationSettings Shortened(PlanModel model, Decision decision, SimulationSettings settings)
    {
        var perYear = EventsPerRun(model, decision, settings) / (settings.Years + 1);
        var years = Math.Floor(EventsInALongCheck / FewestReplications / perYear) - 1;
        return settings is { Replications: null, Years: SimulationSettings.UsualYears } && years < settings.Years
            ? settings with
            {
                Years = Math.Max(1, years),
            }
            : settings;
    }

    // By the study's size alone, so that every machine gives the same result.
    private static SimulationSettings Sized(PlanModel model, Decision decision, SimulationSettings settings) =>
        settings with
        {
            Replications =
                settings.Replications
                ?? FewestReplications * (int)Math.Clamp(UsualEvents / EventsPerRun(model, decision, settings) / FewestReplications, 1, 25),
        };

    private static double EventsPerRun(PlanModel model, Decision decision, SimulationSettings settings) =>
        (settings.Years + 1)
        * model
            .Series.Zip(
                decision.Series,
                (series, choice) =>
                    (
                        series.Usage
                        * (
                            (1 / choice.Intervals[0])
                            + series
                                .Placer.Tasks.Zip(choice.Tasks, (task, interval) => task.FailureRate(interval) + task.Component.FoundRate(interval))
                                .Sum()
                        )
                    ) + series.Pools.Sum(pool => pool.Removals(series.FailureRate(pool, choice.Tasks)))
            )
            .Sum();

    private static SeriesSetup SetUp(PlanModel model, int index, SeriesChoice choice)
    {
        var series = model.Series[index];
        var (fleet, cycle) = (series.Series.Fleet, series.Series.Cycle);
        var parts = cycle
            .Components.Select(
                (part, task) =>
                    Wearing(series.Placer.Tasks[task], choice.Tasks[task]) with
                    {
                        PlannedCost = part.PlannedCost,
                        FailureCost = part.FailureCost,
                        DefectCost = part.DefectCost,
                        DefectHours = part.DefectHours,
                        Drift = part.Drift,
                        Drift2 = part.Drift2,
                        StopChance = series.BayShare(task),
                    }
            )
            .ToLookup(part => part.Life is DefectLaw);
        var timed = series
            .TimedTasks.Where(task => choice.Tasks[task] < TaskCost.Never)
            .ToLookup(
                task => VisitHours.LevelOf(choice.Tasks[task], series.Placer.LevelOf(task), choice.Intervals),
                task => (choice.Tasks[task], cycle.Components[task].Hours)
            );
        var visits = cycle.Levels.Select(
            (level, i) => new VisitSetup(choice.Intervals[i], level.VisitCost, level.Hours, model.ShopOfLevel(index, i)) { Tasks = [.. timed[i]] }
        );
        return new SeriesSetup(
            series.Series.Name,
            fleet.Vehicles,
            [(0, fleet.Required), .. fleet.Traffic.Select(change => (change.AfterYears, change.Required))],
            fleet.UsagePerDay / 24,
            fleet.DowntimeCostPerHour,
            [.. visits],
            [.. parts[false], .. series.Pools.Select((_, pool) => Removals(series, pool, choice)).OfType<PartSetup>()],
            (series.Series.Unplanned?.Hours ?? 0, model.ShopOfRepairs(index)),
            [.. series.Pools.Zip(choice.Stock, (pool, stock) => pool.Setup(stock))]
        )
        {
            ShortageCost = (fleet.ShortageCostPerDay ?? 0) / 24,
            Inspected = [.. parts[true]],
        };
    }

    private static PartSetup Wearing(TaskCost task, double interval) =>
        interval == TaskCost.Never && task.SettlesUnrenewed
            ? new(new Exponential(1 / task.Component.Life.FinalHazard), task.Component.Count, interval, RepairKind.Minimal)
            : new(task.Component.Life, task.Component.Count, interval, interval == TaskCost.Never ? RepairKind.Renew : task.Component.Repair);

    // A pool's removals wear as its component does, at the study's ratio of removals to failures; with no component they come at a steady rate.
    private static PartSetup? Removals(SeriesModel series, int index, SeriesChoice choice)
    {
        var pool = series.Pools[index];
        var failures = series.FailureRate(pool, choice.Tasks);
        if (pool.Removals(failures) / series.Usage is not (var removals and > NoRemovals))
        {
            return null;
        }

        var steady = new PartSetup(new Exponential(1 / removals), 1, TaskCost.Never, RepairKind.Minimal);
        var part = pool.Task < 0 ? steady : Wearing(series.Placer.Tasks[pool.Task], choice.Tasks[pool.Task]);
        var count = pool.Task < 0 ? 1 : part.Count * removals / failures;
        return part.Repair == RepairKind.Minimal ? part with { Count = count, Pool = index, StopChance = 1 }
            : count <= 10 * part.Count ? part with { Count = Math.Ceiling(count), Pool = index, StopChance = count / Math.Ceiling(count) }
            : steady with { Pool = index, StopChance = 1 };
    }
}
