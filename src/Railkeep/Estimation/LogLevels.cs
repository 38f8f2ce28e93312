using Railkeep.Records;

namespace Railkeep.Estimation;

/// <summary>Why a component is taken to be renewed at some level, or at none.</summary>
internal enum LevelBasis
{
    Given,
    OwnRows,
    Failures,
    Guess,
}

/// <summary>One level for each of a log's components, where one law is wanted for each: the one that the user gave, or else the likeliest.</summary>
internal sealed class LogLevels(WorkLog log, IReadOnlyDictionary<string, int?> given)
{
    private readonly Dictionary<string, RestoringLevel> evidence = RestoringLevels
        .Of(log)
        .ToDictionary(part => part.Component, Railkeep.Names.Comparer);
    private readonly HashSet<string> selfRenewed = SelfRenewed(log);

    public IReadOnlyList<string> Names => log.Levels;

    public IReadOnlyList<string> Guessed => [.. evidence.Keys.Where(name => BasisOf(name) == LevelBasis.Guess)];

    /// <summary>The components whose planned renewals have rows of their own. Beside whole visits, a few extra renewals do not count.</summary>
    public static HashSet<string> SelfRenewed(WorkLog log) =>
        log
            .Vehicles.SelectMany(vehicle => vehicle.Orders)
            .Where(order => order is { Event: WorkEvent.Planned, Slot: >= 0 })
            .CountBy(order => log.Slots[order.Slot])
            .Where(rows => log.Visits == 0 || rows.Value >= log.Vehicles.Count)
            .Select(rows => log.Components[rows.Key])
            .ToHashSet(Railkeep.Names.Comparer);

    /// <summary>
    /// A part that shows no ageing is put at a level all the same. With none, its law would speak for ages that it may never have reached.
    /// </summary>
    public int? Of(string component) =>
        given.TryGetValue(component, out var level) ? level
        : selfRenewed.Contains(component) ? null
        : evidence.GetValueOrDefault(component)?.Likeliest;

    /// <summary>Null where the log has no whole visits.</summary>
    public Restored? Describe(string component) =>
        evidence.GetValueOrDefault(component) is { } found
            ? new Restored(Of(component) is { } level ? log.Levels[level] : null, BasisOf(component), found.Chances, found.ChanceOfNone)
            : null;

    private LevelBasis BasisOf(string component) =>
        given.ContainsKey(component) ? LevelBasis.Given
        : selfRenewed.Contains(component) ? LevelBasis.OwnRows
        : evidence[component].Verdict == LevelVerdict.Clear ? LevelBasis.Failures
        : LevelBasis.Guess;

    internal sealed record Restored(string? Level, LevelBasis Basis, IReadOnlyList<double> Chances, double ChanceOfNone);
}
