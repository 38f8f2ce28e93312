namespace Railkeep.Files.Tables.Workbooks;

/// <summary>A file of sheets, in any format.</summary>
internal interface IWorkbook : IDisposable
{
    const int MostMegabytes = 500,
        MostSheets = 500,
        MostRows = 1 << 20,
        MostColumns = 1 << 14;

    IReadOnlyList<(string Name, bool Hidden)> Sheets { get; }

    /// <summary>A sheet's records from the top. They last until the next call, and the workbook disposes of them.</summary>
    /// <param name="headerOnly">True where cells with errors may read as empty, which can save a pass over the sheet.</param>
    IRecords Turn(int sheet, bool headerOnly = false);
}
