using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Exports;

/// <summary>A column of dates, with the column that holds their times of day, if one does.</summary>
/// <param name="HasTimes">True where the dates' own cells have times, so that one at midnight is a time too.</param>
internal sealed record Moment(ExportColumn Column, int Date, int Time, bool HasTimes)
{
    public static Moment Of(ExportLayout layout, ExportColumn column, int date) =>
        new(column, date, layout.Columns.TimeOf(date), layout.Sample.Share(date, cell => DateText.Read(cell).Value?.TimeOfDay > TimeSpan.Zero) > 0.5);

    /// <summary>Null for an empty cell, a bad one or a placeholder.</summary>
    public DateTime? Read(IRecords records, CellReader cells, out bool isTimed)
    {
        isTimed = HasTimes;
        if (cells.Date(records, Date) is not { } date || CellReader.IsPlaceholder(date))
        {
            return null;
        }

        if (date.TimeOfDay == TimeSpan.Zero && CellReader.Text(records, Time) is { IsEmpty: false } cell && DateText.TimeOfDay(cell) is { } time)
        {
            isTimed = true;
            return date + time;
        }

        isTimed |= date.TimeOfDay != TimeSpan.Zero;
        return date;
    }
}
