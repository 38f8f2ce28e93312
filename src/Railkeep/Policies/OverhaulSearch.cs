using Railkeep.Numerics;

namespace Railkeep.Policies;

/// <summary>The best spell for each number of overhauls, found once.</summary>
internal sealed class OverhaulSearch(OverhaulModel model, OverhaulOptions options)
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
        MayBeEndless ? (Cost(null) < Cost(0) * (1 - Rounding.Short) ? null : 0)
        : model.Life.HazardPeak == 0 && model.Floor is null && options.ServiceLife is null ? 0
        : Minima.Whole(count => Cost(count), OverhaulOptions.MostOverhauls);

    private (double Spell, double Cost) Find(int? count)
    {
        if (!found.TryGetValue(count ?? -1, out var best))
        {
            var spell = options.ServiceLife is { } life ? (life - model.DepthAt(count).RestoredAge) / (count!.Value + 1) : model.BestSpell(count);
            spell = options.ServiceLife is not null && spell > 0 && model.Reliability(count, spell) < model.Floor * (1 - Rounding.Short) ? 0 : spell;
            found[count ?? -1] = best = (spell, spell > 0 && double.IsFinite(spell) ? model.Cost(count, spell) : double.PositiveInfinity);
        }

        return best;
    }
}
