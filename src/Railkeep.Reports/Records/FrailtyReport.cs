using Railkeep.Estimation;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Records;

/// <summary>The part of a trend's report that compares the units. It is empty where they were taken to be alike.</summary>
internal static class FrailtyReport
{
    private const int FewestListed = 5,
        MostListed = 25,
        MostDrawn = 1_000;

    public static Message Method(Frailty frailty) =>
        $"Each unit has its own lasting multiple of the average unit's rate, from a gamma law. Of the units named as bad actors, on average at most {frailty.FalseDiscoveryRate:%} are so by chance.";

    public static IEnumerable<Message> Verdict(RepairTrend trend)
    {
        if (trend.Frailty is not { } frailty)
        {
            yield break;
        }

        var spread = frailty.Bounds.Map(Math.Sqrt);
        yield return frailty.UnitsDiffer
            ? (Message)
                $"The units differ by more than chance: their rates of failure scatter by about {spread.Value:%} of the average (variance {frailty.Variance:2}; {trend.Confidence:%} bounds: {FitWords.Range(frailty.Bounds)})."
            : $"The records do not prove that the units as a whole differ (variance {frailty.Variance:2}; {trend.Confidence:%} bounds: {FitWords.Range(frailty.Bounds)}).";
        yield return frailty.BadActors is [_, ..] named
            ? (Message)$"These fail beyond chance, so look for a cause in them or in their duty: {named}."
            : $"No single unit can be named as a bad actor: among so many, luck alone could make the worst look as bad.";
    }

    public static IEnumerable<Grid> Tables(RepairTrend trend) =>
        trend.Frailty is { } frailty && (frailty.UnitsDiffer || frailty.BadActors.Count > 0)
            ? [Units(frailty.Units.Take(Math.Clamp(frailty.BadActors.Count, FewestListed, MostListed)), $"The units that fail most")]
            : [];

    public static IEnumerable<Block> Evidence(RepairTrend trend)
    {
        if (trend.Frailty is not { } frailty)
        {
            yield break;
        }

        var (stride, most) = (1 + (frailty.Units.Count / MostDrawn), frailty.Units.Max(unit => unit.Expected));
        List<(double, double)> Points(bool bad) =>
            [
                .. frailty
                    .Units.Where((unit, i) => unit.IsBadActor == bad && (i < MostListed || i % stride == 0))
                    .Select(unit => (unit.Expected, (double)unit.Failures)),
            ];
        yield return new Chart(
            $"Each unit against the average",
            new ChartAxis($"Failures expected of an average unit") { Min = 0 },
            new ChartAxis($"Failures") { Min = 0, Whole = true },
            [
                new Line($"Average unit", [(0, 0), (most, most)], Ink.Muted) { Dashed = true },
                new Dots($"Unit", Points(bad: false)),
                .. Points(bad: true) is [_, ..] bad ? [new Dots($"Bad actor", bad, Ink.Danger) { Large = true }] : Array.Empty<Layer>(),
            ]
        );
        yield return new Folded($"The units that fail most", [Units(frailty.Units.Take(MostDrawn), null)]);
    }

    private static Grid<UnitFrailty> Units(IEnumerable<UnitFrailty> units, Message? caption) =>
        Grid.Of(units, caption)
            .Text($"Unit", unit => unit.Unit)
            .Number($"Failures", unit => unit.Failures)
            .Number($"Expected", unit => unit.Expected, ".1")
            .Number($"Rate over the average, less luck", unit => unit.Multiplier, ".2")
            .Words($"Bad actor", unit => unit.IsBadActor ? (Message)$"yes" : $"not proved");
}
