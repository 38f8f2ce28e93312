using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>A column that a reader looks for. Its name means the same in every table, so the name also says how its cells may be laid out.</summary>
/// <param name="name">Its name in the docs and in --column.</param>
/// <param name="aliases">Other headers that mean the same, in English, Ukrainian and Russian, separated by "|".</param>
internal sealed class TableColumn(string name, string aliases = "")
{
    private readonly string foldedName = Words.Fold(name);
    private readonly string[] foldedAliases = [.. aliases.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(Words.Fold)];

    public string Name => name;

    /// <summary>True for a date with a time of day, which a file may keep in two columns.</summary>
    public bool IsMoment { get; } = name is "date" or "arrived" or "started" or "finished" or "start" or "end";

    /// <summary>True for the column that says whose record a row is.</summary>
    public bool IsOwner => name is "vehicle" or "unit";

    /// <summary>True for a table of what happened, whose parts add up, and false for a list of what there is, such as components or a roster.</summary>
    public static bool AreOfRecords(IEnumerable<TableColumn> columns) =>
        columns.Any(column => column.Name is "time" or "usage" or "date" or "arrived" or "commissioned");

    /// <summary>How well a header names this column: its name beats an alias, and either beats the same with a unit after it; 0 for no match.</summary>
    public int Match(Header header) => header.Parts.Select(Match).Append(MatchWhole(header)).Max();

    private int MatchWhole(Header header) =>
        header.Whole == foldedName ? 4
        : header.WithoutUnit == foldedName ? 3
        : foldedAliases.Contains(header.Whole) ? 2
        : foldedAliases.Contains(header.WithoutUnit) || (IsMoment && NamesMoment(header)) ? 1
        : 0;

    // "Arrival date", "Час прибуття", and "Дата початку", where the noun takes another ending.
    private bool NamesMoment(Header header) =>
        (header.NamesDay || header.NamesClock)
        && (
            header.Event.Length == 0
                ? name == "date" && header.NamesDay
                : foldedAliases.Append(foldedName).Any(alias => Header.SameEvent(alias, header.Event))
        );
}
