using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <summary>Overhauls and replacement of lines and networks, whose failures are patched (Volodarsky and Orlenko, 2016).</summary>
public static class Overhauling
{
    /// <exception cref="NoAnswerException">What was settled beforehand leaves no plan, or none that meets the floor.</exception>
    public static OverhaulPlan Optimize(LifeLaw life, OverhaulCosts costs, OverhaulDepth depth, OverhaulOptions? options = null)
    {
        options ??= new OverhaulOptions();
        var search = new Search(new OverhaulModel(life, costs, depth, options.ReliabilityFloor), options);
        var (model, count) = (search.Model, options.Overhauls ?? search.BestCount());
        var spell = search.Spell(count);
        if (spell <= 0)
        {
            throw new NoAnswerException(WhyNone(model, options));
        }

        var patched = costs.Failure * MinimalRepair.FinalRate(life);
        var plan = double.IsFinite(spell)
            ? Planned(search, count, options)
            : new OverhaulPlan(0, null, null, patched) { Reason = life.HazardPeak == 0 ? IntervalChoice.NoWear : IntervalChoice.TooLittleWear };
        if (!double.IsFinite(plan.CostRate))
        {
            throw new NoAnswerException($"The cost is too large to compute. Check the input for values of extreme size.");
        }

        // Today's interval is one between overhauls, so it is never costed as a plan without any unless the user says so.
        var today = options.CurrentOverhauls ?? (plan.Overhauls == 0 ? options.Overhauls ?? 1 : plan.Overhauls);
        return plan with
        {
            Life = life,
            Model = model,
            Options = options with { CurrentOverhauls = today },
            Current = options.Current,
            CurrentCostRate = options.Current is { } current ? model.Cost(today, current) : null,
            RunToFailureCostRate = double.IsFinite(patched) && (life.FinalHazard > 0 || plan.Reason is not null) ? patched : null,
            Warnings = [.. options.ServiceLife is null ? MinimalRepair.Doubts(life) : [], .. Doubts(model, options, count, today)],
        };
    }

    private static OverhaulPlan Planned(Search search, int? count, OverhaulOptions options)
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

    private static Message WhyNone(OverhaulModel model, OverhaulOptions options) => options switch
    {
        { Overhauls: > 0, ServiceLife: { } life } when life <= model.Depth.RestoredAge =>
            $"A service life of {life:exact} ends before the restored age, so it has no room for an overhaul. Lengthen it, or plan no overhauls.",
        { ReliabilityFloor: { } floor } when options.ServiceLife is not null || model.Safe(options.Overhauls) <= 0 =>
            $"No such plan gets through every period with a chance of {floor:%}. Lower the floor, or leave the overhauls and the service life free.",
        _ => $"The asset is best replaced before it reaches the restored age, so an overhaul cannot help. Leave the number of overhauls free.",
    };

    private static IEnumerable<Message> Doubts(OverhaulModel model, OverhaulOptions options, int? count, int? today)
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

    /// <summary>The best spell for each number of overhauls, found once.</summary>
    private sealed class Search(OverhaulModel model, OverhaulOptions options)
    {
        private readonly Dictionary<int, (double Spell, double Cost)> found = [];

        public OverhaulModel Model => model;

        public bool MayBeEndless => model.Depth.Retained == 0 && options.ServiceLife is null;

        public double Spell(int? count) => Find(count).Spell;

        public double Cost(int? count) => Find(count).Cost;

        public OverhaulChoice Choice(int? count)
        {
            var interval = Spell(count) - (count == 0 ? model.Depth.RestoredAge : 0);
            return new OverhaulChoice(count, interval > 0 ? interval : null, options.ServiceLife ?? model.ServiceLife(count, Spell(count)), Cost(count));
        }

        // At a fixed depth the cost is monotone in the number of overhauls for every interval, so one of the two ends is best.
        public int? BestCount() =>
            MayBeEndless ? (Cost(null) < Cost(0) * (1 - 1e-12) ? null : 0)
            : model.Life.HazardPeak == 0 && model.Floor is null && options.ServiceLife is null ? 0
            : Minima.Whole(count => Cost(count), OverhaulOptions.MostOverhauls);

        private (double Spell, double Cost) Find(int? count)
        {
            if (!found.TryGetValue(count ?? -1, out var best))
            {
                var spell = options.ServiceLife is { } life ? (life - model.DepthAt(count).RestoredAge) / (count!.Value + 1) : model.BestSpell(count);
                spell = options.ServiceLife is not null && spell > 0 && model.Reliability(count, spell) < model.Floor * (1 - 1e-12) ? 0 : spell;
                found[count ?? -1] = best = (spell, spell > 0 && double.IsFinite(spell) ? model.Cost(count, spell) : double.PositiveInfinity);
            }

            return best;
        }
    }
}
