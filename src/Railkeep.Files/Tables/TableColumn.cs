using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>A column that a reader looks for.</summary>
/// <param name="name">Its name in the docs and in --column.</param>
/// <param name="aliases">Other headers that mean the same, in English, Ukrainian and Russian, separated by "|".</param>
internal sealed class TableColumn(string name, string aliases = "")
{
    private readonly string foldedName = Words.Fold(name);
    private readonly string[] foldedAliases = [.. aliases.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(Words.Fold)];

    public string Name => name;

    /// <summary>How well a header names this column: its name beats an alias, and either beats the same with a unit after it; 0 for no match.</summary>
    public int Match(Header header) => header.Parts.Select(Match).Append(MatchWhole(header)).Max();

    private int MatchWhole(Header header) =>
        header.Whole == foldedName ? 4
        : header.WithoutUnit == foldedName ? 3
        : foldedAliases.Contains(header.Whole) ? 2
        : foldedAliases.Contains(header.WithoutUnit) ? 1
        : 0;
}
