namespace Railkeep.Simulation;

/// <summary>Replicates a fleet's years and sums them up. A replication's random numbers depend on the seed and its own number alone.</summary>
internal static class FleetSimulation
{
    private const double NoTraffic = 1e-6;

    public static SimulatedFleet Run(
        SeriesSetup[] series,
        ShopSetup[] shops,
        SimulationSettings settings,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var (years, count) = (settings.Years, settings.Replications!.Value);
        var hours = years * Year.Hours;
        var done = new double[count];
        var runs = Workers.Map(count, Replicate, settings.Threads, null, cancellation);
        var costs = runs.Select(run => CostOf(run.Ledgers, series, shops, years)).ToList();
        double Available(SeriesLedger ledger) => (ledger.Hours[(int)Whereabouts.Running] + ledger.Hours[(int)Whereabouts.Reserve]) / hours;
        return new SimulatedFleet(
            years,
            count,
            settings.Seed,
            Estimate.Of(runs.Select(run => run.Ledgers.Sum(Available))),
            Estimate.Of(costs.Select(cost => cost.Total)),
            Estimate.Of(
                runs.Select(run => 1 - Ratio(run.Ledgers.Sum(ledger => ledger.MissedHours), run.Ledgers.Sum(ledger => ledger.RequiredHours))),
                most: 1
            ),
            AnnualCost.Sum(costs, 1.0 / count),
            [
                .. series.Select(
                    (setup, i) =>
                        new SimulatedSeries(
                            setup.Name,
                            Estimate.Of(runs.Select(run => Available(run.Ledgers[i]))),
                            Estimate.Of(runs.Select(run => run.Ledgers[i].ShortHours / 24 / years), most: Year.Days)
                        )
                        {
                            Course = Course(setup, [.. runs.Select(run => run.Ledgers[i])], years),
                        }
                ),
            ],
            [
                .. shops.Select(
                    (shop, i) =>
                        new SimulatedShop(
                            shop.Name,
                            shop.Bays,
                            Estimate.Of(runs.Select(run => Ratio(run.Shops[i].WaitHours, run.Shops[i].Jobs))),
                            Estimate.Of(runs.Select(run => Math.Min(1, Ratio(run.Shops[i].WorkHours, shop.Bays * shop.Shift.Share * hours))), most: 1)
                        )
                ),
            ],
            [
                .. series
                    .SelectMany(setup => setup.Pools)
                    .Select(
                        (pool, i) =>
                            new SimulatedPool(
                                pool.Name,
                                pool.Stock,
                                Estimate.Of(runs.Select(run => run.Pools[i].Removals / years)),
                                Estimate.Of(runs.Select(run => run.Pools[i].StockOuts / years))
                            )
                    ),
            ]
        )
        {
            CostByReplication = costs,
        };

        // Only the books are kept; the vehicles and their parts are let go.
        (SeriesLedger[] Ledgers, (long Jobs, double WaitHours, double WorkHours)[] Shops, UnitPool[] Pools) Replicate(int replication)
        {
            void Reach(double now)
            {
                cancellation.ThrowIfCancellationRequested();
                done[replication] = Math.Min(1, now / (hours + Year.Hours));
                progress?.Report(done.Average());
            }

            var run = new FleetReplication(series, shops, years, settings.Seed, replication);
            run.Run(Reach);
            Reach(double.PositiveInfinity);
            return ([.. run.Series.Select(one => one.Ledger)], run.Shops, [.. run.Series.SelectMany(one => one.Pools)]);
        }
    }

    private static double Ratio(double part, double whole) => whole > 0 ? part / whole : 0;

    private static List<(double, Estimate, int)> Course(SeriesSetup series, SeriesLedger[] ledgers, double years) =>
        [
            .. Enumerable
                .Range(0, SeriesLedger.Periods)
                .Select(period =>
                {
                    var year = years * (period + 0.5) / SeriesLedger.Periods;
                    var available = ledgers.Select(ledger => ledger.AvailableHoursByPeriod[period] * SeriesLedger.Periods / (years * Year.Hours));
                    return (year, Estimate.Of(available, most: series.Vehicles), series.Traffic.Last(change => change.Year <= year).Required);
                }),
        ];

    private static AnnualCost CostOf(SeriesLedger[] ledgers, SeriesSetup[] series, ShopSetup[] shops, double years)
    {
        var standing = new AnnualCost(
            0,
            0,
            0,
            0,
            0,
            0,
            0,
            shops.Sum(shop => shop.Bays * shop.Shift.Share * Year.Hours * shop.CostPerStaffedHour),
            series.Sum(one => one.Pools.Sum(pool => pool.AnnualHoldingCost))
        );
        return AnnualCost.Sum([standing, .. ledgers.Zip(series, (ledger, setup) =>
            {
                double Downtime(Whereabouts where) => setup.DowntimeCost * ledger.Hours[(int)where];
                var cost = new AnnualCost(
                    ledger.VisitCost,
                    ledger.TaskCost,
                    ledger.FailureCost,
                    ledger.EnergyCost,
                    Downtime(Whereabouts.InVisit),
                    Downtime(Whereabouts.Queueing) + (setup.DowntimeCost * ledger.PausedRepairHours),
                    Downtime(Whereabouts.AwaitingSpare),
                    0,
                    0
                )
                {
                    Shortage = setup.ShortageCost * ledger.MissedHours,
                };
                var covered = 1 - Ratio(ledger.MissedHours, ledger.RequiredHours);
                return AnnualCost.Sum([cost], 1 / (years * (covered > NoTraffic ? covered : 1)));
            })]);
    }
}
