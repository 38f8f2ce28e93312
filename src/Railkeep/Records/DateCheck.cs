namespace Railkeep.Records;

/// <summary>
/// Finds dates that cannot be meant: placeholders, and a few that lie far from all the others. One such date would give a part a life of a
/// century. Beside an odometer only the date is dropped; in a log of dates the row is.
/// </summary>
internal static class DateCheck
{
    // A gap sets dates apart when it is most of a year, and this many times the usual gap between the log's days.
    private const double LeastGap = 270;
    private const double GapRatio = 15;
    private const double MostStrayShare = 0.01;

    // So far off that no number of vehicles makes it a closing reading or an old renewal.
    private const double EndlessGap = 40 * Year.Days;

    private static readonly double Earliest = WorkOrder.DayOf(new DateTime(1905, 1, 1));
    private static readonly double Latest = WorkOrder.DayOf(new DateTime(2099, 1, 1));

    public static void Mend(WorkLog log)
    {
        Dictionary<double, int> rows = [];
        foreach (var order in log.Vehicles.SelectMany(vehicle => vehicle.Orders).Where(order => order.Day >= Earliest && order.Day < Latest))
        {
            rows[Math.Floor(order.Day)] = rows.GetValueOrDefault(Math.Floor(order.Day)) + 1;
        }

        List<double> days = [.. rows.Keys.Order()];
        var (first, last) = days.Count == 0 ? (Latest, Earliest) : (Edge(log, days, rows), Edge(log, [.. Enumerable.Reverse(days)], rows));
        foreach (var vehicle in log.Vehicles)
        {
            for (var i = 0; i < vehicle.Orders.Count; i++)
            {
                if (vehicle.Orders[i] is var order && (order.Day < first || order.Day >= last + 1))
                {
                    vehicle.Orders[i] = order with { Day = double.NaN };
                    Note(log, order, first, last);
                }
            }

            vehicle.Orders.RemoveAll(order => double.IsNaN(order.Day) && (log.ByDate || double.IsNaN(order.Usage)));
        }
    }

    private static void Note(WorkLog log, WorkOrder order, double first, double last) =>
        log.Quality.Note(LogFault.DateImpossible, order, () =>
        {
            Message done = log.ByDate || double.IsNaN(order.Usage) ? (Message)$"The row is left out" : $"The row is used without its date";
            return order.Day < Earliest || order.Day >= Latest
                ? (Message)$"The date {order.Date:day} only holds a place. {done}; give the real one."
                : $"The date {order.Date:day} lies far from the rest of the log, {WorkOrder.DateOf(first):day} to {WorkOrder.DateOf(last):day}. {done}; check its year.";
        });

    // The outermost sound day, at the end of the log from which these days run inwards.
    private static double Edge(WorkLog log, List<double> days, Dictionary<double, int> rows)
    {
        var quarter = days.Count / 4;
        if (quarter == 0)
        {
            return days[0];
        }

        var usualGap = Math.Abs(days[^(quarter + 1)] - days[quarter]) / (days.Count - 1 - (2 * quarter));
        var (edge, passed) = (days[0], 0);
        for (var i = 0; i < quarter; i++)
        {
            passed += rows[days[i]];
            var gap = Math.Abs(days[i + 1] - days[i]);

            // A date for half the fleet is its opening or closing row.
            var few = passed <= Math.Max(2, MostStrayShare * log.Rows) && (passed == 1 || 2 * passed < log.Vehicles.Count);
            edge = gap > EndlessGap || (few && gap > Math.Max(LeastGap, GapRatio * usualGap)) ? days[i + 1] : edge;
        }

        return edge;
    }
}
