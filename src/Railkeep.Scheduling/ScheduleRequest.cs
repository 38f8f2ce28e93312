using Railkeep.Planning;

namespace Railkeep.Scheduling;

/// <summary>A schedule as a study asks for it, before its cycle and bays are worked out. The names are those of <see cref="ScheduleProblem"/>.</summary>
internal sealed record ScheduleRequest(Study Study, bool Proposed, IReadOnlyList<RosterVehicle> Roster, DateOnly Start, int Days)
{
    public double Early { get; init; } = ScheduleProblem.UsualEarly;

    public double MarginDays { get; init; }

    public IReadOnlyList<DateOnly> Holidays { get; init; } = [];

    public IReadOnlyList<Closure> Closures { get; init; } = [];

    public IReadOnlyList<PinnedVisit> Pinned { get; init; } = [];

    public IReadOnlyList<TrafficPeriod> Traffic { get; init; } = [];

    public IReadOnlyList<Visit> Previous { get; init; } = [];

    public bool KeepsReserve { get; init; }

    public double HeldEarly { get; init; }

    /// <summary>True where the roster comes from the study's records, so that the study keeps its schedules.</summary>
    public bool IsFromRecords { get; init; }

    /// <summary>True where the start, the roster or the cycle is not the study's own.</summary>
    public bool IsWhatIf { get; init; }

    /// <summary>True where the study or the user names the previous schedule.</summary>
    public bool NamesPrevious { get; init; }

    /// <summary>The day that the roster is as of, where that is known and is not the start.</summary>
    public DateOnly? RosterDay { get; init; }

    /// <summary>Costs today's practice or plans the study, whichever the schedule follows.</summary>
    public ScheduleProblem Pose(CancellationToken cancellation) => Pose(Practice.Of(Study, Proposed, cancellation));

    public ScheduleProblem Pose(Practice practice) =>
        ScheduleProblem.Of(Study, practice, Roster, Start, Days) with
        {
            KeepsReserve = KeepsReserve,
            HeldEarly = HeldEarly,
            Early = Early,
            MarginDays = MarginDays,
            Holidays = Holidays,
            Closures = Closures,
            Pinned = Pinned,
            Traffic = Traffic,
            Previous = Previous,
        };
}
