using Railkeep.Cycles;
using Railkeep.Estimation;

namespace Railkeep.Planning.FromRecords;

/// <summary>The step from a study's records to its laws and limits. Reading a study fits nothing.</summary>
internal static class RecordLaws
{
    public static Study Apply(Study study, Action<Place, Message> warn) =>
        study with
        {
            Series = [.. study.Series.Select(series => Apply(series, warn))],
        };

    private static VehicleSeries Apply(VehicleSeries series, Action<Place, Message> warn)
    {
        var parts = series.History is { } history ? Fitted(series, history, warn) : [.. series.Cycle.Components];
        foreach (var wear in series.Wear)
        {
            var index = parts.FindIndex(part => part.Name == wear.Component);
            parts[index] = WearLimit.Apply(parts[index], wear, warn);
        }

        return series with
        {
            Cycle = series.Cycle with { Components = parts },
        };
    }

    private static List<Component> Fitted(VehicleSeries series, SeriesHistory history, Action<Place, Message> warn)
    {
        var components = series.Cycle.Components;
        var table = components.DistinctBy(part => part.Name, Names.Comparer).ToDictionary(part => part.Name, Names.Comparer);
        var lives = new LogLives(history.Log, history.Rules);
        foreach (var (place, words) in lives.Warnings)
        {
            warn(place, words);
        }

        if (lives.Components.Select(part => part.Name).Where(name => !table.ContainsKey(name)).ToList() is [_, ..] unknown)
        {
            warn(
                history.Place,
                $"These names in the log are not in the component table, and their rows are not used: {unknown}. Match them under \"rename\"."
            );
        }

        var found = lives.Components.ToDictionary(part => part.Name, Names.Comparer);
        var laws = new ComponentLaws(series, history);
        var parts = components.Select(part => laws.Fit(part, found.GetValueOrDefault(part.Name))).ToList();
        foreach (var words in laws.Warnings())
        {
            warn(history.Place, words);
        }

        return parts;
    }
}
