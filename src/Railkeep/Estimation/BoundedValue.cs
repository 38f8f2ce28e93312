using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>An estimate with its confidence bounds. A bound that the data leave open is infinite, or zero for a positive quantity.</summary>
public sealed record BoundedValue(double Value, double Low, double High)
{
    /// <summary>The normal deviate of two-sided bounds: 1.96 for 0.95.</summary>
    internal static double Deviate(double confidence) => LogSpace.InverseNormalTail(Math.Log((1 - confidence) / 2));

    internal static BoundedValue Around(double value, double reach) => new(value, value - reach, value + reach);

    /// <summary>The same for a rising or falling function of the quantity.</summary>
    internal BoundedValue Map(Func<double, double> change) =>
        new(change(Value), Math.Min(change(Low), change(High)), Math.Max(change(Low), change(High)));
}
