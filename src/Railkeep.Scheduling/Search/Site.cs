namespace Railkeep.Scheduling.Search;

/// <summary>A problem in ticks, with its closures, traffic and pinned visits already booked.</summary>
internal sealed class Site
{
    public Site(ScheduleProblem problem)
    {
        (Problem, Time) = (problem, new Timeline(problem));
        List<Workplace> places = [];
        foreach (var shop in problem.Shops.Append<ScheduledShop?>(null))
        {
            places.Add(new Workplace(places.Count, shop, problem, Time, places.Sum(place => place.Lanes.Length)));
        }

        Places = [.. places];
        var previous = problem.Previous.ToLookup(old => old.Vehicle, StringComparer.OrdinalIgnoreCase);
        Vehicles = [.. problem.Roster.Select((vehicle, i) => new VehicleRules(i, vehicle, previous[vehicle.Name], this))];
        Base = new Ledger(
            Time,
            [.. places.SelectMany(place => place.Lanes.Select(lane => OpenBays(place, lane)))],
            [.. problem.Series.Select(SpareVehicles)],
            [.. places.Select(Ration)],
            [.. places.Select(_ => new int[Time.Length])]
        );
        foreach (var pin in problem.Pinned.OrderBy(pin => (pin.Bay is null, pin.Start)))
        {
            Pin(pin);
        }
    }

    public ScheduleProblem Problem { get; }

    public Timeline Time { get; }

    /// <summary>The shops in the problem's order, and then the place of work that needs no bay.</summary>
    public Workplace[] Places { get; }

    public VehicleRules[] Vehicles { get; }

    public Ledger Base { get; }

    /// <summary>Those that are over before the start, or begin after the horizon.</summary>
    public List<PinnedVisit> IdlePins { get; } = [];

    private int[] OpenBays(Workplace place, Lane lane)
    {
        var free = Enumerable.Repeat(lane.Bays.Length, Time.Length).ToArray();
        foreach (var closure in Problem.Closures.Where(closure => closure.Shop == place.Shop!.Name && (closure.Bay ?? lane.Bays[0]) == lane.Bays[0]))
        {
            free.AsSpan(Time.Cover(closure.From, closure.Until)).Clear();
        }

        return free;
    }

    private int[] SpareVehicles(ScheduledSeries series)
    {
        var spare = Enumerable.Repeat(Math.Max(1, series.Vehicles - series.Required), Time.Length).ToArray();
        foreach (var period in Problem.Traffic.Where(period => period.Series == series.Name && period.From <= period.To))
        {
            var ticks = Time.Cover(period.From.ToDateTime(TimeOnly.MinValue), period.To.AddDays(1).ToDateTime(TimeOnly.MinValue));
            spare.AsSpan(ticks).Fill(Math.Max(0, series.Vehicles - period.Required));
        }

        return spare;
    }

    private int[] Ration(Workplace place)
    {
        var (length, bays) = (place.PeriodDays * Time.PerDay, (place.Shop?.Bays ?? 0) - place.KeptBays);
        return
        [
            .. Enumerable
                .Range(0, (Time.Length / length) + 1)
                .Select(period => Time.Now + (period * length))
                .Select(from => (int)Math.Min(int.MaxValue, bays * place.Worked(from, from + length))),
        ];
    }

    private void Pin(PinnedVisit pin)
    {
        var rules = Array.Find(Vehicles, one => one.Vehicle.Name == pin.Vehicle)!;
        var level = Array.FindIndex(rules.Levels, timed => timed.Level.Name == pin.Level);
        var (place, start) = (rules.Levels[level].Place, (int)Math.Clamp(Time.At(pin.Start), -1, Time.End));
        while (start >= 0 && start < Time.End && !place.IsOpen(start))
        {
            start++;
        }

        var end = start >= 0 && start < Time.End ? place.Finish(start, rules.Levels[level].Work) : -1;
        var outside = end < 0 || (start < Time.Now && end <= Time.Now);
        if (outside || start >= Time.Horizon)
        {
            IdlePins.Add(pin);
        }

        if (outside)
        {
            return;
        }

        if (rules.Pins.Exists(other => other.Start == start || (other.Start < end && start < other.End)))
        {
            throw new InputException($"{pin.Vehicle} has two pinned visits at one time. Move or remove one of them.", pin.Place);
        }

        var lane = Array.Find(place.Lanes, one => (pin.Bay ?? one.Bays[0]) == one.Bays[0] && Ledger.HasRoom(Base.Bays[one.Index], start, end));
        if (lane is null && place.Shop is not null)
        {
            throw new InputException(
                $"Closures or other pinned visits leave no bay for {pin.Vehicle} from {Time.Time(start)} to {Time.Time(end)}. Move or remove one of them.",
                pin.Place
            );
        }

        var stay = new Stay(level, start, end, lane, Pinned: true);
        rules.Pins.Insert(rules.Pins.Count(other => other.Start < start), stay);
        Base.Book(rules, stay, 1);
    }
}
