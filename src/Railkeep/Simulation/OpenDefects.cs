using Railkeep.Lifetimes;

namespace Railkeep.Simulation;

/// <summary>
/// The defects on a series' inspected parts, one by one. Each arises at a random odometer, draws its delay, and is open until it fails or an
/// inspection happens to find it.
/// </summary>
internal sealed class OpenDefects
{
    // A vehicle is run in until a defect from before its start would have been missed every time with this chance at most.
    private const double RunIn = 1e-3;

    private readonly PartSetup[] parts;
    private readonly Track[][] tracks;
    private readonly long firstVehicle;

    public OpenDefects(SeriesSetup series, int replication) =>
        (parts, tracks, firstVehicle) = (series.Inspected, new Track[series.Vehicles][], (long)replication * series.Vehicles);

    /// <summary>Gives a vehicle the defects that would be open at this odometer. Vehicles take the draws of a fit in turn.</summary>
    public void Start(int vehicle, double odometer, int seed, int replication, long firstStream)
    {
        tracks[vehicle] = new Track[parts.Length];
        foreach (var (i, part) in parts.Index())
        {
            var draws = ((DefectLaw)part.Life).Draws;
            var flow = draws[(int)((firstVehicle + vehicle) % draws.Count)];
            var last = Math.Floor(odometer / part.Interval);
            var first = last - Math.Ceiling(Math.Log(RunIn) / Math.Log(1 - flow.Detection));
            var track = tracks[vehicle][i] = new Track(flow, part.Count, first * part.Interval, RandomStream.For(seed, replication, firstStream + i));
            for (var inspection = first + 1; inspection <= last; inspection++)
            {
                track.RunTo(inspection * part.Interval);
                track.Inspect();
            }

            track.RunTo(odometer);
        }
    }

    /// <summary>The odometer of the vehicle's next failure, or that of its next visit if none comes before.</summary>
    public double NextFailure(int vehicle, double visit)
    {
        var first = visit;
        foreach (var track in tracks[vehicle])
        {
            first = Math.Min(first, track.FirstFailure(visit));
        }

        return first;
    }

    /// <summary>Closes the defect that fails at this odometer.</summary>
    public (PartSetup Part, bool Stops) Fail(int vehicle, double odometer)
    {
        var index = Array.FindIndex(tracks[vehicle], track => track.Close(odometer));
        return (parts[index], tracks[vehicle][index].Happens(parts[index].StopChance));
    }

    /// <summary>Inspects one part of a vehicle that has run to its visit, and gives the number of defects found.</summary>
    public int Inspect(int vehicle, int part) => tracks[vehicle][part].Inspect();

    private sealed class Track
    {
        // The odometer at which each open defect fails, the latest first.
        private readonly List<double> open = [];
        private readonly DefectFlow flow;
        private readonly double spacing;
        private RandomStream luck;
        private double arises;

        public Track(DefectFlow flow, double count, double odometer, RandomStream stream)
        {
            (this.flow, spacing, luck) = (flow, 1 / (count * flow.Rate), stream);
            arises = odometer + (spacing * luck.NextExponential());
        }

        /// <summary>Lets the defects arise that come before a visit.</summary>
        public double FirstFailure(double visit)
        {
            for (; arises < visit; arises += spacing * luck.NextExponential())
            {
                var fails = arises + flow.Delay.Quantile(luck.NextUniform());
                open.Insert(open.FindLastIndex(other => other > fails) + 1, fails);
            }

            return open.Count > 0 ? open[^1] : double.PositiveInfinity;
        }

        public void RunTo(double odometer)
        {
            while (FirstFailure(odometer) is var first && first < odometer)
            {
                Close(first);
            }
        }

        public bool Close(double odometer)
        {
            var isFirst = open.Count > 0 && open[^1] == odometer;
            open.RemoveRange(open.Count - (isFirst ? 1 : 0), isFirst ? 1 : 0);
            return isFirst;
        }

        public int Inspect() => open.RemoveAll(_ => Happens(flow.Detection));

        public bool Happens(double chance) => luck.NextUniform() < chance;
    }
}
