namespace Railkeep.Files.Tables;

/// <summary>A text file or one sheet of a workbook, with its records at the top.</summary>
/// <param name="Sheet">Null for a text file.</param>
internal sealed record FoundTable(IRecords Records, HeaderRow Header, string? Sheet, bool Hidden)
{
    public bool IsOneOfSeveral { get; init; }
}
