using System.Text.Json;
using Railkeep.Calendars;
using Railkeep.Cycles;
using Railkeep.Planning;

namespace Railkeep.Files.Studies;

/// <summary>The layout of plan.json, and the way back from it to a decision. The first series stands at the top, as in the study.</summary>
internal static class PlanFile
{
    /// <summary>The objects whose properties, in turn, are the file's keys.</summary>
    public static IReadOnlyList<object> Layout(Study study, Plan plan) =>
        [
            new
            {
                Railkeep = StudyFile.Version,
                study.Name,
                study.Unit,
                study.Currency,
            },
            Layout(plan.Proposed),
            new
            {
                Current = plan.Current is null ? null : Layout(plan.Current),
                plan.AnnualSaving,
                plan.Advice,
                Destination = plan.Destination is { } far
                    ? new { Unproved = true, far.FurtherSaving, far.ChanceOfFurtherSaving, far.Trial, Plan = Layout(far.Arrangement) }
                    : null,
                study.Sources,
                Drifts = study.Series.SelectMany(series => series.Drifts),
                plan.Optimality,
                plan.Uncertainty,
                plan.Simulation,
                plan.CurrentSimulation,
                plan.SimulatedSaving,
                Scenarios = plan.Scenarios.Select(scenario => new
                {
                    scenario.Name,
                    scenario.Obstacle,
                    Plan = scenario.Proposed is null ? null : Layout(scenario.Proposed),
                }),
                plan.Assets,
            },
        ];

    /// <summary>A saved plan's decision, matched to the study by names.</summary>
    public static Decision Read(InputFolder folder, string path, Study study)
    {
        try
        {
            using var json = JsonDocument.Parse(Yaml.YamlText.Decode(folder.ReadBytes(path)));
            return InputException.At(new Place(path), () => ReadDecision(json.RootElement, study));
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException(
                $"This is not a fleet's plan.json. Name a file that the plan command wrote.",
                new Place(path, (int?)(fault as JsonException)?.LineNumber + 1)
            );
        }
    }

    private static object Layout(Arrangement? arrangement) =>
        new
        {
            arrangement?.Series[0].Cycle,
            Shops = arrangement?.Shops ?? [],
            Spares = arrangement?.Series[0].Spares ?? [],
            arrangement?.Fleet,
            arrangement?.AnnualCost,
            arrangement?.Series[0].AnnualUsage,
            arrangement?.Series[0].VisitsPerYear,
            arrangement?.Series[0].RepairsPerYear,
            Series = arrangement?.Series.Select(series => new { series.Name, series.Fleet, series.DaysShortPerYear, series.MissingVehicleDaysPerYear })
                ?? [],
            OtherSeries = arrangement?.Series.Skip(1) ?? [],
        };

    private static Decision ReadDecision(JsonElement plan, Study study)
    {
        if (plan.GetProperty("railkeep").GetInt32() is var version and > StudyFile.Version)
        {
            throw new InputException(
                $"This plan is in format {version}, and this Railkeep reads up to {StudyFile.Version}. Install a newer Railkeep."
            );
        }

        List<JsonElement> series = [plan, .. Match(plan.GetProperty("otherSeries"), "name", study.Series.Skip(1).Select(one => one.Name))];
        var shops = Match(plan.GetProperty("shops"), "name", study.Shops.Select(shop => shop.Name))
            .Select(shop => new Staffing(Shop.BayCounts.Check(shop.GetProperty("bays").GetInt32(), "bays"), ReadShift(shop.GetProperty("shift"))));
        return new Decision([.. series.Zip(study.Series, ReadChoice)], [.. shops]);
    }

    private static SeriesChoice ReadChoice(JsonElement saved, VehicleSeries series)
    {
        static double Interval(JsonElement owner) => Bound.Positive.Check(owner.GetProperty("interval").GetDouble(), "interval");
        var cycle = saved.GetProperty("cycle");
        var names = series.Cycle.Levels.Select(level => level.Name).ToList();
        double[] intervals = [.. Match(cycle.GetProperty("levels"), "name", names).Select(Interval)];
        VisitRates.CheckOrder(names, intervals);

        // The further shares of a part whose level is in doubt are not saved, since each stays at its level.
        var parts = series.Cycle.Components.ToLookup(part => part.IsFurtherShare);
        var tasks = Match(cycle.GetProperty("tasks"), "component", parts[false].Select(part => part.Name))
            .Select(task => task.GetProperty("interval").ValueKind == JsonValueKind.Null ? TaskCost.Never : Interval(task))
            .Concat(parts[true].Select(share => intervals[series.Cycle.LevelOf(share)]));
        var stock = Match(saved.GetProperty("spares"), "part", series.Spares.Parts.Select(part => part.Name))
            .Select(pool => Bound.CountOrZero.Check(pool.GetProperty("safetyStock").GetInt32(), "safetyStock"));
        return new SeriesChoice(intervals, [.. tasks], [.. stock]);
    }

    private static Shift ReadShift(JsonElement shift) =>
        new(shift.GetProperty("name").GetString() ?? "", shift.GetProperty("hoursPerDay").GetDouble())
        {
            DaysPerWeek = shift.GetProperty("daysPerWeek").GetInt32(),
            StartHour = shift.GetProperty("startHour").GetDouble(),
            CostFactor = shift.GetProperty("costFactor").GetDouble(),
        };

    private static List<JsonElement> Match(JsonElement list, string key, IEnumerable<string> names)
    {
        var saved = list.EnumerateArray().ToLookup(item => item.GetProperty(key).GetString() ?? "");
        var wanted = names.ToList();
        return wanted.Where(name => !saved.Contains(name)).Concat(saved.Select(item => item.Key).Except(wanted)).ToList() is [_, ..] unmatched
            ? throw new InputException(
                $"The plan and the study do not both have: {unmatched}. Use the study that the plan was made from, or plan again."
            )
            : [.. wanted.Select(name => saved[name].First())];
    }
}
