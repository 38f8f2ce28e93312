namespace Railkeep.Spares;

/// <summary>A price that holds for batches of this size and larger.</summary>
public sealed record PriceStep(int FromBatch, double Price)
{
    public int FromBatch { get; } = SparePart.Batches.Check(FromBatch);

    public double Price { get; } = Bound.NotNegative.Check(Price);

    internal static double? At(IEnumerable<PriceStep> steps, int batch) =>
        steps.Where(step => step.FromBatch <= batch).MaxBy(step => step.FromBatch)?.Price;
}
