using MathNet.Numerics.Distributions;
using Railkeep.Spares;

namespace Railkeep.Tests.Spares;

public sealed class StockTests
{
    private static readonly SparePart Motor = new("Motor", 1_152, 140, 5)
    {
        PeakFactor = 1.4,
        FactoryShare = 0.6,
        FactoryDays = 20,
        Batch = 8,
        Price = 450_000,
    };

    [Fact]
    public void The_formula_agrees_with_a_simulated_pool_that_sends_batches()
    {
        const int stock = 13,
            removals = 1_000_000;
        var (random, returns) = (new Random(1), new PriorityQueue<int, double>());
        var (clock, away, gathered, covered, waiting, filled) = (0.0, 0, 0, 0.0, 0.0, 0);
        void Pass(double until) =>
            (covered, waiting, clock) = (
                covered + (away <= stock ? until - clock : 0),
                waiting + (Math.Max(0, away - stock) * (until - clock)),
                until
            );
        for (var i = 0; i < removals; i++)
        {
            var next = clock + Exponential.Sample(random, Motor.PeakRemovalsPerYear / 365);
            for (; returns.TryPeek(out _, out var back) && back <= next; away -= returns.Dequeue())
            {
                Pass(back);
            }

            Pass(next);
            filled += away++ < stock ? 1 : 0;
            if (random.NextDouble() >= Motor.FactoryShare)
            {
                returns.Enqueue(1, clock + (2 * Motor.DepotDays * random.NextDouble()));
            }
            else if (++gathered % Motor.Batch == 0)
            {
                returns.Enqueue(Motor.Batch, clock + Motor.FactoryDays);
            }
        }

        var law = new UnitsAway(Motor, Motor.PeakRemovalsPerYear);
        Near.Equal(law.Cover(stock), covered / clock, 0.005);
        Near.Equal(law.FillRate(stock), (double)filled / removals, 0.005);
        Near.Equal(law.VehiclesWaiting(stock), waiting / clock, 0.02);
    }

    [Theory]
    [InlineData(0.02, 1)]
    [InlineData(7.5, 8)]
    [InlineData(600, 40)]
    public void The_formula_agrees_with_a_plain_convolution(double inRepair, int batch)
    {
        var law = new UnitsAway(Motor with { FactoryShare = 1, FactoryDays = 365, Batch = batch }, inRepair);
        double[] chances =
        [
            .. Enumerable.Range(0, 1_000).Select(n => Enumerable.Range(0, batch).Sum(u => u > n ? 0 : Poisson.PMF(inRepair, n - u)) / batch),
        ];
        foreach (var stock in (int[])[0, 1, 9, 15, 300, 620, 680, 999])
        {
            Assert.Equal(chances.Take(stock + 1).Sum(), law.Cover(stock), 1e-10);
            Assert.Equal(chances.Select((chance, n) => chance * Math.Max(0, n - stock)).Sum(), law.VehiclesWaiting(stock), 1e-8);
        }
    }

    [Fact]
    public void Exact_and_classic_stocks_match_SciPy()
    {
        var (motor, blocks) = (
            Size(Motor),
            Size(
                new SparePart("Block", 90_000, 40_000, 9)
                {
                    PeakFactor = 1.1,
                    FactoryShare = 0.3,
                    FactoryDays = 30,
                    Batch = 200,
                }
            )
        );
        Assert.Equal((17, 20, 2_061, 1_984), (motor.SafetyStock, motor.ClassicSafetyStock, blocks.SafetyStock, blocks.ClassicSafetyStock));
        Near.Equal(0.96214535044, motor.Cover);
        Near.Equal(0.951146397686, blocks.Cover);
    }

    [Fact]
    public void A_part_never_removed_needs_no_stock()
    {
        var part = Size(Motor with { RemovalsPerYear = 0 });
        Assert.Equal((0, 0, 1.0), (part.SafetyStock, part.ClassicSafetyStock, part.Cover));
    }

    [Fact]
    public void Process_stock_sums_the_levels_before_rounding()
    {
        var bogie = new SparePart("Bogie", 100, 0, 2) { SetSize = 2, Planned = [new(128, 1.9, 0.06)] };
        Assert.Equal(2, ProcessStock.Of(bogie));
        Assert.Equal(2, ProcessStock.Of(bogie with { Planned = [new(64, 1.9, 0.06), new(64, 1.9, 0.06)] }));
        Assert.Equal(0, ProcessStock.Of(bogie with { Planned = [new(128, 1, 3)] }));

        // 73 sets a year are away for 10 days, which is 2 sets; 0, 1 or 2 more await dispatch.
        Assert.Equal(6, ProcessStock.Of(bogie with { Planned = [new(73, 0, 0, 1)], FactoryDays = 10, Batch = 6 }));
    }

    [Fact]
    public void The_main_lever_is_the_one_that_holds_more_units()
    {
        Assert.Equal(StockLever.Batch, Size(Motor with { Batch = 40 }).MainLever);
        Assert.Equal(StockLever.FactoryDays, Size(Motor with { FactoryDays = 90 }).MainLever);
        Assert.Null(Size(Motor with { FactoryShare = 0 }).MainLever);
    }

    [Fact]
    public void The_best_batch_answers_to_trips_capacity_and_price_steps()
    {
        Transport road = new(TransportKind.Road, 30_000, 3),
            rail = new(TransportKind.Rail, 40_000, 30);
        var choice = Size(Motor with { Transports = [road, rail] }).Batch!;
        var costs = Enumerable
            .Range(1, 30)
            .Select(batch => (0.15 * 450_000 * Size(Motor with { Batch = batch }).SafetyStock) + (40_000 * 84.0 / batch));
        Near.Equal(costs.Min(), choice.Best.AnnualCost);
        Near.Equal(Math.Sqrt(2 * 40_000 * 84 / (0.15 * 450_000)), choice.SquareRootBatch!.Value);
        Assert.Equal(3, Size(Motor with { Transports = [road] }).Batch!.Best.Batch);
        Assert.Equal(25, Size(Motor with { Transports = [rail], RepairPrices = [new(1, 60_000), new(25, 40_000)] }).Batch!.Best.Batch);
        Assert.InRange(Size(Motor with { Transports = [rail], PriceSteps = [new(20, 100_000)] }).Batch!.Best.Batch, 20, 30);
    }

    [Fact]
    public void One_unit_saves_the_time_for_which_any_is_away()
    {
        var payback = Size(new SparePart("Pump", 50, 10, 7.3) { Price = 1_000 }, new StockTerms { MarginPerHour = 2 }).Payback!;
        Near.Equal(8_760 * (1 - Math.Exp(-0.2)), payback.VehicleHoursSaved);
        Near.Equal(1_000 / ((2 * payback.VehicleHoursSaved) - 183), payback.Years!.Value);
    }

    [Fact]
    public void No_other_purchase_beats_a_point_of_the_budgets_frontier()
    {
        SparePart[] parts = [Motor with { Price = 5, Stock = 6 }, new("Pump", 50, 40, 9) { Price = 2 }, new("Engine", 50, 9, 30) { Price = 11 }];
        var laws = parts.Select(part => new UnitsAway(part, part.RemovalsPerYear)).ToArray();
        var all = (
            from a in Enumerable.Range(0, 14)
            from b in Enumerable.Range(0, 9)
            from c in Enumerable.Range(0, 7)
            select (
                Cost: (5 * a) + (2 * b) + (11 * c),
                Waiting: laws[0].VehiclesWaiting(6 + a) + laws[1].VehiclesWaiting(b) + laws[2].VehiclesWaiting(c)
            )
        ).ToList();
        var budget = StockBudget.Of(parts, 60, TestContext.Current.CancellationToken);
        Assert.InRange(budget.Spent, 59, 60);
        Assert.All(budget.Frontier.Where(point => point.Spent <= 60), point =>
            Near.Equal(all.Where(way => way.Cost <= point.Spent).Min(way => way.Waiting), point.Waiting)
        );
    }

    private static PartStock Size(SparePart part, StockTerms? terms = null) =>
        PartStock.Of(part, terms ?? new StockTerms(), TestContext.Current.CancellationToken);
}
