namespace Railkeep.Records;

/// <summary>The run of days that a log really covers, without placeholders and a few dates that lie far from all the others.</summary>
/// <param name="First">As <see cref="WorkOrder.Day"/>.</param>
internal sealed record SoundDays(double First, double Last)
{
    // A gap sets dates apart when it is most of a year, and this many times the usual gap between the log's days.
    private const double LeastGap = 270;
    private const double GapRatio = 15;
    private const double MostStrayShare = 0.01;

    // So far off that no number of rows makes it a closing reading or an old renewal.
    private const double EndlessGap = 40 * Year.Days;

    private static readonly double Earliest = WorkOrder.DayOf(new DateTime(1905, 1, 1));
    private static readonly double Latest = WorkOrder.DayOf(new DateTime(2099, 1, 1));

    /// <param name="vehicles">A date that half as many rows share may be the fleet's opening or closing one, however far off it lies.</param>
    public static SoundDays Of(IEnumerable<double> moments, int vehicles = int.MaxValue)
    {
        List<KeyValuePair<double, int>> days = [.. moments.Where(day => day >= Earliest && day < Latest).CountBy(Math.Floor).OrderBy(day => day.Key)];
        var mostStrays = Math.Min(Math.Max(2, MostStrayShare * days.Sum(day => day.Value)), Math.Max(1, (vehicles - 1) / 2));
        return days.Count == 0 ? new(Latest, Earliest) : new(Edge(days, mostStrays), Edge([.. Enumerable.Reverse(days)], mostStrays));
    }

    /// <summary>A spreadsheet's zero, or a system's "never".</summary>
    public static bool IsPlaceholder(double day) => day < Earliest || day >= Latest;

    public bool Excludes(double day) => day < First || day >= Last + 1;

    /// <param name="done">What is done about it, as a sentence.</param>
    public Message Complaint(double day, Message done) =>
        IsPlaceholder(day)
            ? (Message)$"The date {WorkOrder.DateOf(day):day} only holds a place. {done} Give the real date."
            : $"The date {WorkOrder.DateOf(day):day} lies far from the rest of the log, {WorkOrder.DateOf(First):day} to {WorkOrder.DateOf(Last):day}. {done} Check its year.";

    // The outermost sound day, at the end of the log from which these days and their rows run inwards.
    private static double Edge(List<KeyValuePair<double, int>> days, double mostStrays)
    {
        var (quarter, edge, passed) = (days.Count / 4, days[0].Key, 0);
        var usualGap = Math.Abs(days[^(quarter + 1)].Key - days[quarter].Key) / (days.Count - 1 - (2 * quarter));
        for (var i = 0; i < quarter; i++)
        {
            passed += days[i].Value;
            var gap = Math.Abs(days[i + 1].Key - days[i].Key);
            edge = gap > EndlessGap || (passed <= mostStrays && gap > Math.Max(LeastGap, GapRatio * usualGap)) ? days[i + 1].Key : edge;
        }

        return edge;
    }
}
