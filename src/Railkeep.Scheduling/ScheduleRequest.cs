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

    /// <summary>Costs today's practice or plans the study, whichever the schedule follows.</summary>
    public ScheduleProblem Pose(CancellationToken cancellation) =>
        ScheduleProblem.Of(Study, Proposed, Roster, Start, Days, cancellation) with
        {
            Early = Early,
            MarginDays = MarginDays,
            Holidays = Holidays,
            Closures = Closures,
            Pinned = Pinned,
            Traffic = Traffic,
            Previous = Previous,
        };
}
