namespace Railkeep;

/// <summary>A range of intervals or of costs, both ends included.</summary>
public sealed record ValueRange(double From, double To);
