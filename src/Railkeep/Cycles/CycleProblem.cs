using Railkeep.Messages;

namespace Railkeep.Cycles;

/// <summary>Which intervals a task may take.</summary>
public enum Packaging
{
    /// <summary>That of its level or a higher one, or a multiple of the top one, so that every visit of a level has the same work list.</summary>
    Levels,

    /// <summary>Any multiple of its level's interval: cheaper, with work lists that vary.</summary>
    Any,
}

/// <summary>The components of a vehicle and the levels of its repair cycle.</summary>
/// <param name="Levels">Lowest first.</param>
public sealed record CycleProblem(IReadOnlyList<Component> Components, IReadOnlyList<Level> Levels)
{
    internal const int MostLevels = 12;

    /// <summary>The lowest interval is a multiple of this; by default a round number near a fiftieth of its max.</summary>
    public double? Step
    {
        get;
        init => field = Bound.Positive.Check(value, nameof(Step));
    }

    public Packaging Packaging { get; init; }

    /// <summary>How days turn into usage; null without a fleet, where max_days plays no part.</summary>
    internal FleetCalendar? Calendar { get; init; }

    /// <summary>A chain that may be chosen although it need not nest: today's, where it keeps to the ranges.</summary>
    internal double[]? StandingChain { get; init; }

    /// <summary>Today's intervals, if every level has one.</summary>
    internal double[]? CurrentIntervals => Levels.All(level => level.Current is not null) ? [.. Levels.Select(level => level.Current!.Value)] : null;

    /// <summary>True where every level says what is done today, by usage or by days.</summary>
    internal bool KnowsToday => Levels.All(level => level.Current is not null || level.ByDaysAlone);

    /// <summary>The position of the level that a name stands for, in any letter case.</summary>
    internal static int IndexOf(IReadOnlyList<Level> levels, string name) =>
        Names.Find(levels, level => level.Name, name)
        ?? throw new InputException($"There is no level \"{name}\". {Spelling.Suggest(name, levels.Select(level => level.Name))}");

    internal int LevelOf(Component component) => component.Level is { } name ? IndexOf(Levels, name) : 0;
}
