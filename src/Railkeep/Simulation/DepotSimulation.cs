using Railkeep.Lifetimes;

namespace Railkeep.Simulation;

/// <param name="ArrivalRate">An hour; with a finite fleet, of each vehicle in service.</param>
/// <param name="WaitingPlaces">Null for no limit.</param>
/// <param name="Vehicles">Null for an endless source.</param>
internal sealed record DepotSetup(double ArrivalRate, LifeLaw BayTime, int Bays, int? WaitingPlaces = null, int? Vehicles = null);

/// <param name="ChanceOfWaiting">Of an admitted vehicle, as are the waits and the stay.</param>
/// <param name="WaitQuantile">The wait that a share of admitted vehicles do not exceed, to about 1%.</param>
internal sealed record SimulatedDepot(
    Estimate TurnedAway,
    Estimate ThroughputPerDay,
    Estimate MeanQueue,
    Estimate MeanWaitHours,
    Estimate MeanStayHours,
    Estimate IdleBays,
    Estimate ChanceOfWaiting,
    Func<double, double> WaitQuantile
);

/// <summary>
/// One shop with Poisson arrivals and any law of bay time, on the fleet simulation's engine. The caller makes sure that it has a steady state.
/// </summary>
internal static class DepotSimulation
{
    private const int Arrival = 0,
        Finish = 1;

    // A wait's bin is its leading bits: 64 bins to each doubling, over 2^±24 median bay times.
    private const int BinShift = 46,
        Bins = 48 * 64;
    private static readonly long FirstBin = BitConverter.DoubleToInt64Bits(1.0 / (1 << 24)) >> BinShift;

    /// <param name="arrivals">Counted after the warm-ups, and shared among a number of replications that does not depend on the threads.</param>
    public static SimulatedDepot Run(
        DepotSetup depot,
        long arrivals,
        int seed,
        int? threads = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var replications = (int)Math.Clamp(arrivals / 1_000_000, 16, 256);
        var each = Math.Max(1, arrivals / replications);
        var scale = depot.BayTime.Quantile(0.5);
        var runs = Workers.Map(
            replications,
            i => Replicate(depot, each, scale, RandomStream.For(seed, i, 0), cancellation),
            threads,
            progress,
            cancellation
        );
        static double Ratio(double part, double whole) => whole > 0 ? part / whole : 0;
        return new SimulatedDepot(
            Estimate.Of(runs.Select(run => Ratio(run.TurnedAway, each)), most: 1),
            Estimate.Of(runs.Select(run => Ratio(24 * run.Started, run.Hours))),
            Estimate.Of(runs.Select(run => Ratio(run.QueueHours, run.Hours))),
            Estimate.Of(runs.Select(run => Ratio(run.WaitHours, run.Started))),
            Estimate.Of(runs.Select(run => Ratio(run.WaitHours + run.BayHours, run.Started))),
            Estimate.Of(runs.Select(run => depot.Bays - Ratio(run.BusyHours, run.Hours)), most: depot.Bays),
            Estimate.Of(runs.Select(run => Ratio(run.Waits.Sum(), run.Started)), most: 1),
            share => scale * Quantile(runs, share)
        );
    }

    private static double Quantile(Tally[] runs, double share)
    {
        var above = (1 - share) * runs.Sum(run => run.Started);
        for (var bin = Bins - 1; bin >= 0; bin--)
        {
            if ((above -= runs.Sum(run => run.Waits[bin])) < 0)
            {
                return BitConverter.Int64BitsToDouble(((FirstBin + bin) << BinShift) + (1L << (BinShift - 1)));
            }
        }

        return 0;
    }

    private static Tally Replicate(DepotSetup depot, long arrivals, double scale, RandomStream random, CancellationToken cancellation)
    {
        var (agenda, shop, tally) = (new Agenda(), new Workshop(depot.Bays, unplannedFirst: false), new Tally());
        var (meanGap, room, finite) = (1 / depot.ArrivalRate, depot.WaitingPlaces ?? int.MaxValue, depot.Vehicles is not null);
        for (var source = 0; source < (depot.Vehicles ?? 1); source++)
        {
            agenda.At(meanGap * random.NextExponential(), Arrival);
        }

        var left = arrivals + Math.Max(arrivals / 20, 2_000 + (50L * (depot.Bays + (depot.Vehicles ?? 0))));
        while (left > 0)
        {
            var before = agenda.Now;
            var kind = agenda.Next().Kind;
            var now = agenda.Now;
            tally.Pass(now - before, shop);
            BayWork job = default;
            bool starts,
                turnedAway = false;
            if (kind == Finish)
            {
                starts = shop.Release(out job);
            }
            else
            {
                turnedAway = !shop.HasFreeBay && shop.Waiting >= room;
                tally.TurnedAway += turnedAway ? 1 : 0;
                starts = !turnedAway && shop.Admit(job = new BayWork(0, random.Next(depot.BayTime), now, false));
                if ((--left & 0xFFFF) == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                }
            }

            if (starts)
            {
                agenda.At(now + job.Hours, Finish);
                tally.Start(now - job.Arrived, job.Hours, scale);
            }

            // An endless source sends its next vehicle after each arrival; in a finite fleet each vehicle starts anew when it is back in service.
            if (finite ? kind == Finish || turnedAway : kind == Arrival)
            {
                agenda.At(now + (meanGap * random.NextExponential()), Arrival);
            }

            tally = kind == Arrival && left == arrivals ? new Tally() : tally;
        }

        return tally;
    }

    private sealed class Tally
    {
        public double Hours { get; private set; }

        public double QueueHours { get; private set; }

        public double BusyHours { get; private set; }

        public double WaitHours { get; private set; }

        public double BayHours { get; private set; }

        public long Started { get; private set; }

        public long TurnedAway { get; set; }

        /// <summary>The waits above zero, by bin.</summary>
        public long[] Waits { get; } = new long[Bins];

        public void Pass(double hours, Workshop shop) =>
            (Hours, QueueHours, BusyHours) = (Hours + hours, QueueHours + (hours * shop.Waiting), BusyHours + (hours * shop.Busy));

        public void Start(double wait, double hours, double scale)
        {
            (Started, WaitHours, BayHours) = (Started + 1, WaitHours + wait, BayHours + hours);
            if (wait > 0)
            {
                Waits[Math.Clamp((BitConverter.DoubleToInt64Bits(wait / scale) >> BinShift) - FirstBin, 0, Bins - 1)]++;
            }
        }
    }
}
