namespace Railkeep.Cycles;

/// <summary>The intervals of the levels, the place of each task, and what they cost per unit of usage.</summary>
/// <param name="Levels">Lowest first.</param>
/// <param name="Tasks">In the order of the components.</param>
public sealed record RepairCycle(double CostRate, CostRates CostRates, IReadOnlyList<PlannedLevel> Levels, IReadOnlyList<PlannedTask> Tasks)
{
    public IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>The interval of each further share of a component, which <see cref="Tasks"/> leaves out.</summary>
    internal IReadOnlyList<double> FurtherShares { get; init; } = [];

    internal double[] TaskIntervals => [.. Tasks.Select(task => task.Interval ?? TaskCost.Never), .. FurtherShares];

    internal double[] Intervals => [.. Levels.Select(level => level.Interval)];
}

/// <summary>The parts of a cycle's cost per unit of usage.</summary>
/// <param name="Energy">The fuel, power and oil that wear adds.</param>
/// <param name="BaseEnergy">What new parts use. No interval changes it, so it is not in the cycle's cost.</param>
public sealed record CostRates(double Visits, double PlannedWork, double Failures, double Energy, double BaseEnergy);

/// <summary>The end of a level's range that holds its interval back.</summary>
public enum RangeEnd
{
    Min,
    Max,
}

/// <param name="WorkList">The components that are done at every visit of this level.</param>
public sealed record PlannedLevel(string Name, double Interval, IReadOnlyList<string> WorkList)
{
    /// <summary>
    /// The days between visits, where the calendar brings them and not usage. Interval is then what the mean vehicle runs in that time.
    /// </summary>
    public double? Days { get; init; }

    /// <summary>The mean working hours of a visit, with the hours of the tasks that it holds.</summary>
    public double Hours { get; init; }

    /// <summary>
    /// The run of allowed intervals around this one that each give a cycle within 1% of the least cost; null where it is not among them.
    /// </summary>
    public ValueRange? WithinOnePercent { get; init; }

    /// <summary>The bound beyond which a cheaper interval lies, if one does.</summary>
    public RangeEnd? PinnedBy { get; init; }

    /// <summary>Each allowed interval, with the share by which the best cycle that has it costs more than the least.</summary>
    internal IReadOnlyList<(double Interval, double Excess)> Curve { get; init; } = [];
}

/// <param name="Interval">Null where the part runs to failure.</param>
/// <param name="Level">The highest level whose interval goes into the task's a whole number of times; null if there is none.</param>
/// <param name="Every">That number: 3 for "at every third TO-3".</param>
/// <param name="FailureRate">Failures of all the like parts on a vehicle, per unit of usage.</param>
public sealed record PlannedTask(string Component, double? Interval, string? Level, long? Every, double CostRate, double FailureRate)
{
    private const double WholeTolerance = 1e-9;

    /// <summary>True where the task, or its level, would come later but for the task's limit.</summary>
    public bool LimitBinds { get; init; }

    /// <summary>The defects that an inspection finds on all the like parts, per unit of usage; null for a task that renews.</summary>
    public double? FoundRate { get; internal init; }

    /// <summary>The cost of planned work, of failures and of energy, per unit of usage.</summary>
    internal (double Planned, double Failures, double Energy) Parts { get; init; }

    /// <summary>True where the task is done at the visit that comes at this usage since the top level's.</summary>
    internal bool IsDueAt(double usage) => Interval is { } interval && Divides(interval, usage);

    internal static bool Divides(double interval, double usage) =>
        usage / interval is var times && times > 0.5 && Math.Abs(times - Math.Round(times)) < WholeTolerance * times;
}
