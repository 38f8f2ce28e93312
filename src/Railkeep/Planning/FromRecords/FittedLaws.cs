using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Lifetimes;

namespace Railkeep.Planning.FromRecords;

/// <summary>The level at which a component's lives are taken to begin, and whether its risk is shared among several.</summary>
internal sealed record SettledLevel(int? Level, bool Shared);

/// <summary>All that a series gains from its log, as plain data that can be kept between commands.</summary>
internal sealed record FittedLaws(
    IReadOnlyList<Component> Components,
    IReadOnlyList<Component> Unfitted,
    IReadOnlyList<Component> Inspected,
    Dictionary<string, SettledLevel> Levels
)
{
    public IReadOnlyList<(Place Place, Message Words)> Warnings { get; init; } = [];

    public static LogRules Rules(LogRules given, Dictionary<string, SettledLevel> levels) =>
        given with
        {
            Level = name => levels.GetValueOrDefault(name)?.Level,
            Repair = name => levels.GetValueOrDefault(name) is { Shared: true } ? RepairKind.Minimal : given.Repair(name),
        };

    public VehicleSeries ApplyTo(VehicleSeries series, SeriesHistory history) =>
        series with
        {
            Cycle = series.Cycle with { Components = Components },
            History = history with { Rules = Rules(history.Rules, Levels), Unfitted = Unfitted, Inspected = Inspected },
        };
}
