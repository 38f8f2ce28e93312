using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <summary>Overhauls and replacement of lines and networks, whose failures are patched (Volodarsky and Orlenko, 2016).</summary>
public static class Overhauling
{
    /// <exception cref="NoAnswerException">What was settled beforehand leaves no plan, or none that meets the floor.</exception>
    public static OverhaulPlan Optimize(LifeLaw life, OverhaulCosts costs, OverhaulDepth depth, OverhaulOptions? options = null)
    {
        options ??= new OverhaulOptions();
        var search = new OverhaulSearch(new OverhaulModel(life, costs, depth, options.ReliabilityFloor), options);
        var (model, count) = (search.Model, options.Overhauls ?? search.BestCount());
        var spell = search.Spell(count);
        if (spell <= 0)
        {
            throw new NoAnswerException(WhyNone(model, options));
        }

        var patched = costs.Failure * FadingHazard.FinalRate(life);
        var plan = double.IsFinite(spell)
            ? Planned(search, count, options)
            : new OverhaulPlan(0, null, null, patched) { Reason = life.HazardPeak == 0 ? IntervalChoice.NoWear : IntervalChoice.TooLittleWear };
        if (!double.IsFinite(plan.CostRate))
        {
            throw IntervalChoice.TooLarge();
        }

        // Today's interval is one between overhauls, so it is never costed as a plan without any unless the user says so.
        var today = options.CurrentOverhauls ?? (plan.Overhauls == 0 ? options.Overhauls ?? 1 : plan.Overhauls);
        var todayCost = options.Current is { } current ? model.Cost(today, current) : (double?)null;
        var isFree = plan.Reason is not null || options is { Overhauls: null, ServiceLife: null, ReliabilityFloor: null };
        var isSlight = isFree && plan.Reason is null && life.FinalHazard > 0 && IntervalChoice.NearEnough * plan.CostRate > patched;
        var flattered = isFree && FadingHazard.Flatters(life, todayCost, plan.CostRate);
        return plan with
        {
            Life = life,
            BeyondRecord = AgesOnRecord.Warning(life, double.IsFinite(spell) ? model.OldestAge(count, spell) : null, RepairKind.Minimal),
            Model = model,
            Options = options with { CurrentOverhauls = today },
            Current = options.Current,
            CurrentCostRate = flattered ? null : todayCost,
            RunToFailureCostRate = double.IsFinite(patched) && (life.FinalHazard > 0 || plan.Reason is not null) ? patched : null,
            Warnings =
            [
                .. options.ServiceLife is null ? FadingHazard.Cautions(life) : [],
                .. flattered ? [FadingHazard.TodayNotCompared] : Array.Empty<Message>(),
                .. isSlight ? [IntervalChoice.SlightSaving] : Array.Empty<Message>(),
                .. Cautions(model, options, count, today),
            ],
        };
    }

    private static OverhaulPlan Planned(OverhaulSearch search, int? count, OverhaulOptions options)
    {
        var (model, spell, best) = (search.Model, search.Spell(count), search.Choice(count));
        int?[] others = [0, .. Enumerable.Range(Math.Max(1, (count ?? 0) - 3), 6).Where(n => n <= OverhaulOptions.MostOverhauls).Cast<int?>()];
        return new OverhaulPlan(count, best.Interval, best.ServiceLife, best.CostRate)
        {
            Reliability = model.Reliability(count, spell),
            SetByFloor = spell == model.Safe(count),
            NearBest = options.ServiceLife is null ? model.NearBest(count, spell) : null,
            Alternatives = [.. (search.MayBeEndless ? [.. others, null] : others).Where(n => double.IsFinite(search.Cost(n))).Select(search.Choice)],
        };
    }

    private static Message WhyNone(OverhaulModel model, OverhaulOptions options) =>
        options switch
        {
            { Overhauls: > 0, ServiceLife: { } life } when life <= model.Depth.RestoredAge =>
                $"A service life of {life:exact} ends before the restored age, so it has no room for an overhaul. Lengthen it, or plan no overhauls.",
            { ReliabilityFloor: { } floor } when options.ServiceLife is not null || model.Safe(options.Overhauls) <= 0 =>
                $"No such plan gets through every period with a chance of {floor:%}. Lower the floor, or leave the overhauls and the service life free.",
            _ => $"The asset is best replaced before it reaches the restored age, so an overhaul cannot help. Leave the number of overhauls free.",
        };

    private static IEnumerable<Message> Cautions(OverhaulModel model, OverhaulOptions options, int? count, int? today)
    {
        if (options.Overhauls is null && count == OverhaulOptions.MostOverhauls)
        {
            yield return $"The cost is still falling at {count:overhaul|overhauls}, the most that are tried. In effect, the asset need never be replaced.";
        }

        if (options.Current is { } current && model.Reliability(today, current) is var chance && chance < model.Floor)
        {
            yield return $"Today's interval breaks the reliability floor: the worst period passes without a failure with a chance of {chance:%}.";
        }
    }
}
