using System.Globalization;
using Railkeep.Depots;
using Railkeep.Reports.Charts;

namespace Railkeep.Reports.Depots;

internal static class LogCharts
{
    public static string Name(LogMonth month) => month.Month.ToString("yyyy-MM", CultureInfo.InvariantCulture);

    public static IEnumerable<Chart> Months(LogReview log)
    {
        var months = log.Months;
        if (months.Count == 0)
        {
            yield break;
        }

        // A month's point stands at its middle.
        double At(DateTime time) => (12 * (time.Year - months[0].Month.Year)) + time.Month - months[0].Month.Month + ((time.Day - 1) / 30.5) - 0.5;
        var every = (months.Count + 9) / 10;
        var axis = new ChartAxis($"Month")
        {
            Min = -0.5,
            Max = months.Count - 0.5,
            Ticks =
            [
                .. months.Index().Where(month => month.Index % every == 0).Select(month => ((double)month.Index, (Message)$"{Name(month.Item)}")),
            ],
        };
        (double, double)[] Points(Func<LogMonth, double?> value) => [.. months.Select((month, i) => ((double)i, value(month) ?? double.NaN))];
        Layer[] changes =
        [
            .. log.Stretches.Skip(1).Select((stretch, i) => new Rule(i == 0 ? (Message)$"The work changes" : null, At(stretch.From), Ink.Purple)),
        ];
        Dots Flag(Message label, Loading loading, Ink ink) =>
            new(
                months.Any(month => month.Loading == loading) ? label : null,
                Points(month => month.Loading == loading ? month.QualityOfControl : null),
                ink
            )
            {
                Large = true,
            };

        yield return new Chart(
            $"Quality of control, month by month",
            axis,
            new ChartAxis($"Loss over that at the best load")
            {
                Min = 0,
                Max = 1.15 * Math.Max(EfficientBand.Allowance, months.Max(month => month.QualityOfControl)),
            },
            [
                new Strip($"Efficient work", 0, EfficientBand.Allowance, Ink.Recommended, Level: true),
                new Line($"The model at the month's load", Points(month => month.ModelQuality), Ink.Sky) { Dashed = true },
                new Line($"The log", Points(month => month.QualityOfControl)),
                Flag($"Under-used", Loading.UnderUsed, Ink.Gold),
                Flag($"Overloaded", Loading.Overloaded, Ink.Danger),
                new Rule($"Time average", log.MeanQualityOfControl, Ink.Muted, Level: true),
                .. changes,
            ]
        );
        yield return new Chart(
            $"Load, month by month",
            axis,
            new ChartAxis($"Load, bays' worth of work") { Min = 0, Max = 1.1 * Math.Max(log.Depot.Bays, months.Max(month => month.Load)) },
            [
                new Strip($"Efficient loads", log.Band.From ?? double.NaN, log.Band.To ?? double.NaN, Ink.Recommended, Level: true),
                new Line($"The log", Points(month => month.Load)),
                new Rule($"Best load", log.Band.BestLoad, Ink.Recommended, Level: true),
                new Rule($"Bays", log.Depot.Bays, Ink.Danger, Level: true),
                .. changes,
            ]
        )
        {
            Height = 260,
        };
    }

    public static IEnumerable<Chart> Model(Stretch latest)
    {
        static Chart Compare(Message title, ChartAxis x, Message share, IReadOnlyList<(double X, double Observed, double Model)> curve) =>
            new(
                title,
                x,
                new ChartAxis(share) { Max = 1, Format = "%" },
                [
                    new Line($"The log", [.. curve.Select(point => (point.X, point.Observed))]) { Stepped = x.Whole },
                    new Line($"The model", [.. curve.Select(point => (point.X, point.Model))], Ink.Sky) { Stepped = x.Whole, Dashed = true },
                ]
            )
            {
                Half = true,
            };

        return latest.Model is not { } check
            ? []
            :
            [
                Compare($"Waits since {latest.From:day}", new ChartAxis($"Wait, h"), $"Share that waits no longer", check.WaitCurve),
                Compare(
                    $"Queues since {latest.From:day}",
                    new ChartAxis($"Vehicles waiting") { Whole = true },
                    $"Share of time with no more",
                    check.QueueCurve
                ),
            ];
    }
}
