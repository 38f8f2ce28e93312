using Railkeep.Policies;
using Railkeep.Reports.Charts;

namespace Railkeep.Reports.Assets;

/// <summary>A cost against the interval, with today's and the recommended one marked.</summary>
/// <param name="Reach">The longest interval to draw.</param>
/// <param name="Least">The plan's own cost, which sets the height.</param>
internal sealed record CostChart(Func<double, double> Cost, double Reach, double Least)
{
    public double? Best { get; init; }

    public double? Today { get; init; }

    public IntervalRange? NearBest { get; init; }

    public IReadOnlyList<Layer> More { get; init; } = [];

    public Chart Draw(Message title, Message interval, Message cost)
    {
        var today = Today is { } current ? Cost(current) : 0;
        var levels = More.OfType<Rule>().Where(rule => rule.Level).Select(rule => rule.At).Append(today).Where(level => level < 6 * Least);
        var top = Math.Max(2.5 * Least, 1.15 * levels.DefaultIfEmpty().Max());
        List<Layer> layers = [];
        if (NearBest is { } near)
        {
            layers.Add(new Strip($"Within 1% of the least", near.From, Math.Min(near.To ?? Reach, Reach), Ink.Recommended));
        }

        // The curve is endless at zero; it is cut a little above the frame.
        layers.Add(new Line(null, Points(3 * top)));
        layers.AddRange(More.Where(layer => layer is not Rule { Level: true } rule || rule.At <= top));
        if (Today is { } now)
        {
            layers.Add(today <= top ? new Dots($"Today", [(now, today)], Ink.Today) { Large = true } : new Rule($"Today", now, Ink.Today));
        }

        if (Best is { } best)
        {
            layers.Add(new Dots($"Recommended", [(best, Cost(best))], Ink.Recommended) { Large = true });
        }

        return new Chart(
            title,
            new ChartAxis(interval) { Min = 0, Max = Reach },
            new ChartAxis(cost) { Min = 0, Max = top > 0 ? top : null },
            layers
        );
    }

    private List<(double X, double Y)> Points(double highest)
    {
        List<(double X, double Y)> points = [];
        try
        {
            foreach (var point in PolicyWords.Trace(Reach / 240, Reach, at => Math.Min(Cost(at), highest)))
            {
                points.Add(point);
            }
        }
        catch (NoAnswerException) when (points.Count > 0)
        {
            // A very narrow law's renewal function may not converge far past the best interval. The curve then ends early.
        }

        return points;
    }
}
