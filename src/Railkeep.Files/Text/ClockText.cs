using System.Globalization;

namespace Railkeep.Files.Text;

/// <summary>Hours and minutes parted by a colon: a time of day, or a duration.</summary>
internal static class ClockText
{
    /// <summary>From 0:00 to 24:00, with or without seconds, or with AM or PM.</summary>
    public static TimeSpan? TimeOfDay(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text is not [.., 'A' or 'a' or 'P' or 'p', 'M' or 'm'])
        {
            return Duration(text) is { TotalHours: <= 24 } time ? time : null;
        }

        var clock = text[..^2].Trim();
        return Duration(clock.Contains(':') ? clock : $"{clock}:00") is { TotalHours: < 13 } half
            ? half + TimeSpan.FromHours((text[^2] is 'P' or 'p' ? 12 : 0) - (half.Hours == 12 ? 12 : 0))
            : null;
    }

    /// <summary>Any number of hours, as in 1720:30 or 1720:30:15.</summary>
    public static TimeSpan? Duration(ReadOnlySpan<char> text)
    {
        var colon = text.IndexOf(':');
        if (colon is < 1 or > 7 || !int.TryParse(text[..colon], NumberStyles.None, null, out var hours))
        {
            return null;
        }

        var rest = text[(colon + 1)..];
        var next = rest.IndexOf(':');
        double seconds = 0;
        return
            int.TryParse(next < 0 ? rest : rest[..next], NumberStyles.None, null, out var minutes)
            && minutes < 60
            && (next < 0 || TrySeconds(rest[(next + 1)..], out seconds))
            ? new TimeSpan(hours, minutes, 0) + TimeSpan.FromMilliseconds(Math.Round(seconds * 1000))
            : null;
    }

    /// <summary>To the nearest second, with as many hours as there are.</summary>
    public static string Write(TimeSpan span)
    {
        var seconds = (long)Math.Round(Math.Abs(span.TotalSeconds));
        return FormattableString.Invariant($"{(span < TimeSpan.Zero ? "-" : "")}{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}");
    }

    private static bool TrySeconds(ReadOnlySpan<char> text, out double seconds) =>
        double.TryParse(
            text.Contains(',') ? text.ToString().Replace(',', '.') : text,
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out seconds
        ) && seconds is >= 0 and < 60;
}
