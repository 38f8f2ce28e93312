namespace Railkeep.Files.Output;

/// <summary>A table to write out. A cell is a string, a double, a DateTime or null.</summary>
/// <param name="Formats">Excel's number format for each column, or null for one that suits each value.</param>
internal sealed record Sheet(string Name, IReadOnlyList<string> Headers, IReadOnlyList<string?> Formats, IReadOnlyList<object?[]> Rows);
