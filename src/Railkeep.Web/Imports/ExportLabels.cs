using Railkeep.Files.Exports;
using Railkeep.Imports.Labels;

namespace Railkeep.Web.Imports;

/// <summary>What the parts of an import are called on the page.</summary>
internal static class ExportLabels
{
    public static IReadOnlyList<(string Value, Message Words)> Columns => [.. Enum.GetValues<ExportColumn>().Select(one => (one.Key(), Of(one)))];

    public static Message Of(RuleSource source) =>
        source switch
        {
            RuleSource.Yours => $"your rule",
            RuleSource.Code => $"the export's code",
            RuleSource.Vocabulary => $"the vocabulary",
            RuleSource.Frequent => $"a frequent word",
            _ => $"its orders",
        };

    private static Message Of(ExportColumn column) =>
        column switch
        {
            ExportColumn.Vehicle => $"Vehicle",
            ExportColumn.Name => $"The vehicle's other name",
            ExportColumn.Series => $"Series",
            ExportColumn.Number => $"Number of the order",
            ExportColumn.Start => $"Date, or start of the work",
            ExportColumn.Failed => $"Date of failure",
            ExportColumn.Scheduled => $"Scheduled start",
            ExportColumn.End => $"End of the work",
            ExportColumn.Reported => $"Date reported",
            ExportColumn.Due => $"Date due",
            ExportColumn.Joined => $"Commissioned",
            ExportColumn.Withdrawn => $"Date of withdrawal",
            ExportColumn.Period => $"Month or period",
            ExportColumn.Year => $"Year",
            ExportColumn.Kind => $"Type of order",
            ExportColumn.Plan => $"Job plan or level",
            ExportColumn.Status => $"Status",
            ExportColumn.Text => $"Description",
            ExportColumn.Code => $"Component or its code",
            ExportColumn.Group => $"Group",
            ExportColumn.Cost => $"Cost",
            ExportColumn.CostPart => $"A part of the cost",
            ExportColumn.Duration => $"Hours",
            ExportColumn.Estimate => $"Estimate",
            ExportColumn.Odometer => $"Odometer",
            ExportColumn.Usage => $"Usage",
            ExportColumn.Unit => $"Unit of usage",
            ExportColumn.Currency => $"Currency",
            _ => (Message)$"{column.Key()}",
        };
}
