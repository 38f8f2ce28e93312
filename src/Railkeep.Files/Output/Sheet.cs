namespace Railkeep.Files.Output;

/// <summary>A table to write out. A cell is a string, a double, a DateTime or null.</summary>
/// <param name="Formats">Excel's number format for each column, or null for one that suits each value.</param>
internal sealed record Sheet(string Name, IReadOnlyList<string> Headers, IReadOnlyList<string?> Formats, IReadOnlyList<object?[]> Rows)
{
    /// <summary>True where the last row is a total. It is a formula in each column whose sum it is, and a filter would only upset it.</summary>
    public bool HasTotal { get; init; }

    /// <summary>True where its empty cells are to be filled in by hand.</summary>
    public bool IsForm { get; init; }

    /// <summary>Lines under the table.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
