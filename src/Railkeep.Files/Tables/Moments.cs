using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>Reads a row's dates, also where the day and the time of day stand in different columns.</summary>
internal static class Moments
{
    // A time before the one that it follows is the next day's, if that leaves less than this between them. Otherwise it is more likely a slip.
    private const double LongestOvernightHours = 18;

    public static DateTime Read(Table table, Row row, int index, Cells cells)
    {
        if (cells.Column.IsMoment && Clock(cells[index]) is { } time && cells[index] is not "0")
        {
            return OnItsDay(table, row, index, cells, time);
        }

        var date = Day(table, row, index, cells);
        if (cells.Clock is not { } clock || date.TimeOfDay != TimeSpan.Zero)
        {
            return date;
        }

        // Beside a log's date, "time" may as well be the hours worked; and a column without a header may be anything.
        if (cells.Column.Name == "date" || clock.Header.Text.Length == 0)
        {
            return date + (ClockText.TimeOfDay(clock[index]) ?? TimeSpan.Zero);
        }

        var place = row.Place() with { Field = clock.Header.Text };
        return date + Clock(clock[index]) ?? throw new InputException($"\"{clock.Shared(index)}\" is not a time of day. Write it like 08:30.", place);
    }

    // A spreadsheet's time that has lost its format is a fraction of a day, with many more digits than 0.30 for half past midnight.
    private static TimeSpan? Clock(ReadOnlySpan<char> cell) =>
        cell is [_, ':', ..] or [_, _, ':', ..] or [.., 'M' or 'm'] ? ClockText.TimeOfDay(cell)
        : cell is "0" or "0.5" or "0.25" or "0.75" or ['0', '.' or ',', _, _, _, ..] && NumberText.Read(cell) is { IsNumber: true } share
            ? TimeSpan.FromSeconds(Math.Round(share.Value * TimeSpan.SecondsPerDay))
        : null;

    private static DateTime OnItsDay(Table table, Row row, int index, Cells cells, TimeSpan time)
    {
        var before = table.Sought.TakeWhile(column => column != cells.Column).LastOrDefault(column => column.IsMoment && row.Has(column));
        if (before is null)
        {
            return table.Day is { } day && !Row.IsBlank(day[index])
                ? Day(table, row, index, day).Date + time
                : throw row.Fault(cells.Column, $"\"{cells.Shared(index)}\" is a time with no date. Give the date here, or in a column called date.");
        }

        var earlier = row.Date(before);
        var moment = earlier.Date + time;
        if (moment >= earlier || (moment.AddDays(1) - earlier).TotalHours > LongestOvernightHours)
        {
            return moment;
        }

        if (cells.FirstTime(nameof(OnItsDay)))
        {
            table.Folder.Warn(
                row.Place(cells.Column),
                $"A time that is earlier than the one before it in its row is taken to be on the next day. Give full dates for longer stays."
            );
        }

        return moment.AddDays(1);
    }

    private static DateTime Day(Table table, Row row, int index, Cells cells)
    {
        var source = table.Source;
        InputException Fault(Message problem) => new(problem, row.Place() with { Field = cells.Header.Text });
        if (source.DateFormat is { } format && !cells.IsTyped(index))
        {
            // A year of four digits in front needs no format, and a file may mix such dates with others.
            var isIso = cells[index] is [_, _, _, _, '-', _, _, '-', ..] && !format.StartsWith("yyyy", StringComparison.OrdinalIgnoreCase);
            return DateText.Read(cells[index], format)
                ?? (isIso ? DateText.Read(cells[index]).Value : null)
                ?? throw Fault($"\"{cells.Shared(index)}\" is not a date of the form {format}. Correct the cell or the format.");
        }

        var date = DateText.Read(cells[index]);
        if (date.Value is not { } value)
        {
            throw Fault(
                $"\"{cells.Shared(index)}\" is not a date. Write it like 2027-01-31 or 31.01.2027, or give its form with {source.Setting("date-format", "…")}."
            );
        }

        if (!DateOrders.Matter(date))
        {
            return value;
        }

        return cells.DateOrders.Settle(date)
            ?? table.DateOrders.Settle(date)
            ?? throw Fault(Doubt(source, cells.Shared(index), date.YearFirst is not null && cells.DateOrders.YearIsInDoubt));
    }

    private static Message Doubt(TableSource source, string text, bool ofYear) =>
        source.TakesNoSettings ? $"\"{text}\" can be read as more than one date. Save the file with dates like 2027-01-31."
        : ofYear ? (Message)$"\"{text}\" may have the year first or last. Say which with {source.Setting("date-format", "yy-MM-dd")} or dd-MM-yy."
        : $"\"{text}\" may have the day or the month first. Say which with {source.Setting("date-format", "dd/MM/yyyy")} or MM/dd/yyyy.";
}
