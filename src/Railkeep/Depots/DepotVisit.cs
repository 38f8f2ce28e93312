namespace Railkeep.Depots;

/// <summary>One line of a depot's log.</summary>
/// <param name="Started">Null for a vehicle that had no bay yet when the log ends.</param>
/// <param name="Finished">Null for a job that was still going on.</param>
public sealed record DepotVisit(DateTime Arrived, DateTime? Started, DateTime? Finished, string? Kind)
{
    internal double? WaitHours => (Started - Arrived)?.TotalHours;

    internal double? BayHours => (Finished - Started)?.TotalHours;
}
