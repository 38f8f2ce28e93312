using Railkeep.Planning;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;
using Railkeep.Simulation;

namespace Railkeep.Reports.Planning;

/// <summary>A simulation's own report, and its part in the plan's.</summary>
internal static class SimulationReport
{
    public static Document Write(Study study, PlanSimulation run)
    {
        var (plan, simulated, computed, units) = (run.Name, run.Simulated, run.Computed, PlanReport.UnitsOf(study));
        List<Message> decision =
        [
            $"{plan}: on average {simulated.Available:.1} of {study.Series.Sum(series => series.Fleet.Vehicles):vehicle|vehicles} are available, at a cost of {units.Money(simulated.AnnualCost)} a year.",
            $"The vehicles cover {simulated.TrafficCovered.Mean:%} of the traffic.",
        ];
        if (run is { AgainstName: { } other, AnnualSaving: { } extra })
        {
            decision.Add(Saving(other, extra, units));
        }

        decision.Add(Basis(simulated));
        return new Document($"Simulation: {study.Name}")
        {
            Decision = decision,
            Tables = [Results(study, simulated, computed, units), Costs(simulated, computed, units)],
            Evidence = Courses(study, simulated),
            Assumptions =
            [
                $"Vehicles start at random points of the cycle, and a warm-up is dropped. A vehicle comes in exactly when it is due.",
                $"Costs that follow usage are scaled up to the whole traffic, so that no plan looks cheaper for missing trains.",
                $"Spares are removed at their mean rate, with no seasonal peak.",
            ],
        };
    }

    public static IEnumerable<Block> Check(Study study, Plan plan, Units units)
    {
        if (plan.Simulation is not { } simulated)
        {
            return [];
        }

        return
        [
            new Heading($"Checked by simulation"),
            new Paragraph($"The simulation follows every vehicle and part, and shares no formula with the optimiser. {Basis(simulated)}"),
            .. plan.SimulatedSaving is { } saving ? (Block[])[new Paragraph(Saving($"Today", saving, units))] : [],
            Results(study, simulated, plan.Proposed, units),
            new Folded(
                $"Simulated costs by kind, and availability over time",
                [Costs(simulated, plan.Proposed, units), .. Courses(study, simulated)]
            ),
        ];
    }

    private static Message Basis(SimulatedFleet simulated) =>
        $"It ran {simulated.Replications:replication|replications} of {simulated.Years:year|years}, with seed {simulated.Seed:plain}.";

    private static Message Saving(Message other, Estimate extra, Units units) =>
        double.IsNaN(extra.Low)
            ? (Message)$"Against \"{other}\", on the same random numbers, it saves {units.Money(extra.Mean)} a year."
            : $"Against \"{other}\", on the same random numbers, it saves {units.Money(extra.Mean)} a year (95% interval {units.Money(extra.Low)} to {units.Money(extra.High)}).";

    private static Grid<(Message Name, double? Computed, Estimate Simulated)> Results(
        Study study,
        SimulatedFleet simulated,
        Arrangement? computed,
        Units units
    )
    {
        var (divisor, header) = PlanTables.Scale(simulated.AnnualCost, units);
        var cost = simulated.AnnualCostEstimate;
        var several = simulated.Series.Count > 1;
        List<(Message Name, double? Computed, Estimate Simulated)> rows =
        [
            (header, computed?.AnnualCost.Total / divisor, new Estimate(cost.Mean / divisor, cost.Low / divisor, cost.High / divisor)),
            ($"Vehicles available", computed?.Fleet.Available, simulated.AvailableEstimate),
        ];
        foreach (var (i, series) in simulated.Series.Index())
        {
            Message days = $"Days a year short of vehicles";
            rows.AddRange(
                several ? [($"{series.Name}: {(Message)$"Vehicles available"}", computed?.Series[i].Fleet.Available, series.Available)] : []
            );
            rows.Add((several ? $"{series.Name}: {days}" : days, null, series.DaysShortPerYear));
        }

        rows.AddRange(
            simulated.Shops.Select((shop, i) => ((Message)$"Mean wait in {shop.Name}, hours", computed?.Shops[i].MeanWaitHours, shop.MeanWaitHours))
        );
        var parts = study.Series.SelectMany(series => series.Spares.Parts, (series, part) => several ? $"{series.Name}: {part.Name}" : part.Name);
        rows.AddRange(simulated.Spares.Zip(parts, (pool, part) => ((Message)$"Stock-outs a year: {part}", (double?)null, pool.StockOutsPerYear)));
        return Grid.Of(rows)
            .Words($"Result", row => row.Name)
            .When(computed is not null, grid => grid.Number($"Computed", row => row.Computed, ".1"))
            .Number($"Simulated", row => row.Simulated.Mean, ".1")
            .Quantity($"95% interval", row => double.IsNaN(row.Simulated.Low) ? null : (Message)$"{row.Simulated.Low:.1} – {row.Simulated.High:.1}");
    }

    private static Grid Costs(SimulatedFleet simulated, Arrangement? computed, Units units)
    {
        var (divisor, header) = PlanTables.Scale(simulated.AnnualCost, units);
        var kinds = PlanTables
            .CostKinds.Where(kind => kind.Of(simulated.Costs) != 0)
            .Select(kind => (kind.Name, kind.Of, Simulated: Estimate.Of(simulated.CostByReplication.Select(cost => kind.Of(cost) / divisor))));
        return Grid.Of(kinds)
            .Words(header, kind => kind.Name)
            .When(computed is not null, grid => grid.Number($"Computed", kind => kind.Of(computed!.AnnualCost) / divisor, ".1"))
            .Number($"Simulated", kind => kind.Simulated.Mean, ".1")
            .Quantity(
                $"95% interval",
                kind => double.IsNaN(kind.Simulated.Low) ? null : (Message)$"{kind.Simulated.Low:.1} – {kind.Simulated.High:.1}"
            ) with
        {
            HasTotal = true,
        };
    }

    private static IEnumerable<Block> Courses(Study study, SimulatedFleet simulated) =>
        simulated.Series.Select(series => new Chart(
            study.Series.Count > 1 ? (Message)$"{series.Name}: {(Message)$"Vehicles available over time"}" : $"Vehicles available over time",
            new ChartAxis($"Years") { Min = 0, Max = simulated.Years },
            new ChartAxis($"Vehicles"),
            [
                new Band($"95% interval of the mean", [.. series.Course.Select(point => (point.Year, point.Available.Low, point.Available.High))]),
                new Line($"Available", [.. series.Course.Select(point => (point.Year, point.Available.Mean))]),
                new Line($"Required", [.. series.Course.Select(point => (point.Year, (double)point.Required))], Ink.Danger)
                {
                    Dashed = true,
                    Stepped = true,
                },
            ]
        ));
}
