using System.Globalization;
using System.Text.Json.Nodes;

namespace Railkeep.Benchmarks.Table;

/// <summary>Raw exports of an invented fleet, with 250 orders to a vehicle, imported as a whole process.</summary>
internal static class ImportTable
{
    private const int OrdersEach = 250,
        Months = 120;

    public static void Print(Bench bench)
    {
        Bench.Header("work", "measured", "target");
        Bench.Row("`import` of 100,000 orders and their readings", Import(bench, 100_000, 3).ToString(), "3 s");

        Import(bench, 500_000, 1, ordersEach: 500);
        Bench.Row("`status` of 1,000 vehicles and 500,000 orders", bench.Tool("status imported500000 --html status.html", 3).ToString(), "3 s");
        foreach (var second in (string[])["status", "check"])
        {
            var run = bench.After("plan imported500000 --quick", $"{second} imported500000");
            Bench.Row($"`{second}` of those as a second command, after `plan --quick`", run.ToString(), "1 s");
        }

        Bench.Row("`plan --quick` of those a second time", bench.After("check imported500000", "plan imported500000 --quick", 3).ToString(), "");
    }

    public static void PrintNational(Bench bench)
    {
        var import = bench.Tool($"import {NationalExports.Write(bench.Inputs, 20_000)} --out national --downtime-cost 60", 1);
        var plan = bench.Tool("plan national/study.yaml --json", 1);
        var simulation = JsonNode.Parse(plan.Output)!["simulation"] ?? throw new InvalidOperationException("The national plan was not simulated.");
        var both = new Run(import.Seconds + plan.Seconds, Math.Max(import.Megabytes, plan.Megabytes), "");
        Bench.Header("work", "measured", "target");
        Bench.Row("20,000 vehicles, 200 components, 5,000,000 orders and their readings: `import`", import.ToString(), "");
        Bench.Row(
            $"`plan` of that with its checks, simulated {simulation["replications"]} times, each for {simulation["years"]} of the usual 10 years",
            plan.ToString(),
            ""
        );
        Bench.Row("the two together", both.ToString(), "60 s, 1 GB");
    }

    /// <summary>Into a new folder each time. The last is named "imported" and the number of orders.</summary>
    private static Run Import(Bench bench, int orders, int times, int ordersEach = OrdersEach)
    {
        var (files, folder) = (Exports(bench.Inputs, orders, ordersEach), $"imported{orders}");
        Run Once()
        {
            if (Directory.Exists(bench.Inputs.PathOf(folder)))
            {
                Directory.Delete(bench.Inputs.PathOf(folder), recursive: true);
            }

            return bench.Tool($"import {files} --out {folder} --downtime-cost 60", 1);
        }

        return Enumerable.Range(0, times).Select(_ => Once()).OrderBy(run => run.Seconds).ElementAt(times / 2);
    }

    public static string Exports(Inputs inputs, int orders, int ordersEach = OrdersEach)
    {
        string[] parts =
        [
            .. "injector,fuel pump,water pump,turbo,radiator,compressor,traction motor,battery,wheelset,axle box,sander,door,horn,wiper".Split(','),
            .. "governor,starter,gearbox,coupler,contactor,brake valve,speedo,radio,air dryer,damper,fan,oil pump,alternator,exhaust".Split(','),
        ];
        string[] faults = ["leaking", "seized", "noisy", "not working", "replaced", "worn", "cracked", "faulty"];
        string[] remarks = ["", " per driver", " no 1 end", " no 2 end", " - failed in service", " (warranty)"];
        var (random, start, vehicles) = (new Random(1), new DateTime(2016, 1, 1), orders / ordersEach);
        var gap = (start.AddMonths(Months) - start).TotalDays / ordersEach;
        using StreamWriter list = new(inputs.PathOf($"orders{orders}.csv")),
            readings = new(inputs.PathOf($"readings{orders}.csv"));
        list.WriteLine("Order,Vehicle,Work type,Description,Status,Actual start,Actual finish,Total cost");
        readings.WriteLine("Vehicle,Date,Odometer (km)");
        for (var i = 0; i < orders; i++)
        {
            var (vehicle, turn) = (i % vehicles, i / vehicles);
            var visit = (turn / 2) + vehicle;
            var level =
                turn % 2 == 1 ? -1
                : visit % 16 == 0 ? 2
                : visit % 4 == 0 ? 1
                : 0;
            var begins = start.AddDays(gap * (turn + (level < 0 ? 1.6 * (random.NextDouble() - 0.5) : 0.1 * random.NextDouble())));
            var text =
                level >= 0
                    ? $"{"ABC"[level]} exam"
                    : $"{random.GetItems(parts, 1)[0]} {random.Next(1, 13)} {random.GetItems(faults, 1)[0]}{random.GetItems(remarks, 1)[0]}";
            var (hours, cost) = (
                level < 0 ? 10 : 8 * Math.Pow(3, level),
                (level < 0 ? 4_000 : 1_000 * Math.Pow(5, level)) * (0.5 + random.NextDouble())
            );
            list.WriteLine(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"WO-{1_000_000 + i},L-{10_000 + vehicle},{(level < 0 ? "CM" : "PM")},{text},Closed,{begins:yyyy-MM-dd HH:mm},{begins.AddHours(hours):yyyy-MM-dd HH:mm},{cost:F2}"
                )
            );
        }

        for (var vehicle = 0; vehicle < vehicles; vehicle++)
        {
            var (odometer, pace) = (random.Next(100_000, 900_000), random.Next(10_000, 15_000));
            for (var month = 0; month <= Months; month++, odometer += (int)(pace * (0.9 + (0.2 * random.NextDouble()))))
            {
                readings.WriteLine(
                    string.Create(CultureInfo.InvariantCulture, $"L-{10_000 + vehicle},{start.AddMonths(month):yyyy-MM-dd},{odometer}")
                );
            }
        }

        return $"orders{orders}.csv readings{orders}.csv";
    }
}
