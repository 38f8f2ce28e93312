using Railkeep.Planning;
using Railkeep.Reports.Cycles;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>The plan's report: the order of its sections.</summary>
internal static class PlanReport
{
    private const double NoGap = 1e-6;

    public static Units UnitsOf(Study study) => new(study.Unit, study.Currency);

    public static Document Write(Study study, Plan plan, Capacity capacity, IReadOnlyList<FailureWatch> watches, Imprint imprint)
    {
        var units = UnitsOf(study);
        var document = new Document($"Maintenance plan: {study.Name}") { Imprint = imprint, Signers = Imprint.UsualSigners };
        if (plan.Proposed is { } proposed)
        {
            var decision = new PlanDecision(study, plan);
            document = document with
            {
                Decision = [.. decision.Sentences()],
                Cautions = [.. decision.Cautions().Distinct()],
                IsAdverse = plan.Advice!.Kind == AdviceKind.MustChange,
                Figures = [.. decision.Figures()],
                Brief = [.. PlanBrief.Blocks(study, plan, watches, units)],
                Evidence = Evidence(study, plan, proposed, capacity, units),
                Assumptions = [.. Assumptions(study, plan)],
            };
        }

        return AssetsSection.AddTo(document, study, plan, units);
    }

    /// <summary>A series' own blocks, with its name in their headings where the study has several.</summary>
    public static IEnumerable<Block> ForEachSeries(Study study, Func<int, IEnumerable<Block>> blocks) =>
        study.Series.SelectMany(
            (series, i) =>
                blocks(i)
                    .Select(block =>
                        block is Heading { Minor: false } heading && study.Series.Count > 1 ? new Heading($"{series.Name}: {heading.Text}") : block
                    )
        );

    private static IEnumerable<Block> Evidence(Study study, Plan plan, Arrangement proposed, Capacity capacity, Units units)
    {
        IEnumerable<Block> Cycle(int i)
        {
            var (cycle, today) = (proposed.Series[i].Cycle, plan.HasChange ? plan.Current!.Series[i].Cycle : null);
            return CycleCharts
                .Picture(cycle, today, units)
                .Append(CycleTables.Levels(cycle, today, units, units.LevelInterval))
                .Concat(cycle.Levels.Any(level => level.WithinOnePercent is not null) ? CycleCharts.Curves(cycle, today, units) : [])
                .Concat(CycleCharts.Drivers(cycle, proposed.Series[i].AnnualUsage, units.InMoney($"Cost a year")));
        }

        Func<IEnumerable<Block>>[] sections =
        [
            () => InFull(study, plan, units),
            () => [new Heading($"Where the money goes"), PlanTables.Costs(plan, units), .. OptimalityNotes(plan, units)],
            () => ForEachSeries(study, Cycle),
            () => BaysSection.Blocks(plan, proposed, units),
            () => CapacitySection.Depot(capacity, units),
            () => BaysSection.Spares(plan, proposed, units),
            () => CapacitySection.Spares(capacity, units),
            () => [new Heading($"Where the vehicles are"), PlanTables.Vehicles(plan)],
            () => CapacitySection.Fleet(capacity, units),
            () => WayFurtherSection.Blocks(study, plan, units),
            () => RecordSection.Blocks(study, plan),
            () => DriftSection.Blocks(study, plan, units),
            () => UncertaintySection.Blocks(study, plan, units),
            () => SimulationReport.Check(study, plan, units),
            () => Scenarios(study, plan, proposed, units),
            () =>
                ForEachSeries(
                    study,
                    i => CycleTables.WorkLists(study.Series[i].Cycle, proposed.Series[i].Cycle, plan.Current?.Series[i].Cycle, units)
                ),
            () => LawSourcesSection.Blocks(study, units),
            () => study.Sources.Count > 0 ? [new Folded($"Measured and assumed inputs", [BasisSection.Table(study, null)])] : [],
        ];
        return sections.SelectMany(section => section());
    }

    private static IEnumerable<Block> InFull(Study study, Plan plan, Units units)
    {
        yield return new Heading($"The plan in full");
        yield return PlanTables.SideBySide(study, PlanTables.TodayAndProposed(plan), units, null);
        if (plan.Advice is { Changes: [_, ..] changes })
        {
            yield return ChangesSection.Table(study, changes.OrderBy(change => change.Kind), units, $"Every change");
        }

        if (plan.Advice is { Safety: [_, ..] guarded })
        {
            yield return PlanBrief.Guarded(study, guarded, units, PlanBrief.GuardedCaption(units));
        }
    }

    private static IEnumerable<Block> OptimalityNotes(Plan plan, Units units)
    {
        // They are about the cheapest plan allowed, which is not always the one advised.
        if (plan.Advice is { Kind: AdviceKind.KeepToday } or { OpenQuestion: not null })
        {
            yield break;
        }

        var (best, cost) = (plan.Optimality!, plan.Proposed!.AnnualCost.Total);
        List<Message> notes =
        [
            best.Gap < NoGap
                ? (Message)$"No allowed plan costs less under this model."
                : $"No allowed plan costs less than {units.Money(best.LowerBound)} a year, so this one is within {best.Gap:%} of the best.",
            (best.InTurn - cost) switch
            {
                null => $"Choosing the cycle first, and the bays and stock after it, would give no feasible plan.",
                var gain when gain > NoGap * cost =>
                    $"Choosing the cycle, bays and stock together saves {units.Money(gain.Value)} a year over choosing them in turn.",
                _ => $"Here, choosing the cycle, bays and stock in turn gives the same plan.",
            },
        ];
        if (best.LevelsPackaging is { } simpler)
        {
            notes.Add($"The same work list at every visit of a level would cost {(simpler / cost) - 1:%} more.");
        }

        yield return new Bullets(notes);
    }

    private static IEnumerable<Block> Scenarios(Study study, Plan plan, Arrangement proposed, Units units)
    {
        if (plan.Scenarios.Count == 0)
        {
            yield break;
        }

        yield return new Heading($"Scenarios");
        yield return new Paragraph($"Each scenario is planned afresh.");
        foreach (var page in plan.Scenarios.Where(scenario => scenario.Proposed is not null).Chunk(5))
        {
            yield return PlanTables.SideBySide(
                study,
                [($"Proposed", proposed), .. page.Select(scenario => ((Message)$"{scenario.Name}", scenario.Proposed!))],
                units,
                null
            );
        }

        foreach (var scenario in plan.Scenarios.Where(scenario => scenario.Obstacle is not null))
        {
            yield return new Paragraph($"{scenario.Name}: {scenario.Obstacle}");
        }
    }

    private static IEnumerable<Message> Assumptions(Study study, Plan plan)
    {
        var units = UnitsOf(study);
        foreach (var series in study.Series)
        {
            var fleet = series.Fleet;
            yield return $"{series.Name}: {fleet.Required} of {fleet.Vehicles:vehicle|vehicles} run {units.Of(fleet.UsagePerDay)} a day each, and the rest stand in reserve and do not age. An hour out of service costs {units.Money(fleet.DowntimeCostPerHour)}.";
        }

        foreach (var assumption in study.Series.SelectMany(series => CycleWording.Assumptions(series.Cycle)).Distinct())
        {
            yield return assumption;
        }

        if (plan.Current is not null)
        {
            yield return $"Today is costed by the same model. A task interval, a number of bays or a stock that the study does not give for today is taken at its best, so the saving is not overstated.";
        }

        if (study.Shops.Count > 0)
        {
            yield return $"A shop has one queue for all its work, and each vehicle comes in exactly when it is due. A dated schedule can make waits shorter.";
            yield return $"A bay costs the same for every staffed hour, and nothing once it is given up. The one-off cost of building or closing a bay is not counted.";
        }

        if (study.Series.Any(series => series.Cycle.Levels.Any(level => level.MaxDays is not null)))
        {
            yield return $"A level that the calendar brings is due whether or not the vehicle runs. Its interval in usage is what the mean vehicle runs in that time.";
        }

        yield return $"A failure's cost covers its repair time, so only waiting is charged on top.";
    }
}
