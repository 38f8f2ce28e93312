using Railkeep.Imports;
using Railkeep.Imports.Figures;
using Railkeep.Imports.Labels;
using Railkeep.Imports.Rows;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Imports;

/// <summary>The charts and the lists behind an import's answer.</summary>
internal static class ImportEvidence
{
    private const int MostBars = 15,
        MostRules = 300,
        MostWords = 15;

    public static IEnumerable<Block> Of(ImportResult result, Units units, bool hasMoreComponents)
    {
        foreach (var series in result.Series)
        {
            if (result.Series.Count > 1)
            {
                yield return new Heading($"{series.Name}");
            }

            foreach (var block in Intervals(series, result, units).Concat(Failures(series, result, units)))
            {
                yield return block;
            }
        }

        if (hasMoreComponents)
        {
            yield return new Folded($"All components", [ImportReport.Components(result, units, int.MaxValue)]);
        }

        foreach (var block in Rules(result).Concat(Files(result)))
        {
            yield return block;
        }
    }

    /// <summary>The round amount of usage for which failures are counted.</summary>
    public static (double Per, Message Label) RateScale(Units units) =>
        units.Usage switch
        {
            "days" => (Year.Days, $"Per vehicle a year"),
            "hours" => (1e3, $"Per 1,000 hours"),
            _ => (1e6, (Message)$"Per million {units.UsageName}"),
        };

    public static IEnumerable<Block> Intervals(ImportedSeries series, ImportResult result, Units units)
    {
        var levels = series.Levels.Where(level => level.Points.Count > 0).ToList();
        return levels.Count == 0
            ? []
            :
            [
                new Heading($"The real intervals", Minor: result.Series.Count > 1),
                .. levels.Select(level => new Chart(
                    $"{level.Name}",
                    Calendar(result),
                    new ChartAxis(units.InUsage($"Since the last visit"))
                    {
                        Min = 0,
                        Max = Math.Max(1.3 * level.Current, 1.05 * level.Points.Max(point => point.Usage)),
                    },
                    [
                        new Dots($"A visit", [.. level.Points.Select(point => (point.When.ToOADate(), point.Usage))]),
                        new Rule($"Taken as today's", level.Current, Ink.Today, Level: true),
                    ]
                )
                {
                    Half = true,
                }),
            ];
    }

    private static IEnumerable<Block> Failures(ImportedSeries series, ImportResult result, Units units)
    {
        if (series.Failures == 0)
        {
            yield break;
        }

        Chart Pareto(Message title, Message quantity, Func<ImportedComponent, double> value) =>
            series.Components.Where(part => value(part) > 0).OrderByDescending(value).Take(MostBars).ToList() is var top
                ? Chart.Bars(title, quantity, top.ConvertAll(part => (Message)$"{part.Component}"), (null, Ink.Main, top.Select(value))) with
                {
                    Half = true,
                    Note =
                        top.Count < MostBars || top.Count == series.Components.Count
                            ? null
                            : (Message)$"These make {top.Sum(value) / series.Components.Sum(value):%} of the whole.",
                }
                : null!;
        yield return new Heading($"The failures", Minor: result.Series.Count > 1);
        yield return Pareto($"By number", $"Failures", part => part.Failures);
        if (series.Components.Any(part => part.TotalCost > 0))
        {
            yield return Pareto($"By cost", units.InMoney($"Cost of the orders"), part => part.TotalCost);
        }

        // A month that the records barely touch has a rate of chance.
        var (per, label) = RateScale(units);
        var months = series.Months.Where(month => month.Usage > 0.2 * series.Months.Average(any => any.Usage)).ToList();
        yield return new Chart(
            $"Failures month by month",
            Calendar(result),
            new ChartAxis(label) { Min = 0 },
            [
                new Line(
                    $"The month",
                    [.. months.Select(month => (month.Month.ToDateTime(default).ToOADate() + 15, per * month.Failures / month.Usage))]
                ),
                new Rule($"The whole record", per * series.Components.Sum(part => part.Rate), Ink.Muted, Level: true),
            ]
        );
        if (series.Backtest is { } backtest)
        {
            yield return new Paragraph(backtest.Verdict);
        }

        if (series.WorstVehicles.Count > 0)
        {
            yield return Grid.Of(series.WorstVehicles, $"The vehicles that fail most for their usage")
                .Text($"Vehicle", vehicle => vehicle.Vehicle)
                .Number($"Failures", vehicle => vehicle.Failures)
                .Number($"Expected", vehicle => vehicle.Expected)
                .Words($"Beyond chance", vehicle => vehicle.BeyondChance ? (Message)$"yes" : $"no");
        }

        if (series.Left.Count > 0)
        {
            yield return new Paragraph(
                $"These vehicles are taken to have left the fleet. Their records count, and they are not planned: {series.Left}."
            );
        }
    }

    private static IEnumerable<Block> Rules(ImportResult result)
    {
        static string Samples(RuleUse use) => string.Join(" | ", use.Samples.Select(text => text.Length > 60 ? text[..60] + "…" : text));
        static Message Source(RuleUse use) =>
            use.Source switch
            {
                RuleSource.Yours => $"your rule",
                RuleSource.Code => $"the export's code",
                RuleSource.Vocabulary => $"the vocabulary",
                RuleSource.Frequent => $"a frequent word",
                _ => $"its orders",
            };
        yield return new Heading($"How the orders were labelled");
        yield return new Paragraph(
            $"To change a rule, overtype its row in rules.csv; for one order, its row in labels.csv. Then import again, with no files."
        );
        if (result.Unassigned.Count > 0)
        {
            yield return Grid.Of(result.Unassigned.Take(MostWords), $"The commonest words of the failures with no component")
                .Text($"Word", use => use.Words)
                .Number($"Orders", use => use.Orders)
                .Text($"For example", Samples);
        }

        if (result.Rules.Where(use => use.Event is not null || use.Level is not null).ToList() is [_, ..] kinds)
        {
            yield return Grid.Of(kinds.Take(MostRules), $"Kinds of order")
                .Text($"Words", use => use.Words)
                .Words(
                    $"Read as",
                    use =>
                        use.Event switch
                        {
                            OrderEvent.Failure => $"a failure",
                            OrderEvent.Defect => $"a defect found at a visit",
                            OrderEvent.Other => $"other work",
                            _ => use.Level is null ? $"planned, no level" : (Message)$"{use.Level}",
                        }
                )
                .Words($"Known from", Source)
                .Number($"Orders", use => use.Orders)
                .Text($"For example", Samples);
        }

        if (
            result.Rules.Where(use => use.Component is not null).Take(MostRules).OrderBy(use => use.Component, StringComparer.Ordinal).ToList()
            is [_, ..] parts
        )
        {
            var grid = Grid.Of(parts).Text($"Component", use => use.Component).Text($"Words", use => use.Words).Words($"Known from", Source);
            yield return new Folded($"The rules for components", [grid.Number($"Orders", use => use.Orders).Text($"For example", Samples)]);
        }
    }

    private static IEnumerable<Block> Files(ImportResult result)
    {
        static Message Kind(ExportTable table) =>
            table.Kind switch
            {
                ExportKind.Orders => $"work orders",
                ExportKind.Readings => $"meter readings",
                ExportKind.UsageByPeriod => $"usage by period",
                ExportKind.Vehicles => $"a vehicle list",
                ExportKind.Tasks => $"a task list",
                _ => $"not used",
            };
        yield return new Heading($"What was read");
        yield return Grid.Of(result.Files)
            .Text($"File", table => table.Name)
            .Words($"Read as", Kind)
            .Number($"Rows used", table => table.Rows - table.RowsLeftOut)
            .Number($"Left out", table => table.RowsLeftOut)
            .Text($"Columns", table => string.Join("; ", table.Columns.Select(use => $"{use.Header} → {use.Column}")))
            .Text($"Other columns", table => string.Join("; ", table.UnreadColumns));
        if (result.RowNotes.Count > 0)
        {
            yield return Grid.Of(result.RowNotes, $"Rows left out or mended")
                .Text($"File", group => group.File)
                .Number($"Rows", group => group.Rows)
                .Words($"Used", group => group.LeftOut ? (Message)$"no" : $"yes")
                .Words($"Why", group => group.Reason)
                .Text($"Lines", group => string.Join(", ", group.Lines) + (group.Rows > group.Lines.Count ? " …" : ""));
        }
    }

    private static ChartAxis Calendar(ImportResult result)
    {
        const int mostTicks = 6;
        var (from, until) = (result.From.ToDateTime(default), result.Until.AddDays(1).ToDateTime(default));
        var step = ((int[])[1, 3, 6, 12, 24, 60]).FirstOrDefault(months => (until - from).TotalDays / 30.4 <= mostTicks * months, 120);
        var ticks = Enumerable
            .Range(0, 2 * mostTicks + 12)
            .Select(i => new DateTime(from.Year, 1, 1).AddMonths(i * step))
            .Where(day => day >= from && day <= until);
        return new ChartAxis($"Date")
        {
            Min = from.ToOADate(),
            Max = until.ToOADate(),
            Ticks =
            [
                .. ticks.Select(day =>
                    (day.ToOADate(), (Message)$"{day.ToString(step < 12 ? "MM.yyyy" : "yyyy", System.Globalization.CultureInfo.InvariantCulture)}")
                ),
            ],
        };
    }
}
