namespace Railkeep.Depots;

/// <summary>The distribution function of weighted observations.</summary>
internal sealed class StepLaw
{
    private readonly double[] values;

    public StepLaw(IEnumerable<(double Value, double Weight)> observations)
    {
        var masses = observations
            .GroupBy(item => item.Value, item => item.Weight)
            .Select(same => (Value: same.Key, Weight: same.Sum()))
            .Order()
            .ToArray();
        var (total, reached) = (masses.Sum(mass => mass.Weight), 0.0);
        values = [.. masses.Select(mass => mass.Value)];
        Steps = [.. masses.Select(mass => (mass.Value, reached / total, (reached += mass.Weight) / total))];
        Mean = total > 0 ? masses.Sum(mass => mass.Value * mass.Weight) / total : 0;
    }

    public IReadOnlyList<(double At, double Below, double UpTo)> Steps { get; }

    public double Mean { get; }

    public double Largest => values.LastOrDefault();

    public double UpTo(double value) =>
        Array.BinarySearch(values, value) is var found && (found >= 0 ? found : ~found - 1) is var step and >= 0 ? Steps[step].UpTo : 0;
}
