using Railkeep.Calendars;
using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Planning;
using Railkeep.Spares;

namespace Railkeep.Tests.Planning;

/// <summary>Invented studies, the same for a given seed.</summary>
internal sealed class RandomStudies(int seed)
{
    private readonly Random random = new(seed);

    /// <summary>A depot of 20 to 250 vehicles, with thin or ample reserves, cheap or dear downtime, and one study in three with shift patterns.</summary>
    public Study Depot()
    {
        Level[] levels =
        [
            new("A", 5_000, 25_000, Between(3_000, 20_000))
            {
                Current = 10_000,
                Hours = Between(6, 20),
                Shop = "light",
            },
            new("B", 30_000, 90_000, Between(20_000, 60_000))
            {
                Current = 45_000,
                Hours = Between(20, 40),
                Shop = "light",
            },
            new("C", 200_000, 400_000, Between(1e5, 5e5))
            {
                Current = 300_000,
                Hours = Between(90, 200),
                Shop = "heavy",
            },
        ];
        var vehicles = (int)Math.Exp(Between(Math.Log(20), Math.Log(250)));
        var fleet = new Fleet(vehicles, (int)(vehicles * Between(0.78, 0.92)), Between(300, 700)) { DowntimeCostPerHour = Between(300, 2_500) };
        var series = Series("S", fleet, levels, 12, 1_000);
        Shift[] shifts =
            seed % 3 == 0
                ? [Shift.RoundTheClock with { CostFactor = 1.2 }, new("two", 16), new("weekdays", 12) { DaysPerWeek = 5 }]
                : [Shift.RoundTheClock];
        return new Study("depot") { Series = [series], Shops = [Shop("light", shifts), Shop("heavy", shifts)] };
    }

    /// <summary>Few enough choices to try them all.</summary>
    public Study Small(int seriesCount)
    {
        var series = Enumerable
            .Range(0, seriesCount)
            .Select(i =>
            {
                Level[] levels =
                [
                    new("A", 10_000, seriesCount == 1 ? 25_000 : 15_000, Between(3_000, 20_000))
                    {
                        Current = 10_000,
                        Hours = Between(6, 20),
                        Shop = "light",
                    },
                    new("B", 40_000, seriesCount == 1 ? 60_000 : 45_000, Between(20_000, 60_000))
                    {
                        Current = 40_000,
                        Hours = Between(20, 60),
                        Shop = "heavy",
                    },
                ];
                var fleet = new Fleet(60, random.Next(54, 59), Between(400, 600)) { DowntimeCostPerHour = Between(50, 2_000) };
                return Series($"S{i}", fleet, levels, seriesCount == 1 ? 3 : 1, 5_000);
            })
            .ToList();
        Shift[] shifts = [Shift.RoundTheClock, new("two", 16) { CostFactor = 0.9 }];
        return new Study("small")
        {
            Series = series,
            Shops = [Shop("light", shifts) with { MaxBays = 6 }, Shop("heavy", [Shift.RoundTheClock]) with { MaxBays = 5 }],
        };
    }

    private double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    private Shop Shop(string name, Shift[] shifts) =>
        new(name, Between(500, 3_000))
        {
            Phases = random.Next(1, 4),
            Shifts = shifts,
            UnplannedFirst = random.Next(3) == 0,
        };

    private VehicleSeries Series(string name, Fleet fleet, Level[] levels, int components, double step)
    {
        var parts = Enumerable
            .Range(0, components)
            .Select(i =>
            {
                var (level, renew) = (i % 4 == 3 ? random.Next(levels.Length) : 0, components > 3 && random.Next(4) == 0);
                var mean = levels[level].Max * Between(2, 8);
                var life = LifeLaw.FromMeanAndDeviation(renew ? (LawKind)random.Next(6) : LawKind.Weibull, mean, mean * Between(0.3, 0.7));
                return new Component($"P{i}", life, Between(100, 3_000), Between(3_000, 60_000))
                {
                    Level = levels[level].Name,
                    Count = random.Next(1, 3),
                    Repair = renew ? RepairKind.Renew : RepairKind.Minimal,
                    BayShare = Between(0, 1),
                    Drift = random.Next(5) == 0 ? Between(0, 1e-5) : 0,
                    Limit = components > 3 ? null : 60_000,
                };
            })
            .ToList();
        var spare = new SparePart("unit", fleet.Vehicles, fleet.Vehicles * Between(0.2, 1), Between(3, 10))
        {
            FactoryShare = Between(0, 0.6),
            FactoryDays = 20,
            Batch = random.Next(1, 4),
            Price = Between(1e5, 5e6),
            Component = "P0",
        };
        return new VehicleSeries(name, fleet, new CycleProblem(parts, levels) { Step = step, Packaging = (Packaging)(seed % 2) })
        {
            Unplanned = new UnplannedWork(0.3, Between(8, 30), "light"),
            Spares = new SparePools([spare]) { Confidence = 0.8 },
        };
    }
}
