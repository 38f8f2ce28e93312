using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Text;
using Railkeep.Planning;

namespace Railkeep.Files.Studies;

/// <summary>
/// The keys that mark inputs as measured or assumed. A mark holds the value that it was made for, so a value that the user has since changed
/// counts as given with no further edit.
/// </summary>
internal static class SourcesSection
{
    // An import may round the value in one place and not in the other.
    private const double SameValue = 1e-4;

    private static readonly Key<IReadOnlyList<(string Name, double Value, Place Place)>> Assumed = Key.ByName(
        Key.Parsed("assumed", $"Inputs that are guesses, each with its value, such as fleet.required: 27, or with yes.", ReadMark)
    ).Labelled($"Inputs that are assumed");
    private static readonly Key<IReadOnlyList<(string Name, double Value, Place Place)>> Measured = Key.ByName(
        Key.Parsed("measured", $"Inputs that were measured from records, written in the same way.", ReadMark)
    ).Labelled($"Inputs that were measured");

    public static IReadOnlyList<Key> Keys { get; } = [Assumed, Measured];

    public static IReadOnlyList<InputSource> Read(Section root, Study study)
    {
        var values = Values(study).ToLookup(input => input.Path, input => input.Value, StringComparer.OrdinalIgnoreCase);
        InputSource Source(string path, double marked, SourceKind kind)
        {
            var now = values.Contains(path) ? values[path].First() : double.IsNaN(marked) ? null : marked;
            var stands = double.IsNaN(marked) || Math.Abs(now - marked ?? double.PositiveInfinity) <= SameValue * Math.Abs(marked);
            return new InputSource { Key = path, Value = now, Source = stands ? kind : SourceKind.Given };
        }

        return
        [
            .. root.Get(Assumed, []).Select(mark => Source(mark.Name, mark.Value, SourceKind.Assumed)),
            .. root.Get(Measured, []).Select(mark => Source(mark.Name, mark.Value, SourceKind.Measured)),
        ];
    }

    // NaN stands for any value.
    private static double ReadMark(string text) =>
        text.Equals("yes", StringComparison.OrdinalIgnoreCase) ? double.NaN : NumberText.Typed(text, Bound.Any);

    private static IEnumerable<(string Path, double? Value)> Values(Study study) =>
        [
            .. study.Series.Take(1).SelectMany(Values),
            .. study.Series.SelectMany(series => Under($"series.{series.Name}", [.. Values(series)])),
            .. study.Shops.SelectMany(shop =>
                Under($"shops.{shop.Name}", ("bay_cost_per_hour", shop.BayCostPerHour), ("current_bays", shop.CurrentBays))
            ),
        ];

    private static IEnumerable<(string Path, double? Value)> Values(VehicleSeries series) =>
        [
            .. Under("fleet", ("vehicles", series.Fleet.Vehicles), ("required", series.Fleet.Required)),
            .. Under("fleet", ("usage_per_day", series.Fleet.UsagePerDay), ("usage_per_year", series.Fleet.AnnualUsage)),
            .. Under("fleet", ("downtime_cost_per_hour", series.Fleet.DowntimeCostPerHour)),
            .. Under("fleet", ("shortage_cost_per_day", series.Fleet.ShortageCostPerDay)),
            .. Under("unplanned", ("share", series.Unplanned?.Share), ("hours", series.Unplanned?.Hours)),
            .. series.Cycle.Levels.SelectMany(level =>
                Under(
                    $"levels.{level.Name}",
                    ("min", level.Min),
                    ("max", level.Max),
                    ("current", level.Current),
                    ("visit_cost", level.VisitCost),
                    ("hours", level.Hours),
                    ("max_days", level.MaxDays)
                )
            ),
            .. series.Cycle.Components.SelectMany(part =>
                Under(
                    $"components.{part.Name}",
                    ("planned_cost", part.PlannedCost),
                    ("failure_cost", part.FailureCost),
                    ("count", part.Count),
                    ("hours", part.Hours),
                    ("limit", part.Limit),
                    ("bay_share", part.BayShare),
                    ("current", part.Current)
                )
            ),
        ];

    private static IEnumerable<(string Path, double? Value)> Under(string owner, params (string Key, double? Value)[] values) =>
        values.Select(value => ($"{owner}.{value.Key}", value.Value));
}
