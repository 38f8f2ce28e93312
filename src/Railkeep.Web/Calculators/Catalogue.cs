using Railkeep.Commands.Verbs;
using Railkeep.Files.Assets;
using Railkeep.Files.Cycles;
using Railkeep.Files.Depots;
using Railkeep.Files.Fleets;
using Railkeep.Files.Records;
using Railkeep.Files.Schedules;
using Railkeep.Files.Spares;

namespace Railkeep.Web.Calculators;

/// <summary>The app's pages, by the question that they answer.</summary>
internal static class Catalogue
{
    public const string Today = "status";

    private const string AgeExample = "life.mean=400000 life.sd=133000 planned-cost=1062 failure-cost=106240 current=200000 unit=km";
    private const string IntervalFields = "life planned-cost failure-cost current unit currency";

    private static readonly Dictionary<string, Verb> Verbs = Commands.AllVerbs.List.ToDictionary(verb => verb.Name);

    private static readonly Calculator[] OfStudies =
    [
        new(Verbs[Today], $"The depot today", "vehicle")
        {
            Action = $"Show",
            RunsItself = true,
            Labels = { ["vehicle"] = $"Vehicle, or empty for the fleet" },
        },
        new(Verbs["plan"], $"Plan") { Action = $"Run the plan" },
        new(Verbs["schedule"], $"Schedule", "start days cycle") { Action = $"Make the schedule", StudyTab = "roster" },
        new(Verbs["programme"], $"Year's programme", "cycle") { Action = $"Draw up the programme", StudyTab = "shops" },
        new(Verbs["cards"], $"Work cards", "cycle level")
        {
            Action = $"Make the cards",
            StudyTab = "operations",
            Tables = { ["operations"] = OperationTable.Kind },
        },
        new(Verbs["simulate"], $"Simulation", "plan against years") { Action = $"Simulate", Labels = { ["years"] = $"Years to simulate" } },
    ];

    private static readonly Calculator[] OfRecords =
    [
        new(Verbs["history"], $"Lives from work orders", "FILE law repair unit")
        {
            Example = "FILE=records/work-orders.csv unit=km",
            Tables = { ["FILE"] = LogTables.Kind, ["failures"] = LogTables.Kind },
            Labels = { ["FILE"] = $"Log of work orders", ["until"] = $"Watched until" },
        },
        new(Verbs["fit"], $"Fit a life law", "FILE law covariate modes unit")
        {
            Example = "FILE=records/injectors.csv unit=km",
            Tables = { ["FILE"] = LifetimeTables.Kind },
            Labels = { ["FILE"] = $"Lifetimes" },
        },
        new(Verbs["trend"], $"Trend of failures", "FILE model frailty unit")
        {
            Example = "FILE=records/compressors.csv unit=hours",
            Tables = { ["FILE"] = RepairTable.Kind },
            Labels = { ["FILE"] = $"Failures and repairs" },
        },
        new(Verbs["wear"], $"Wear to a limit", "FILE limit share consumption unit")
        {
            Example = "FILE=records/flanges.csv limit=25 unit=km",
            Tables = { ["FILE"] = ConsumptionTable.WithWear },
            Labels = { ["FILE"] = $"Wear readings" },
        },
    ];

    private static readonly Calculator[] OfAssets =
    [
        new(Verbs["interval age"], $"Renew at a set age", IntervalFields) { Example = AgeExample },
        new(Verbs["interval block"], $"Renew all together", IntervalFields) { Example = AgeExample },
        new(Verbs["interval minimal"], $"Renew a patched unit", IntervalFields) { Example = AgeExample },
        new(
            Verbs["interval service"],
            $"Service interval",
            "mean-life life-sd labour-rate hours part-cost parts repair-rate repair-hours unit currency"
        )
        {
            Example = "mean-life=60000 life-sd=18000 labour-rate=40 hours=6 part-cost=120 parts=4 repair-rate=300 repair-hours=12 unit=km",
            Labels = { ["hours"] = $"Hours of a visit" },
        },
        new(
            Verbs["interval defects"],
            $"Inspect for defects",
            "defect-rate delay detection inspection-cost defect-cost failure-cost current unit currency"
        )
        {
            Example =
                "defect-rate=0.00002 delay=exponential:mean=30000 detection=0.9 inspection-cost=150 defect-cost=400 failure-cost=9000 current=15000 unit=km",
            Tables = { ["log"] = LogTables.Kind },
            Labels = { ["log"] = $"Log of work orders", ["component"] = $"Component" },
        },
        new(Verbs["overhaul"], $"Overhaul or replace", "life replacement-cost overhaul-cost failure-cost restored-age retained unit currency")
        {
            Example = "life.way=shape life.shape=3 life.scale=18 replacement-cost=2400 overhaul-cost=310 failure-cost=260 retained=0.3 unit=years",
        },
        new(Verbs["inspect"], $"Inspections", "life inspection-cost undetected-cost current unit currency")
        {
            Example = "life.way=shape life.shape=2.5 life.scale=12 inspection-cost=4 undetected-cost=90 unit=years",
            Labels = { ["horizon"] = $"Usage until renewal" },
        },
        new(Verbs["extend"], $"Life extension", "ageing growth horizon outage floor service")
        {
            Example = "ageing=linear growth=0.08 horizon=40 outage=0.04 floor=0.92 service=2:0.2,6:0.6",
        },
        new(Verbs["forecast"], $"Forecast for fixed assets", "FILE types years budget currency")
        {
            Example = "FILE=catenary/register.csv types=catenary/types.csv",
            Tables = { ["FILE"] = RegisterTable.Kind },
            Labels = { ["FILE"] = $"Register of assets" },
        },
    ];

    private static readonly Calculator[] OfDepots =
    [
        new(Verbs["depot"], $"Bays and queues", "arrival-rate hours phases bays waiting-cost idle-cost currency")
        {
            Example = "arrival-rate=0.12 hours=16.7 phases=2 waiting-cost=143.35 idle-cost=265.2",
            Tables = { ["log"] = DepotLogTable.Visits },
        },
        new(Verbs["spares"], $"Stock of spares", "FILE confidence budget central units currency")
        {
            Example = "FILE=depot/spares.csv",
            Tables = { ["FILE"] = SpareTable.Kind, ["log"] = LogTables.Kind },
            Labels =
            {
                ["FILE"] = $"Exchange units",
                ["log"] = $"Log of work orders",
                ["all-failed"] = $"The log holds only failures",
            },
        },
        new(Verbs["fleet"], $"Fleet over time", "STATES vehicles bays required until")
        {
            Example = "STATES=depot/states.csv vehicles=100 bays=light=5,heavy=2 required=90 until=720",
            Tables = { ["STATES"] = FleetTables.States, ["demand"] = FleetTables.Demands },
            Labels = { ["bays"] = $"Bays by shop, such as light=4" },
        },
        new(Verbs["cycle"], $"Repair cycle alone", "COMPONENTS levels packaging unit currency")
        {
            Example = "COMPONENTS=2te116/components.csv levels=2te116/levels.csv unit=km",
            Tables = { ["COMPONENTS"] = ComponentTable.Kind, ["levels"] = LevelTables.Kind },
        },
        new(Verbs["compare"], $"Compare two cycles", "LEVELS annual-usage vehicle-price unit currency")
        {
            Example = "LEVELS=chs7/old-and-new-rules.csv annual-usage=14000000 vehicle-price=1000000 unit=km",
            Tables = { ["LEVELS"] = LevelTables.Changes },
        },
        new(Verbs["maintainability"], $"Maintainability", "FILE base hours")
        {
            Example = "FILE=maintainability/invented-series.csv base=maintainability/2te10.csv hours=TO-3=12",
            Tables = { ["FILE"] = MaintainabilityTable.Kind, ["base"] = MaintainabilityTable.Kind },
            Labels = { ["FILE"] = $"Units of the series", ["hours"] = $"Bay hours of the base series" },
        },
    ];

    public static IReadOnlyList<Calculator> Calculators { get; } = [.. OfStudies, .. OfRecords, .. OfAssets, .. OfDepots];

    /// <summary>The depot's own work, in the order in which it is done.</summary>
    public static IReadOnlyList<(Message Topic, IReadOnlyList<(string Address, Message Title)> Links)> Menu { get; } =
    [
        ($"Each month", Links(Today)),
        ($"Records", [("", $"Start"), ("import", $"Check the records"), ("study", $"Edit the study")]),
        ($"Plan", [.. Links("plan"), ("what-if", $"What if"), .. Links("simulate")]),
        ($"Schedule", Links("schedule", "cards")),
        ($"Programme", Links("programme")),
    ];

    /// <summary>The pages that need no study, which the menu folds under one heading.</summary>
    public static IReadOnlyList<(Message Topic, IReadOnlyList<(string Address, Message Title)> Links)> CalculatorMenu { get; } =
    [($"What the records say", Links(OfRecords)), ($"One asset", Links(OfAssets)), ($"Depot and fleet", Links(OfDepots))];

    public static Calculator At(string address) => Calculators.First(page => page.Address == address);

    private static (string, Message)[] Links(params string[] addresses) => Links([.. OfStudies.Where(page => addresses.Contains(page.Address))]);

    private static (string, Message)[] Links(Calculator[] calculators) =>
        [.. calculators.Select(calculator => (calculator.Address, calculator.Title))];
}
