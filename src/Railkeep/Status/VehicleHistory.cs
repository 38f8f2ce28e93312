using Railkeep.Messages;
using Railkeep.Records;

namespace Railkeep.Status;

/// <summary>A vehicle's last twelve months.</summary>
/// <param name="Spend">Null where none of its orders gives a cost.</param>
internal sealed record VehicleYear(string Vehicle, string Series, double Usage, int Visits, int Failures, double? Spend)
{
    public static IEnumerable<VehicleYear> Of(SeriesTrack series) => series.Present.Select(vehicle => Of(series, vehicle));

    public static VehicleYear Of(SeriesTrack series, VehicleTrack vehicle)
    {
        var (from, end) = (SeriesTrack.Day(series.End.AddYears(-1)), SeriesTrack.Day(series.End));
        var jobs = vehicle.Between(from, end).ToArray();
        var costs = jobs.Select(job => (double)job.Cost).Where(double.IsFinite).ToList();
        return new(
            vehicle.Name,
            series.Series.Name,
            vehicle.Run(from, end),
            jobs.Count(job => job.IsVisit),
            jobs.Count(job => job.Event == WorkEvent.Failure),
            costs.Count > 0 ? costs.Sum() : null
        );
    }
}

/// <param name="Usage">Since the vehicle's first row.</param>
/// <param name="Level">Of a whole visit, which names no component.</param>
/// <param name="SinceLast">The usage since its last visit of this level or above, or since this part's last failure or renewal.</param>
internal sealed record VehicleJob(
    DateTime Date,
    double Usage,
    WorkEvent Event,
    string? Level,
    string? Component,
    double? SinceLast,
    double? Hours,
    double? Cost
);

/// <summary>All that is on record of one vehicle.</summary>
/// <param name="Levels">How far it is from each.</param>
/// <param name="Jobs">The latest first.</param>
/// <param name="ExpectedFailures">In its last twelve months, at the rate of its series.</param>
internal sealed record VehicleHistory(VehicleYear LastYear, double ExpectedFailures, IReadOnlyList<DueVisit> Levels, IReadOnlyList<VehicleJob> Jobs)
{
    public static VehicleHistory Of(IReadOnlyList<SeriesTrack> fleet, string name, IEnumerable<DueVisit> due)
    {
        var all = fleet.SelectMany(series => series.Vehicles, (series, vehicle) => (Series: series, Vehicle: vehicle)).ToList();
        var (series, vehicle) = all[
            Names.Find(all, one => one.Vehicle.Name, name)
                ?? throw new InputException($"The records have no vehicle \"{name}\". {Spelling.Suggest(name, all.Select(one => one.Vehicle.Name))}")
        ];
        static double? Known(float figure) => float.IsFinite(figure) ? Numerals.Round(figure, 7) : null;
        VehicleJob Job(WorkOrder job, int index)
        {
            var last = index == 0 ? -1 : Array.FindLastIndex(vehicle.Jobs, index - 1, one => one.Slot == job.Slot && one.Level >= job.Level);
            return new(
                job.Date,
                job.Usage - vehicle.Log.Start,
                job.Event,
                job.IsVisit ? series.Levels[job.Level].Name : null,
                job.IsVisit ? null : series.Components[series.ComponentOf(job)],
                last < 0 ? null : job.Usage - vehicle.Jobs[last].Usage,
                Known(job.Hours),
                Known(job.Cost)
            );
        }

        var (own, year) = (VehicleYear.Of(series, vehicle), series.Between(series.End.AddYears(-1), series.End));
        return new(
            own,
            year.Usage > 0 ? own.Usage * year.Failures.Sum(part => part.Count) / year.Usage : 0,
            [.. due.Where(visit => Names.Same(visit.Vehicle, vehicle.Name))],
            [.. vehicle.Jobs.Select(Job).Reverse()]
        );
    }
}
