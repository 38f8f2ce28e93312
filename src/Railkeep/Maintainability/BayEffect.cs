using Railkeep.Planning;

namespace Railkeep.Maintainability;

/// <summary>What a series' visit hours do to a depot: the study's plan as it stands, and again with those hours.</summary>
internal sealed record BayEffect(IReadOnlyList<ShopEffect> Shops, double BaseAvailable, double Available, double BaseAnnualCost, double AnnualCost)
{
    /// <param name="factor">For a level's name, or for "unplanned", the new hours over the study's; they apply to its first series.</param>
    public static BayEffect Of(Study study, Func<string, double> factor, CancellationToken cancellation)
    {
        var series = study.Series[0];
        var cycle = series.Cycle;
        var changed = series with
        {
            Cycle = cycle with
            {
                Levels = [.. cycle.Levels.Select(level => level with { Hours = level.Hours * factor(level.Name) })],
                Components = [.. cycle.Components.Select(part => part with { Hours = part.Hours * factor(cycle.Levels[cycle.LevelOf(part)].Name) })],
            },
            Unplanned = series.Unplanned is { } work ? work with { Hours = work.Hours * factor(WorkKind.Unplanned) } : null,
        };
        var before = Planner.Optimize(study, cancellation).Proposed!;
        var after = Planner.Optimize(study with { Series = [changed, .. study.Series.Skip(1)] }, cancellation).Proposed!;
        var shops = before.Shops.Zip(after.Shops, (old, now) =>
            new ShopEffect(old.Name, old.Bays, now.Bays, old.Bays * old.Utilisation, now.Bays * now.Utilisation)
        );
        return new BayEffect([.. shops], before.Fleet.Available, after.Fleet.Available, before.AnnualCost.Total, after.AnnualCost.Total);
    }
}

/// <param name="BusyBays">The mean number at work.</param>
internal sealed record ShopEffect(string Name, int BaseBays, int Bays, double BaseBusyBays, double BusyBays);
