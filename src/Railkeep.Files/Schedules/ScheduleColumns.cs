using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Planning;

namespace Railkeep.Files.Schedules;

/// <summary>Columns and names that the roster, the visits and the operations share.</summary>
internal static class ScheduleColumns
{
    public static TableColumn Vehicle { get; } =
        new("vehicle", "locomotive|loco|unit|number|локомотив|тепловоз|електровоз|электровоз|номер|одиниця|единица");

    public static TableColumn Series { get; } = new("series", "class|серія|серия");

    public static TableColumn Level { get; } = new("level", "вид ремонту|вид ремонта|рівень|уровень");

    public static TableColumn Shop { get; } = new("shop", "цех");

    /// <summary>A level's name and its Cyrillic spellings, separated by "|": TR-1 is ТР-1 in Russian and ПР-1 in Ukrainian.</summary>
    public static string Spellings(string level)
    {
        const string latin = "TORKSP",
            cyrillic = "ТОРКСП";
        static string Swap(string text, string from, string to) =>
            string.Concat(text.ToUpperInvariant().Select(c => from.IndexOf(c) is >= 0 and var i ? to[i] : c));
        var russian = Swap(level, latin, cyrillic);
        return string.Join('|', level, russian, russian.Replace("ТР", "ПР", StringComparison.Ordinal), Swap(level, cyrillic, latin));
    }

    public static Vocabulary<VehicleSeries> SeriesOf(Study study) => new([.. study.Series.Select(series => (series, series.Name))]);
}
