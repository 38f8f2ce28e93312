using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Records;
using Railkeep.Simulation;

namespace Railkeep.Planning.FromRecords;

/// <summary>From a series' log to the defects of its inspected components, with the reasons to doubt them.</summary>
internal sealed class InspectionLaws(IReadOnlyList<Level> levels, SeriesHistory history, Action<Place, Message> warn)
{
    /// <summary>The inspected components, fitted, by their positions.</summary>
    public Dictionary<int, Component> Fit(IReadOnlyList<Component> components)
    {
        WarnOfUnusedDefects(components);
        var parts = components.Index().Where(part => part.Item.IsInspection).ToList();
        if (parts.Count == 0)
        {
            return [];
        }

        var fits = Workers.Map(parts.Count, i => Fit(parts[i].Item, parts[i].Index), null, null, CancellationToken.None);
        Warn(fits);
        return parts.Zip(fits).ToDictionary(pair => pair.First.Index, pair => pair.Second.Part);
    }

    /// <summary>
    /// The failures that a fit to the earlier gaps between inspections expects in those of the log's last year, draw by draw, and those that came.
    /// Null where either holds too little.
    /// </summary>
    public static (double[] Means, long Recorded)? Forecast(WorkLog log, Component part, int position, LastYear year, CancellationToken cancellation)
    {
        var earlier = new InspectionRecord(log, part.Name, gap => gap.From + gap.Length <= year.Cut(gap.Vehicle));
        var later = new InspectionRecord(log, part.Name, gap => gap.From + gap.Length > year.Cut(gap.Vehicle));
        if (earlier.Found == 0 || later.Gaps.Count == 0)
        {
            return null;
        }

        var draws = DelayFit.Of(earlier, 1, part.StatedDetection, position, cancellation).Draws;
        return ([.. draws.Select(flow => DelayModel.Failures(flow, later.Gaps))], later.Failures);
    }

    private (Component Part, InspectionRecord Record) Fit(Component part, int position)
    {
        var record = new InspectionRecord(history.Log, part.Name);

        // A log that shows hardly any defects may simply not record them, so it does not overrule what was typed in.
        if (!part.AwaitsLife && (record.Found < (history.MinFailures ?? LifeAnalysis.EnoughFailures)))
        {
            return (part, record);
        }

        if (record.Found == 0)
        {
            throw new InputException(
                $"The log shows no defect of {part.Name} found at a visit that follows another. Give its defect_rate and delay, or empty its defect_cost to plan it as a renewal.",
                history.Place
            );
        }

        // A task that is part of its visits is done where the defects are found. A higher level in the table is then the one that restores it.
        var named = part.Level is { } name ? CycleProblem.IndexOf(levels, name) : (int?)null;
        var found = record.Level ?? named ?? 0;
        var fitted = part with
        {
            Life = DelayFit.Of(record, part.Count, part.StatedDetection, position),
            Evidence = new LawEvidence(history.Source, record.Failures, [0, 0], 0) { Reach = record.Reach },
            AwaitsLife = false,
            Level = levels[part.StaysAtLevel ? found : Math.Min(named ?? found, found)].Name,
            Current = part.StaysAtLevel
                ? part.Current
                : part.Current ?? (record.Level is { } own ? levels[own].Current : null) ?? Messages.Numerals.Round(record.Usual, 3),
            RestoredAt = [.. record.AgeingLevels().Union(named > found ? [named.Value] : []).Where(level => level > found)],
        };
        return (fitted, record);
    }

    private void Warn((Component Part, InspectionRecord Record)[] fits)
    {
        List<string> Those(Func<Component, InspectionRecord, bool> holds) =>
            [.. fits.Where(fit => holds(fit.Part, fit.Record)).Select(fit => fit.Part.Name)];
        if (Those((part, _) => part.Evidence is null) is [_, ..] typed)
        {
            warn(history.Place, $"The log shows too few defects of these found at visits, so they keep the table's defect_rate and delay: {typed}.");
        }

        if (Those((part, record) => part.Evidence is not null && record.HasOneInterval) is [_, ..] alike)
        {
            warn(history.Place, DefectAnalysis.OneInterval(alike));
        }

        if (Those((part, record) => part.Evidence is not null && DefectAnalysis.HasStrays(record)) is [_, ..] stray)
        {
            warn(history.Place, DefectAnalysis.Strays(stray));
        }

        foreach (var held in fits.SelectMany(fit => fit.Part.RestoredAt, (fit, level) => (level, fit.Part.Name)).GroupBy(pair => pair.level))
        {
            warn(
                history.Place,
                $"{levels[held.Key].Name} seems to restore these inspected components, by their table or because their defects grow between its visits: {held.Select(pair => pair.Name).ToList()}. An inspection's model cannot price that, so the plan does not lengthen it."
            );
        }
    }

    private void WarnOfUnusedDefects(IReadOnlyList<Component> components)
    {
        var log = history.Log;
        var renewed = components.Where(part => !part.IsInspection).Select(part => part.Name).ToHashSet(Names.Comparer);
        List<Message> unused =
        [
            .. log
                .Vehicles.SelectMany(vehicle => vehicle.Defects)
                .CountBy(order => log.Components[log.Slots[order.Slot]])
                .Where(count => renewed.Contains(count.Key))
                .Select(count => (Message)$"{count.Key} ({count.Value})"),
        ];
        if (unused.Count > 0)
        {
            warn(
                history.Place,
                $"These are planned as renewals, so their defects found at visits are not used: {unused}. Give one a defect_cost to plan it as an inspection."
            );
        }
    }
}
