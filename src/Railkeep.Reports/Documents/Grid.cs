namespace Railkeep.Reports.Documents;

/// <param name="Format">A format of <see cref="Messages.Language.Write"/>.</param>
internal sealed record GridColumn(Message Header, bool IsNumeric, string? Format);

/// <summary>A table. Cells keep their values, so that a workbook gets numbers and a page gets them rounded in its language.</summary>
internal record Grid(Message? Caption, IReadOnlyList<GridColumn> Columns, IReadOnlyList<object?[]> Rows) : Block
{
    /// <summary>True where the last row is a total.</summary>
    public bool HasTotal { get; init; }

    /// <summary>True where its empty cells are to be filled in by hand.</summary>
    public bool IsForm { get; init; }

    /// <summary>Starts a table with a row for each item; add its columns one by one.</summary>
    public static Grid<T> Of<T>(IEnumerable<T> items, Message? caption = null) => new(caption, [.. items]);

    /// <summary>A table of named results, one to a row.</summary>
    public static Grid Facts(IEnumerable<Figure> facts, Message? caption = null) =>
        Of(facts, caption).Words($"Result", fact => fact.Label).Quantity($"Value", fact => fact.Value);
}

internal sealed record Grid<T> : Grid
{
    private readonly T[] items;

    public Grid(Message? caption, T[] items)
        : base(caption, [], [.. items.Select(_ => Array.Empty<object?>())]) => this.items = items;

    /// <summary>The user's own text, never translated.</summary>
    public Grid<T> Text(Message header, Func<T, string?> cell) => Add(new(header, false, null), item => cell(item) ?? "");

    public Grid<T> Words(Message header, Func<T, Message?> cell) => Add(new(header, false, null), item => (object?)cell(item) ?? "");

    public Grid<T> Number(Message header, Func<T, double?> cell, string? format = null) => Add(new(header, true, format), item => cell(item));

    /// <summary>Words that line up as numbers do, such as a range or a number with its unit.</summary>
    public Grid<T> Quantity(Message header, Func<T, Message?> cell) => Add(new(header, true, null), item => cell(item));

    public Grid<T> Date(Message header, Func<T, DateTime?> cell, string? format = null) => Add(new(header, false, format), item => cell(item));

    /// <summary>Adds columns only where they apply.</summary>
    public Grid<T> When(bool applies, Func<Grid<T>, Grid<T>> add) => applies ? add(this) : this;

    private Grid<T> Add(GridColumn column, Func<T, object?> cell) =>
        this with
        {
            Columns = [.. Columns, column],
            Rows = [.. Rows.Select((row, i) => (object?[])[.. row, cell(items[i])])],
        };
}
