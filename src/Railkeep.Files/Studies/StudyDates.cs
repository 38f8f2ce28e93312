using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Text;
using Railkeep.Planning;
using Railkeep.Records;

namespace Railkeep.Files.Studies;

/// <summary>How far a study's dates reach. The core has no clock, so these say what is in force.</summary>
internal static class StudyDates
{
    /// <summary>The schedule's first day, if the study gives one.</summary>
    public static DateOnly? Start(Node document) =>
        OfSchedule(document, "start")?.Text is { Length: > 0 } text ? DateOnly.FromDateTime(DateText.Typed(text)) : null;

    public static bool HasRoster(Node document) => OfSchedule(document, "roster") is { IsEmpty: false } && Start(document) is not null;

    /// <summary>The day after the last on record; null without a dated log.</summary>
    public static DateOnly? EndOfRecords(Study study, Node document)
    {
        var logs = study.Series.Select(series => series.History?.Log).OfType<WorkLog>().Where(log => log.LastDay > 0).ToList();
        if (logs.Count == 0)
        {
            return null;
        }

        // Readings alone, at the midnight that opens a month or the schedule, close the day before.
        var last = logs.Max(log => log.LastDay);
        var date = DateOnly.FromDateTime(WorkOrder.DateOf(last));
        bool HasJob(VehicleLog vehicle) => vehicle.Orders.Exists(order => order.Day >= last && order.Event != WorkEvent.Reading);
        var closes = double.IsInteger(last) && (date.Day == 1 || date == Start(document)) && !logs.SelectMany(log => log.Vehicles).Any(HasJob);
        return closes ? date : date.AddDays(1);
    }

    private static Node? OfSchedule(Node document, string key) =>
        document.Entries?.FirstOrDefault(entry => entry.Key == "schedule").Value?.Entries?.FirstOrDefault(entry => entry.Key == key).Value;
}
