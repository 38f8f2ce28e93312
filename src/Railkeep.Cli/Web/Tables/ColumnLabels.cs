namespace Railkeep.Cli.Web.Tables;

/// <summary>What the columns of tables are called on the page.</summary>
internal static class ColumnLabels
{
    /// <summary>A rare column goes by its name in the manual.</summary>
    public static Message Of(string column) => OfStudies(column) ?? OfRecords(column) ?? (Message)$"{column}";

    private static Message? OfStudies(string column) => column switch
    {
        "component" => $"Component",
        "mean" => $"Mean life",
        "sd" => $"Deviation of life",
        "life" => $"Life law",
        "law" => $"Kind of law",
        "planned_cost" => $"Cost of planned work",
        "failure_cost" => $"Cost of a failure",
        "count" => $"Count",
        "level" => $"Level",
        "limit" => $"Safety limit",
        "repair" => $"Repair after a failure",
        "drift" => $"Growth of running cost",
        "current" => $"Today's interval",
        "proposed" => $"Proposed interval",
        "bay_share" => $"Share needing a bay",
        "spread" => $"Error of the mean life",
        "repair_cost" => $"Cost of the repair alone",
        "downtime_hours" => $"Hours of downtime",
        "line_share" => $"Share failing on the line",
        "min" => $"Shortest interval",
        "max" => $"Longest interval",
        "visit_cost" => $"Cost of a visit",
        "hours" => $"Hours",
        "shop" => $"Shop",
        "max_days" => $"Most days between visits",
        "part" => $"Part",
        "pool" => $"Pool",
        "installed" => $"Units installed",
        "removals_per_year" => $"Removals a year",
        "depot_days" => $"Days of depot repair",
        "peak_factor" => $"Peak factor",
        "factory_share" => $"Share sent to the factory",
        "factory_days" => $"Days of factory repair",
        "batch" => $"Batch",
        "price" => $"Price",
        "stock" => $"Today's stock",
        _ => (Message?)null,
    };

    private static Message? OfRecords(string column) => column switch
    {
        "time" => $"Age",
        "age" => $"Age",
        "event" => $"Event",
        "censored" => $"Still working",
        "entry" => $"Age when records began",
        "lower" => $"Last seen working",
        "upper" => $"First seen failed",
        "unit" => $"Unit's number",
        "usage" => $"Usage",
        "value" => $"Reading",
        "vehicle" => $"Vehicle",
        "odometer" => $"Odometer",
        "date" => $"Date",
        "position" => $"Position",
        "arrived" => $"Arrived",
        "started" => $"Started",
        "finished" => $"Finished",
        "kind" => $"Kind",
        "state" => $"State",
        "every_hours" => $"Hours between entries",
        "start" => $"Vehicles at the start",
        "hour" => $"Hour",
        "demand" => $"Vehicles required",
        "type" => $"Type",
        "commissioned" => $"Commissioned",
        "failed" => $"Date of failure",
        "withdrawn" => $"Date of withdrawal",
        "overhauls" => $"Overhauls",
        "last_overhaul" => $"Last overhaul",
        _ => (Message?)null,
    };
}
