using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Planning;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Records;

namespace Railkeep.Reports.Planning;

/// <summary>Where each component's law came from.</summary>
internal static class LawSourcesSection
{
    public static IEnumerable<Block> Blocks(Study study, Units units) =>
        PlanReport.ForEachSeries(study, i => Blocks(study.Series[i].ListedComponents, units));

    /// <summary>A table for each series of the laws that come from records.</summary>
    public static IEnumerable<Block> Fitted(Study study, Units units) =>
        from series in study.Series
        let fitted = series.ListedComponents.Where(part => part.Evidence is not null).ToList()
        where fitted.Count > 0
        select Table(fitted, units) with
        {
            Caption = study.Own(series.Name, $"Laws fitted to the depot's records"),
        };

    private static IEnumerable<Block> Blocks(List<Component> parts, Units units)
    {
        var fitted = parts.Where(part => part.Evidence is not null).ToList();
        yield return new Heading($"Where the life laws came from");
        yield return new Paragraph(
            fitted.Count == 0
                ? (Message)
                    $"Every law is taken as the component table gives it. None has been checked against the depot's records; a history in the study would do that."
                : $"Laws fitted to the depot's records: {fitted.Count} of {parts.Count}, on {fitted.Sum(part => (long)part.Evidence!.Failures):failure|failures} in all."
        );
        if (fitted.Count > 0)
        {
            yield return Table(fitted, units);
        }

        if (fitted.Count < parts.Count)
        {
            yield return new Folded(
                $"Laws taken from the component table: {parts.Count - fitted.Count}",
                [Table([.. parts.Where(part => part.Evidence is null)], units)]
            );
        }

        if (parts.Where(part => part.LimitSource is not null).ToList() is [_, ..] limited)
        {
            yield return Grid.Of(limited, $"Limits on intervals, from the depot's records")
                .Text($"Component", part => part.Name)
                .Number(units.InUsage($"Limit"), part => part.Limit, "exact")
                .Words($"Source", part => part.LimitSource);
        }
    }

    private static Grid<Component> Table(List<Component> parts, Units units) =>
        Grid.Of(parts)
            .Text($"Component", part => part.Name)
            .When(
                parts[0].Evidence is not null,
                grid => grid.Text($"Source", part => part.Evidence!.Source).Number($"Failures", part => part.Evidence!.Failures)
            )
            .When(
                parts.Exists(part => part.Evidence?.Reach is not null),
                grid => grid.Number(units.InUsage($"Experience covers"), part => part.Evidence!.Reach, "3")
            )
            .Words(
                $"Law",
                part =>
                    part.Share is not null ? $"its level is in doubt"
                    : part.IsInspection ? $"defects with a delay"
                    : FitWords.Name(part.Life)
            )
            .When(
                parts.Exists(part => HasParameters(part) || part.IsInspection),
                grid =>
                    grid.Words(
                            $"Parameters",
                            part =>
                                part.Life is DefectLaw law ? Defects(law, units)
                                : HasParameters(part) ? Parameters(part)
                                : null
                        )
                        .Number(units.InUsage($"Mean life"), part => HasParameters(part) ? part.Life.Mean : null, "3")
            )
            .When(parts.Exists(part => part.Limit is not null), grid => grid.Number(units.InUsage($"Limit"), part => part.Limit, "exact"));

    // A mean of many laws has none worth reading, and its mean life lies mostly beyond the records.
    private static bool HasParameters(Component part) => part.Life.Posterior is null && part is { Share: null, IsInspection: false };

    private static Message Defects(DefectLaw law, Units units)
    {
        var delays = DrawShares.Range(law.Draws.Select(flow => flow.Delay.Quantile(0.5)));
        Message median = law.Typed is null ? $"{delays.From:2} – {delays.To:2}" : (Message)$"{delays.From:3}";
        return $"a defect every {units.Of(Messages.Numerals.Round(1 / law.Rate))}, median delay {median}";
    }

    private static Message Parameters(Component part)
    {
        var values = part.Life.Parameters.Select(
            (pair, i) =>
                part.Evidence?.StandardErrors[i] is > 0 and var error
                    ? (Message)$"{FitWords.Parameter(pair.Key)} {pair.Value:3} ± {error:2}"
                    : $"{FitWords.Parameter(pair.Key)} {pair.Value:3}"
        );
        return $"{values.ToList()}";
    }
}
