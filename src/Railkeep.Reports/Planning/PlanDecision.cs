using Railkeep.Planning;
using Railkeep.Reports.Cycles;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>The plan in a few sentences: what to change, what it saves, and how sure that is.</summary>
internal static class PlanDecision
{
    public static IEnumerable<Message> Sentences(Study study, Plan plan, Arrangement proposed, Units units)
    {
        Message Of(int series, Message sentence) => study.Series.Count > 1 ? $"{study.Series[series].Name}: {sentence}" : sentence;
        foreach (var (i, series) in proposed.Series.Index())
        {
            yield return Of(i, CycleWording.Intervals(series.Cycle, units));
        }

        if (proposed.Shops.Count > 0)
        {
            yield return $"Staff {proposed.Shops.Select((shop, i) => Staffing(study.Shops[i], shop, plan.Current?.Shops[i])):all}.";
        }

        foreach (var (i, series) in proposed.Series.Index().Where(series => series.Item.Spares.Count > 0))
        {
            yield return Of(i, $"Hold these safety stocks: {series.Spares.Select(pool => (Message)$"{pool.Part} {pool.SafetyStock}").ToList()}.");
        }

        yield return Worth(plan, proposed, units);
        if (
            plan.Uncertainty is { ChanceOfSaving: { } chance, Saving: { } range } doubt
            && Math.Abs(plan.AnnualSaving!.Value) > 1e-9 * proposed.AnnualCost.Total
        )
        {
            yield return $"Allowing for errors in the life laws, the saving is likely to lie between {units.Money(range.From)} and {units.Money(range.To)}; the plan saves money in {Math.Round(chance * doubt.Draws)} of {doubt.Draws:trial|trials}.";
        }

        var fleet = proposed.Fleet;
        yield return plan.Simulation is { } simulated
            ? (Message)
                $"On average {fleet.Available:.1} of {fleet.Vehicles:vehicle|vehicles} are available, and traffic needs {fleet.Required}. Simulation gives {simulated.Available:.1} available and {units.Money(simulated.AnnualCost)} a year."
            : $"On average {fleet.Available:.1} of {fleet.Vehicles:vehicle|vehicles} are available, and traffic needs {fleet.Required}.";
        foreach (var (i, series) in proposed.Series.Index())
        {
            if (plan.Simulation?.Series[i].DaysShortPerYear.Mean is { } days and >= 1)
            {
                yield return Of(i, $"For {Math.Round(days):day|days} a year in all, the simulation has fewer vehicles than traffic needs.");
            }

            foreach (var constraint in CycleWording.Constraints(study.Series[i].Cycle, series.Cycle, units))
            {
                yield return Of(i, constraint);
            }
        }
    }

    public static IEnumerable<Figure> Figures(Plan plan, Arrangement proposed, Units units)
    {
        var today = plan.Current;
        if (today is { AnnualCost.Total: > 0 })
        {
            yield return new(
                $"Saving a year",
                units.Money(plan.AnnualSaving!.Value),
                $"{plan.AnnualSaving / today.AnnualCost.Total:%} of today's cost"
            );
        }

        yield return new($"Cost a year", units.Money(proposed.AnnualCost.Total), today is null ? null : Today(units.Money(today.AnnualCost.Total)));
        yield return new($"Vehicles available", $"{proposed.Fleet.Available:.1}", today is null ? null : Today($"{today.Fleet.Available:.1}"));
        if (proposed.Shops.Count > 0)
        {
            yield return new(
                $"Bays",
                $"{proposed.Shops.Sum(shop => shop.Bays)}",
                today is null ? null : Today($"{today.Shops.Sum(shop => shop.Bays)}")
            );
        }
    }

    /// <summary>A shop's bays, with its shift pattern unless it always works round the clock.</summary>
    public static Message Bays(Shop shop, ShopPlan plan) =>
        plan.Shift.Share == 1 && shop.Shifts.Count == 1 && shop.CurrentShift is not { Share: < 1 }
            ? (Message)$"{plan.Bays}"
            : $"{plan.Bays} ({plan.Shift.Name})";

    private static Message Today(Message value) => $"today {value}";

    private static Message Staffing(Shop shop, ShopPlan plan, ShopPlan? today)
    {
        var bays =
            plan.Shift.Share < 1 || today?.Shift.Share < 1
                ? (Message)$"{plan.Bays:bay|bays} in {plan.Name} on the {plan.Shift.Name} pattern"
                : $"{plan.Bays:bay|bays} in {plan.Name}";
        return today is null || shop.CurrentBays is null ? bays
            : (shop.CurrentBays, today.Shift) == (plan.Bays, plan.Shift) ? (Message)$"{bays} (as today)"
            : $"{bays} ({Today(Bays(shop, today with { Bays = shop.CurrentBays.Value }))})";
    }

    private static Message Worth(Plan plan, Arrangement proposed, Units units)
    {
        var (cost, today) = (proposed.AnnualCost.Total, plan.Current?.AnnualCost.Total);
        return plan.AnnualSaving switch
        {
            null => $"This costs {units.Money(cost)} a year. Give each level's current interval to see the saving.",
            { } saving when Math.Abs(saving) <= 1e-9 * cost =>
                $"This costs {units.Money(cost)} a year, the same as today's practice. Nothing that the study allows is cheaper.",
            { } saving when saving < 0 =>
                $"This costs {units.Money(cost)} a year, {units.Money(-saving)} more than today's practice, which does not keep to the study's ranges, nesting, limits or required vehicles.",
            { } saving when saving < 0.005 * today =>
                $"This costs {units.Money(cost)} a year and saves only {units.Money(saving)} ({saving / today:%}), so today's practice is nearly as good.",
            { } saving => $"This costs {units.Money(cost)} a year and saves {units.Money(saving)} ({saving / today:%}) against today.",
        };
    }
}
