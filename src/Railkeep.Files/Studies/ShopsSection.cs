using Railkeep.Calendars;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Messages;
using Railkeep.Planning;

namespace Railkeep.Files.Studies;

/// <summary>The shops, and the shift patterns that they may work.</summary>
internal static class ShopsSection
{
    private const int MostShops = 20;

    private static readonly Key<string> Name = Key.Text("name", $"The name by which other keys refer to it.", required: true).Labelled($"Shop");
    private static readonly Key<double> HoursPerDay =
        Key.Number("hours_per_day", $"Open hours on a working day.", Shift.DayLengths, required: true).Labelled($"Hours a day");
    private static readonly Key<int> DaysPerWeek =
        Key.Whole("days_per_week", $"Working days, counted from Monday; 7 by default.", Shift.WeekLengths).Labelled($"Days a week");
    private static readonly Key<double> StartHour =
        Key.Number("start_hour", $"When a working day begins; 8 by default.", Shift.Starts).Labelled($"Starting hour");
    private static readonly Key<double> CostFactor =
        Key.Number("cost_factor", $"Multiplies the cost of a staffed bay hour under this pattern; 1 by default.", Bound.Positive)
            .Labelled($"Factor on the bay's cost");
    private static readonly Key<IReadOnlyList<Section>> Patterns = Key.List(
        "shifts",
        $"Shift patterns. One named 24/7 is always there.",
        Name.Labelled($"Shift pattern"),
        HoursPerDay,
        DaysPerWeek,
        StartHour,
        CostFactor
    ).Labelled($"Shift patterns");

    private static readonly Key<double> BayCost =
        Key.Number("bay_cost_per_hour", $"Of one staffed bay, busy or idle.", Bound.NotNegative).Labelled($"Cost of a bay hour", Measure.Money);
    private static readonly Key<int> Bays =
        Key.Whole("bays", $"Fixes the number of bays; without it the plan chooses.", Shop.BayCounts).Labelled($"Fixed bays");
    private static readonly Key<int> MaxBays =
        Key.Whole("max_bays", $"The most bays that the plan may choose.", Shop.BayCounts).Labelled($"Most bays");
    private static readonly Key<int> CurrentBays = Key.Whole("current_bays", $"Today's bays.", Shop.BayCounts).Labelled($"Today's bays");
    private static readonly Key<int> Phases =
        Key.Whole("phases", $"How steady the bay times are: 1/CV², usually 2 or 3; 1 by default.", Shop.PhaseCounts)
            .Labelled($"Steadiness of bay time");
    private static readonly Key<IReadOnlyList<string>> Shifts =
        Key.ListOf(Key.Text("shifts", $"The patterns among which the plan chooses; [24/7] by default."))
            .Labelled($"Shift patterns allowed").Naming("shifts");
    private static readonly Key<string> CurrentShift =
        Key.Text("current_shift", $"Today's pattern; by default the first of its shifts.").Labelled($"Today's pattern").Naming("shifts");
    private static readonly Key<bool> UnplannedFirst =
        Key.Flag("unplanned_first", $"Unplanned work goes to the head of the queue.").Labelled($"Unplanned work first");
    private static readonly Key<IReadOnlyList<Section>> Shops = Key.List(
        "shops",
        $"Groups of like bays, each with one queue.",
        Name,
        BayCost,
        Bays,
        MaxBays,
        CurrentBays,
        Phases,
        Shifts,
        CurrentShift,
        UnplannedFirst
    ).Labelled($"Shops");

    public static IReadOnlyList<Key> Keys { get; } = [Shops, Patterns, CrewsSection.Crews];

    public static IReadOnlyList<Shop> Read(Section root)
    {
        var shops = Section.Unique(root.Get(Shops, []), Name);
        return shops.Count <= MostShops
            ? [.. shops.Select(shop => ReadShop(shop, root))]
            : throw root.Fault(Shops, $"A study can have up to {MostShops} shops. Plan depots that share no vehicles in studies of their own.");
    }

    /// <summary>The study's pattern of this name.</summary>
    public static Shift Pattern(Section root, string name, Place place)
    {
        List<Shift> patterns = [.. Section.Unique(root.Get(Patterns, []), Name).Select(ReadPattern), Shift.RoundTheClock];
        return patterns.Find(pattern => Names.Same(pattern.Name, name))
            ?? throw new InputException(
                $"There is no shift pattern \"{name}\". {Spelling.Suggest(name, patterns.Select(pattern => pattern.Name))}",
                place
            );
    }

    private static Shift ReadPattern(Section pattern)
    {
        var shift = new Shift(pattern.Get(Name), pattern.Get(HoursPerDay));
        return shift with
        {
            DaysPerWeek = pattern.Get(DaysPerWeek, shift.DaysPerWeek),
            StartHour = pattern.Get(StartHour, shift.StartHour),
            CostFactor = pattern.Get(CostFactor, shift.CostFactor),
        };
    }

    private static Shop ReadShop(Section shop, Section root)
    {
        if (shop.Find(Bays) > shop.Find(MaxBays))
        {
            throw shop.Fault(Bays, $"The {shop.Get(Bays):bay|bays} fixed here are more than max_bays allows. Correct one of the two.");
        }

        var current = shop.Find(CurrentShift) is { } name ? Pattern(root, name, shop.PlaceOf(CurrentShift)) : null;
        var patterns = shop.Get(Shifts, [])
            .Select(allowed => Pattern(root, allowed, shop.PlaceOf(Shifts)))
            .Distinct()
            .DefaultIfEmpty(current ?? Shift.RoundTheClock);

        // Bays that cost nothing could not be chosen, so the cost may be left out only where their number is fixed.
        return new Shop(shop.Get(Name), shop.Has(Bays) ? shop.Get(BayCost, 0) : shop.Get(BayCost))
        {
            Bays = shop.Find(Bays),
            MaxBays = shop.Find(MaxBays),
            CurrentBays = shop.Find(CurrentBays),
            Phases = shop.Get(Phases, 1),
            Shifts = [.. patterns],
            CurrentShift = current,
            UnplannedFirst = shop.Get(UnplannedFirst, false),
        };
    }
}
