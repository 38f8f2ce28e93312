using Railkeep.Cycles;
using Railkeep.Planning;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>The plan in a few sentences: whether to change, what that saves, how sure it is, and what to beware of.</summary>
internal sealed class PlanDecision(Study study, Plan plan)
{
    // A saving below this share of today's cost is within the error of any costing.
    private const double SmallSaving = 0.005;

    // A few hundred draws cannot tell a higher chance from certainty.
    private const double HighestChance = 0.99;

    private const int MostWarnings = 4;

    private readonly Advice advice = plan.Advice!;
    private readonly Arrangement proposed = plan.Proposed!;
    private readonly Units units = PlanReport.UnitsOf(study);

    public static Message Chance(double share) => share > HighestChance ? (Message)$"over {HighestChance:%}" : $"{Math.Floor(100 * share) / 100:%}";

    public static Message Interval(PlannedLevel level, Units units) => units.Due(level.Days is null ? level.Interval : null, level.Days);

    public static Message Cycle(RepairCycle cycle, Units units) =>
        $"{cycle.Levels.Select(level => (Message)$"{level.Name} every {Interval(level, units)}").ToList():all}";

    public IEnumerable<Message> Sentences()
    {
        yield return Verdict();
        foreach (var series in proposed.Series)
        {
            yield return study.Own(series.Name, $"Do {Cycle(series.Cycle, units)}.");
        }

        if (proposed.Shops.Count > 0)
        {
            var changed = advice.Changes.Where(change => change.Kind is ChangeKind.Bays or ChangeKind.Shift).Select(change => change.Name).ToList();
            var shops = proposed.Shops.Zip(
                study.Shops,
                (shop, given) =>
                    plan.HasChange && given.CurrentBays is not null && !changed.Contains(shop.Name) ? $"{Staffing(shop)} (as today)" : Staffing(shop)
            );
            yield return $"Staff {shops.ToList():all}.";
        }

        if (advice is { Kind: AdviceKind.Change or AdviceKind.MustChange, CashSaving: { } cash, DowntimeSaving: { } downtime })
        {
            yield return Split(cash, downtime);
        }

        if (advice is { Kind: AdviceKind.Change or AdviceKind.MustChange, ChanceOfSaving: { } chance, Saving: { } range })
        {
            yield return plan.AnnualSaving > 0
                ? (Message)
                    $"Allowing for doubt about the parts' lives, the saving is likely to lie between {units.Money(range.From)} and {units.Money(range.To)}, and the chance of some saving is {Chance(chance)}. Prices are taken as given."
                : $"Allowing for doubt about the parts' lives, the extra cost is likely to lie between {units.Money(-range.To)} and {units.Money(-range.From)}. Prices are taken as given.";
        }

        if (advice.OpenQuestion is { } open)
        {
            yield return $"Another plan might save {units.Money(open.AnnualSaving)} a year against today, but its chance of saving is only {Chance(open.ChanceOfSaving)}, too low to advise it. {open.Remedy}";
        }
    }

    /// <summary>Whatever could turn the decision, the weightiest first.</summary>
    public IEnumerable<Message> Cautions()
    {
        foreach (var caution in advice.Breaches.Concat(advice.Headline))
        {
            yield return caution;
        }

        foreach (var series in advice.Effects.Where(effect => effect.IsWorse).GroupBy(effect => effect.Series))
        {
            yield return study.Own(series.Key, $"Worse than today: {series.Select(Worse).ToList():all}.");
        }

        foreach (var (series, planned) in study.Series.Zip(proposed.Series))
        {
            var free = series.Cycle.Components.Zip(planned.Cycle.Tasks).Where(task => task.First.FailureCost == 0).Select(task => task.First.Name);
            if (free.ToList() is [_, ..] names)
            {
                yield return study.Own(series.Name, $"The plan takes a failure of these to cost nothing: {names}. Price it before acting.");
            }
        }

        foreach (var gap in RecordSection.Gaps(study, plan))
        {
            yield return gap;
        }

        // The model's own warnings follow; those about the files read open the appendix.
        foreach (var warning in plan.Warnings.Except([.. study.Warnings, .. advice.Headline]).Take(MostWarnings))
        {
            yield return warning;
        }
    }

    public IEnumerable<Figure> Figures()
    {
        var today = advice.Kind == AdviceKind.KeepToday ? null : plan.Current;
        if (today is { AnnualCost.Total: > 0 } && plan.AnnualSaving is { } saving)
        {
            Message label = saving < 0 ? (Message)$"Extra cost a year" : $"Saving a year";
            yield return new(label, units.Money(Math.Abs(saving)), $"{Math.Abs(saving) / today.AnnualCost.Total:%} of today's cost");
        }

        Figure Beside(Message label, Func<Arrangement, Message> of) => new(label, of(proposed), today is null ? null : (Message)$"today {of(today)}");
        yield return Beside($"Cost a year", of => units.Money(of.AnnualCost.Total));
        yield return Beside($"Failures a year", of => $"{of.Series.Sum(series => series.FailuresPerYear):3}");
        yield return Beside($"Vehicles available", of => $"{of.Fleet.Available:.1}");
    }

    private static Message Staffing(ShopPlan shop) =>
        shop.Shift.Share < 1
            ? (Message)$"{shop.Bays:bay|bays} in {shop.Name} on the {shop.Shift.Name} pattern"
            : $"{shop.Bays:bay|bays} in {shop.Name}";

    private Message Verdict()
    {
        var (cost, saving) = (units.Money(proposed.AnnualCost.Total), plan.AnnualSaving ?? 0);
        var (sum, share) = (units.Money(Math.Abs(saving)), Math.Abs(saving) / plan.Current?.AnnualCost.Total);
        return advice.Kind switch
        {
            AdviceKind.FirstPlan => $"This is a first plan, at {cost} a year. Today's intervals are not all given, so no saving can be shown.",
            AdviceKind.KeepToday when advice.OpenQuestion is null =>
                $"Keep today's practice, at {cost} a year. No step that the evidence and the study's rules allow would cost less.",
            AdviceKind.KeepToday => $"Keep today's practice, at {cost} a year. No change is sure enough to save money.",
            AdviceKind.MustChange when saving < 0 =>
                $"Today's practice must change, since it breaks the study's rules. The cheapest plan that keeps them costs {sum} a year more ({share:%}).",
            AdviceKind.MustChange =>
                $"Today's practice must change, since it breaks the study's rules. The cheapest plan that keeps them is expected to save {sum} a year ({share:%}).",
            _ when share < SmallSaving => $"This plan is expected to save only {sum} a year ({share:%}), so today's practice is nearly as good.",
            _ => $"Change to this plan. It is expected to save {sum} a year ({share:%}).",
        };
    }

    private Message Split(double cash, double downtime)
    {
        var (money, time) = (units.Money(Math.Abs(cash)), units.Money(Math.Abs(downtime)));
        return (cash, downtime) switch
        {
            ( >= 0, 0) => $"All of the saving is cash.",
            ( < 0, 0) => $"All of the extra cost is cash.",
            ( >= 0, > 0) =>
                $"Of the saving, {money} is cash. The other {time} is the value of vehicles' time, which is real only if that time is used.",
            ( >= 0, _) => $"Cash spending falls by {money}, but vehicles lose time worth {time}.",
            (_, > 0) => $"Cash spending rises by {money}. Against that, vehicles gain time worth {time}, which is real only if that time is used.",
            _ => $"Cash spending rises by {money}, and vehicles lose time worth {time}.",
        };
    }

    private Message Worse(Effect effect) =>
        effect.Kind switch
        {
            EffectKind.Failures => $"{units.Rated(effect.Proposed):3} failures per {units.RateName} (today {units.Rated(effect.Today!.Value):3})",
            EffectKind.DaysShort => $"too few vehicles on {effect.Proposed:.1} days a year (today {effect.Today:.1})",
            _ => $"{effect.Proposed:3} vehicles out of service (today {effect.Today:3})",
        };
}
