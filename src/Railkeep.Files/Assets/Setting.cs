using Railkeep.Files.Tables;

namespace Railkeep.Files.Assets;

/// <summary>A number that describes an asset. It is an option for one asset, and a column of the same name for many.</summary>
/// <param name="aliases">Other headers for the column, separated by "|".</param>
internal sealed class Setting(string option, Bound bound, Message help, string aliases)
{
    public string Option => option;

    public Bound Bound => bound;

    public Message Help => help;

    public TableColumn Column => field ??= new TableColumn(option.Replace('-', '_'), aliases);
}
