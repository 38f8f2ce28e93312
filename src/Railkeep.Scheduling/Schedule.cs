using Railkeep.Planning;

namespace Railkeep.Scheduling;

/// <summary>Which vehicle comes in when, and to which bay.</summary>
/// <param name="Visits">Those that begin within the horizon, in order of time.</param>
/// <param name="Late">Every visit that falls due within the horizon and does not begin by then.</param>
public sealed record Schedule(
    DateOnly Start,
    int Days,
    IReadOnlyList<Visit> Visits,
    IReadOnlyList<LateVisit> Late,
    IReadOnlyList<ShopUse> Shops,
    ScheduleFigures Figures
)
{
    /// <summary>The same figures if each vehicle came when due and took the first free bay.</summary>
    public required ScheduleFigures WhenDue { get; init; }

    public required ScheduleQuality Quality { get; init; }

    /// <summary>Null unless a previous schedule was given.</summary>
    public ScheduleChanges? Changes { get; init; }

    /// <summary>The tasks that the cycle itself takes past their limits, even where every visit is on time.</summary>
    public IReadOnlyList<PastLimit> PastLimits { get; internal init; } = [];

    /// <summary>The vehicles that run past a limit, by the cycle's fault or for a late visit, in order of time.</summary>
    public IReadOnlyList<LimitOverrun> LimitOverruns { get; internal init; } = [];

    public IReadOnlyList<Message> Warnings { get; init; } = [];
}

/// <param name="Id">Stays with the visit when it is replanned.</param>
/// <param name="Bay">From 1; null where the visit takes no bay.</param>
public sealed record Visit(string Id, string Vehicle, string Level, string? Shop, int? Bay, DateTime Start, DateTime End)
{
    /// <summary>When the first of the levels that it covers falls due; null if that is decades away.</summary>
    public DateTime? Due { get; init; }

    /// <summary>The share of its own level's interval that has been used, by usage or by days, whichever is more.</summary>
    public double IntervalUsed { get; init; }

    /// <summary>The same for the lowest level.</summary>
    public double BaseIntervalUsed { get; init; }

    public bool Pinned { get; init; }

    /// <summary>How many replannings have changed it.</summary>
    public int Revision { get; init; }

    /// <summary>Its start in the previous schedule.</summary>
    public DateTime? PreviousStart { get; init; }

    /// <summary>Why it has another day or level than in the previous schedule, or was dropped; null where it has not changed so.</summary>
    public Message? WhyMoved { get; internal init; }
}

public enum LateCause
{
    AlreadyOverdue,
    Pinned,
    EarlierVisit,
    ShopShut,
    Closure,
    NoBay,
    Traffic,
    UnplannedRoom,
    Search,
}

/// <param name="Level">Of the visit; for one that finds no place, the highest that is overdue.</param>
/// <param name="Due">When the first of the overdue levels fell due, or ran out of its tolerance if it has one.</param>
/// <param name="Start">Null where it finds no place within the horizon.</param>
/// <param name="DaysLate">Until its start, or else until the horizon's end.</param>
/// <param name="UsageOver">The usage beyond the interval by then, if the vehicle keeps running.</param>
public sealed record LateVisit(
    string Vehicle,
    string Level,
    DateTime Due,
    DateTime? Start,
    double DaysLate,
    double UsageOver,
    LateCause Cause,
    Message Reason
);

/// <param name="KeptBays">The bays' worth of time that is kept for unplanned work.</param>
/// <param name="UnplannedOnly">The bays that planned work leaves alone, for the whole part of that number.</param>
/// <param name="PeriodDays">The rest is left free within each period of this length.</param>
/// <param name="PlannedShare">The share of open bay hours that planned visits take.</param>
public sealed record ShopUse(string Name, int Bays, double KeptBays, IReadOnlyList<int> UnplannedOnly, int PeriodDays, double PlannedShare);

/// <param name="DaysLate">Summed over the late visits.</param>
/// <param name="BaseIntervalUsed">The mean over the visits, each counted as 100% at most; null if there are none.</param>
/// <param name="MostOut">The most vehicles at planned visits at one time.</param>
public sealed record ScheduleFigures(int Visits, int Late, double DaysLate, double? BaseIntervalUsed, int MostOut);

/// <summary>How far the schedule can be from the best.</summary>
/// <param name="LateAtLeast">No schedule has fewer late visits: so many vehicles would be late even in an empty depot.</param>
/// <param name="Gap">No schedule without late visits uses more of the base interval by more than this share.</param>
/// <param name="Rounds">The groups of vehicles that were planned again.</param>
/// <param name="StoppedByClock">True where the time limit cut the search short, so that another run may differ.</param>
public sealed record ScheduleQuality(int LateAtLeast, double Gap, int Rounds, bool StoppedByClock)
{
    /// <summary>What is minimised, in base intervals: lateness, moved visits, usage thrown away and an uneven load.</summary>
    public double Penalty { get; internal init; }

    /// <summary>No schedule that keeps the rules has a lower penalty. Null where the depot is too large, or the time too short, to prove one.</summary>
    public double? PenaltyAtLeast { get; internal init; }

    /// <summary>The share of the penalty that a better schedule could save at most; 0 for one that is proved the best.</summary>
    public double? ProvedGap => PenaltyAtLeast >= Penalty ? 0 : 1 - (PenaltyAtLeast / Penalty);

    /// <summary>Before branch and price.</summary>
    internal double SearchPenalty { get; init; }
}

/// <summary>What became of the previous schedule's visits within this horizon.</summary>
/// <param name="Kept">With the same level and start.</param>
/// <param name="Retimed">With the same level and day, at another hour.</param>
/// <param name="Moved">To another day or level.</param>
public sealed record ScheduleChanges(int Kept, int Retimed, int Moved, int Added, IReadOnlyList<Visit> Dropped)
{
    /// <summary>The previous schedule's visits in the first 14 days of this one.</summary>
    public int Soon { get; internal init; }

    /// <summary>Those of them that keep their day and level.</summary>
    public int SoonKept { get; internal init; }

    /// <summary>Visits that the previous schedule had before the start and that were not done. They count among the moved.</summary>
    public int Missed { get; internal init; }
}
