using Railkeep.Cycles;
using Railkeep.Planning.Search;

namespace Railkeep.Planning;

/// <summary>What a reader should know before acting on a plan.</summary>
internal static class PlanCautions
{
    private const double CrowdedShop = 0.9;
    private const double WidestGap = 0.005;
    private const double CoverTolerance = 1e-9;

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

        foreach (var shop in proposed.Shops.Where(shop => shop.ArrivalsPerDay == 0))
        {
            yield return $"No work goes to the shop {shop.Name}, so giving up its bays counts as a saving. Check the shop of each level.";
        }

        if (optimality.Gap > WidestGap)
        {
            yield return $"The search stopped before it could prove this plan the best. A plan up to {optimality.Gap:%} cheaper may exist.";
        }
    }

    /// <summary>Where a decision that was not made for this study, today's or a saved one, does not keep to it.</summary>
    public static IEnumerable<Message> OfGiven(PlanModel model, Decision decision)
    {
        var study = model.Study;
        if (
            study.Series.Zip(decision.Series).SelectMany(pair => CycleDescription.PastLimits(pair.First.Cycle, pair.Second.Tasks)).ToList()
            is [_, ..] late
        )
        {
            yield return $"These intervals are not allowed, since they take these past their limits: {late}.";
        }

        var levels = study
            .Series.Zip(decision.Series)
            .SelectMany(pair =>
                pair.First.Cycle.Levels.Where(
                    (level, i) => pair.Second.Intervals[i] > level.Max * TaskCost.Slack || pair.Second.Intervals[i] * TaskCost.Slack < level.Min
                )
            );
        var shops = study.Shops.Where(
            (shop, i) => decision.Shops[i].Bays > shop.MaxBays || (shop.Bays is { } bays && decision.Shops[i].Bays != bays)
        );
        if (levels.Select(level => level.Name).Concat(shops.Select(shop => shop.Name)).ToList() is [_, ..] outside)
        {
            yield return $"The intervals or bays of these are not what the study allows: {outside}.";
        }

        if (study.Series.Any(series => series.Fleet.Traffic.Count > 0 && series.Cycle.Levels.Any(level => level.MaxDays is not null)))
        {
            yield return $"The simulation turns days into usage at today's traffic, so after a change of traffic it miscounts the visits that go by days.";
        }

        if (!Arrangements.KeepsUp(model, decision))
        {
            yield return $"A shop cannot keep up with the whole traffic, so vehicles pile up in its queue. The cost of their waiting overstates what a depot would really pay.";
        }
    }

    private static IEnumerable<Message> OfSeries(VehicleSeries series, SeriesPlan proposed, SeriesPlan? current)
    {
        foreach (
            var caution in proposed.Cycle.Warnings.Concat(
                current is null ? [] : CycleDescription.Breaches(series.Cycle with { Calendar = series.Fleet.Calendar }, current.Cycle)
            )
        )
        {
            yield return caution;
        }

        var unpriced = series
            .Cycle.Components.Where(part => part is { StaysAtLevel: true, IsFurtherShare: false })
            .Select(part => part.Name)
            .ToList();
        if (unpriced.Count > 0)
        {
            yield return $"These have no planned_cost, so their visit's cost is taken to include them and they stay at their level: {unpriced}. Price a task to let the plan move it.";
        }

        if (current is not null && current.Fleet.Available < series.Fleet.Required)
        {
            yield return $"By this study's figures today's practice leaves {Math.Floor(10 * current.Fleet.Available) / 10:.1} vehicles available, fewer than the {series.Fleet.Required} required. The trains missed are not in today's cost.";
        }

        foreach (var part in series.Spares.Parts.Where(part => part.Component is not null))
        {
            var failures = current?.AnnualUsage * current?.Cycle.Tasks[Component.IndexOf(series.Cycle.Components, part.Component!)].FailureRate;
            if (part.RemovalsPerYear > 3 * failures)
            {
                yield return $"{part.Name} has {part.RemovalsPerYear} removals a year, but the law of {part.Component} gives only {failures:2} failures. All the removals are taken to follow the failures; check the law, and leave planned removals out.";
            }
        }

        if (proposed.Spares.Where(pool => pool.Cover < series.Spares.Confidence - CoverTolerance).Select(pool => pool.Part).ToList() is [_, ..] thin)
        {
            yield return $"The fixed stock of these does not reach the confidence of {series.Spares.Confidence:%}: {thin}.";
        }

        if (proposed.Spares.Where(pool => pool.Pool.Shared && pool.SharedWith.Count == 0).Select(pool => pool.Part).ToList() is [_, ..] lone)
        {
            yield return $"These spares are marked as shared, but no other series shares a part of the same name: {lone}.";
        }

        if (series.Spares.Parts.Where(part => part.UnitCost == 0).Select(part => part.Name).ToList() is [_, ..] free)
        {
            yield return $"These spares have no price, so holding them costs nothing here and their stock only meets the confidence: {free}.";
        }
    }
}
