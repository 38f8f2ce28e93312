namespace Railkeep.Planning.FromRecords;

/// <summary>The step from a study's records to its laws and limits. Reading a study fits nothing.</summary>
internal static class RecordLaws
{
    public static Study Apply(Study study, Action<Place, Message> warn) =>
        study with
        {
            Series = [.. study.Series.Select(series => RecordedDrifts.Apply(LoggedLumps.Apply(Apply(series, warn), warn), warn))],
        };

    // Limits first, since they narrow the levels that may restore a component.
    private static VehicleSeries Apply(VehicleSeries series, Action<Place, Message> warn)
    {
        var parts = series.Cycle.Components.ToList();
        foreach (var wear in series.Wear)
        {
            var index = parts.FindIndex(part => part.Name == wear.Component);
            parts[index] = WearLimit.Apply(parts[index], wear, warn);
        }

        var limited = series with { Cycle = series.Cycle with { Components = parts } };
        if (series.History is not { } history)
        {
            return limited;
        }

        var fitted = history.Recall(limited, () => Fit(limited, history));
        foreach (var (place, words) in fitted.Warnings)
        {
            warn(place, words);
        }

        return fitted.ApplyTo(series, history);
    }

    private static FittedLaws Fit(VehicleSeries series, SeriesHistory history)
    {
        List<(Place, Message)> warnings = [];
        void Warn(Place place, Message words) => warnings.Add((place, words));
        var parts = series.Cycle.Components.ToList();
        foreach (var (position, part) in new InspectionLaws(series.Cycle.Levels, history, Warn).Fit(parts))
        {
            parts[position] = part;
        }

        var fitted = new HistoryLaws(series with { Cycle = series.Cycle with { Components = parts } }, history, Warn).Fit();
        bool LeavesLevelOpen(int position) => parts.ElementAtOrDefault(position) is null or { Level: null, Current: null };
        return fitted with
        {
            Components = [.. fitted.Components.Select((part, i) => part with { LevelIsInferred = part.Level is not null && LeavesLevelOpen(i) })],
            Warnings = warnings,
        };
    }
}
