using Railkeep.Lifetimes;

namespace Railkeep.Simulation;

/// <summary>
/// The defects on a series' inspected parts, one by one. Each arises at a random odometer, draws its delay, and is open until it fails or an
/// inspection happens to find it.
/// </summary>
internal sealed class OpenDefects(SeriesSetup series)
{
    // A vehicle is run in until a defect from before its start would have been missed every time with this chance at most.
    private const double RunIn = 1e-3;

    private readonly PartSetup[] parts = series.Inspected;
    private readonly Track[][] tracks = new Track[series.Vehicles][];

    /// <summary>Gives a vehicle the defects that would be open at this odometer.</summary>
    public void Start(int vehicle, double odometer, int seed, int replication, long firstStream)
    {
        tracks[vehicle] = new Track[parts.Length];
        foreach (var (i, part) in parts.Index())
        {
            var law = (DefectLaw)part.Life;
            var last = Math.Floor(odometer / part.Interval);
            var first = last - Math.Ceiling(Math.Log(RunIn) / Math.Log(1 - law.Draws.Min(flow => flow.Detection)));
            var track = tracks[vehicle][i] = new Track(law, part.Count, first * part.Interval, RandomStream.For(seed, replication, firstStream + i));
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
        // Each open defect's odometer of failure and its chance of being found, the latest first.
        private readonly List<(double Fails, double Detection)> open = [];
        private readonly IReadOnlyList<DefectFlow> draws;
        private readonly double highest;
        private readonly double spacing;
        private RandomStream luck;
        private double arises;

        public Track(DefectLaw law, double count, double odometer, RandomStream stream)
        {
            (draws, highest, spacing, luck) = (law.Draws, law.Draws.Max(flow => flow.Rate), 1 / (count * law.Rate), stream);
            arises = odometer + (spacing * luck.NextExponential());
        }

        /// <summary>Lets the defects arise that come before a visit.</summary>
        public double FirstFailure(double visit)
        {
            for (; arises < visit; arises += spacing * luck.NextExponential())
            {
                var flow = NextDraw();
                var fails = arises + flow.Delay.Quantile(luck.NextUniform());
                open.Insert(open.FindLastIndex(other => other.Fails > fails) + 1, (fails, flow.Detection));
            }

            return open.Count > 0 ? open[^1].Fails : double.PositiveInfinity;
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
            if (open.Count == 0 || open[^1].Fails != odometer)
            {
                return false;
            }

            open.RemoveAt(open.Count - 1);
            return true;
        }

        public int Inspect() => open.RemoveAll(defect => Happens(defect.Detection));

        public bool Happens(double chance) => luck.NextUniform() < chance;

        // A defect follows one of a fit's draws, as likely as its rate, so that the fleet has the mean failures that the plan is costed with.
        private DefectFlow NextDraw()
        {
            while (true)
            {
                if (draws[(int)(luck.NextUniform() * draws.Count)] is var flow && Happens(flow.Rate / highest))
                {
                    return flow;
                }
            }
        }
    }
}
