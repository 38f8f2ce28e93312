using Railkeep.Calendars;
using Railkeep.Cycles;

namespace Railkeep.Planning.Search;

/// <summary>Everything that a plan decides, and nothing that follows from it.</summary>
internal sealed record Decision(IReadOnlyList<SeriesChoice> Series, IReadOnlyList<Staffing> Shops)
{
    public static Decision Of(Arrangement arrangement) =>
        new(
            [
                .. arrangement.Series.Select(series => new SeriesChoice(
                    series.Cycle.Intervals,
                    [.. series.Cycle.Tasks.Select(task => task.Interval ?? TaskCost.Never)],
                    [.. series.Spares.Select(pool => pool.SafetyStock)]
                )),
            ],
            [.. arrangement.Shops.Select(shop => new Staffing(shop.Bays, shop.Shift))]
        );
}

/// <param name="Tasks">Each task's interval; infinite where it runs to failure.</param>
internal sealed record SeriesChoice(double[] Intervals, double[] Tasks, int[] Stock);

internal sealed record Staffing(int Bays, Shift Shift);

/// <summary>The parts of a series' choice that are settled beforehand; null leaves one free. Tasks can be settled only with the intervals.</summary>
internal sealed record Settled(double[]? Intervals = null, IReadOnlyList<double?>? Tasks = null, IReadOnlyList<int?>? Stock = null)
{
    public static Settled All(SeriesChoice choice) => new(choice.Intervals, [.. choice.Tasks.Cast<double?>()], [.. choice.Stock.Cast<int?>()]);
}

/// <summary>
/// All that the shops and the availability requirement see of a series' choice. The plan's cost rises with every one of these,
/// so the least of each over a set of choices gives a lower bound for the set.
/// </summary>
/// <param name="Cost">A year's visits with their working hours of downtime, tasks, failures, energy and spares.</param>
/// <param name="Visits">In a year, by level.</param>
/// <param name="Repairs">Failures in a year that need a bay.</param>
/// <param name="Awaiting">The mean number of vehicles that await spares.</param>
internal sealed record Burden(double Cost, double[] Visits, double Repairs, double Awaiting);
