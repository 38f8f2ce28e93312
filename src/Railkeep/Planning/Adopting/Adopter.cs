using Railkeep.Cycles;

namespace Railkeep.Planning.Adopting;

/// <summary>Turns a plan's advice, or its trial, into what is put on record.</summary>
internal static class Adopter
{
    public static AdoptedPlan PlanOf(Study study, Plan plan)
    {
        var proposed = plan.Proposed ?? throw new InputException($"This command needs vehicles. Give the study a fleet, components and levels.");
        var written = study.Adoptions?.Written ?? study;
        return new(
            plan.AnnualSaving,
            plan.Advice!.Saving,
            [.. written.Series.Select((series, i) => Series(series, study.Series[i], proposed.Series[i], plan.Current?.Series[i]))],
            [
                .. written.Shops.Zip(
                    proposed.Shops,
                    (shop, chosen) => new AdoptedShop(shop.Name, chosen.Bays, chosen.Shift.Name, shop.CurrentBays, shop.CurrentShift?.Name)
                ),
            ]
        );
    }

    public static AdoptedTrial TrialOf(Trial trial, IReadOnlyList<string> vehicles) =>
        new(
            trial.Series,
            trial.Name,
            trial.IsLevel,
            trial.From,
            trial.Interval,
            trial.Days,
            trial.AnnualSaving,
            vehicles,
            trial.Components,
            [.. trial.Stops.Select(stop => new AdoptedStop(stop.Day, stop.Expected, stop.Failures))]
        );

    /// <summary>A level's rule in its own terms: days where it goes by the calendar alone, and otherwise usage.</summary>
    public static double? RuleOf(Level level) => level.ByDaysAlone ? level.MaxDays : level.Current;

    private static AdoptedSeries Series(VehicleSeries written, VehicleSeries series, SeriesPlan proposed, SeriesPlan? today)
    {
        static double? OnOrders(CostRates? rates) => rates?.Visits + rates?.PlannedWork + rates?.Failures;
        AdoptedLevel Level(Level level, int k)
        {
            var planned = proposed.Cycle.Levels[k];

            // Where max_days brings a level of usage, the usage that it allows is the level's max.
            var rule =
                level.ByDaysAlone ? planned.Days ?? level.MaxDays!.Value
                : planned.Days is null ? planned.Interval
                : level.Max;
            return new(level.Name, level.ByDaysAlone, rule, RuleOf(level), RuleOf(written.Cycle.Levels[k]));
        }

        AdoptedTask Task(PlannedTask task, int i) =>
            new(
                task.Component,
                task.Interval,
                today?.Cycle.Tasks[i].Interval,
                written.Cycle.Components[i].Current,
                task.FailureRate,
                today?.Cycle.Tasks[i].FailureRate
            );
        return new(
            series.Name,
            OnOrders(today?.Cycle.CostRates) - OnOrders(proposed.Cycle.CostRates),
            [.. series.Cycle.Levels.Select(Level)],
            [.. proposed.Cycle.Tasks.Select(Task)],
            [.. written.Spares.Parts.Zip(proposed.Spares, (part, stock) => new AdoptedStock(part.Name, stock.SafetyStock, part.Stock))]
        );
    }
}
