using Railkeep.Lifetimes;
using Railkeep.Records;

namespace Railkeep.Tests.Records;

/// <summary>A fleet that keeps a cycle of three levels, at 1, 4 and 16 times a base interval, and whose parts are renewed by whole visits.</summary>
internal static class InventedLog
{
    public const double Base = 1000;

    public static readonly double[] Intervals = [Base, 4 * Base, 16 * Base];

    /// <summary>Unchecked. The records begin in the middle of each vehicle's cycle.</summary>
    public static WorkLog Of(int seed, int vehicles, int visits, params (string Name, int Level, LifeLaw Life)[] parts)
    {
        var (random, log) = (new Random(seed), new WorkLog([]));
        log.Files.Add("log.csv");
        log.Levels.AddRange(["A", "B", "C"]);
        for (var vehicle = 0; vehicle < vehicles; vehicle++)
        {
            var (usage, born, start) = (0.0, new double[parts.Length], Base * (32 + (16 * random.NextDouble())));
            var end = start + (visits * Base);
            void Add(double at, int slot, WorkEvent what, int level = -1)
            {
                if (at >= start && at <= end)
                {
                    log.Add($"V{vehicle}", new WorkOrder(at, double.NaN, slot, log.Rows + 2, what, 0) { Level = (sbyte)level });
                }
            }

            Add(start, -1, WorkEvent.Reading);
            Add(end, -1, WorkEvent.Reading);
            for (var visit = 1; usage < end; visit++)
            {
                var (next, level) = (
                    usage + (Base * (0.95 + (0.1 * random.NextDouble()))),
                    Array.FindLastIndex(Intervals, each => visit * Base % each == 0)
                );
                foreach (var (i, part) in parts.Index())
                {
                    double After(double at) =>
                        born[i] + part.Life.AgeAtCumulativeHazard(part.Life.CumulativeHazard(at - born[i]) - Math.Log(random.NextDouble()));
                    for (var at = After(usage); at < next; at = After(at))
                    {
                        Add(at, log.Slot(part.Name), WorkEvent.Failure);
                    }

                    born[i] = part.Level <= level ? next : born[i];
                }

                Add(usage = next, -1, WorkEvent.Planned, level);
            }
        }

        return log;
    }

    public static WorkLog Checked(this WorkLog log)
    {
        LogCheck.Run(log, null, TestContext.Current.CancellationToken);
        return log;
    }
}
