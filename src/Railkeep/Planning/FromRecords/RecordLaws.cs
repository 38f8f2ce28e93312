namespace Railkeep.Planning.FromRecords;

/// <summary>The step from a study's records to its laws and limits. Reading a study fits nothing.</summary>
internal static class RecordLaws
{
    public static Study Apply(Study study, Action<Place, Message> warn) =>
        study with
        {
            Series = [.. study.Series.Select(series => LoggedLumps.Apply(Apply(series, warn), warn))],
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

        foreach (var (position, part) in new InspectionLaws(series.Cycle.Levels, history, warn).Fit(parts))
        {
            parts[position] = part;
        }

        return new HistoryLaws(limited, history, warn)
            .Apply()
            .WithComponents(
                (part, i) =>
                    part with
                    {
                        LevelIsInferred = part.Level is not null && parts.ElementAtOrDefault(i) is null or { Level: null, Current: null },
                    }
            );
    }
}
