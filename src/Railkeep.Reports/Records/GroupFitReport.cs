using Railkeep.Estimation;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Records;

/// <summary>Many groups' laws side by side.</summary>
internal static class GroupFitReport
{
    private const int MostPlotted = 40;

    public static Document Write(IReadOnlyList<GroupFit> groups, string by, double confidence, Units units) =>
        new($"Lives by {by}")
        {
            Decision = [.. Verdicts(groups)],
            Tables =
            [
                FitWords.Columns(
                    Grid.Of(groups)
                        .Text($"{by}", group => group.Name)
                        .Number($"Failures", group => group.Sample.Failures)
                        .Number($"Survivors", group => group.Sample.Survivors),
                    group => group.Analysis,
                    units
                ),
            ],
            Evidence = Evidence(groups, confidence, units),
            Assumptions = [FitWords.Independence, FitWords.BoundsMethod(confidence), ShapeNote],
        };

    public static Message ShapeNote =>
        $"Shape is the Weibull shape, whichever law is shown; above 1 the part wears out. B10 is the age by which one part in ten fails.";

    public static IEnumerable<Message> Verdicts(IReadOnlyList<GroupFit> groups) =>
        groups
            .GroupBy(group => group.Analysis?.WearOut.Verdict, group => group.Name)
            .OrderBy(names =>
                names.Key switch
                {
                    AgeEffect.WearsOut => 0,
                    null => 2,
                    _ => 1,
                }
            )
            .Select<IGrouping<AgeEffect?, string>, Message>(names =>
                names.Key switch
                {
                    AgeEffect.WearsOut => $"These wear out, so planned renewal can pay: {names}.",
                    AgeEffect.EarlyFailures => $"These fail most when new, so planned renewal would add failures: {names}.",
                    AgeEffect.Unclear => $"The records do not prove that these wear out: {names}.",
                    AgeEffect.Assumed => $"The shape was fixed for these, so wear-out is your assumption: {names}.",
                    _ => $"The records give no law for these: {names}.",
                }
            );

    public static IEnumerable<Block> Evidence(IReadOnlyList<GroupFit> groups, double confidence, Units units)
    {
        var fitted = groups.Where(group => group.Analysis?.Best.Life is not null).ToList();
        var shown = fitted
            .OrderByDescending(group => group.Sample.Failures)
            .Take(MostPlotted)
            .Select(group => (group.Name, Analysis: group.Analysis!))
            .ToList();
        if (shown.Count > 1)
        {
            var lives = shown.Select(group => (group.Name, group.Analysis.Best.B10)).OrderBy(life => life.B10.Value).ToList();
            var most = 2 * lives[^1].B10.Value;
            yield return new Chart(
                $"B10 life, shortest first",
                new ChartAxis(units.InUsage($"B10 life")) { Min = 0 },
                new ChartAxis(null) { Categories = [.. lives.Select(life => (Message)$"{life.Name}")] },
                [
                    new Boxes(
                        $"{confidence:%} bounds",
                        [.. lives.Select((life, i) => new Box(life.B10.Low, Math.Min(life.B10.High, most), i - 0.1, i + 0.1))],
                        Ink.Sky
                    ),
                    new Dots($"Estimate", [.. lives.Select((life, i) => (life.B10.Value, (double)i))]) { Large = true },
                ]
            );
        }

        yield return Grid.Of(fitted, $"The laws, as other commands and tables take them")
            .Text($"Name", group => group.Name)
            .Text($"Law", group => FitWords.Typed(group.Analysis!.Best.Life!))
            .Quantity($"Bounds of the Weibull shape", group => group.Analysis!.WearOut.WeibullShape is { } shape ? FitWords.Range(shape) : null)
            .Quantity(units.InUsage($"Bounds of B10"), group => FitWords.Range(group.Analysis!.Best.B10));
        foreach (var (name, analysis) in shown)
        {
            Block[] blocks = [new Paragraph(FitWords.Verdict(analysis.WearOut, analysis.Best)), .. FitReport.Plots(analysis, units)];
            foreach (var block in shown.Count <= 6 ? [new Heading($"{name}", Minor: true), .. blocks] : new Block[] { new Folded($"{name}", blocks) })
            {
                yield return block;
            }
        }

        if (fitted.Count > shown.Count)
        {
            yield return new Paragraph($"Only the {MostPlotted} with the most failures are plotted.");
        }
    }
}
