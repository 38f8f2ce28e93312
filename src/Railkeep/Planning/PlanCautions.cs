using Railkeep.Cycles;

namespace Railkeep.Planning;

/// <summary>What a reader should know before acting on a plan.</summary>
internal static class PlanCautions
{
    private const double CrowdedShop = 0.9;
    private const double WidestGap = 0.005;

    public static IEnumerable<Message> Of(Study study, Arrangement proposed, Arrangement? current, Optimality optimality)
    {
        foreach (var (i, series) in study.Series.Index())
        {
            foreach (var caution in OfSeries(series, proposed.Series[i], current?.Series[i]))
            {
                yield return study.Series.Count > 1 ? $"{series.Name}: {caution}" : caution;
            }
        }

        foreach (var shop in proposed.Shops.Where(shop => shop.Utilisation > CrowdedShop && shop.MeanWaitHours > shop.MeanBayHours))
        {
            yield return $"The bays of {shop.Name} would be busy {shop.Utilisation:%} of the time. A little more work would make its queue much longer.";
        }

        if (optimality.Gap > WidestGap)
        {
            yield return $"The search stopped before it could prove this plan the best. A plan up to {optimality.Gap:%} cheaper may exist.";
        }
    }

    private static IEnumerable<Message> OfSeries(VehicleSeries series, SeriesPlan proposed, SeriesPlan? current)
    {
        foreach (var caution in proposed.Cycle.Warnings.Concat(current is null ? [] : CycleDescription.Breaches(series.Cycle, current.Cycle)))
        {
            yield return caution;
        }

        if (current is not null && current.Fleet.Available < series.Fleet.Required)
        {
            yield return $"By this study's figures today's practice leaves {current.Fleet.Available:.1} vehicles available, fewer than the {series.Fleet.Required} required. The trains missed are not in today's cost.";
        }

        if (proposed.Spares.Where(pool => pool.Cover < series.Spares.Confidence - 1e-9).Select(pool => pool.Part).ToList() is [_, ..] thin)
        {
            yield return $"The fixed stock of these does not reach the confidence of {series.Spares.Confidence:%}: {thin}.";
        }

        if (series.Spares.Parts.Where(part => part.UnitCost == 0).Select(part => part.Name).ToList() is [_, ..] free)
        {
            yield return $"These spares have no price, so holding them costs nothing here and their stock only meets the confidence: {free}.";
        }
    }
}
