namespace Railkeep.Planning.Search;

/// <summary>The parts of a series' choice that are settled beforehand; null leaves one free. Tasks can be settled only with the intervals.</summary>
internal sealed record Settled(double[]? Intervals = null, IReadOnlyList<double?>? Tasks = null, IReadOnlyList<int?>? Stock = null)
{
    public static Settled All(SeriesChoice choice) => new(choice.Intervals, [.. choice.Tasks.Cast<double?>()], [.. choice.Stock.Cast<int?>()]);
}
