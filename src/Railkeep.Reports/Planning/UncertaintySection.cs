using Railkeep.Planning;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Cycles;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>How sure the plan is.</summary>
internal static class UncertaintySection
{
    public static IEnumerable<Block> Blocks(Study study, Plan plan, Units units)
    {
        if (plan.Uncertainty is not { } doubt)
        {
            yield break;
        }

        var spreads = study.Uncertainty;
        yield return new Heading($"How sure this is");
        yield return new Paragraph(
            $"The doubt about each life is kept as many possible laws, and the study was planned again under {doubt.Draws} of them. A law from records varies as far as those records allow. A typed-in life has a standard error of {spreads.Life:%} on its mean and {spreads.Shape:%} on its relative deviation, part of it shared by all; these spreads are assumed, not measured."
        );
        var proposed = plan.Proposed!.Series.SelectMany(series => series.Cycle.Levels);
        yield return Grid.Of(doubt.Levels.Zip(proposed))
            .When(study.Series.Count > 1, grid => grid.Text($"Series", row => row.First.Series))
            .Text($"Level", row => row.First.Level)
            .Number(units.InUsage($"Proposed"), row => row.Second.Interval, "6")
            .Quantity($"Best interval in nine cases of ten", row => CycleTables.Range(new ValueRange(row.First.From, row.First.To)));
        yield return new Bullets([.. Findings(doubt, units)]);
        if (doubt.Swings.Count > 0)
        {
            yield return Tornado(doubt.Swings, plan, spreads, units);
        }
    }

    private static IEnumerable<Message> Findings(Uncertainty doubt, Units units)
    {
        yield return $"In nine cases of ten this plan costs between {units.Money(doubt.AnnualCost.From)} and {units.Money(doubt.AnnualCost.To)} a year.";
        yield return $"Knowing every law exactly would be worth about {units.Money(doubt.AnnualRegret)} a year.";
        if (doubt.CostliestComponent is { } component)
        {
            yield return $"The component whose uncertain life matters most is {component}. Collect its records first.";
        }

        if (doubt.ChanceOfShortage > 0)
        {
            yield return $"In {doubt.ChanceOfShortage:%} of the cases no plan keeps the required vehicles available.";
        }
    }

    private static Chart Tornado(IReadOnlyList<Swing> swings, Plan plan, Spreads spreads, Units units)
    {
        var centre = plan.HasChange ? plan.AnnualSaving!.Value : plan.Proposed!.AnnualCost.Total;
        Boxes Side(Message label, Func<Swing, double> end, double offset, Ink ink) =>
            new(label, [.. swings.Select((swing, row) => new Box(centre, end(swing), row + offset, row + offset + 0.36))], ink);

        return new Chart(
            $"The inputs that matter most",
            new ChartAxis(units.InMoney(plan.HasChange ? (Message)$"Saving a year" : $"Cost a year")),
            new ChartAxis(null) { Categories = [.. swings.Select(swing => swing.Input)] },
            [
                Side($"Input lower", swing => swing.Low, -0.36, Ink.Main),
                Side($"Input higher", swing => swing.High, 0, Ink.Gold),
                new Rule($"As in the study", centre, Ink.Recommended),
            ]
        )
        {
            Note = $"Each input is moved down and up by its standard error, {spreads.Cost:%} for costs, with the cycle and the stock unchanged.",
        };
    }
}
