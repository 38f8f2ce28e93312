using Railkeep.Cycles;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Cycles;

internal static class ComparisonReport
{
    public static Document Write(CycleComparison comparison, IReadOnlyList<LevelChange> levels, VehicleCapital capital, Units units)
    {
        var (current, proposed) = (comparison.Current, comparison.Proposed);
        return new Document($"Today's intervals against the proposed ones")
        {
            Decision =
            [
                comparison.AnnualSaving >= 0
                    ? (Message)$"The proposed intervals save {units.Money(comparison.AnnualSaving)} a year."
                    : $"The proposed intervals cost {units.Money(-comparison.AnnualSaving)} a year more.",
                $"Visits cost {units.Money(proposed.AnnualCost)} a year against {units.Money(current.AnnualCost)} today.",
                comparison.VehiclesReleased >= 0
                    ? (Message)
                        $"Less time in the depot releases {comparison.VehiclesReleased:vehicle|vehicles}; their depreciation, {units.Money(comparison.DepreciationSaved)} a year, is saved besides."
                    : $"More time in the depot ties up {-comparison.VehiclesReleased:vehicle|vehicles}; their depreciation, {units.Money(-comparison.DepreciationSaved)} a year, comes on top.",
                $"This counts visits only. Longer intervals also bring more failures, which the plan command includes.",
            ],
            Tables =
            [
                Grid.Of(levels.Index())
                    .Text($"Level", level => level.Item.Name)
                    .Number(units.InUsage($"Today"), level => level.Item.Current, "exact")
                    .Number(units.InUsage($"Proposed"), level => level.Item.Proposed, "exact")
                    .Number($"Visits a year today", level => current.Visits[level.Index], ".1")
                    .Number($"Visits a year proposed", level => proposed.Visits[level.Index], ".1"),
            ],
            Evidence = Evidence(comparison, levels, units),
            Assumptions =
            [
                $"A higher visit takes the place of the lower one due at the same point.",
                $"A released vehicle is worth {capital.CapitalRate:%} of its price of {units.Money(capital.Price)} a year, and depreciates by {capital.DepreciationRate:%}.",
            ],
        };
    }

    private static IEnumerable<Block> Evidence(CycleComparison comparison, IReadOnlyList<LevelChange> levels, Units units)
    {
        Boxes Costs(Message label, AnnualVisits year, double offset, Ink ink) =>
            new(label, [.. levels.Select((level, i) => new Box(0, year.Visits[i] * level.VisitCost, i + offset, i + offset + 0.36))], ink);

        yield return new Chart(
            $"Cost of visits by level",
            new ChartAxis(units.InMoney($"Cost a year")) { Min = 0 },
            new ChartAxis(null) { Categories = [.. levels.Select(level => (Message)$"{level.Name}")] },
            [Costs($"Today", comparison.Current, -0.38, Ink.Today), Costs($"Proposed", comparison.Proposed, 0.02, Ink.Recommended)]
        )
        {
            Height = 70 + (40 * levels.Count),
        };
    }
}
