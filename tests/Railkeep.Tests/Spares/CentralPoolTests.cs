using MathNet.Numerics.Distributions;
using Railkeep.Spares;

namespace Railkeep.Tests.Spares;

public sealed class CentralPoolTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    // Under lumps the urn is exact only with no stock at the works, so that case is allowed more.
    [Theory]
    [InlineData(1, 1, 16, 0.02)]
    [InlineData(1, 4, 20, 0.02)]
    [InlineData(2.5, 1, 20, 0.1)]
    public void The_waiting_agrees_with_a_simulated_works_and_its_depots(double dispersion, int batch, int units, double tolerance)
    {
        SparePart[] depots =
        [
            .. new[] { 120.0, 60, 30 }.Select((rate, i) => Depot("Motor", i, rate) with { Dispersion = dispersion, Batch = batch }),
        ];
        var pool = CentralPool.Split(depots, units, Cancellation)[0];
        var (waiting, covered) = Simulate(depots, pool, 400_000);
        Assert.InRange(pool.CentralStock, 1, units - 1);
        Near.Equal(waiting.Sum(), pool.VehiclesWaiting, tolerance);
        Assert.All(covered.Zip(pool.Depots), depot => Near.Equal(depot.First, depot.Second.Cover, 0.01));
    }

    [Fact]
    public void No_split_of_the_units_waits_less_and_no_fewer_units_give_the_cover()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 6; trial++)
        {
            var depots = RandomPart("Motor", random);
            var splits = AllSplits(depots, 9);
            for (var units = 0; units <= 9; units++)
            {
                var pool = CentralPool.Split(depots, units, Cancellation)[0];
                Near.Equal(splits.Where(split => split.Units == units).Min(split => split.Waiting), pool.VehiclesWaiting, 1e-7);
                Near.Equal(
                    splits.Where(split => split.Units == units && split.AtWorks == 0).Min(split => split.Waiting),
                    pool.AloneVehiclesWaiting,
                    1e-7
                );
            }

            var covering = CentralPool.ForCover(depots, 0.8, Cancellation)[0];
            Assert.Equal(splits.Where(split => split.Cover >= 0.8).Min(split => split.Units), covering.Units);
            Assert.Equal(splits.Where(split => split.Cover >= 0.8 && split.AtWorks == 0).Min(split => split.Units), covering.AloneUnits);
        }
    }

    [Fact]
    public void No_other_use_of_a_budget_waits_less()
    {
        var random = new Random(6);
        int[] prices = [7, 11, 18];
        var parts = prices.Select(price => RandomPart($"P{price}", random).Select(depot => depot with { Price = price }).ToArray()).ToList();
        var least = parts.ConvertAll(part =>
            AllSplits(part, 10).GroupBy(split => split.Units, (units, same) => (Units: units, Waiting: same.Min(split => split.Waiting))).ToList()
        );
        var mixes = (
            from a in least[0]
            from b in least[1]
            from c in least[2]
            select (Cost: (7 * a.Units) + (11 * b.Units) + (18 * c.Units), Waiting: a.Waiting + b.Waiting + c.Waiting)
        ).ToList();
        for (var sum = 0; sum <= 76; sum++)
        {
            var budget = CentralBudget.Of([.. parts.SelectMany(part => part)], sum, Cancellation);
            Near.Equal(mixes.Where(mix => mix.Cost <= sum).Min(mix => mix.Waiting), budget.VehiclesWaiting, 1e-7);
            Assert.InRange(budget.Spent, 0, sum);
            Assert.Equal(budget.VehiclesWaiting, budget.VehiclesWaitingAtLeast);
        }
    }

    [Theory]
    [InlineData(0.4, 3)]
    [InlineData(12, 1.5)]
    [InlineData(3, 60)]
    public void Lumpy_removals_are_negative_binomial_alone_and_with_an_empty_works(double mean, double dispersion)
    {
        var part = new SparePart("Holder", 400, mean * 365 / 20, 0)
        {
            FactoryShare = 1,
            FactoryDays = 18,
            ShipDays = 2,
            Dispersion = dispersion,
        };
        var (stock, law) = (PartStock.Of(part, new StockTerms(), Cancellation), new NegativeBinomial(mean / (dispersion - 1), 1 / dispersion));
        Near.Equal(law.CumulativeDistribution(stock.SafetyStock), stock.Cover);
        Assert.True(law.CumulativeDistribution(stock.SafetyStock - 1) < 0.95);
        var tails = new Echelons([part, part with { RemovalsPerYear = 30 }], false, Cancellation).Tails(0)[0];
        Near.Equal(stock.VehiclesWaiting, Echelons.Waiting(tails, stock.SafetyStock), 1e-7);
    }

    [Fact]
    public void A_log_gives_back_its_dispersion_and_seldom_one_that_is_not_there()
    {
        var (random, part) = (new Random(7), new SparePart("Holder", 400, 80, 14));
        RemovalDispersion Measure(double dispersion, double growth)
        {
            List<double> days = [];
            for (
                var day = 45_000.0;
                day < 46_460;
                day += Exponential.Sample(random, (1 + (growth * (day - 45_000) / 365)) * 80 / 365 / MeanLump(dispersion))
            )
            {
                days.AddRange(Enumerable.Repeat(Math.Floor(day), Lump(random, dispersion)));
            }

            return RemovalDispersion.Of(part, days);
        }

        var (lumpy, steady) = (
            Enumerable.Range(0, 200).Select(_ => Measure(3, 0)).ToList(),
            Enumerable.Range(0, 400).Count(_ => Measure(1, 0.1).Dispersion > 1)
        );
        Near.Equal(3, lumpy.Average(one => one.Dispersion!.Value), 0.05);
        Assert.InRange(steady, 0, 30);
        Assert.Null(
            RemovalDispersion.Of(part, [.. Enumerable.Range(0, 200).Select(i => new DateTime(2022, 1, 1).AddMonths(i / 5).ToOADate())]).Dispersion
        );
    }

    private static SparePart Depot(string part, int number, double removals) =>
        new(part, 100, removals, 4)
        {
            Depot = $"D{number}",
            FactoryShare = 0.7,
            FactoryDays = 20,
            ShipDays = 2 + number,
        };

    private static SparePart[] RandomPart(string name, Random random) =>
        [
            .. Enumerable
                .Range(0, 3)
                .Select(i => Depot(name, i, 5 + (25 * random.NextDouble())) with { FactoryShare = 0.3 + (0.7 * random.NextDouble()) }),
        ];

    // Every split among the works and three depots, by plain sums over the Poisson and binomial laws.
    private static List<(int Units, int AtWorks, double Waiting, double Cover)> AllSplits(SparePart[] depots, int most)
    {
        const int counts = 26;
        var flow = depots.Sum(depot => depot.RemovalsPerYear * depot.FactoryShare);
        double[] Law(SparePart depot, int atWorks)
        {
            var (law, share) = (new double[2 * counts], depot.RemovalsPerYear * depot.FactoryShare / flow);
            var mean = depot.RemovalsPerYear / 365 * (((1 - depot.FactoryShare) * depot.DepotDays) + (depot.FactoryShare * depot.ShipDays));
            double[] own = [.. Enumerable.Range(0, counts).Select(k => Poisson.PMF(mean, k))];
            for (var away = 0; away < counts; away++)
            {
                for (var (owed, mine) = (Math.Max(0, away - atWorks), 0); mine <= owed; mine++)
                {
                    var chance = Poisson.PMF(flow / 365 * depot.FactoryDays, away) * Binomial.PMF(share, owed, mine);
                    for (var k = 0; k < counts; k++)
                    {
                        law[mine + k] += chance * own[k];
                    }
                }
            }

            return law;
        }

        List<(int Stock, double Waiting, double Cover)> Stocks(double[] law) =>
            [.. Enumerable.Range(0, most + 1).Select(s => (s, law.Select((chance, k) => chance * Math.Max(0, k - s)).Sum(), law[..(s + 1)].Sum()))];
        return
        [
            .. from atWorks in Enumerable.Range(0, most + 1)
            let at = Array.ConvertAll(depots, depot => Stocks(Law(depot, atWorks)))
            from a in at[0]
            from b in at[1]
            from c in at[2]
            where atWorks + a.Stock + b.Stock + c.Stock <= most
            select (atWorks + a.Stock + b.Stock + c.Stock, atWorks, a.Waiting + b.Waiting + c.Waiting, Math.Min(a.Cover, Math.Min(b.Cover, c.Cover))),
        ];
    }

    private static double MeanLump(double dispersion) => dispersion > 1 ? (dispersion - 1) / Math.Log(dispersion) : 1;

    // Kemp's logarithmic variate: geometric, with a random ratio.
    private static int Lump(Random random, double dispersion) =>
        dispersion > 1 ? 1 + (int)(Math.Log(1 - random.NextDouble()) / Math.Log(1 - Math.Pow(dispersion, -random.NextDouble()))) : 1;

    // Unit by unit: an event gives units back to a depot, or to the works as -1.
    private static (double[] Waiting, double[] Covered) Simulate(SparePart[] depots, CentralPool pool, int lumps)
    {
        var (random, arrivals, orders) = (new Random(1), new PriorityQueue<int, double>(), new Queue<int>());
        var (shelves, atWorks, gathered) = (pool.Depots.Select(depot => depot.Stock).ToArray(), pool.CentralStock, new int[depots.Length]);
        var (waiting, covered, clock, rate) = (new double[depots.Length], new double[depots.Length], 0.0, depots.Sum(depot => depot.RemovalsPerYear));
        void Pass(double until)
        {
            for (var i = 0; i < depots.Length; i++)
            {
                (waiting[i], covered[i]) = (
                    waiting[i] + (Math.Max(0, -shelves[i]) * (until - clock)),
                    covered[i] + (shelves[i] >= 0 ? until - clock : 0)
                );
            }

            clock = until;
        }

        void Ship()
        {
            for (; atWorks > 0 && orders.TryDequeue(out var to); atWorks--)
            {
                arrivals.Enqueue(to, clock + depots[to].ShipDays);
            }
        }

        for (var i = 0; i < lumps; i++)
        {
            var next = clock + Exponential.Sample(random, rate / 365 / MeanLump(depots[0].Lumpiness));
            while (arrivals.TryPeek(out var to, out var time) && time <= next)
            {
                Pass(time);
                _ = arrivals.Dequeue() < 0 ? atWorks++ : shelves[to]++;
                Ship();
            }

            Pass(next);
            var draw = rate * random.NextDouble();
            var at = Array.FindIndex(depots, depot => (draw -= depot.RemovalsPerYear) < 0);
            var (from, size, sent) = (depots[at], Lump(random, depots[at].Lumpiness), random.NextDouble() < depots[at].FactoryShare);
            for (var unit = 0; unit < size; unit++, shelves[at]--)
            {
                if (!sent)
                {
                    arrivals.Enqueue(at, clock + from.DepotDays);
                    continue;
                }

                orders.Enqueue(at);
                arrivals.EnqueueRange(Enumerable.Repeat(-1, ++gathered[at] % from.Batch == 0 ? from.Batch : 0), clock + from.FactoryDays);
            }

            Ship();
        }

        return ([.. waiting.Select(sum => sum / clock)], [.. covered.Select(sum => sum / clock)]);
    }
}
