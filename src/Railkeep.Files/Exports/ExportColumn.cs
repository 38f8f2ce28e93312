using System.Text.Json;
using Railkeep.Files.Tables;

namespace Railkeep.Files.Exports;

/// <summary>What a column of an export holds. Vocabulary/headers.csv lists the headers of each.</summary>
internal enum ExportColumn
{
    Vehicle,

    /// <summary>The vehicle's second name.</summary>
    Name,
    Series,
    Number,
    Start,
    Failed,
    Scheduled,
    End,
    Reported,

    /// <summary>A date that tells nothing of when the work was done.</summary>
    Due,
    Joined,
    Withdrawn,
    Period,
    Year,
    Kind,
    Plan,
    Status,
    Text,
    Code,

    /// <summary>A series, a kind of order or a component, as its cells show.</summary>
    Group,
    Cost,

    /// <summary>One of several that add up to the cost.</summary>
    CostPart,
    Duration,
    Estimate,
    Odometer,

    /// <summary>A reading or the usage of a period, as its cells show.</summary>
    Usage,
    Unit,
    Currency,
}

internal static class ExportColumns
{
    /// <summary>For finding the header row.</summary>
    public static IReadOnlyList<TableColumn> Sought =>
        field ??= [
            .. ShippedVocabulary.Headers.Select(entry => new TableColumn(
                entry.Column.Key(),
                string.Join('|', entry.Headers.Where(header => header[0] != '~').Select(header => header.TrimStart('?')))
            )),
        ];

    /// <summary>Its name for --column.</summary>
    public static string Key(this ExportColumn column) => JsonNamingPolicy.SnakeCaseLower.ConvertName(column.ToString());

    public static bool IsDate(this ExportColumn column) => column is >= ExportColumn.Start and <= ExportColumn.Withdrawn;

    public static bool IsNumber(this ExportColumn column) => column is (>= ExportColumn.Cost and <= ExportColumn.Usage) or ExportColumn.Year;
}
