using Railkeep.Calendars;

namespace Railkeep.Simulation;

/// <summary>One replication of a whole depot: vehicles run, stop, queue, take bays and units, and return to the reserve.</summary>
internal sealed class FleetReplication
{
    private const int Stop = 0,
        JobDone = 1,
        UnitBack = 2,
        TrafficChange = 3,
        BooksOpen = 4,
        BooksClose = 5;

    // An event's kind also carries its series, above these bits.
    private const int KindBits = 3;

    // Work that names no shop never waits.
    private static readonly ShopSetup Anywhere = new("", int.MaxValue, Shift.RoundTheClock, 1, false, 0);

    private readonly Agenda agenda = new();
    private readonly ShopSetup[] shopSetups;
    private readonly Workshop[] shops;
    private readonly (int Shop, bool Unplanned)[][] jobs;
    private readonly RunningVehicles[] runs;

    public FleetReplication(SeriesSetup[] series, ShopSetup[] shopSetups, double years, int seed, int replication)
    {
        // Long enough for queues to build, and for the first batches to go to the factory and back.
        var opens =
            24
            * Math.Clamp(
                3 * series.SelectMany(one => one.Pools).Select(pool => Math.Max(pool.FactoryDays, pool.DepotDays)).DefaultIfEmpty().Max(),
                364,
                3640
            );
        var closes = opens + (years * Year.Hours);
        Series =
        [
            .. series.Select(
                (setup, i) => new SeriesRun(setup with { MostHours = closes }, new SeriesLedger(setup.Vehicles, opens, closes), seed, replication, i)
            ),
        ];
        runs = [.. series.Select(setup => new RunningVehicles(setup.Vehicles))];
        UnitPool.Share([.. Series.Select(one => one.Pools)]);
        this.shopSetups = [.. shopSetups, Anywhere];
        shops = [.. this.shopSetups.Select(shop => new Workshop(shop.Bays, shop.UnplannedFirst))];
        Shops = new (long, double, double)[shops.Length];
        jobs = [.. series.Select(setup => new (int, bool)[setup.Vehicles])];
        agenda.At(opens, BooksOpen);
        agenda.At(closes, BooksClose);
        foreach (var (i, setup) in series.Index())
        {
            Enumerable.Range(0, setup.Vehicles).ToList().ForEach(Series[i].Reserve.Enqueue);
            foreach (var (change, (year, required)) in setup.Traffic.Index())
            {
                agenda.At(change == 0 ? 0 : opens + (year * Year.Hours), Kind(TrafficChange, i), required);
            }
        }
    }

    public SeriesRun[] Series { get; }

    /// <summary>By shop, for the jobs begun since the warm-up.</summary>
    public (long Jobs, double WaitHours, double WorkHours)[] Shops { get; }

    /// <param name="onProgress">Called now and then; it may throw to stop the run.</param>
    public void Run(Action<double> onProgress)
    {
        for (long count = 1; ; count++)
        {
            var (kind, subject) = agenda.Next();
            var series = kind >> KindBits;
            switch (kind & ((1 << KindBits) - 1))
            {
                case Stop when runs[series].Ends(subject, agenda.Now):
                    Halt(series, subject);
                    break;
                case JobDone:
                    FinishJob(series, subject);
                    break;
                case UnitBack when Series[series].Pools[subject].Return(out var served) && served.Vehicle >= 0:
                    Free(served.Series, served.Vehicle, Whereabouts.AwaitingSpare);
                    break;
                case TrafficChange:
                    Series[series].Ledger.WriteUpTo(agenda.Now);
                    Series[series].Ledger.Required = subject;
                    Dispatch(series);
                    break;
                case BooksOpen:
                    OpenBooks();
                    break;
                case BooksClose:
                    Array.ForEach(Series, one => one.Ledger.WriteUpTo(agenda.Now));
                    return;
            }

            if (count % 32_768 == 0)
            {
                onProgress(agenda.Now);
            }
        }
    }

    private static int Kind(int kind, int series) => kind | (series << KindBits);

    private void OpenBooks()
    {
        Array.Clear(Shops);
        foreach (var series in Series)
        {
            series.Ledger.Open();
            Array.ForEach(series.Pools, pool => pool.Removals = pool.StockOuts = 0);
        }
    }

    // When traffic falls, the surplus vehicles finish their runs and are not replaced.
    private void Dispatch(int series)
    {
        var run = Series[series];
        while (run.Ledger.Count(Whereabouts.Running) < run.Ledger.Required && run.Reserve.TryDequeue(out var vehicle))
        {
            run.Ledger.Move(Whereabouts.Reserve, Whereabouts.Running, agenda.Now);
            agenda.At(runs[series].Start(vehicle, agenda.Now, run), Kind(Stop, series), vehicle);
        }
    }

    private void Free(int series, int vehicle, Whereabouts from)
    {
        Series[series].Ledger.Move(from, Whereabouts.Reserve, agenda.Now);
        Series[series].Reserve.Enqueue(vehicle);
        Dispatch(series);
    }

    private void Halt(int series, int vehicle)
    {
        var run = Series[series];
        switch (run.StoppedBy(vehicle))
        {
            case null:
                var visit = run.Visit(vehicle);
                Enter(series, vehicle, visit.Hours, visit.Shop, unplanned: false);
                break;
            case { Pool: < 0 }:
                Enter(series, vehicle, run.Setup.Repairs.Hours, run.Setup.Repairs.Shop, unplanned: true);
                break;
            case { Pool: var pool }:
                Exchange(series, vehicle, pool);
                break;
        }

        Dispatch(series);
    }

    private void Exchange(int series, int vehicle, int index)
    {
        var pool = Series[series].Pools[index];
        var lump = pool.Lump();
        var (units, hours) = pool.Send(lump);
        for (var unit = 0; unit < units; unit++)
        {
            agenda.At(agenda.Now + hours, Kind(UnitBack, series), index);
        }

        if (lump == 0 || pool.Take())
        {
            Free(series, vehicle, Whereabouts.Running);
        }
        else
        {
            Hold(series, vehicle, pool);
        }

        // The rest of a lump come off other vehicles.
        for (var unit = 1; unit < lump; unit++)
        {
            if (!pool.Take())
            {
                Hold(series, runs[series].Interrupt(agenda.Now), pool);
                Dispatch(series);
            }
        }
    }

    // With no vehicle left to stop, the unit is owed all the same.
    private void Hold(int series, int vehicle, UnitPool pool)
    {
        pool.Wait(series, vehicle);
        if (vehicle >= 0)
        {
            Series[series].Ledger.Move(Whereabouts.Running, Whereabouts.AwaitingSpare, agenda.Now);
        }
    }

    private void Enter(int series, int vehicle, double meanHours, int shop, bool unplanned)
    {
        shop = shop < 0 || meanHours == 0 ? shops.Length - 1 : shop;
        jobs[series][vehicle] = (shop, unplanned);
        Series[series].Ledger.Move(Whereabouts.Running, Whereabouts.Queueing, agenda.Now);
        var job = new BayWork(
            (vehicle * Series.Length) + series,
            Series[series].BayHours(vehicle, meanHours, shopSetups[shop].Phases),
            agenda.Now,
            unplanned
        );
        if (shops[shop].Admit(job))
        {
            Begin(shop, job);
        }
    }

    private void Begin(int shop, BayWork job)
    {
        var (vehicle, series) = Math.DivRem(job.Vehicle, Series.Length);
        var (ledger, finish) = (Series[series].Ledger, shopSetups[shop].Shift.Finish(agenda.Now, job.Hours));
        ledger.Move(Whereabouts.Queueing, job.Unplanned ? Whereabouts.InRepair : Whereabouts.InVisit, agenda.Now);
        ledger.PausedRepairHours += job.Unplanned && shopSetups[shop].Shift.Share < 1 ? finish - agenda.Now - job.Hours : 0;
        Shops[shop] = (Shops[shop].Jobs + 1, Shops[shop].WaitHours + agenda.Now - job.Arrived, Shops[shop].WorkHours + job.Hours);
        agenda.At(finish, Kind(JobDone, series), vehicle);
    }

    private void FinishJob(int series, int vehicle)
    {
        var (shop, unplanned) = jobs[series][vehicle];
        if (shops[shop].Release(out var next))
        {
            Begin(shop, next);
        }

        Free(series, vehicle, unplanned ? Whereabouts.InRepair : Whereabouts.InVisit);
    }
}
