using System.Globalization;
using System.Text.RegularExpressions;

namespace Railkeep.Files.Text;

/// <summary>What a piece of text can mean as a date and time. "03/04/2024" has two readings; ISO, dotted and Excel dates have one.</summary>
internal readonly partial record struct DateText(DateTime? DayFirst, DateTime? MonthFirst)
{
    public bool HasTwoReadings => DayFirst is not null && MonthFirst is not null && DayFirst != MonthFirst;

    public DateTime? Value => DayFirst ?? MonthFirst;

    public static DateText Read(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        Span<int> parts = stackalloc int[3];
        Span<int> widths = stackalloc int[3];
        var rest = text;
        var separator = text.IndexOfAny("-./") is var first and > 0 ? text[first] : '\0';
        for (var i = 0; i < 3; i++)
        {
            widths[i] = rest.IndexOfAnyExceptInRange('0', '9') is var end and >= 0 ? end : rest.Length;
            if (widths[i] is 0 or > 4 || (i < 2 && (widths[i] == rest.Length || rest[widths[i]] != separator)))
            {
                return Both(OtherForms(text));
            }

            parts[i] = int.Parse(rest[..widths[i]], CultureInfo.InvariantCulture);
            rest = rest[(widths[i] + (i < 2 ? 1 : 0))..];
        }

        if (TimeOfDay(rest) is not { } time || (widths[0] != 4 && widths[2] is not (2 or 4)))
        {
            return default;
        }

        if (widths[0] == 4)
        {
            return Both(Day(parts[0], parts[1], parts[2]) + time);
        }

        // Two-digit years as Excel reads them.
        var year = widths[2] == 4 ? parts[2] : parts[2] + (parts[2] < 50 ? 2000 : 1900);
        var dayFirst = Day(year, parts[1], parts[0]) + time;
        return separator == '.' ? Both(dayFirst) : new DateText(dayFirst, Day(year, parts[0], parts[1]) + time);
    }

    /// <summary>Reads by a pattern such as dd/MM/yyyy, in any letter case; a time of day may follow the date.</summary>
    public static DateTime? Read(ReadOnlySpan<char> text, string pattern)
    {
        var hasTime = pattern.Contains(':', StringComparison.Ordinal);
        pattern = pattern.Replace('Y', 'y').Replace('D', 'd');
        pattern = TwoDigitDayOrMonth().Replace(hasTime ? pattern : pattern.Replace('m', 'M'), "$1");
        text = text.Trim();
        var clock = hasTime || text.IndexOf(':') is var colon && colon < 0 ? -1 : text[..text.IndexOf(':')].LastIndexOfAny(' ', 'T');
        try
        {
            return DateTime.TryParseExact(clock < 0 ? text : text[..clock], pattern, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
                ? day + TimeOfDay(clock < 0 ? [] : text[clock..])
                : null;
        }
        catch (FormatException)
        {
            throw new InputException($"\"{pattern}\" is not a date format. Write it like dd/MM/yyyy.");
        }
    }

    /// <summary>A date typed on its own, in an option or a study.</summary>
    public static DateTime Typed(string text) =>
        Read(text) is { HasTwoReadings: false, Value: { } date }
            ? date
            : throw new InputException($"\"{text}\" is not a clear date. Write it as year-month-day, like 2027-01-31.");

    private static DateText Both(DateTime? date) => new(date, date);

    private static DateTime? Day(int year, int month, int day) =>
        year is >= 1800 and <= 2500 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;

    // Logs keep the depot's wall-clock time, so a zone after it is passed over.
    private static TimeSpan? TimeOfDay(ReadOnlySpan<char> text)
    {
        // Russian and Ukrainian dates often end in a letter for "year".
        text = text.TrimStart() is ['г' or 'р', .. var afterYear] ? afterYear.TrimStart('.') : text;
        text = text.TrimStart(" T,").TrimEnd('Z');
        text = text.IndexOfAny('+', '-') is var zone and > 0 ? text[..zone].Trim() : text;
        return text.IsEmpty ? TimeSpan.Zero
            : text.Contains(':') && TimeOnly.TryParse(text, CultureInfo.InvariantCulture, out var time) ? time.ToTimeSpan()
            : null;
    }

    // Excel's day numbers from 1927 to 2119, 20240131, and English month names.
    private static DateTime? OtherForms(ReadOnlySpan<char> text) =>
        NumberText.Read(text) is { Value: >= 10_000 and < 80_000 and var serial } ? DateTime.FromOADate(Math.Round(serial * 86400) / 86400)
        : DateTime.TryParseExact(
            text,
            ["yyyyMMdd", "d-MMM-yyyy", "d-MMM-yy", "d MMM yyyy", "d MMMM yyyy", "MMM d, yyyy", "MMMM d, yyyy"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var date
        )
            ? Day(date.Year, date.Month, date.Day)
        : null;

    [GeneratedRegex(@"(?<![dM])([dM])\1(?![dM])(?=\W)")]
    private static partial Regex TwoDigitDayOrMonth();
}
