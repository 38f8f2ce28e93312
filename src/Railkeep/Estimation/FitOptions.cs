namespace Railkeep.Estimation;

/// <summary>How to fit a law.</summary>
public sealed record FitOptions
{
    internal static Bound Shapes { get; } = Bound.Between(0.05, 100);

    internal static Bound Confidences { get; } = Bound.Between(0.5, 0.9999);

    /// <summary>A shape known from elsewhere, for records with few failures or none. It applies to the Weibull, gamma and log-logistic laws.</summary>
    public double? Shape
    {
        get;
        init => field = Shapes.Check(value, "shape");
    }

    /// <summary>Of all bounds and bands.</summary>
    public double Confidence
    {
        get;
        init => field = Confidences.Check(value, "confidence");
    } = 0.95;

    public CancellationToken Cancellation { get; init; }

    internal static FitOptions Default { get; } = new();
}
