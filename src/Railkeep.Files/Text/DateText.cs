using System.Globalization;
using System.Text.RegularExpressions;

namespace Railkeep.Files.Text;

/// <summary>
/// What a piece of text can mean as a date and time. "03/04/2024" and "22-01-10" have two readings; ISO, dotted and Excel dates have one.
/// <see cref="DateOrders"/> chooses between readings.
/// </summary>
internal readonly partial record struct DateText(DateTime? DayFirst, DateTime? MonthFirst)
{
    /// <summary>Set only where the year has two digits and could be the first number.</summary>
    public DateTime? YearFirst { get; private init; }

    /// <summary>True for two-digit years between hyphens, which are as often first as last.</summary>
    public bool YearIsOftenFirst { get; private init; }

    public bool HasShortYear { get; private init; }

    public bool HasTwoReadings =>
        (DayFirst is not null && MonthFirst is not null && DayFirst != MonthFirst) || (YearIsOftenFirst && YearFirst != Value);

    public DateTime? Value => DayFirst ?? MonthFirst ?? (YearIsOftenFirst ? YearFirst : null);

    public static DateText Read(ReadOnlySpan<char> text)
    {
        if (Plain(text) is { } plain)
        {
            return Both(plain);
        }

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
                return OtherForms(text);
            }

            parts[i] = int.Parse(rest[..widths[i]], CultureInfo.InvariantCulture);
            rest = rest[(widths[i] + (i < 2 ? 1 : 0))..];
        }

        if (TimeAfterDate(rest) is not { } time || (widths[0] != 4 && widths[2] is not (2 or 4)))
        {
            return default;
        }

        if (widths[0] == 4)
        {
            return Both(Day(parts[0], parts[1], parts[2]) + time);
        }

        var year = widths[2] == 4 ? parts[2] : FullYear(parts[2]);
        var dayFirst = Day(year, parts[1], parts[0]) + time;
        var yearFirst = widths is [2, 2, 2] ? Day(FullYear(parts[0]), parts[1], parts[2]) + time : null;
        return new DateText(dayFirst, separator == '.' ? dayFirst : Day(year, parts[0], parts[1]) + time)
        {
            YearFirst = yearFirst,
            HasShortYear = widths[2] == 2,
            YearIsOftenFirst = separator == '-' && yearFirst is not null,
        };
    }

    /// <summary>The forms that nearly all long files have, read quickly: 2027-01-31 or 31.01.2027, perhaps with 08:30 or 08:30:15. Otherwise null.</summary>
    public static DateTime? Plain(ReadOnlySpan<char> text)
    {
        // A pair that is not two digits is so far below zero that it spoils any sum.
        static int Pair(ReadOnlySpan<char> text, int at) =>
            char.IsAsciiDigit(text[at]) && char.IsAsciiDigit(text[at + 1]) ? (10 * (text[at] - '0')) + text[at + 1] - '0' : -100_000;
        if (
            text.Length is not (10 or 16 or 19)
            || (text.Length > 10 && text[10..] is not ([' ' or 'T', _, _, ':', _, _] or [' ' or 'T', _, _, ':', _, _, ':', _, _]))
        )
        {
            return null;
        }

        var day =
            text[4] == '-' && text[7] == '-' ? Day((100 * Pair(text, 0)) + Pair(text, 2), Pair(text, 5), Pair(text, 8))
            : text[2] == '.' && text[5] == '.' ? Day((100 * Pair(text, 6)) + Pair(text, 8), Pair(text, 3), Pair(text, 0))
            : null;
        var (hour, minute, second) = text.Length == 10 ? default : (Pair(text, 11), Pair(text, 14), text.Length == 19 ? Pair(text, 17) : 0);
        return hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and < 60 ? day + new TimeSpan(hour, minute, second) : null;
    }

    /// <summary>Reads by a pattern such as dd/MM/yyyy, in any letter case; a time of day may follow the date.</summary>
    public static DateTime? Read(ReadOnlySpan<char> text, string pattern)
    {
        var hasTime = pattern.Contains(':', StringComparison.Ordinal);
        pattern = pattern.Replace('Y', 'y').Replace('D', 'd');
        pattern = TwoDigitDayOrMonth().Replace(hasTime ? pattern : pattern.Replace('m', 'M'), "$1");
        text = text.Trim();
        if (hasTime && text.IndexOf(" 24:00") is var midnight and > 0)
        {
            return Read($"{text[..midnight]} 00{text[(midnight + 3)..]}", pattern) is { Year: < 9999 } eve ? eve.AddDays(1) : null;
        }

        var clock = hasTime || text.IndexOf(':') is var colon && colon < 0 ? -1 : text[..text.IndexOf(':')].LastIndexOfAny(' ', 'T');
        try
        {
            var date = clock < 0 ? text : text[..clock];
            return DateTime.TryParseExact(date, pattern, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
                ? (day.Year < 9999 ? day + TimeAfterDate(clock < 0 ? [] : text[clock..]) : day)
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

    /// <summary>A cell that holds only a time of day; 24:00 gives a whole day.</summary>
    public static TimeSpan? TimeOfDay(ReadOnlySpan<char> cell) => ClockText.TimeOfDay(cell);

    public static int? MonthNumber(ReadOnlySpan<char> cell) => MonthNames.Number(cell);

    /// <summary>The first day of a month written as 01.2022, 2022-01 or Jan-22, or as its first day, which is how a spreadsheet keeps those.</summary>
    public static DateTime? Month(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        if (MonthAndYear().Match(cell.ToString()) is not { Success: true } match)
        {
            return !NumberText.Read(cell).IsNumber && Read(cell) is { HasTwoReadings: false, Value: { Day: 1, TimeOfDay.Ticks: 0 } day } ? day : null;
        }

        var month = match.Groups["month"].ValueSpan;
        return Day(Year(match), char.IsAsciiDigit(month[0]) ? Digits(month) : MonthNames.Number(month) ?? 0, 1);
    }

    private static DateText Both(DateTime? date) => new(date, date);

    private static int Digits(ReadOnlySpan<char> text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static int FullYear(int twoDigits) => twoDigits + (twoDigits < 50 ? 2000 : 1900);

    private static int Year(Match match) => match.Groups["year"].ValueSpan is var year && year.Length == 2 ? FullYear(Digits(year)) : Digits(year);

    private static DateTime? Day(int year, int month, int day) =>
        year is >= 1800 and <= 2500 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;

    // Logs keep the depot's wall-clock time, so a zone after it is passed over.
    private static TimeSpan? TimeAfterDate(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return TimeSpan.Zero;
        }

        foreach (var filler in Fillers().EnumerateMatches(text))
        {
            text = text[filler.Length..];
        }

        text = text.EndsWith("UTC") || text.EndsWith("GMT") ? text[..^3] : text.TrimEnd('Z');
        text = text.IndexOfAny('+', '-') is var zone and > 0 ? text[..zone] : text;
        return text.IsEmpty ? TimeSpan.Zero : ClockText.TimeOfDay(text);
    }

    // Excel's day numbers from 1927 to 2119, 20240131, and months by name.
    private static DateText OtherForms(ReadOnlySpan<char> text)
    {
        if (NumberText.Read(text) is { Value: >= 10_000 and < 80_000 and var serial })
        {
            return Both(DateTime.FromOADate(Math.Round(serial * 86400) / 86400));
        }

        if (text.Length >= 8 && !text[..8].ContainsAnyExceptInRange('0', '9'))
        {
            return Both(Day(Digits(text[..4]), Digits(text[4..6]), Digits(text[6..8])) + TimeAfterDate(text[8..]));
        }

        return text.Length is >= 7 and <= 60 && NamedMonth().Match(text.ToString()) is { Success: true } match
            ? Both(
                Day(Year(match), MonthNames.Number(match.Groups["month"].ValueSpan) ?? 0, Digits(match.Groups["day"].ValueSpan))
                    + TimeAfterDate(text[match.Length..])
            )
            : default;
    }

    [GeneratedRegex(@"(?<![dM])([dM])\1(?![dM])(?=\W)")]
    private static partial Regex TwoDigitDayOrMonth();

    // What stands between a date and its time: a word for "year" or "at", a comma, or ISO's T.
    [GeneratedRegex(@"^\s*(року|года|[рг]\.?)?[\s,T]*((at|об|о|в)\s+)?")]
    private static partial Regex Fillers();

    // After an optional weekday: 10 січня 2022, «10» января 2022, 10-Jan-22, January 10th, 2022 or 2022-Jan-10.
    [GeneratedRegex(
        """
            ^([\p{L}'’]+\.?,?\s+)??
            ( [«"]?(?<day>[0-9]{1,2})(st|nd|rd|th)?[»"]?[\s./-]*(?<month>\p{L}{3,})[\s.,/-]*(?<year>[0-9]{4}|[0-9]{2})
            | (?<month>\p{L}{3,})[\s./-]*(?<day>[0-9]{1,2})(st|nd|rd|th)?[\s,/-]+(?<year>[0-9]{4}|[0-9]{2})
            | (?<year>[0-9]{4})[\s./-]*(?<month>\p{L}{3,})[\s./-]*(?<day>[0-9]{1,2})
            )(?![0-9:])
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex NamedMonth();

    [GeneratedRegex(
        """
            ^( (?<month>[0-9]{1,2})[./-](?<year>[0-9]{4})
            | (?<year>[0-9]{4})[\s./M-]+(?<month>[0-9]{1,2}|\p{L}{3,}\.?)
            | (?<month>\p{L}{3,})[\s.,/'’-]*(?<year>[0-9]{4}|[0-9]{2})
            )\s*(року|года|[рг]\.?)?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex MonthAndYear();
}
