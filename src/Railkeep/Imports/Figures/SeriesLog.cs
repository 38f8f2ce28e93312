using Railkeep.Estimation;
using Railkeep.Imports.Rows;
using Railkeep.Records;

namespace Railkeep.Imports.Figures;

/// <summary>A series' orders as a log, for the import's report. The study reads the whole of the same log when it is planned.</summary>
internal static class SeriesLog
{
    /// <summary>More orders than this would settle nothing that these leave open.</summary>
    private const int MostOrders = 150_000;

    private const double Plausible = 0.05;

    /// <summary>The levels that may restore each component: one where the failures show it, and otherwise all that they leave possible.</summary>
    public static Dictionary<string, IReadOnlyList<string>> Restorers(ImportedSeries series, Func<short, string> nameOf)
    {
        if (series.Levels.Count == 0 || series.Failures == 0)
        {
            return [];
        }

        var log = Log(series, nameOf);
        return RestoringLevels
            .Of(log, [.. series.Levels.Select(level => (double?)level.Current)])
            .ToDictionary(
                part => part.Component,
                part =>
                    (IReadOnlyList<string>)(
                        part.Verdict == LevelVerdict.Clear ? [log.Levels[part.Likeliest]]
                        : log.Levels.Where((_, k) => part.Chances[k] >= Plausible).ToList() is { Count: > 1 } several ? several
                        : []
                    )
            );
    }

    public static WorkLog Log(ImportedSeries series, Func<short, string> nameOf)
    {
        var log = new WorkLog([]) { Files = { series.Name } };
        series.Levels.ToList().ForEach(level => log.Level(level.Name));
        foreach (var (vehicle, visits) in series.Watched.Zip(series.Visits.ByVehicle).TakeWhile(_ => log.Rows < MostOrders))
        {
            WorkOrder Row(double time, WorkEvent what, int slot = -1) => new(vehicle.UsageAt(time), time, slot, log.Rows, what, 0);
            log.Add(vehicle.Name, Row(vehicle.From, WorkEvent.Reading));
            visits.ForEach(visit => log.Add(vehicle.Name, Row(visit.Start, WorkEvent.Planned) with { Level = (sbyte)visit.Level }));
            foreach (var order in vehicle.OrdersOf(OrderEvent.Failure))
            {
                log.Add(vehicle.Name, Row(order.Start, WorkEvent.Failure, log.Slot(nameOf(order.Label.Component))));
            }

            log.Add(vehicle.Name, Row(vehicle.Until, WorkEvent.Reading));
        }

        LogCheck.Run(log);
        return log;
    }
}
