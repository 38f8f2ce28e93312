using System.Globalization;

namespace Railkeep.Benchmarks.Table;

/// <summary>
/// Ten years of an invented fleet's raw exports. Four levels come by distance. Each of 200 components is restored by one of them, has a rate and
/// a cost of its own, and wears out or fails at random. A fault has free text and a failure code, since words alone give at most 60 components.
/// </summary>
internal static class NationalExports
{
    private const int Components = 200,
        Months = 120;

    private static readonly double[] Intervals = [15_000, 60_000, 240_000, 720_000];
    private static readonly DateTime Start = new(2016, 1, 1);

    private static readonly string[] Things =
    [
        .. "injector,fuel pump,water pump,turbo,radiator,compressor,traction motor,battery,wheelset,axle box,sander,door,horn".Split(','),
        .. "wiper,governor,starter,gearbox,coupler,contactor,brake valve,radio,air dryer,damper,oil pump,exhaust".Split(','),
    ];

    private static readonly string[] Pieces = ["seal", "bearing", "sensor", "mounting", "cable", "housing", "drive", "switch"];
    private static readonly string[] Faults = ["leaking", "seized", "noisy", "not working", "replaced", "worn", "cracked", "faulty"];
    private static readonly string[] Remarks = ["", " per driver", " no 1 end", " no 2 end", " - failed in service", " (warranty)"];

    /// <summary>The orders are in order of time, as a system exports them. Gives the names of the two files.</summary>
    public static string Write(Inputs inputs, int vehicles, int ordersEach = 250)
    {
        var random = new Random(1);
        Part[] parts = [.. Enumerable.Range(0, Components).Select(i => Part.Draw(i, random))];
        var (days, total) = ((Start.AddMonths(Months) - Start).TotalDays, parts.Sum(part => part.Weight));
        List<Order> orders = new(vehicles * ordersEach);
        using StreamWriter list = new(inputs.PathOf($"national{vehicles}.csv")),
            readings = new(inputs.PathOf($"national{vehicles}-km.csv"));
        readings.WriteLine("Vehicle,Date,Odometer (km)");
        for (var vehicle = 0; vehicle < vehicles; vehicle++)
        {
            var (odometer, pace, first) = (random.Next(100_000, 900_000), random.Next(330, 500), orders.Count);
            for (var month = Start; month <= Start.AddMonths(Months); month = month.AddMonths(1))
            {
                var reading = odometer + (pace * ((month - Start).TotalDays + random.NextDouble()));
                readings.WriteLine(string.Create(CultureInfo.InvariantCulture, $"L-{10_000 + vehicle},{month:yyyy-MM-dd},{reading:F0}"));
            }

            // Usage counts from the vehicle's last visit of the highest level.
            var from = Intervals[^1] * random.NextDouble();
            for (var visit = Math.Ceiling(from / Intervals[0]) * Intervals[0]; visit < from + (pace * (days - 1)); visit += Intervals[0])
            {
                var level = Array.FindLastIndex(Intervals, interval => visit % interval == 0);
                orders.Add(new(((visit - from) / pace) + random.NextDouble(), vehicle, ~level));
            }

            for (var last = first + ordersEach + (vehicle % 2 == 0 ? 1 : -1) * (vehicle / 2 % (ordersEach / 4)); orders.Count < last;)
            {
                var share = total * random.NextDouble();
                var part = Math.Max(0, Array.FindIndex(parts, part => (share -= part.Weight) < 0));
                orders.Add(new((parts[part].Failure(from, pace * days, random) - from) / pace, vehicle, part));
            }
        }

        orders.Sort((one, other) => one.Day.CompareTo(other.Day));
        list.WriteLine("Order,Vehicle,Work type,Description,Failure code,Status,Actual start,Actual finish,Total cost");
        foreach (var (i, (day, vehicle, what)) in orders.Index())
        {
            string Any(string[] words) => words[random.Next(words.Length)];
            var (words, hours, cost) =
                what < 0
                    ? ($"PM,{"ABCD"[~what]} exam,", 8 * Math.Pow(3, ~what), 1_000 * Math.Pow(5, ~what))
                    : ($"CM,{parts[what].Name} {random.Next(1, 13)} {Any(Faults)}{Any(Remarks)},F{100 + what}", 10, parts[what].Cost);
            var (begins, ends) = (Start.AddDays(day), Start.AddDays(day).AddHours(hours * (0.7 + (0.6 * random.NextDouble()))));
            list.WriteLine(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"WO-{1_000_000 + i},L-{10_000 + vehicle},{words},Closed,{begins:yyyy-MM-dd HH:mm},{ends:yyyy-MM-dd HH:mm},{cost * (0.5 + random.NextDouble()):F2}"
                )
            );
        }

        return $"national{vehicles}.csv national{vehicles}-km.csv";
    }

    /// <param name="What">A component, or the complement of a level.</param>
    private readonly record struct Order(double Day, int Vehicle, int What);

    /// <param name="Weight">Its share of the failures, against the others'.</param>
    /// <param name="Worn">The share of its failures that come from wear, whose hazard grows as the age to the power of shape − 1.</param>
    private sealed record Part(string Name, double Interval, double Weight, double Worn, double Shape, double Cost)
    {
        public static Part Draw(int i, Random random) =>
            new(
                $"{Things[i % Things.Length]} {Pieces[i / Things.Length]}",
                Intervals[random.Next(Intervals.Length)],
                Math.Pow(30, random.NextDouble()),
                i % 5 < 3 ? 0.3 + (0.6 * random.NextDouble()) : 0,
                2 + (2.5 * random.NextDouble()),
                1_000 * Math.Pow(10, random.NextDouble())
            );

        /// <summary>The usage of one failure within a run.</summary>
        public double Failure(double from, double run, Random random)
        {
            while (true)
            {
                var age = Math.Pow(random.NextDouble(), random.NextDouble() < Worn ? 1 / Shape : 1);
                var usage = Interval * (random.Next((int)(from / Interval), (int)((from + run) / Interval) + 1) + age);
                if (usage > from && usage < from + run)
                {
                    return usage;
                }
            }
        }
    }
}
