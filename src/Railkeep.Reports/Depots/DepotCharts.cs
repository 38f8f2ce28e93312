using Railkeep.Depots;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Depots;

/// <summary>The choice of bays, the law of the wait, and the design charts.</summary>
internal static class DepotCharts
{
    private static readonly Ink[] Others = [Ink.Sky, Ink.Purple, Ink.Gold, Ink.Muted];

    public static IEnumerable<Block> All(DepotReview review, Units units)
    {
        var queue = review.Queue;
        if (review.Choice is { Options.Count: > 1 } choice)
        {
            yield return new Chart(
                $"Loss against the number of bays",
                new ChartAxis($"Bays") { Whole = true },
                new ChartAxis(units.InMoney($"Loss an hour")) { Min = 0 },
                [
                    new Line(null, [.. choice.Options.Select(option => ((double)option.Bays, option.CostPerHour))]),
                    .. review.Question.ChoosesBays
                        ? []
                        : new[] { new Dots($"Today", [(queue.Bays, review.CostPerHour!.Value)], Ink.Today) { Large = true } },
                    new Dots(Best(review), [(choice.Best.Bays, choice.Best.CostPerHour)], Ink.Recommended) { Large = true },
                ]
            )
            {
                Half = true,
            };
        }

        if (queue.ChanceOfWaiting > 0.02)
        {
            var shares = Enumerable.Range(0, 41).Select(i => 1 - (queue.ChanceOfWaiting * (1 - (0.99 * i / 40))));
            yield return new Chart(
                $"How long vehicles wait",
                new ChartAxis($"Wait, h") { Min = 0 },
                new ChartAxis($"Share that waits no longer")
                {
                    Min = 0,
                    Max = 1,
                    Format = "%",
                },
                [
                    new Line(null, [.. shares.Select(share => (share <= Rounding.Long ? 0 : queue.WaitQuantile(share), share))]),
                    new Rule($"Mean wait", queue.MeanWaitHours, Ink.Muted),
                ]
            )
            {
                Half = review.Choice is { Options.Count: > 1 },
            };
        }

        yield return new Heading($"Design charts");
        yield return new Paragraph($"The load is the arrival rate times the bay hours: the number of bays that the work would keep busy.");
        var marked = review.Question.ChoosesBays ? new Dots(Best(review), [], Ink.Recommended) : new Dots($"Today", [], Ink.Today);
        foreach (var chart in Design(review, units, marked))
        {
            yield return chart;
        }
    }

    // A least loss that comes of turning vehicles away is no recommendation.
    private static Message Best(DepotReview review) => review.BaysToAdmit is null ? (Message)$"Recommended" : $"Least loss";

    /// <summary>Loss (where there are costs), wait, stay, queue, idle bays and throughput against load.</summary>
    /// <param name="marked">The label and ink of the depot's own point.</param>
    public static IEnumerable<Chart> Design(DepotReview review, Units units, Dots marked)
    {
        var (curves, best) = review.Design;
        Chart Draw(Message title, Message axis, Func<QueueResult, double> value) =>
            new(
                title,
                new ChartAxis($"Load") { Min = 0 },
                new ChartAxis(axis) { Min = 0 },
                [
                    .. review.EfficientBand is { From: { } from, To: { } to }
                        ? [new Strip($"Efficient loads for {review.Depot.Bays:bay|bays}", from, to, Ink.Recommended)]
                        : Array.Empty<Layer>(),
                    .. curves.Select(
                        (curve, i) =>
                            new Line(
                                $"{curve.Bays:bay|bays}",
                                [.. curve.Points.Select(point => (point.Load, value(point)))],
                                curve.Bays == review.Depot.Bays ? Ink.Main : Others[i]
                            )
                    ),
                    marked with
                    {
                        Points = [(review.Queue.Load, value(review.Queue))],
                        Large = true,
                    },
                    .. best is null ? Array.Empty<Layer>() : [new Dots(Best(review), [(best.Load, value(best))], Ink.Recommended) { Large = true }],
                ]
            )
            {
                Half = true,
            };

        if (review.Question.Costs is { } costs)
        {
            yield return Draw($"Loss to waiting vehicles and idle bays", units.InMoney($"Loss an hour"), costs.PerHour);
        }

        yield return Draw($"Mean wait", $"Hours", point => point.MeanWaitHours);
        yield return Draw($"Mean stay", $"Hours", point => point.MeanStayHours);
        yield return Draw($"Mean queue", $"Vehicles", point => point.MeanQueue);
        yield return Draw($"Idle bays", $"Bays", point => point.IdleBays);
        yield return Draw($"Throughput", $"Vehicles a day", point => point.ThroughputPerDay);
    }
}
