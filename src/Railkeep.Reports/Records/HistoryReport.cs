using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Records;

internal static class HistoryReport
{
    private const int MostBars = 25;

    public static Document Write(LogLaws history, double confidence, Units units) => Write(history, history.Lives, history.Fits, confidence, units);

    private static Document Write(LogLaws history, LogLives lives, IReadOnlyList<GroupFit> fits, double confidence, Units units) =>
        new($"Life laws from the work-order log")
        {
            Decision = [.. Verdicts(history), .. Summary(lives, units)],
            IsAdverse = history.IsCutShort,
            Tables =
            [
                FitWords.Columns(
                    Grid.Of(fits)
                        .Text($"Component", fit => fit.Name)
                        .Number($"Failures", fit => fit.Sample.Failures)
                        .Number($"Survivors", fit => fit.Sample.Survivors),
                    fit => fit.Analysis,
                    units
                ),
                .. Levels(history),
            ],
            Evidence = Evidence(lives, units).Concat(GroupFitReport.Evidence(fits, confidence, units).Prepend(new Heading($"The laws"))),
            Assumptions = [.. Repairs(lives), FitWords.Independence, FitWords.BoundsMethod(confidence), GroupFitReport.ShapeNote],
        };

    private static IEnumerable<Message> Verdicts(LogLaws history)
    {
        if (history.IsCutShort)
        {
            yield return $"The log cannot show whether these parts wear out, and the lives below are too short: it does not say how far the vehicles ran after their last job.";
            yield break;
        }

        foreach (var verdict in GroupFitReport.Verdicts(history.Fits))
        {
            yield return verdict;
        }

        if (history.HasNoRenewals)
        {
            yield return $"This holds only if no planned work renews the parts, since the log shows none.";
        }

        if (history.Levels.Guessed is [_, ..] guessed)
        {
            yield return $"The laws of these rest on a guess at the level that restores them: {guessed}.";
        }
    }

    private static IEnumerable<Grid> Levels(LogLaws history)
    {
        var rows = history
            .Lives.Components.Select(part => (part.Name, Restored: history.Levels.Describe(part.Name)!))
            .Where(row => row.Restored is not null)
            .ToList();
        if (rows.Count == 0)
        {
            yield break;
        }

        var grid = Grid.Of(rows, $"Which visits restore each component, with the chance of each level")
            .Text($"Component", row => row.Name)
            .Words($"Level taken", row => row.Restored.Level is { } level ? (Message)$"{level}" : $"none")
            .Words($"Basis", row => Basis(row.Restored.Basis));
        foreach (var (i, level) in history.Levels.Names.Index())
        {
            grid = grid.Number($"{level}", row => Math.Round(row.Restored.Chances[i], 2), "%");
        }

        yield return grid.Number($"None", row => Math.Round(row.Restored.ChanceOfNone, 2), "%");
    }

    private static Message Basis(LevelBasis basis) =>
        basis switch
        {
            LevelBasis.Given => $"given",
            LevelBasis.OwnRows => $"has planned rows of its own",
            LevelBasis.Failures => $"shown by its failures",
            LevelBasis.Guess => $"a guess",
            _ => throw new ArgumentOutOfRangeException(nameof(basis)),
        };

    private static List<ComponentLives> Worst(LogLives lives) =>
        [.. lives.Components.Where(part => part.FailuresRecorded > 0).OrderByDescending(part => part.FailuresRecorded)];

    private static IEnumerable<Message> Summary(LogLives lives, Units units)
    {
        var worst = Worst(lives);
        double total = worst.Sum(part => part.FailuresRecorded),
            passed = 0;
        var few = worst.TakeWhile(part => (passed += part.FailuresRecorded) - part.FailuresRecorded < total / 2).ToList();
        if (lives.Components.Count > 1 && few.Count > 0)
        {
            yield return $"{few.Sum(part => part.FailuresRecorded) / total:%} of the {total:failure|failures} come from these: {few.ConvertAll(part => part.Name)}.";
        }

        yield return $"The log has {lives.Quality.Rows:row|rows} on {lives.Quality.Vehicles:vehicle|vehicles}.";
        var (leftOut, used) = (lives.Components.Sum(part => part.UsageLeftOut), lives.Components.Sum(part => part.UsageUsed));
        if (leftOut > 0)
        {
            yield return $"{leftOut / (leftOut + used):%} of the parts' usage ({units.Usage(leftOut)}) is left out, since it comes before a known renewal or the start of watching.";
        }

        if (lives.Components.Sum(part => part.FailuresLeftOut) is > 0 and var failures)
        {
            yield return $"The laws leave out {failures:failure|failures} of {total}, which came at no known age or before the start of watching.";
        }
    }

    private static IEnumerable<Message> Repairs(LogLives lives) =>
        lives
            .Components.GroupBy(part => part.Repair, part => part.Name)
            .Select<IGrouping<RepairKind, string>, Message>(names =>
                names.Key == RepairKind.Renew
                    ? (Message)$"A failure is taken to bring a new part for these: {names}."
                    : $"The repair of a failure is taken to leave the age alone for these: {names}."
            );

    private static IEnumerable<Block> Evidence(LogLives lives, Units units)
    {
        var worst = Worst(lives);
        List<(Message Name, double Failures)> bars =
        [
            .. worst.Take(MostBars).Select(part => ((Message)$"{part.Name}", (double)part.FailuresRecorded)),
        ];
        if (worst.Count > MostBars)
        {
            bars.Add(($"All others", worst.Skip(MostBars).Sum(part => part.FailuresRecorded)));
        }

        var total = bars.Sum(bar => bar.Failures);
        yield return new Chart(
            $"Failures by component",
            new ChartAxis($"Share of all failures")
            {
                Format = "%",
                Min = 0,
                Max = 1.02,
            },
            new ChartAxis(null) { Categories = [.. bars.Select(bar => (Message)$"{bar.Name} ({bar.Failures})")] },
            [
                new Boxes($"Share of this component", [.. bars.Select((bar, i) => Box.Bar(i, 0, bar.Failures / total))]),
                new Line($"Running total", [.. bars.Select((_, i) => (bars.Take(i + 1).Sum(bar => bar.Failures) / total, (double)i))], Ink.Today),
            ]
        );

        var quality = lives.Quality;
        yield return new Heading($"The quality of the log");
        yield return Grid.Facts([
            new($"Rows entered twice, counted once", $"{quality.Duplicates}"),
            new($"Odometers estimated from the dates", $"{quality.OdometersEstimated}"),
            new($"Meters changed or rolled over", $"{quality.MetersBridged}"),
            new($"Dates in doubt", $"{quality.DatesDoubted}"),
            new($"Vehicles with no closing reading", $"{quality.VehiclesUnclosed}"),
            new($"Vehicles left out", $"{quality.VehiclesLeftOut}"),
            new($"Renewals that are a failure's repair, counted as that failure", $"{quality.RenewalsAtFailures}"),
        ]);
        yield return Grid.Of(lives.Components, $"What is used and what is left out")
            .Text($"Component", part => part.Name)
            .Number($"Planned renewals", part => part.PlannedRenewals)
            .Number($"Failures used", part => part.Sample.Failures)
            .Number($"Failures left out", part => part.FailuresLeftOut)
            .Number(units.InUsage($"Usage used"), part => part.UsageUsed, "3")
            .Number(units.InUsage($"Usage left out"), part => part.UsageLeftOut, "3");
        if (quality.Findings.Count > 0)
        {
            yield return new Folded(
                $"Rows to check",
                [
                    Grid.Of(quality.Findings)
                        .Text($"File", row => Path.GetFileName(row.File))
                        .Number($"Line", row => row.Line, "plain")
                        .Words($"Finding", row => row.Words),
                ]
            );
        }
    }
}
