using Railkeep.Calendars;

namespace Railkeep.Planning;

/// <summary>Everything that a plan decides, and nothing that follows from it.</summary>
internal sealed record Decision(IReadOnlyList<SeriesChoice> Series, IReadOnlyList<Staffing> Shops)
{
    public static Decision Of(Arrangement arrangement) =>
        new(
            [
                .. arrangement.Series.Select(series => new SeriesChoice(
                    series.Cycle.Intervals,
                    series.Cycle.TaskIntervals,
                    [.. series.Spares.Select(pool => pool.SafetyStock)]
                )),
            ],
            [.. arrangement.Shops.Select(shop => new Staffing(shop.Bays, shop.Shift))]
        );
}

/// <param name="Tasks">Each task's interval; infinite where it runs to failure.</param>
internal sealed record SeriesChoice(double[] Intervals, double[] Tasks, int[] Stock);

internal sealed record Staffing(int Bays, Shift Shift);
