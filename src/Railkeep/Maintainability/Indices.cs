namespace Railkeep.Maintainability;

/// <summary>How easy a unit is to work on, as shares of timed labour. An index is null where its work was not timed.</summary>
/// <param name="Access">Main work over main and auxiliary work.</param>
/// <param name="Removal">Dismantling and refitting over all the work. Lower is better.</param>
/// <param name="Interchange">Fitting over fitting and adjusting.</param>
/// <param name="Testability">Checking over checking and its auxiliary work.</param>
internal sealed record Indices(double? Access, double? Removal, double? Interchange, double? Testability)
{
    public static Indices Of(Func<int, double?> index) => new(index(0), index(1), index(2), index(3));

    public static double? Share(double part, double rest) => part + rest > 0 ? part / (part + rest) : null;

    internal double?[] All => [Access, Removal, Interchange, Testability];

    /// <summary>The weighted mean of access, 1 - removal, interchange and testability, over those that are known.</summary>
    public double? Composite(IReadOnlyList<double> weights) => Mean(new[] { Access, 1 - Removal, Interchange, Testability }.Zip(weights));

    public static double? Mean(IEnumerable<(double? Value, double Weight)> items) =>
        items.Where(item => item.Value is not null).ToList() is var known && known.Sum(item => item.Weight) is > 0 and var weight
            ? known.Sum(item => item.Value * item.Weight) / weight
            : null;
}

/// <param name="Weight">Its share in the series' indices.</param>
/// <param name="Labour">The whole of its timed work; null where only indices are given.</param>
internal sealed record RatedUnit(string Unit, Indices Indices, double Weight = 1, double? Labour = null);

/// <summary>A kind of visit, and how much each index matters to it.</summary>
/// <param name="Hours">The base series' hours in a bay.</param>
internal sealed record WorkKind(string Name, IReadOnlyList<double> Weights, double? Hours = null)
{
    public const string Unplanned = "unplanned";

    public static IReadOnlyList<WorkKind> Usual { get; } = [new("TO-3", [5, 1, 1, 2]), new("TR-1", [4, 1, 1, 1]), new(Unplanned, [5, 2, 2, 2])];
}
