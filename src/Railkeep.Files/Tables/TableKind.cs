namespace Railkeep.Files.Tables;

/// <summary>A kind of table, declared by its reader. The reader and the web app's grid seek the same columns, so they guess alike.</summary>
/// <param name="Name">What a new file of this kind is called, without its extension.</param>
internal sealed record TableKind(string Name, IReadOnlyList<TableColumn> Columns)
{
    /// <summary>The columns of a new table.</summary>
    public IReadOnlyList<TableColumn> Usual { get; init; } = Columns;

    /// <summary>The columns of names, words and dates, which an editor keeps as typed: a vehicle numbered 007 keeps its zeros.</summary>
    public IReadOnlyList<TableColumn> Text { get; init; } = [];

    /// <summary>True for a table that is shown under its own headers. Its columns then serve only to find its header row and delimiter.</summary>
    public bool IsPlain { get; init; }

    public bool HoldsNumbers(string column) => !IsPlain && !Text.Any(text => text.Name == column);
}
