using Railkeep.Cycles;
using Railkeep.Planning;

namespace Railkeep.Cards;

/// <summary>The work of one level of one series. Its public properties are JSON keys of the cards command.</summary>
/// <param name="Interval">In usage; null where only the calendar brings the visit.</param>
/// <param name="BayHours">The mean working hours in a bay, with those of the tasks that the visit holds.</param>
internal sealed record CardSet(string Series, string Level, double? Interval, double? MaxDays, double BayHours, IReadOnlyList<Operation> Operations)
{
    private const int NumberStep = 5;

    /// <summary>Of the timed operations that are done at every visit, in person-hours.</summary>
    public double LabourHours => Operations.Where(operation => operation.OnlyEvery is null).Sum(operation => operation.LabourHours ?? 0);

    /// <summary>Of those that are due only at some visits.</summary>
    public double OccasionalLabourHours =>
        Operations.Where(operation => operation.OnlyEvery is not null).Sum(operation => operation.LabourHours ?? 0);

    /// <summary>The operations that have no time, and so are in no total.</summary>
    public int Untimed => Operations.Count(operation => operation.UnitHours is null);

    public IReadOnlyList<TradeLabour> Trades =>
        [
            .. Operations
                .Where(operation => operation is { OnlyEvery: null, UnitHours: not null })
                .GroupBy(operation => (operation.Trade?.ToUpperInvariant(), operation.Grade))
                .Select(trade => new TradeLabour(trade.First().Trade, trade.Key.Grade, trade.Sum(operation => operation.LabourHours!.Value))),
        ];

    /// <summary>The tasks on these cards that the cycle takes past their limits.</summary>
    public IReadOnlyList<PastLimit> PastLimits { get; private init; } = [];

    /// <summary>The tasks that are, or may belong, on these cards although no rule says so.</summary>
    public IReadOnlyList<string> Guessed { get; private init; } = [];

    /// <summary>The components that are left off, since only the records suggest this level or a lower one for them.</summary>
    public IReadOnlyList<string> Unconfirmed { get; private init; } = [];

    /// <summary>False for a draft, which is empty or rests on a guess.</summary>
    public bool ForSigning => Operations.Count > 0 && Guessed.Count == 0;

    /// <summary>By component, for the tasks that are due only at some visits.</summary>
    internal IReadOnlyDictionary<string, Rotation> Rotations { get; private init; } = new Dictionary<string, Rotation>();

    public static List<CardSet> Of(Study study, Practice practice, IReadOnlyList<Operation> operations)
    {
        var passed = practice.PastLimits(study);
        return
        [
            .. from series in study.Series.Index()
            let own = operations.Where(operation => (operation.Series ?? series.Item.Name) == series.Item.Name).ToList()
            from rule in practice.Rules(study, series.Index).Index()
            let tasks = new LevelTasks(series.Item.Cycle, practice.Series[series.Index].Cycle, rule.Index, own, practice.IsProposed)
            let work = Work(series.Item, practice.Series[series.Index].Cycle, rule.Index, tasks.Due, own)
            select new CardSet(series.Item.Name, rule.Item.Level.Name, rule.Item.Usage, rule.Item.Days, rule.Item.Hours, work)
            {
                PastLimits = passed.FindAll(task => task.Series == series.Item.Name && work.Exists(one => one.Component == task.Component)),
                Guessed = tasks.Guessed,
                Unconfirmed = tasks.Unconfirmed,
                Rotations = tasks.Rotations,
            },
        ];
    }

    private static List<Operation> Work(
        VehicleSeries series,
        RepairCycle cycle,
        int level,
        Dictionary<string, (int Count, double? Limit, PlannedTask? Occasional)> due,
        IReadOnlyList<Operation> operations
    )
    {
        var levels = series.Cycle.Levels.Select(one => one.Name).ToList();
        var own = operations
            .Where(operation =>
                (operation.Level is null || (levels.IndexOf(operation.Level) is >= 0 and var lowest && lowest <= level))
                && (operation.Component is null || due.ContainsKey(operation.Component))
            )
            .ToList();

        // Tasks that the table lacks go after its last task, so that closing operations such as a test run stay last.
        var place = own.FindLastIndex(operation => operation.Component is not null) is >= 0 and var last
            ? last + 1
            : own.Count - (own.Count > 1 ? 1 : 0);
        own.InsertRange(
            place,
            [.. due.Keys.Except(own.Select(operation => operation.Component)).Select(name => new Operation(name!, null) { Component = name })]
        );
        var inspected = series.Cycle.Components.Where(part => part.IsInspection).Select(part => (string?)part.Name).ToHashSet();
        PlannedTask? Occasional(Operation operation) => operation.Component is null ? null : due[operation.Component].Occasional;
        return
        [
            .. own.Select(
                (operation, i) =>
                    operation with
                    {
                        Number = NumberStep * (i + 1),
                        Shop = operation.Shop ?? series.Cycle.Levels[level].Shop,
                        Count = operation.Count ?? (operation.Component is null ? 1 : due[operation.Component].Count),
                        Inspects = inspected.Contains(operation.Component),
                        OnlyEvery = Occasional(operation)?.Interval,
                        OnlyEveryDays = Occasional(operation) is { Level: { } at } task ? task.Every * cycle.Levels[levels.IndexOf(at)].Days : null,
                        Limit = operation.Component is null ? null : due[operation.Component].Limit,
                    }
            ),
        ];
    }
}

internal sealed record TradeLabour(string? Trade, string? Grade, double LabourHours);
