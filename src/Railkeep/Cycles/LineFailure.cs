namespace Railkeep.Cycles;

/// <summary>
/// What a failure on the line costs the railway: the relief engine's run and standing time, the stops, and the trains that stand.
/// The quantities default to those of Butko (1996); the prices are the user's.
/// </summary>
internal sealed record LineFailure(double ReliefPerKm, double ReliefPerHour, double TrainStop, double TrainPerHour)
{
    public double ReliefKm { get; init; } = 50;

    public double ReliefHours { get; init; } = 0.5;

    /// <summary>0.22 of the failed train, one of the relief engine, and 4.5 of the trains behind.</summary>
    public double Stops { get; init; } = 0.22 + 1 + 4.5;

    /// <summary>Of the failed train and those behind it, in all.</summary>
    public double TrainHours { get; init; } = 1.9;

    public double Cost => (ReliefKm * ReliefPerKm) + (ReliefHours * ReliefPerHour) + (Stops * TrainStop) + (TrainHours * TrainPerHour);
}
