using Railkeep.Cycles;

namespace Railkeep.Benchmarks.Table;

/// <summary>Writes invented input files of any size, the same every time. Each method gives the file's name.</summary>
internal sealed class Inputs(string folder)
{
    public string PathOf(string name) => Path.Combine(folder, name);

    public string Lifetimes(int rows)
    {
        var random = new Random(1);
        return Write(
            $"lives{rows}.csv",
            "time,event",
            Enumerable
                .Range(0, rows)
                .Select(_ =>
                {
                    var (life, watched) = (1000 * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / 2.5), 1 + (1500 * random.NextDouble()));
                    return $"{Math.Min(life, watched):F3},{(life < watched ? 1 : 0)}";
                })
        );
    }

    /// <summary>Lives that depend on a supplier and on a load.</summary>
    public string Covariates(int rows)
    {
        var random = new Random(1);
        string Row(int i)
        {
            var (load, watched) = (random.NextDouble(), 1 + (1500 * random.NextDouble()));
            var life = 1 + (1000 * Math.Exp((0.2 * (i % 3)) - (0.5 * load)) * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / 2.5));
            return $"{Math.Min(life, watched):F2},{(life < watched ? 1 : 0)},{"ABC"[i % 3]},{load:F2}";
        }

        return Write($"covariates{rows}.csv", "time,event,supplier,load", Enumerable.Range(0, rows).Select(Row));
    }

    /// <summary>Defects that arise at random, and fail after a delay unless one of fifty exams comes first.</summary>
    public string Defects(int vehicles)
    {
        const double interval = 20_000,
            run = 50 * interval;
        var random = new Random(1);
        double Draw(double mean) => -mean * Math.Log(1 - random.NextDouble());
        IEnumerable<string> Vehicle(int vehicle)
        {
            List<(double Usage, string Work)> rows = [.. Enumerable.Range(0, 51).Select(exam => (exam * interval, "A exam,planned"))];
            for (var arises = Draw(100_000); arises < run; arises += Draw(100_000))
            {
                var (fails, exam) = (arises + Draw(30_000), Math.Ceiling(arises / interval) * interval);
                rows.Add(fails < exam ? (fails, "Bogie,failure") : (exam, "Bogie,defect"));
            }

            return rows.OrderBy(row => row.Usage).Select(row => $"V{vehicle},{row.Usage:F0},{row.Work}");
        }

        return Write($"defects{vehicles}.csv", "vehicle,odometer,component,event", Enumerable.Range(0, vehicles).SelectMany(Vehicle));
    }

    public string Repairs(int units)
    {
        var random = new Random(1);
        return Write(
            $"repairs{units}.csv",
            "unit,time,event",
            Enumerable
                .Range(0, units)
                .SelectMany(unit =>
                {
                    var hazard = 0.0;
                    var times = Enumerable
                        .Range(0, 100)
                        .Select(_ => 1000 * Math.Pow(hazard -= Math.Log(1 - random.NextDouble()), 1 / 1.8))
                        .TakeWhile(time => time < 3500);
                    return times.Select(time => $"U{unit},{time:F3},failure").Append($"U{unit},3500,end");
                })
        );
    }

    public string Wear(int units)
    {
        var random = new Random(1);
        return Write(
            $"wear{units}.csv",
            "unit,usage,value",
            Enumerable
                .Range(0, units)
                .Select(unit => (Unit: unit, Pace: 0.4 + (0.2 * random.NextDouble())))
                .SelectMany(unit =>
                    Enumerable.Range(0, 10).Select(i => $"U{unit.Unit},{20_000 * i},{33 - (unit.Pace * i) + (0.2 * random.NextDouble()):F2}")
                )
        );
    }

    /// <summary>Parts renewed at failure or at a planned age, each vehicle's parts over as much usage as gives it its share of the rows.</summary>
    public string History(int vehicles, int components, int rows)
    {
        var (random, parts) = (new Random(1), PlanBenchmarks.InventedCycle(components).Components);
        double Planned(Component part) => part.Life.Quantile(0.4);
        IEnumerable<string> Vehicle(int vehicle)
        {
            PriorityQueue<(int Part, bool Failed), double> next = new(parts.Select((part, i) => ((i, false), Planned(part) * random.NextDouble())));
            for (var row = 0; row < rows / vehicles && next.TryDequeue(out var work, out var odometer); row++)
            {
                yield return $"V{vehicle},{odometer + 1:F0},{parts[work.Part].Name},{(work.Failed ? "failure" : "planned")}";
                var (life, planned) = (1 + parts[work.Part].Life.Quantile(random.NextDouble()), Planned(parts[work.Part]));
                next.Enqueue((work.Part, life < planned), odometer + Math.Min(life, planned));
            }
        }

        return Write($"history{rows}.csv", "vehicle,odometer,component,event", Enumerable.Range(0, vehicles).SelectMany(Vehicle));
    }

    public string Components(int count, bool renewed = false) =>
        Write(
            $"components{count}{renewed}.csv",
            "component,mean,sd,planned_cost,failure_cost,level,bay_share,repair",
            PlanBenchmarks
                .InventedCycle(count)
                .Components.Select(part =>
                    $"{part.Name},{part.Life.Mean:F0},{part.Life.StandardDeviation:F0},{part.PlannedCost:F0},{part.FailureCost:F0},{part.Level},{part.BayShare},{(renewed ? "renew" : "minimal")}"
                )
        );

    public string Levels(int components) =>
        Write(
            $"levels{components}.csv",
            "level,min,max,visit_cost,current,proposed,hours,shop",
            PlanBenchmarks
                .InventedCycle(components)
                .Levels.Select(level =>
                    $"{level.Name},{level.Min},{level.Max},{level.VisitCost},{level.Current},{1.2 * level.Current},{level.Hours},{level.Shop}"
                )
        );

    /// <param name="more">Further keys.</param>
    public string Study(int vehicles, int components, string more = "", bool renewed = false) =>
        Write(
            $"study{vehicles}-{components}-{more.Length}.yaml",
            $$"""
            fleet: { vehicles: {{vehicles}}, required: {{vehicles * 85 / 100}}, usage_per_day: 500, downtime_cost_per_hour: 1200 }
            components: {{Components(components, renewed)}}
            levels: {{Levels(components)}}
            cycle: { step: 500 }
            unplanned: { share: 0.15, hours: 16, shop: light }
            shops: [{ name: light, bay_cost_per_hour: 2200, phases: 2 }, { name: heavy, bay_cost_per_hour: 2200, phases: 3 }]
            """,
            [more]
        );

    public string Roster(int vehicles)
    {
        var random = new Random(1);
        int[] intervals = [10_000, 40_000, 200_000, 400_000, 800_000, 2_400_000];
        return Write(
            $"roster{vehicles}.csv",
            "vehicle,usage_per_day,TO-3,TR-1,TR-2,TR-3,KR-1,KR-2",
            Enumerable
                .Range(0, vehicles)
                .Select(vehicle => (Name: $"V{vehicle}", Usage: (10_000 * random.Next(240)) + random.Next(8_500)))
                .Select(vehicle => $"{vehicle.Name},425,{string.Join(',', intervals.Select(interval => vehicle.Usage % interval))}")
        );
    }

    public string Spares(int parts) =>
        Write(
            $"spares{parts}.csv",
            "part,installed,removals_per_year,peak_factor,depot_days,factory_share,factory_days,batch,price",
            Enumerable.Range(0, parts).Select(i => $"P{i},1000,{10 + (i * 37 % 200)},1.3,5,0.5,20,{1 + (i % 8)},{50_000 * (1 + (i % 9))}")
        );

    public string SparesAtDepots(int parts, int depots) =>
        Write(
            $"spares{parts}x{depots}.csv",
            "part,depot,installed,removals_per_year,depot_days,factory_share,factory_days,ship_days,price",
            from i in Enumerable.Range(0, parts)
            from j in Enumerable.Range(0, depots)
            select $"P{i},D{j},200,{1 + (((i * 37) + (j * 11)) % 40)},5,0.7,{15 + (i % 30)},{1 + (j % 5)},{(50_000 * (1 + (i % 9))) + (13 * i)}"
        );

    public string Pools(int parts, int depots) =>
        Write(
            $"pools{depots}.csv",
            "part,depot,installed,removals_per_year,factory_share,depot_days,ship_days,factory_days",
            Enumerable.Range(0, parts * depots).Select(i => $"P{i / depots},D{i % depots},200,{5 + (i * 37 % 60)},0.6,5,{2 + (i % 4)},20")
        );

    public string States(int count) =>
        Write(
            $"states{count}.csv",
            "state,kind,every_hours,hours,shop",
            Enumerable.Range(0, count).Select(i => $"S{i},repair,{(300 + (40 * (i % 6))) * count},{12 + (i % 6)},light")
        );

    public string DepotLog(int visits)
    {
        var (random, free, now) = (new Random(1), new double[4], 0.0);
        static string At(double hours) => $"{new DateTime(2000, 1, 1).AddHours(hours):yyyy-MM-dd HH:mm}";
        return Write(
            $"log{visits}.csv",
            "arrived,started,finished",
            Enumerable
                .Range(0, visits)
                .Select(_ =>
                {
                    now -= 5 * Math.Log(1 - random.NextDouble());
                    var (bay, start) = (Array.IndexOf(free, free.Min()), Math.Max(now, free.Min()));
                    free[bay] = start + 0.1 - (7 * Math.Log((1 - random.NextDouble()) * (1 - random.NextDouble())));
                    return $"{At(now)},{At(start)},{At(free[bay])}";
                })
        );
    }

    public string Assets(int count) =>
        Write(
            $"assets{count}.csv",
            "asset,life,planned_cost,failure_cost",
            Enumerable.Range(0, count).Select(i => $"A{i},\"weibull:shape={2 + (i % 30 / 10.0)},scale={20 + (i % 17)}\",1,{5 + (i % 40)}")
        );

    public string Register(int count) =>
        Write(
            $"register{count}.csv",
            "type,commissioned",
            Enumerable.Range(0, count).Select(i => $"Catenary main line,{new DateTime(1975, 1, 1).AddDays(i * 7919L % 18_000):yyyy-MM-dd}")
        );

    private string Write(string name, string header, IEnumerable<string> rows)
    {
        File.WriteAllLines(PathOf(name), rows.Prepend(header));
        return name;
    }
}
