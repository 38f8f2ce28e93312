using System.Text;
using System.Text.Json.Nodes;
using Railkeep.Cli.Tests.Imports;

namespace Railkeep.Cli.Tests.Status;

/// <summary>An invented depot that is run a month at a time, so that it can follow what Railkeep tells it. Its parts fail at random.</summary>
internal sealed class RunningDepot
{
    private const double MeanLife = 160_000;

    private readonly Random random;
    private readonly double[] paces,
        odometers;
    private readonly DateTime[] free;
    private readonly StringBuilder orders = new(),
        readings = new();
    private int number = 70_000;

    public RunningDepot(int seed, int vehicles)
    {
        random = new(seed);
        (paces, odometers, free) = (
            [.. Enumerable.Range(0, vehicles).Select(_ => 400 + (200 * random.NextDouble()))],
            new double[vehicles],
            new DateTime[vehicles]
        );
        Since =
        [
            .. paces.Select(_ => 120_000 * random.NextDouble()).Select(run => InventedDepot.Intervals.Select(interval => run % interval).ToArray()),
        ];
        Read();
    }

    public int Months { get; private set; }

    public DateTime Today => InventedDepot.Month(Months);

    /// <summary>Each vehicle's usage since each level.</summary>
    public double[][] Since { get; }

    /// <summary>By how much a vehicle's part fails more often than usual.</summary>
    public Func<int, int, double> Risk { get; set; } = (_, _) => 1;

    public static string Name(int vehicle) => InventedDepot.Text($"L-{101 + vehicle}");

    public static string Level(int level) => $"{"ABC"[level]} exam";

    /// <summary>Each visit comes on the day nearest to its due point, and is of the highest level that would not last until the next.</summary>
    public void RunByRule(int months, params double[] intervals)
    {
        int Due(int vehicle, DateTime _) =>
            Since[vehicle][0] + (paces[vehicle] / 2) < intervals[0]
                ? -1
                : Enumerable.Range(0, 3).Last(level => Since[vehicle][level] + (intervals[0] / 2) >= intervals[level]);
        for (var month = 0; month < months; month++)
        {
            RunMonth(Due);
        }
    }

    /// <param name="visit">The level at which a vehicle comes in on a day, or -1.</param>
    public void RunMonth(Func<int, DateTime, int> visit)
    {
        for (var day = Today; day < InventedDepot.Month(Months + 1); day = day.AddDays(1))
        {
            for (var vehicle = 0; vehicle < paces.Length; vehicle++)
            {
                RunDay(vehicle, day, visit(vehicle, day));
            }
        }

        Months++;
        Read();
    }

    /// <summary>Imports what has happened since the last export into the scratch folder's "study".</summary>
    public JsonNode Export(Scratch scratch, string options = "")
    {
        var result = scratch.Import(
            "Order,Vehicle,Start,End,Work type,Description,Cost\n" + orders,
            "Vehicle,Date,Odometer (km)\n" + readings,
            options
        );
        orders.Clear();
        readings.Clear();
        return result;
    }

    private void RunDay(int vehicle, DateTime day, int level)
    {
        if (level >= 0)
        {
            Order(vehicle, day.AddHours(1), level, 0);
            Array.Fill(Since[vehicle], 0, 0, level + 1);
        }

        var run = paces[vehicle] * Math.Clamp((day.AddDays(1) - free[vehicle]).TotalDays, 0, 1);
        odometers[vehicle] += run;
        Since[vehicle] = [.. Since[vehicle].Select(usage => usage + run)];
        for (var part = 0; part < InventedDepot.Parts; part++)
        {
            if (random.NextDouble() < Risk(vehicle, part) * run / MeanLife)
            {
                Order(vehicle, day.AddHours(23), -1, part);
            }
        }
    }

    private void Order(int vehicle, DateTime start, int level, int part)
    {
        var order = new InventedOrder(
            ++number,
            vehicle,
            start,
            start.AddHours(level < 0 ? 10 : InventedDepot.Hours[level]),
            0,
            level,
            part,
            level < 0 ? 5_000 : InventedDepot.Costs[level]
        );
        free[vehicle] = order.End > free[vehicle] ? order.End : free[vehicle];
        var kind = level < 0 ? "Corrective" : "Planned";
        orders.Append(
            InventedDepot.Text(
                $"{number},{Name(vehicle)},{start:yyyy-MM-dd HH:mm},{order.End:yyyy-MM-dd HH:mm},{kind},{Wording.English(order)},{order.Cost}\n"
            )
        );
    }

    private void Read() =>
        readings.AppendJoin("", odometers.Select((run, vehicle) => InventedDepot.Text($"{Name(vehicle)},{Today:yyyy-MM-dd},{500_000 + run:0}\n")));
}
