using Railkeep.Estimation;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;
using Railkeep.Status;

namespace Railkeep.Reports.Status;

/// <summary>The part of the status that says what goes with more failures.</summary>
internal sealed class CauseReport(CauseSearch? search, Units units)
{
    private const int MostTold = 3,
        MostRows = 10;

    private IReadOnlyList<Cause> Found => search?.Found ?? [];

    public IEnumerable<Message> Sentences()
    {
        foreach (var cause in Found.Take(MostTold))
        {
            Message excess = cause.AnnualCost is { } cost
                ? (Message)
                    $"{cause.Component} fails {cause.Ratio.Value:.1} times as often {Where(cause.Group)}, which costs about {units.Money(Messages.Numerals.Round(cost, 2))} a year."
                : $"{cause.Component} fails {cause.Ratio.Value:.1} times as often {Where(cause.Group)}.";
            yield return cause.GoesWith.Count > 0
                ? $"{excess} Much the same group, which may be the cause instead: {cause.GoesWith.Select(Name).ToList()}."
            : cause.Kind == CauseKind.Age ? $"{excess} That may be the part's own wear, if its repairs do not renew it."
            : excess;
        }

        if (Found.Count > 0)
        {
            yield return $"These are associations and not proved causes: look into them before you spend.";
        }
    }

    public Grid Table() =>
        Table(
            Found.Take(MostRows),
            Found.Count > MostRows
                ? (Message)$"What goes with more failures since {search?.From}: the first {MostRows} of {Found.Count}"
                : $"What goes with more failures since {search?.From}"
        );

    public IEnumerable<Block> Evidence()
    {
        if (search is not { Tests: > 0 })
        {
            yield break;
        }

        yield return new Heading($"What goes with more failures");
        List<Message> tested =
        [
            .. search.Columns.Select(column => (Message)$"{column}"),
            .. search.Kinds.Where(kind => kind >= CauseKind.Season).Select(Name),
        ];
        yield return new Paragraph(
            $"The failures of {search.Components:component|components} since {search.From} were tested against these: {tested:all}. Findings beyond chance: {Found.Count}."
        );
        if (search.ColumnsNotTested.Count > 0)
        {
            yield return new Paragraph(
                $"These columns could not be tested, since they have too few or too many values, or only repeat the level or the component: {search.ColumnsNotTested:all}."
            );
        }

        if (Found.Take(MostRows).ToList() is [_, ..] shown)
        {
            yield return Chart.Bars(
                $"Failures since {search.From}",
                $"Failures",
                shown.ConvertAll(cause => (Message)$"{cause.Component}: {Name(cause.Group)}"),
                ((Message)$"At the rate of the rest", Ink.Muted, shown.Select(cause => cause.Expected)),
                ((Message)$"Beyond it", Ink.Danger, shown.Select(cause => cause.Observed - cause.Expected))
            );
            yield return new Folded(
                $"Every finding, with its bounds",
                [
                    Table(Found, null)
                        .Quantity($"{FitOptions.Default.Confidence:%} bounds", cause => $"{cause.Ratio.Low:.1} to {cause.Ratio.High:.1}")
                        .Number($"Extra failures a year", cause => cause.ExtraFailuresPerYear, "2"),
                ]
            );
        }
    }

    public IEnumerable<Message> Assumptions() =>
        search is { Tests: > 0 }
            ?
            [
                $"What goes with more failures is sought by usage and by days, with the part's age, the series and the differences between vehicles allowed for. On average at most {search.FalseDiscoveryRate:%} of the findings are chance. A yearly cost is that of the extra failures at the last twelve months' usage: the most that a cure could save.",
            ]
            : [];

    private static Message Name(CauseKind kind) =>
        kind switch
        {
            CauseKind.Season => $"the season",
            CauseKind.Age => $"the vehicle's age",
            CauseKind.Series => $"the series",
            _ => $"each vehicle",
        };

    private static Message Name(CauseGroup group) =>
        group.Kind switch
        {
            CauseKind.Column => $"{group.Column}: {group.Value}",
            CauseKind.LastWork => $"last work with {group.Column}: {group.Value}",
            CauseKind.Series => $"series {group.Value}",
            CauseKind.Vehicle => $"vehicle {group.Value}",
            _ => group.Value,
        };

    private static Message Where(CauseGroup group) =>
        group.Kind switch
        {
            CauseKind.Column => $"where {group.Column} is {group.Value} as elsewhere",
            CauseKind.LastWork => $"after work whose {group.Column} is {group.Value} as after other work",
            CauseKind.Season => $"in {group.Value} as in the other months",
            CauseKind.Series => $"in the series {group.Value} as in the others",
            CauseKind.Vehicle => $"on the vehicle {group.Value} as on the others",
            _ => $"among {group.Value} as among the rest",
        };

    private Grid<Cause> Table(IEnumerable<Cause> causes, Message? caption) =>
        Grid.Of(causes, caption)
            .Text($"Component", cause => cause.Component)
            .Words(
                $"Goes with",
                cause => cause.GoesWith.Count > 0 ? $"{Name(cause.Group)} (or {cause.GoesWith.Select(Name).ToList()})" : Name(cause.Group)
            )
            .Number($"Failures", cause => cause.Observed)
            .Number($"Expected", cause => cause.Expected, ".1")
            .Number($"Times as often", cause => cause.Ratio.Value, ".1")
            .Number(units.InMoney($"Cost a year"), cause => cause.AnnualCost, "2");
}
