using Railkeep.Cycles;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Cycles;

/// <summary>Charts of a cycle, shared by its own report and the plan's.</summary>
internal static class CycleCharts
{
    private const double HighestExcess = 0.1;
    private const int Drawn = 12;

    /// <summary>The visits of one whole cycle as bars, taller for a higher level; today's hang below the line.</summary>
    public static IEnumerable<Block> Picture(RepairCycle cycle, RepairCycle? today, Units units)
    {
        var span = Math.Max(cycle.Levels[^1].Interval, today?.Levels[^1].Interval ?? 0);
        span = Math.Min(cycle.Levels.Count == 1 ? 6 * span : span, 600 * cycle.Levels[0].Interval);
        var width = Math.Min(span / 500, Math.Min(cycle.Levels[0].Interval, today?.Levels[0].Interval ?? span) / 3);
        Boxes Visits(Message label, RepairCycle of, int side, Ink ink) =>
            new(
                label,
                [
                    .. of.Levels.SelectMany(
                        (level, i) =>
                            Enumerable
                                .Range(1, (int)Math.Min(2000, span * TaskCost.Slack / level.Interval))
                                .Select(visit => new Box(
                                    (visit * level.Interval) - width,
                                    (visit * level.Interval) + width,
                                    side * 0.06,
                                    side * (i + 1)
                                ))
                    ),
                ],
                ink
            );

        var sides = today is null ? (int[])[1] : [1, -1];
        var reach = cycle.Levels.Count + 0.4;
        yield return new Heading($"The cycle");
        yield return new Chart(
            $"Visits over one whole cycle",
            new ChartAxis(units.InUsage($"Usage since the last {cycle.Levels[^1].Name}")) { Min = 0, Max = 1.01 * span },
            new ChartAxis($"Level")
            {
                Min = today is null ? 0 : -reach,
                Max = reach,
                Ticks = [.. sides.SelectMany(side => cycle.Levels.Select((level, i) => (side * (i + 1.0), (Message)$"{level.Name}")))],
            },
            [Visits($"Proposed", cycle, 1, Ink.Recommended), .. today is null ? [] : (Layer[])[Visits($"Today", today, -1, Ink.Today)]]
        )
        {
            Height = 90 + (22 * sides.Length * cycle.Levels.Count),
        };
    }

    public static IEnumerable<Block> Curves(RepairCycle cycle, RepairCycle? today, Units units)
    {
        yield return new Heading($"How much each interval matters");
        yield return new Paragraph(
            $"Each dot is the cheapest allowed cycle with that interval, everything else chosen afresh. Dots above the line are intervals that nest badly with the other levels."
        );
        foreach (var (index, level) in cycle.Levels.Index())
        {
            var points = level.Curve.Where(point => point.Excess <= HighestExcess).ToList();
            List<Layer> layers =
            [
                .. level.WithinOnePercent is { } near ? (Layer[])[new Strip($"Within 1% of least cost", near.From, near.To, Ink.Recommended)] : [],
                new Dots(null, [.. points.Where((_, i) => i % (1 + (points.Count / 600)) == 0)], Ink.Muted),
                new Line(null, LowerEnvelope(points)),
                .. today is null ? [] : (Layer[])[new Rule($"Today", today.Levels[index].Interval, Ink.Today)],
                new Dots($"Proposed", [(level.Interval, 0)], Ink.Recommended) { Large = true },
            ];
            var top = Math.Max(0.012, 1.05 * points.Select(point => point.Excess).DefaultIfEmpty().Max());
            var excess = new ChartAxis($"Cost above the least")
            {
                Min = -0.04 * top,
                Max = top,
                Format = "%",
            };
            yield return new Chart($"{level.Name}", new ChartAxis(units.InUsage(units.LevelInterval)), excess, layers) { Half = cycle.Levels.Count > 1 };
        }
    }

    /// <param name="usage">The usage over which costs are shown.</param>
    public static IEnumerable<Block> Drivers(RepairCycle cycle, double usage, Message quantity)
    {
        var dearest = cycle.Tasks.OrderByDescending(task => task.CostRate).Take(Drawn).ToList();
        if (dearest.Sum(task => task.CostRate) is not (var sum and > 0))
        {
            yield break;
        }

        (Message? Label, Ink Ink, IEnumerable<double> Values)[] parts =
        [
            ($"Planned tasks", Ink.Main, dearest.Select(task => usage * task.Parts.Planned)),
            ($"Failures", Ink.Danger, dearest.Select(task => usage * task.Parts.Failures)),
            ($"Fuel, power and oil lost to wear", Ink.Gold, dearest.Select(task => usage * task.Parts.Energy)),
        ];
        yield return new Heading($"What drives the cost");
        yield return new Paragraph(
            $"These make {sum / cycle.Tasks.Sum(task => task.CostRate):%} of the cost of all tasks and failures. Better records or better parts pay most here."
        );
        yield return Chart.Bars(
            $"The dearest components under the proposed cycle",
            quantity,
            [.. dearest.Select(task => (Message)$"{task.Component}")],
            [.. parts.Where(part => part.Values.Sum() > 0)]
        );
    }

    // The lower convex hull, by Andrew's chain.
    private static List<(double X, double Y)> LowerEnvelope(List<(double X, double Y)> points)
    {
        List<(double X, double Y)> hull = [];
        foreach (var next in points)
        {
            while (hull is [.., var a, var b] && (b.X - a.X) * (next.Y - a.Y) <= (b.Y - a.Y) * (next.X - a.X))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(next);
        }

        return hull;
    }
}
