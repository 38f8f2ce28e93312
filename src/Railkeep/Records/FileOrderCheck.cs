namespace Railkeep.Records;

/// <summary>
/// Where a row has only a date or only an odometer, nothing can be held against it but its place in the file. A log that runs in order of time
/// shows a mistyped year and a changed meter that way. The order may have other causes, so these rows are named and not changed.
/// </summary>
internal static class FileOrderCheck
{
    private const double MostDescents = 0.05;
    private const int FewestSteps = 8;

    public static void Note(WorkLog log)
    {
        double When(WorkOrder order) => log.ByDate ? order.Day : order.Usage;
        var (steps, descents) = (0, 0);
        var vehicles = log.Vehicles.FindAll(vehicle => log.ByDate || vehicle.Orders.TrueForAll(order => double.IsNaN(order.Day)));
        foreach (var (before, order) in vehicles.SelectMany(vehicle => vehicle.Orders.Zip(vehicle.Orders.Skip(1))))
        {
            steps += before.File == order.File ? 1 : 0;
            descents += before.File == order.File && When(order) < When(before) ? 1 : 0;
        }

        if (steps < FewestSteps || descents > Math.Max(1, MostDescents * steps))
        {
            return;
        }

        foreach (var vehicle in vehicles)
        {
            for (var i = 1; i < vehicle.Orders.Count - 1; i++)
            {
                var (before, order, after) = (vehicle.Orders[i - 1], vehicle.Orders[i], vehicle.Orders[i + 1]);
                if (before.File == after.File && log.ByDate)
                {
                    NoteYear(log, before, order, after);
                }
                else if (before.File == after.File && before.Slot == order.Slot && Math.Max(order.Usage, after.Usage) < before.Usage)
                {
                    log.Quality.Note(
                        LogFault.OdometerLeap,
                        order,
                        () =>
                            $"The odometer of {vehicle.Name} falls to {order.Usage:exact} from {before.Usage:exact} on line {before.Line:plain}. It is used as it stands; add a date column, so that a slip or a change of meter can be mended."
                    );
                }
            }
        }
    }

    private static void NoteYear(WorkLog log, WorkOrder before, WorkOrder order, WorkOrder after)
    {
        var years = (int)Math.Round((((before.Day + after.Day) / 2) - order.Day) / Year.Days);
        if (
            (order.Day < before.Day || order.Day > after.Day)
            && order.Date.AddYears(years) is var meant
            && meant >= before.Date
            && meant <= after.Date
        )
        {
            log.Quality.Note(
                LogFault.DateOutOfOrder,
                order,
                () =>
                    $"The date {order.Date:day} breaks the order of the rows, and {meant:day} would keep it. It is used as it stands; check its year."
            );
        }
    }
}
