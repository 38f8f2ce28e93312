using Railkeep.Cycles;
using Railkeep.Planning;
using Railkeep.Planning.Adopting;

namespace Railkeep.Status;

/// <summary>A vehicle on the last day, from the roster or from the log.</summary>
/// <param name="Since">For each level; null where neither tells.</param>
internal sealed record Standing(string Vehicle, int Series, double Pace, IReadOnlyList<(double Usage, double Days)?> Since);

internal enum DueBy
{
    Usage,
    Days,
}

/// <summary>How far one vehicle is from one level's visit.</summary>
/// <param name="By">Which of the level's rules brings it first, and so the unit of <paramref name="Remaining"/> and of the interval.</param>
/// <param name="Remaining">Negative where it is overdue.</param>
/// <param name="Date">When it falls or fell due at the vehicle's pace; null for one that stands.</param>
/// <param name="NeedsAction">True where it is overdue by more than the tolerance.</param>
internal sealed record DueVisit(
    string Vehicle,
    string Series,
    string Level,
    DueBy By,
    double Remaining,
    double Interval,
    DateOnly? Date,
    bool NeedsAction
)
{
    public const int SoonDays = 14;

    /// <summary>A heavy repair is announced by this share of its interval, which is longer than a fortnight.</summary>
    public const double SoonShare = 0.1;

    /// <summary>A measured interval is the middle of the depot's practice, and no rule: half of all visits pass it a little.</summary>
    public const double UsualScatter = 0.1;

    private const double FarthestDays = 30 * Year.Days;

    internal int Rank { get; private init; }

    internal bool IsSoon { get; private init; }

    internal bool IsOnTrial { get; private init; }

    /// <summary>Every level of a vehicle whose last visit is known.</summary>
    public static IEnumerable<DueVisit> Of(Study study, Standing vehicle, DateOnly end, IReadOnlyList<DueRule> rules, AdoptedTrial? trial)
    {
        DueVisit Due(int k, DueBy by, double interval, double most, double since, double pace)
        {
            var (remaining, days) = (interval - since, (interval - since) / pace);
            var date = Math.Abs(days) < FarthestDays ? end.AddDays((int)Math.Floor(days)) : (DateOnly?)null;
            return new(vehicle.Vehicle, study.Series[vehicle.Series].Name, rules[k].Level.Name, by, remaining, interval, date, since > most)
            {
                Rank = k,
                IsSoon = days <= SoonDays || remaining <= SoonShare * interval,
            };
        }

        foreach (var (k, rule) in rules.Index())
        {
            if (vehicle.Since[k] is not var (usage, days))
            {
                continue;
            }

            var tried = Names.Same(trial?.Name, rule.Level.Name) ? trial?.Interval : null;
            DueVisit?[] both =
            [
                (tried ?? rule.Usage) is { } run
                    ? Due(k, DueBy.Usage, run, tried ?? rule.Most(run), usage, vehicle.Pace) with
                    {
                        IsOnTrial = tried is not null,
                    }
                    : null,
                rule.Level.MaxDays is { } time ? Due(k, DueBy.Days, time, time * (1 + rule.DaysTolerance), days, 1) : null,
            ];
            yield return both.OfType<DueVisit>().MinBy(due => (!due.NeedsAction, due.Remaining >= 0, due.Date ?? DateOnly.MaxValue))!;
        }
    }
}

/// <summary>When a level falls due today, and how far it may be passed.</summary>
/// <param name="Usage">Null where only the calendar brings it.</param>
/// <param name="Limit">The usage at which one of its tasks reaches its limit, which no tolerance passes.</param>
internal sealed record DueRule(Level Level, double? Usage, double UsageTolerance, double DaysTolerance, double Limit)
{
    public static List<DueRule> Of(Study study, int index)
    {
        var cycle = study.Series[index].Cycle;
        var adopted = study.Adoptions?.PlansOf(study.Series[index].Name) is [_, ..];
        DueRule Rule(Level level, int k)
        {
            double Tolerance(string key) =>
                Math.Max(level.Tolerance, !adopted && study.SourceOf(index, level)(key) == SourceKind.Measured ? DueVisit.UsualScatter : 0);
            var usage = level.ByDaysAlone ? (double?)null : level.Current ?? level.Max;

            // A task at every nth visit shares its limit among the n intervals.
            double Share(Component part) => part.Limit / Math.Max(1, (part.StaysAtLevel ? null : part.Current) / usage ?? 1) ?? TaskCost.Never;
            var limit = cycle.Components.Where(part => cycle.LevelOf(part) == k).Select(Share).DefaultIfEmpty(TaskCost.Never).Min();
            return new(level, usage, Tolerance("current"), Tolerance("max_days"), limit);
        }

        return [.. cycle.Levels.Select(Rule)];
    }

    public double Most(double interval) => Math.Max(interval, Math.Min(Limit, interval * (1 + UsageTolerance)));
}
