using Railkeep.Files;
using Railkeep.Files.Exports;
using Railkeep.Files.Tables;

namespace Railkeep.Web.Imports;

/// <summary>How one export is read, and the way to change that.</summary>
/// <param name="Headers">Each with the column that it is read as; empty for none.</param>
internal sealed record ExportReading(TableSource Source, IReadOnlyList<(string Header, string Column)> Headers, Func<TableSource, Task> Change)
{
    private const int MostHeaders = 80;

    /// <summary>Of a file that was refused, with only the columns that the user has named.</summary>
    public static IReadOnlyList<(string, string)> HeadersOf(TableSource file)
    {
        try
        {
            return
            [
                .. TableLocator
                    .Sheets(file, ExportColumns.Sought, new InputFolder())
                    .Take(1)
                    .SelectMany(sheet => sheet.Header.Headers, (_, header) => header.Text)
                    .Where(header => header.Length > 0)
                    .Distinct()
                    .Take(MostHeaders)
                    .Select(header => (header, file.Columns.FirstOrDefault(chosen => chosen.Value == header).Key ?? "")),
            ];
        }
        catch (InputException)
        {
            // The refusal says why.
            return [];
        }
    }

    public Task Map(string header, string column) =>
        Change(
            Source with
            {
                Columns = Source
                    .Columns.Where(chosen => chosen.Value != header && chosen.Key != column)
                    .Concat(column.Length > 0 ? [new(column, header)] : [])
                    .ToDictionary(),
            }
        );
}
