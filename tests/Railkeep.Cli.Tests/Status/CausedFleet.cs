using System.Globalization;
using System.Text;
using MathNet.Numerics.Distributions;

namespace Railkeep.Cli.Tests.Status;

/// <summary>
/// An invented fleet's four years, simulated day by day. Doors fail at random, batteries with time and not with usage, and pumps wear out
/// and are renewed at failure and at heavy visits. Its log has a depot, a route that follows the depot, a year of building, a supplier,
/// a mechanic, and a fault code and a priority that follow from a failure. None of them matters unless an effect is set.
/// </summary>
internal sealed record CausedFleet(int Seed)
{
    public const double FailureCost = 1_000,
        Years = 4;

    public const string Study = """
        unit: km
        currency: EUR
        fleet: { vehicles: 40, required: 36, usage_per_day: 400, downtime_cost_per_hour: 10 }
        components: parts.csv
        history: { table: log.csv }
        levels:
          - { name: Light, min: 10000, max: 90000, current: 40000, visit_cost: 100, hours: 8 }
          - { name: Heavy, min: 90000, max: 900000, current: 240000, visit_cost: 1000, hours: 48 }
        """;

    public const string Parts = """
        component,mean,sd,planned_cost,failure_cost,level,repair
        Door,80000,80000,50,1000,,minimal
        Battery,150000,150000,50,1000,,minimal
        Pump,150000,50000,50,1000,Heavy,renew
        """;

    private static readonly string[] Components = ["Door", "Battery", "Pump"],
        Depots = ["North", "South", "West"];

    public static DateOnly End { get; } = new(2025, 1, 1);

    public int Vehicles { get; init; } = 40;

    /// <summary>Of the logarithm of each vehicle's own multiple of each component's rate.</summary>
    public double Scatter { get; init; }

    /// <summary>
    /// Usage falls by half in winter and at the West depot, a third of the vehicles start new, supplier B comes in half-way, a fifth of the
    /// failures repeat within days, and the recording of doors grows by half.
    /// </summary>
    public bool HasTraps { get; init; }

    /// <summary>Multiplies a component's hazard.</summary>
    public Func<Moment, double> Effect { get; init; } = _ => 1;

    public static string Depot(int vehicle) => Depots[vehicle % 3];

    public string Log()
    {
        var (random, log) = (
            new Random(Seed),
            new StringBuilder("vehicle,date,odometer,event,level,component,Depot,Route,Built,Supplier,Mechanic,Fault code,Priority\n")
        );
        for (var vehicle = 0; vehicle < Vehicles; vehicle++)
        {
            Run(vehicle, random, log);
        }

        return log.ToString();
    }

    private void Run(int vehicle, Random random, StringBuilder log)
    {
        const int days = 1_461;
        var isNew = HasTraps && vehicle % 9 < 3;
        var (odometer, day) = (isNew ? 0 : 300_000 + (1_500_000 * random.NextDouble()), End.AddDays(-days));
        var (built, pace, start) = (
            2021 - (int)(odometer / 146_000),
            (350 + (100 * random.NextDouble())) * (HasTraps && vehicle % 3 == 2 ? 0.5 : 1),
            odometer
        );
        var (own, left) = (
            Array.ConvertAll(Components, _ => LogNormal.Sample(random, 0, Scatter)),
            Array.ConvertAll(Components, _ => Exponential.Sample(random, 1))
        );
        var (pumpAge, repeats, suppliers) = (odometer % 240_000 % 150_000, new int[3], (string[])["A", "A", "A"]);
        void Row(string what, string level = "", string component = "", string supplier = "")
        {
            var (failed, isJob) = (what == "failure", what != "reading");
            var (mechanic, code) = (isJob ? $"M{random.Next(3) + (failed ? 2 : 0)}" : "", failed ? $"F{random.Next(4)}" : "");
            log.Append(
                CultureInfo.InvariantCulture,
                $"V{vehicle},{day:yyyy-MM-dd},{odometer:F0},{what},{level},{component},{Depot(vehicle)},{(vehicle % 3 == 1 ? "Coast" : "Plain")},{built},{supplier},{mechanic},{code},{(failed ? "urgent" : "normal")}\n"
            );
        }

        string Fitted(int passed) => (!HasTraps || 2 * passed > days) && random.Next(10) < (HasTraps ? 8 : 5) ? "B" : "A";
        for (var passed = 0; passed < days; passed++, day = day.AddDays(1))
        {
            if (day.Day == 1)
            {
                Row("reading");
            }

            var run = pace * (HasTraps && day.Month is 12 or 1 or 2 ? 0.5 : 1);
            double[] hazards = [run / 80_000 * (HasTraps ? 0.8 + (0.4 * passed / days) : 1), 1 / 365.0, 3 * pumpAge * pumpAge * run / 4.7e15];
            for (var part = 0; part < hazards.Length; part++)
            {
                left[part] -= hazards[part] * own[part] * Effect(new(Components[part], vehicle, day.Month, suppliers[part], start));
                if (left[part] < 0 | --repeats[part] == 0)
                {
                    (left[part], repeats[part]) = (Exponential.Sample(random, 1), HasTraps && random.Next(5) == 0 ? random.Next(1, 10) : 0);
                    (suppliers[part], pumpAge) = (Fitted(passed), part == 2 ? 0 : pumpAge);
                    Row("failure", "", Components[part], suppliers[part]);
                }
            }

            if ((int)((odometer + run) / 40_000) is var visit && visit > (int)(odometer / 40_000))
            {
                (suppliers[2], pumpAge) = visit % 6 == 0 ? (Fitted(passed), 0) : (suppliers[2], pumpAge);
                Row("planned", visit % 6 == 0 ? "Heavy" : "Light", "", visit % 6 == 0 ? suppliers[2] : "");
            }

            (odometer, pumpAge) = (odometer + run, pumpAge + run);
        }

        Row("reading");
    }

    /// <param name="Odometer">When the records begin.</param>
    internal readonly record struct Moment(string Component, int Vehicle, int Month, string Supplier, double Odometer);
}
