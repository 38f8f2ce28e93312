using Railkeep.Records;

namespace Railkeep.Planning.FromRecords;

/// <summary>The last year of a log: by its dates, or without them the usage that the study gives a vehicle in a year.</summary>
internal sealed class LastYear
{
    private readonly Dictionary<VehicleLog, double> cuts;

    /// <param name="fleet">Null for a log that is known to have dates.</param>
    public LastYear(WorkLog log, Fleet? fleet)
    {
        var yearly = fleet?.AnnualUsage / fleet?.Vehicles ?? 0;
        cuts = log.Vehicles.ToDictionary(
            vehicle => vehicle,
            vehicle =>
                Math.Max(
                    Begin(vehicle),
                    vehicle.UsageOn(log.LastDay - Year.Days) is var dated && double.IsFinite(dated) ? dated : vehicle.End - yearly
                )
        );
        Usage = log.Vehicles.Sum(vehicle => Math.Max(0, vehicle.End - Cut(vehicle)));
        UsageBefore = log.Vehicles.Sum(vehicle => Cut(vehicle) - Begin(vehicle));
    }

    /// <summary>Of all the log's vehicles.</summary>
    public double Usage { get; }

    public double UsageBefore { get; }

    /// <summary>The vehicle's usage as the year began. A row at that very usage belongs to the time before.</summary>
    public double Cut(VehicleLog vehicle) => cuts[vehicle];

    public double Start(VehicleLog vehicle) => Math.BitIncrement(cuts[vehicle]);

    private static double Begin(VehicleLog vehicle) => Math.Max(vehicle.Start, vehicle.RecordedFrom);
}
