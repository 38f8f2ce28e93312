using Railkeep.Cycles;
using Railkeep.Files.Cycles;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Planning;
using Railkeep.Planning.FromRecords;

namespace Railkeep.Files.Studies;

/// <summary>The keys of one vehicle series. The first stands at the top of the study, and any others under "series".</summary>
internal static class SeriesSection
{
    private const double UsualShareRequired = 0.9;

    private static readonly Key<string> Name = Key.Text("name", $"The series' name, where the study has several.").Labelled($"Series");
    private static readonly Key<int> Vehicles =
        Key.Whole("vehicles", $"The vehicles in the fleet.", Fleet.Sizes, required: true).Labelled($"Vehicles in the fleet");
    private static readonly Key<int> Required =
        Key.Whole("required", $"The vehicles that traffic needs; 90% of the fleet by default.", Fleet.Sizes).Labelled($"Vehicles required");
    private static readonly Key<double> UsagePerDay =
        Key.Number("usage_per_day", $"Of a vehicle that runs.", Bound.Positive).Labelled($"Usage a day", Measure.Usage);
    private static readonly Key<double> UsagePerYear =
        Key.Number("usage_per_year", $"Of the whole fleet, in place of usage_per_day. The required vehicles share it.", Bound.Positive)
            .Labelled($"The fleet's usage a year", Measure.Usage);
    private static readonly Key<double> DowntimeCost =
        Key.Number("downtime_cost_per_hour", $"Of one vehicle out of service.", Bound.NotNegative)
            .Labelled($"Cost of an hour's downtime", Measure.Money);
    private static readonly Key<double> ShortageCost =
        Key.Number("shortage_cost_per_day", $"Of one vehicle that traffic lacks for a day, on top of its downtime.", Bound.NotNegative)
            .Labelled($"Cost of a vehicle missing for a day", Measure.Money);
    private static readonly Key<double> AfterYears =
        Key.Number("after_years", $"When the change comes.", Bound.NotNegative, required: true).Labelled($"Years from now");
    private static readonly Key<int> RequiredThen =
        Key.Whole("required", $"The vehicles needed from then on.", Bound.CountOrZero, required: true).Labelled($"Vehicles required");
    private static readonly Key<IReadOnlyList<Section>> Traffic = Key.List(
        "traffic",
        $"Later changes in traffic, which the simulate command follows.",
        AfterYears,
        RequiredThen
    ).Labelled($"Changes in traffic");
    private static readonly Key<Section> FleetKey = Key.Section(
        "fleet",
        $"The vehicles and their work.",
        Name,
        Vehicles,
        Required,
        UsagePerDay,
        UsagePerYear,
        DowntimeCost,
        ShortageCost,
        Traffic
    ).Labelled($"The vehicles and their work");

    private static readonly Key<double> Step =
        Key.Number("step", $"The lowest interval is a multiple of this; by default a round fiftieth of its max.", Bound.Positive)
            .Labelled($"Step", Measure.Usage);
    private static readonly Key<Packaging> Package =
        Key.Choice("packaging", $"levels (the default): one work list for each level. any: a task may take any multiple.", CycleWords.Packagings)
            .Labelled($"Work lists");
    private static readonly Key<double> Stretch = Key.Parsed(
        "stretch",
        $"No interval goes past this many times the age that experience covers; 1.5 by default, or none.",
        text => text.Equals("none", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity : NumberText.Typed(text, VehicleSeries.Stretches)
    ).Labelled($"Longest step, times");
    private static readonly Key<Section> Cycle =
        Key.Section("cycle", $"How the cycle is built.", Step, Package, Stretch).Labelled($"How the cycle is built");

    private static readonly Key<double> Share =
        Key.Number("share", $"Of failures that need a bay, for components with no bay_share.", Bound.Share)
            .Labelled($"Share of failures that need a bay");
    private static readonly Key<double> Hours =
        Key.Number("hours", $"The mean working hours of such a repair.", Bound.NotNegative, required: true).Labelled($"Hours of such a repair");
    private static readonly Key<string> Shop = Key.Text("shop", $"The shop that does it.").Labelled($"Shop").Naming("shops");
    private static readonly Key<Section> Unplanned =
        Key.Section("unplanned", $"Repairs of failures that need a bay.", Share, Hours, Shop).Labelled($"Unplanned repairs");

    public static Key<TableSource> Components { get; } =
        Key.Table("components", $"The table of components.", ComponentTable.Kind).Labelled($"Components");

    public static IReadOnlyList<Key> Keys { get; } =
    [
        FleetKey,
        Components,
        Cycle,
        LevelsSection.Levels,
        Unplanned,
        SparesSection.Spares,
        HistorySection.History,
        WearSection.Wear,
        ConsumptionSection.Consumption,
    ];

    public static VehicleSeries Read(
        Section section,
        string name,
        IReadOnlyList<Planning.Shop> shops,
        Dictionary<string, double> prices,
        InputFolder folder
    )
    {
        var fleet = ReadFleet(section.Get(FleetKey), folder);
        var levels = LevelsSection.Read(section, shops, folder);
        var withDowntime = new Dictionary<string, double>(prices);
        withDowntime.TryAdd(Prices.Downtime, fleet.DowntimeCostPerHour);
        var (history, components) = ReadComponents(section, levels, withDowntime, folder);
        var cycle = section.Find(Cycle);
        var problem = new CycleProblem(components, levels)
        {
            Step = levels[0].Min == levels[0].Max ? null : cycle?.Find(Step),
            Packaging = cycle?.Get(Package, Packaging.Levels) ?? Packaging.Levels,
        };
        return new VehicleSeries(section.Get(FleetKey).Get(Name, name), fleet, problem)
        {
            Stretch = (cycle?.Find(Stretch) ?? VehicleSeries.UsualStretch) is var stretch && double.IsFinite(stretch) ? stretch : null,
            History = history,
            Wear = [.. section.Get(WearSection.Wear, []).Select(wear => WearSection.Read(wear, components, folder))],
            Consumption = ConsumptionSection.Read(section, components, prices, folder),
            Unplanned = ReadUnplanned(section, components, shops, folder),
            Spares = SparesSection.Read(section, components, folder),
        };
    }

    private static (SeriesHistory? History, IReadOnlyList<Component> Components) ReadComponents(
        Section section,
        IReadOnlyList<Level> levels,
        Dictionary<string, double> prices,
        InputFolder folder
    )
    {
        var log = section.Find(HistorySection.History);
        var table =
            log is null || section.Has(Components)
                ? ComponentTable.Read(folder, section.Get(Components), levels, new Prices(prices, inStudy: true), hasHistory: log is not null)
                : null;
        return log is null ? (null, table!) : HistorySection.Read(log, table, levels, prices[Prices.Downtime], folder);
    }

    private static Fleet ReadFleet(Section fleet, InputFolder folder)
    {
        var vehicles = fleet.Get(Vehicles);
        var required = fleet.Get(Required, Math.Max(1, (int)(UsualShareRequired * vehicles)));
        if (fleet.Has(UsagePerDay) && fleet.Has(UsagePerYear))
        {
            throw fleet.Fault(UsagePerYear, $"The fleet has both usage_per_day and usage_per_year. Keep one or the other.");
        }

        var daily = fleet.Find(UsagePerYear) / Year.Days / required ?? fleet.Get(UsagePerDay);

        // The plan shares a yearly usage among the required vehicles, but in truth the reserve has its part of it.
        UsageUnit.CheckDaily(fleet.Find(UsagePerYear) / Year.Days / Math.Max(vehicles, required) ?? daily, folder.Unit, fleet.PlaceOf(fleet.Has(UsagePerYear) ? UsagePerYear : UsagePerDay));
        if (!fleet.Has(Required))
        {
            folder.Warn(
                fleet.Place,
                $"The study does not say how many vehicles traffic needs, so the number is taken as {required}. Give it as \"required\"."
            );
        }

        if (!fleet.Has(DowntimeCost))
        {
            folder.Warn(fleet.Place, $"There is no downtime_cost_per_hour, so time out of service costs nothing here.");
        }

        var changes = fleet.Get(Traffic, []).Select(change => new TrafficChange(change.Get(AfterYears), change.Get(RequiredThen)));
        if (changes.Select(change => change.Required).Append(required).Max() is var most && most >= vehicles)
        {
            folder.Warn(
                fleet.PlaceOf(Required),
                $"Traffic needs {most} of {vehicles:vehicle|vehicles}, which leaves none to spare for time in the depot."
            );
        }

        return new Fleet(vehicles, required, daily)
        {
            DowntimeCostPerHour = fleet.Get(DowntimeCost, 0),
            ShortageCostPerDay = fleet.Find(ShortageCost),
            Traffic = [.. changes.OrderBy(change => change.AfterYears)],
        };
    }

    private static UnplannedWork? ReadUnplanned(
        Section section,
        IReadOnlyList<Component> components,
        IReadOnlyList<Planning.Shop> shops,
        InputFolder folder
    )
    {
        if (section.Find(Unplanned) is not { } work)
        {
            if (components.Any(component => component.BayShare > 0))
            {
                folder.Warn(
                    section.PlaceOf(Components),
                    $"The table gives bay shares, but the study has no \"unplanned\" section with their hours, so failures take no time here."
                );
            }

            return null;
        }

        if (!work.Has(Share) && components.Any(component => component.BayShare is null))
        {
            throw work.Missing(Share);
        }

        var shop = LevelsSection.CheckShop(work.Find(Shop), work.Get(Hours), shops, work.PlaceOf(Shop), folder);
        return new UnplannedWork(work.Get(Share, 0), work.Get(Hours), shop);
    }
}
