using Railkeep.Estimation;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Records;

internal static class WearReport
{
    private const int MostDrawn = 60;

    public static Document Write(WearTrend wear, Units units)
    {
        var soonest = wear.Units.OrderBy(unit => unit.AssuredRemaining).ThenBy(unit => unit.Remaining).ToList();
        return new Document($"Wear and the usage to the limit")
        {
            Decision = [.. Decision(wear, soonest, units)],
            Cautions = wear.Doubts,
            IsAdverse = wear.Doubts.Count > 0,
            Tables =
            [
                Grid.Of(soonest, $"Usage left, soonest first")
                    .Text($"Unit", unit => unit.Unit)
                    .Number(units.InUsage($"Last read at"), unit => unit.Usage, "exact")
                    .Number($"Last value", unit => unit.Value, "5")
                    .Number(units.InUsage($"Likely left"), unit => unit.Remaining, "3")
                    .Number(units.InUsage($"Left with {wear.Share:%} chance"), unit => unit.AssuredRemaining, "3"),
            ],
            Evidence = Evidence(wear, units),
            Assumptions =
            [
                $"Each unit follows a curve of its own, and these scatter normally about the fleet's. A unit with few readings is taken to wear more like the fleet.",
                $"The curve is taken to hold beyond the last reading. Usage left is counted from each unit's last reading, not from today.",
            ],
        };
    }

    private static IEnumerable<Message> Decision(WearTrend wear, List<UnitWear> soonest, Units units)
    {
        if (wear.UsageReached is { } reached)
        {
            yield return (reached > 0, wear.Doubts.Count) switch
            {
                (true, 0) =>
                    $"Restore or inspect by {units.Usage(reached)}: {wear.Share:%} of units stay within the limit of {wear.Limit:exact} that long.",
                (true, _) =>
                    $"The trend is in doubt, and sets no safe interval. Taken as it is, {wear.Share:%} of units would last {units.Usage(reached)}.",
                _ => (Message)
                    $"The units differ so much that no usage keeps {wear.Share:%} of them within the limit of {wear.Limit:exact}. Go by each unit's own readings.",
            };
        }

        yield return $"The mean value meets the limit of {wear.Limit:exact} at {units.Usage(wear.UsageToLimit.Value)} ({wear.Confidence:%} bounds: {FitWords.Range(wear.UsageToLimit)}).";
        if (soonest.Where(unit => unit.Remaining == 0).Select(unit => unit.Unit).ToList() is [_, ..] past)
        {
            yield return $"At or past the limit already: {past}.";
        }

        if (soonest.Where(unit => unit.Remaining > 0).MinBy(unit => unit.Remaining) is { Remaining: < double.PositiveInfinity } next)
        {
            yield return $"Next to meet it is {next.Unit}, about {units.Usage(next.Remaining)} after its last reading.";
        }

        yield return wear.Curve == WearCurve.Line
            ? (Message)$"This rests on a line through {wear.Readings:reading|readings} of {wear.Units.Count:unit|units}."
            : $"This rests on a parabola through {wear.Readings:reading|readings} of {wear.Units.Count:unit|units}.";
    }

    private static IEnumerable<Block> Evidence(WearTrend wear, Units units)
    {
        var (model, stride) = (wear.Model, ((wear.Series.Count - 1) / MostDrawn) + 1);
        var usages = FitCharts.Spread(wear.Series.Min(unit => unit[0].Usage), Math.Max(model.LastUsage, 1.08 * wear.UsageToLimit.Value)).ToList();
        var drawn = wear
            .Series.Where((_, i) => i % stride == 0)
            .Select(unit => unit.Where((_, k) => k % ((unit.Length / 100) + 1) == 0).Select(reading => (reading.Usage, reading.Value)).ToList())
            .ToList();
        List<Layer> layers =
        [
            .. drawn.Select(unit => new Line(null, unit, Ink.Muted) { Faint = true }),
            new Dots($"Readings", [.. drawn.SelectMany(unit => unit)], Ink.Muted),
            new Line($"Mean value", [.. usages.Select(usage => (usage, model.Trend(usage)))]),
            new Rule($"Limit", wear.Limit, Ink.Danger, Level: true),
        ];
        if (wear.UsageReached is { } reached)
        {
            layers.Add(
                new Line(
                    $"{wear.Share:%} of units are within this",
                    [.. usages.Where(usage => usage <= 1.1 * reached).Select(usage => (usage, model.Envelope(usage, wear.Share)))],
                    Ink.Recommended
                )
                {
                    Dashed = true,
                }
            );
            layers.Add(new Dots($"Restore or inspect by {units.Usage(reached)}", [(reached, wear.Limit)], Ink.Recommended) { Large = true });
        }

        yield return new Chart(
            $"Readings against usage",
            new ChartAxis(units.InUsage($"Usage since new or restored")) { Min = 0 },
            new ChartAxis($"Measured value"),
            layers
        )
        {
            Height = 400,
            Note = stride > 1 ? (Message)$"One unit in {stride} is drawn." : null,
        };
        Message[] terms = [$"Value when new", $"Change per {units.OneUsage}", $"Coefficient of usage squared"];
        yield return Grid.Facts(
            [
                .. wear.Coefficients.Select((coefficient, i) => new Figure(terms[i], $"{coefficient:4}")),
                new Figure($"Standard deviation between units at the limit", $"{wear.ScatterBetweenUnits:2}"),
                new Figure($"Standard deviation of a reading from its unit's curve", $"{wear.ScatterOfReadings:2}"),
                .. wear.Aicc.Select(pair => new Figure(
                    pair.Key == WearCurve.Line ? (Message)$"AICc of a line" : $"AICc of a parabola",
                    $"{pair.Value:.1}"
                )),
            ],
            $"The fleet's trend"
        );
    }
}
