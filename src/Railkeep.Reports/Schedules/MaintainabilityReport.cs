using Railkeep.Maintainability;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Schedules;

internal static class MaintainabilityReport
{
    private const int MostBars = 40;
    private const double Unchanged = 5e-4;

    private static Message[] Names => [$"Access", $"Removal", $"Interchange", $"Testability"];

    public static Document Write(Rating rating, BayEffect? effect, Units units) =>
        new($"Maintainability")
        {
            Decision = [.. Decision(rating, effect, units)],
            IsAdverse = rating.Work.Any(work => work.HoursFactor > 1 + Unchanged),
            Figures =
            [
                .. rating.Work.Select(work => new Figure(
                    $"Composite for {Name(work)}",
                    $"{work.Composite:.2}",
                    work.BaseComposite is null ? null : (Message)$"base series: {work.BaseComposite:.2}"
                )),
            ],
            Tables = [Work(rating), .. effect is { Shops.Count: > 0 } ? [Shops(effect)] : Array.Empty<Grid>(), ByUnit(rating)],
            Evidence = Evidence(rating),
            Assumptions =
            [
                $"Each index is a share of timed labour, from 0 to 1. Higher is better, except for removal.",
                $"The composite is a weighted mean of access, 1 - removal, interchange and testability.",
                .. rating.Base is null
                    ? Array.Empty<Message>()
                    :
                    [
                        $"Hands-on work is {rating.HandsOn:%} of bay time, and follows the timed labour, or else varies inversely with the composite. This is a forecast; time the first visits to confirm it.",
                    ],
                .. effect is null
                    ? Array.Empty<Message>()
                    :
                    [
                        $"The bays are those of the study's best plan, made once with its own hours and once with the new. Failure rates and visit costs stay as they are.",
                    ],
            ],
        };

    private static Message Name(WorkRating work) => work.Name == WorkKind.Unplanned ? (Message)$"unplanned repair" : $"{work.Name}";

    private static IEnumerable<Message> Decision(Rating rating, BayEffect? effect, Units units)
    {
        foreach (var work in rating.Work.Where(work => work.HoursFactor is not null))
        {
            yield return (work.HoursFactor - 1) switch
            {
                < -Unchanged and var change => $"Allow {-change:%} less bay time for {Name(work)} than the base series takes.",
                > Unchanged and var change => $"Allow {change:%} more bay time for {Name(work)} than the base series takes.",
                _ => $"Allow the same bay time for {Name(work)} as the base series takes.",
            };
        }

        if (rating.Labour is { } labour)
        {
            yield return $"The units that both tables time take {labour.Hours:hour|hours} of labour, against {labour.BaseHours} for the base series.";
        }

        if (effect is not null)
        {
            yield return effect.Shops.Count > 0
                ? (Message)
                    $"The depot would need {effect.Shops.Sum(shop => shop.Bays):bay|bays}, where the base series needs {effect.Shops.Sum(shop => shop.BaseBays)}."
                : $"The study has no shops, so bays are not planned.";
            yield return $"It would cost {units.Money(effect.AnnualCost)} a year against {units.Money(effect.BaseAnnualCost)}, with {effect.Available:.1} vehicles available against {effect.BaseAvailable:.1}.";
        }

        var first = rating.Work[0];
        if (rating.Base is null)
        {
            yield return $"The series scores {first.Composite:.2} for {Name(first)}, where 1 is the best.";
        }

        if (
            rating.Units.Count > 1
            && rating.Units.Where(unit => unit.Composites[first.Name] is not null).MinBy(unit => unit.Composites[first.Name]) is { } worst
        )
        {
            yield return $"The hardest unit to work on at {Name(first)} is {worst.Unit}, with a composite of {worst.Composites[first.Name]:.2}.";
        }
    }

    private static Grid<WorkRating> Work(Rating rating) =>
        Grid.Of(rating.Work, $"By kind of work")
            .Words($"Work", Name)
            .Words($"Weights", work => $"{work.Weights}")
            .Number($"Composite", work => work.Composite, ".3")
            .When(
                rating.Base is not null,
                grid =>
                    grid.Number($"Base", work => work.BaseComposite, ".3")
                        .Number($"Ratio", work => work.Ratio, ".2")
                        .Number($"Bay time", work => work.HoursFactor, "%")
            )
            .When(
                rating.Work.Any(work => work.Hours is not null),
                grid => grid.Number($"Base hours", work => work.BaseHours).Number($"Hours", work => work.Hours)
            );

    private static Grid<ShopEffect> Shops(BayEffect effect) =>
        Grid.Of(effect.Shops, $"Shops")
            .Text($"Shop", shop => shop.Name)
            .Number($"Base bays", shop => shop.BaseBays)
            .Number($"Bays", shop => shop.Bays)
            .Number($"Base busy bays", shop => shop.BaseBusyBays, ".2")
            .Number($"Busy bays", shop => shop.BusyBays, ".2");

    private static Grid ByUnit(Rating rating)
    {
        List<(Message, Indices)> rows = [.. rating.Units.Select(unit => ((Message)$"{unit.Unit}", unit.Indices)), ($"The series", rating.Series)];
        rows.AddRange(rating.Base is null ? [] : [($"The base series", rating.Base), ($"Ratio", rating.Ratios!)]);
        return IndexGrid(rows, $"Indices (for removal, lower is better)") with { HasTotal = rating.Base is null };
    }

    private static Grid<(Message Name, Indices Indices)> IndexGrid(IEnumerable<(Message Name, Indices Indices)> rows, Message caption) =>
        Names
            .Index()
            .Aggregate(
                Grid.Of(rows, caption).Words($"Unit", row => row.Name),
                (grid, index) => grid.Number(index.Item, row => row.Indices.All[index.Index], ".3")
            );

    private static IEnumerable<Block> Evidence(Rating rating)
    {
        var first = rating.Work[0];
        var worst = rating
            .Units.Where(unit => unit.Composites[first.Name] is not null)
            .OrderBy(unit => unit.Composites[first.Name])
            .Take(MostBars)
            .ToList();
        var chart = Chart.Bars(
            $"The units at {Name(first)}, the hardest first",
            $"Composite, from 0 to 1",
            [.. worst.Select(unit => (Message)$"{unit.Unit}")],
            [(null, Ink.Main, worst.Select(unit => unit.Composites[first.Name]!.Value))]
        );
        Layer[] basis = first.BaseComposite is { } composite ? [new Rule($"The base series", composite, Ink.Today)] : [];
        yield return chart with
        {
            X = chart.X with { Max = 1 },
            Layers = [.. chart.Layers, new Rule($"The series", first.Composite, Ink.Recommended), .. basis],
        };
        if (rating.Units.Where(unit => unit.Ratios is not null).Select(unit => ((Message)$"{unit.Unit}", unit.Ratios!)).ToList() is [_, ..] ratios)
        {
            yield return IndexGrid(ratios, $"Each unit's indices over the base series'");
        }
    }
}
