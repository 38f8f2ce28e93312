namespace Railkeep.Status;

/// <summary>What the old practice would have cost over the usage run since a plan came into force, less what was spent, with downtime.</summary>
/// <param name="Promised">For the same usage and the same kinds of cost.</param>
/// <param name="Variance">Of the realised saving.</param>
internal readonly record struct RealisedSaving(double Promised, double Realised, double Variance)
{
    /// <summary>Null where the log has no visits, no usage before the plan or none since, or where the old practice was not costed.</summary>
    public static RealisedSaving? Of(SeriesTrack series, List<ProvingLevel> lengthened)
    {
        if (series.Plans is not [.., var (from, plan)] || plan.SavingRate is not { } rate || series.Log.Visits == 0)
        {
            return null;
        }

        // The old practice is that of the plan before, if there was one.
        var start = series.Plans.SkipLast(1).Select(earlier => earlier.From).Append(from.AddMonths(-SeriesTrack.BaselineMonths)).Max();
        var (before, since) = (series.Between(start, from), series.Between(from, series.End));
        if (before.Usage <= 0 || since.Usage <= 0)
        {
            return null;
        }

        // Where the depot ignores one new interval, it gets no credit for another until it has been seen to keep it.
        bool IsDoubted(ProvingLevel level) => level.IsIgnored || (!level.IsCovered && lengthened.Exists(other => other.IsIgnored));
        var doubted = series.Levels.Select(level => lengthened.Exists(one => Names.Same(one.Level, level.Name) && IsDoubted(one))).ToList();
        var parts = Visits(series, from, before, since, doubted).Concat(Jobs(series, before, since)).ToList();
        return new(rate * since.Usage, parts.Sum(part => part.Saving), parts.Sum(part => part.Variance));
    }

    // A longer interval at first only puts visits off. So each level is also charged with the growth in the share of it that the vehicles have used.
    private static IEnumerable<(double Saving, double Variance)> Visits(
        SeriesTrack series,
        DateOnly from,
        Period before,
        Period since,
        List<bool> doubted
    )
    {
        double Used(int level, DateOnly day) =>
            level < series.Levels.Count && series.RuleOn(doubted[level] ? from.AddDays(-1) : series.End, level) is var rule
                ? series.Vehicles.Sum(vehicle =>
                    vehicle.Since(level, Math.Min(SeriesTrack.Day(day), Math.BitIncrement(vehicle.LastDay))) is var run
                        ? Math.Max(run.Usage / rule.Usage ?? 0, run.Days / rule.Days ?? 0)
                        : 0
                )
                : 0;
        double Accrued(int level) => Used(level, series.End) - Used(level, from);
        foreach (var (k, level) in series.Levels.Index())
        {
            var (old, made, usual) = (before.Visits[k], since.Visits[k], series.Lately.Visits[k]);
            double Price(Tally own) =>
                (own.MeanCost ?? usual.MeanCost ?? level.VisitCost)
                + (series.Series.Fleet.DowntimeCostPerHour * (own.MeanHours ?? usual.MeanHours ?? level.Hours));
            var asked = series.VisitsAsked(from.AddDays(-1), k, since) - series.VisitsAsked(from.AddDays(-1), k + 1, since);
            var unmade = asked - (Accrued(k) - Accrued(k + 1));
            yield return (
                (unmade * Price(old)) - (made.Count * Price(made)),
                usual.CostVariance * (made.Count + (unmade * unmade / Math.Max(1, old.Costed)))
            );
        }
    }

    // Failures, at the study's price of each, defects found, and renewals of single parts.
    // Both counts are Poisson, and the earlier is scaled to the later's usage.
    private static IEnumerable<(double Saving, double Variance)> Jobs(SeriesTrack series, Period before, Period since)
    {
        var scale = since.Usage / before.Usage;
        (double, double) Saved(Tally old, Tally made, double price)
        {
            // The variance is taken at the pooled rate, or a lucky month with no failure would look certain.
            var pooled = (old.Count + made.Count) * scale;
            return (((scale * old.Count) - made.Count) * price, pooled * price * price);
        }

        yield return Saved(before.Defects, since.Defects, series.Lately.Defects.MeanCost ?? 0);

        foreach (var (i, name) in series.Components.Index())
        {
            var part = series.Series.Cycle.Components.FirstOrDefault(one => Names.Same(one.Name, name));
            yield return Saved(before.Failures[i], since.Failures[i], series.FailureCost(name));
            yield return Saved(before.Renewals[i], since.Renewals[i], series.Lately.Renewals[i].MeanCost ?? part?.PlannedCost ?? 0);
        }
    }
}
