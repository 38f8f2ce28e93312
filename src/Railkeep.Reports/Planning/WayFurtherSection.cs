using Railkeep.Planning;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>The destination, which is unproved, the trial that would lead towards it, and how far this step may go.</summary>
internal static class WayFurtherSection
{
    public static IEnumerable<Block> InBrief(Study study, Plan plan, Units units)
    {
        if (plan.Destination is not { } destination)
        {
            yield break;
        }

        var cycles = destination.Arrangement.Series.Select(series => study.Own(series.Name, PlanDecision.Cycle(series.Cycle, units))).ToList();
        yield return new Heading($"The way further: unproved, and not advised");
        yield return new Paragraph(
            $"If the parts hold up at ages that no record covers, another {units.Money(destination.FurtherSaving)} a year could be saved, with {cycles:all} and the tasks placed to suit."
        );
        if (destination.Trial is { } trial)
        {
            yield return new Paragraph(study.Own(trial.Series, Design(trial, units)));
            yield return new Paragraph(Rule(trial));
        }
    }

    public static IEnumerable<Block> Blocks(Study study, Plan plan, Units units)
    {
        if (plan.Advice!.Reaches.Count > 0)
        {
            yield return new Heading($"How far one step may go");
            yield return new Paragraph(
                $"A part that is always serviced at one age leaves no record of what happens later. So no interval goes far past the age that experience covers."
            );
            yield return Reaches(study, plan.Advice.Reaches.Where(reach => reach.IsLevel), units, null);
            yield return new Folded($"The same for each task", [Reaches(study, plan.Advice.Reaches.Where(reach => !reach.IsLevel), units, null)]);
        }

        if (plan.Destination is { } destination)
        {
            yield return Beside(study, plan, destination, units, $"The unproved plan beside the one advised");
        }

        if (plan.Destination?.Trial is { } trial)
        {
            yield return Stops(trial, $"When to stop the trial");
            yield return new Paragraph($"Count the failures of these on the trial's vehicles: {trial.Components:all}.");
        }
    }

    public static Grid Beside(Study study, Plan plan, Destination destination, Units units, Message caption) =>
        PlanTables.SideBySide(study, [($"Proposed", plan.Proposed!), ($"Unproved", destination.Arrangement)], units, caption);

    public static Grid Stops(Trial trial, Message caption) =>
        Grid.Of(trial.Stops, caption)
            .Number($"By day", stop => stop.Day)
            .Number($"Failures at today's rate", stop => stop.Expected, ".1")
            .Number($"Stop at this many", stop => stop.Failures);

    public static Grid Reaches(Study study, IEnumerable<Reach> reaches, Units units, Message? caption) =>
        Grid.Of(reaches, caption)
            .Words($"Item", reach => study.Own(reach.Series, $"{reach.Name}"))
            .Number(units.InUsage($"Experience covers"), reach => reach.Age, "3")
            .Words($"Source", reach => reach.FromRecords ? (Message)$"records" : $"today's interval")
            .Number(units.InUsage($"Longest in this step"), reach => reach.Cap, "3")
            .Words($"Note", reach => reach.CapBinds ? (Message)$"reached" : null);

    private static Message Design(Trial trial, Units units) =>
        $"To find out, run {trial.Vehicles:vehicle|vehicles} for {trial.Days:day|days} with {trial.Name} at {units.Of(trial.Interval)} in place of {units.Of(trial.From)}. The trial can cost up to {units.Money(trial.MostCost)}; if it succeeds, that step saves {units.Money(trial.AnnualSaving)} a year.";

    // Of two stops with one count, the later covers the earlier.
    private static Message Rule(Trial trial)
    {
        var stops = trial.Stops.GroupBy(stop => stop.Failures, (failures, alike) => (Message)$"{failures} by day {alike.Max(stop => stop.Day)}");
        return $"Stop it if the failures counted on those vehicles reach {stops.ToList():all}.";
    }
}
