using Railkeep.Cycles;
using Railkeep.Files.Cycles;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;

namespace Railkeep.Files.Studies;

/// <summary>A series' repair levels, listed in the study or kept in a table.</summary>
internal static class LevelsSection
{
    private static readonly Key<string> Name = Key.Text("name", $"Such as TO-3.", required: true).Labelled($"Level");
    private static readonly Key<double> Min =
        Key.Number("min", $"The shortest interval allowed.", Bound.NotNegative).Labelled($"Shortest interval", Measure.Usage);
    private static readonly Key<double> Max =
        Key.Number("max", $"The longest interval allowed.", Bound.Positive).Labelled($"Longest interval", Measure.Usage);
    private static readonly Key<double> Interval =
        Key.Number("interval", $"Fixes the interval, in place of min and max.", Bound.Positive).Labelled($"Fixed interval", Measure.Usage);
    private static readonly Key<double> Current =
        Key.Number("current", $"Today's interval. Give it for every level to see the saving.", Bound.Positive)
            .Labelled($"Today's interval", Measure.Usage);
    private static readonly Key<double> VisitCost =
        Key.Number("visit_cost", $"Of one visit, without its tasks, its downtime or the bay.", Bound.NotNegative, required: true)
            .Labelled($"Cost of a visit", Measure.Money);
    private static readonly Key<double> Hours =
        Key.Number("hours", $"The mean working hours in a bay.", Bound.NotNegative).Labelled($"Hours in a bay");
    private static readonly Key<string> Shop = Key.Text("shop", $"The shop that does it.").Labelled($"Shop").Naming("shops");
    private static readonly Key<double> MaxDays =
        Key.Number(
            "max_days",
            $"The visit falls due after this many days, if usage has not brought it sooner. Alone, it makes a calendar level.",
            Bound.Positive
        ).Labelled($"Most days between visits");
    private static readonly Key<double> Tolerance =
        Key.Number("tolerance", $"The share of its interval by which a visit may come late, never past a limit; 0 by default.", Level.Tolerances)
            .Labelled($"Share of the interval that a visit may come late");
    private static readonly Key<IReadOnlyList<Section>> List = Key.List(
        "levels",
        $"The repair levels, the most frequent first: a list, or the path of a table.",
        Name,
        Min,
        Max,
        Interval,
        Current,
        VisitCost,
        Hours,
        Shop,
        MaxDays,
        Tolerance
    ).Labelled($"Repair levels");

    public static Key<object> Levels { get; } = Key.ListOrTable(List, LevelTables.Kind);

    public static IReadOnlyList<Level> Read(Section series, IReadOnlyList<Planning.Shop> shops, InputFolder folder)
    {
        IReadOnlyList<(Level Level, Place Place)> levels = series.Get(Levels) is TableSource table
            ? LevelTables.Read(folder, table, inStudy: true)
            : [.. Section.Unique((IReadOnlyList<Section>)series.Get(Levels), Name).Select(level => (ReadLevel(level), level.Place))];
        if (levels.Count is 0 or > CycleProblem.MostLevels)
        {
            throw series.Fault(Levels, $"A cycle has from 1 to {CycleProblem.MostLevels} levels, not {levels.Count}. Add or remove levels.");
        }

        foreach (var (lower, higher) in levels.Zip(levels.Skip(1)))
        {
            if ((lower.Level.Current, higher.Level.Current) is ({ } below, { } above))
            {
                InputException.At(higher.Place, () => VisitRates.CheckOrder([lower.Level.Name, higher.Level.Name], [below, above]));
            }
        }

        if (shops.Count == 0 && levels.FirstOrDefault(level => level.Level.Shop is not null) is { Level: not null } named)
        {
            folder.Warn(named.Place, $"The study has no \"shops\" section, so bays are not planned and nothing queues.");
        }

        if (
            levels.Any(level => level.Level.Hours > 0 || level.Level.Shop is not null)
            && levels.FirstOrDefault(level => level.Level.Hours == 0) is { Level: not null } instant
        )
        {
            folder.Warn(instant.Place, $"{instant.Level.Name} has no hours, so it takes no time and no bay here.");
        }

        return [.. levels.Select(level => level.Level with { Shop = CheckShop(level.Level.Shop, level.Level.Hours, shops, level.Place, folder) })];
    }

    /// <summary>The shop's name as the study's list spells it. Work that names none goes to the only shop, if there is just one.</summary>
    public static string? CheckShop(string? name, double hours, IReadOnlyList<Planning.Shop> shops, Place place, InputFolder folder)
    {
        if (name is null && hours > 0 && shops.Count > 1)
        {
            folder.Warn(place, $"This work names no shop, so it takes none of the bays planned here and never queues.");
        }

        return InputException.At(place, () => Planning.Shop.IndexOf(shops, name)) is var index and >= 0 ? shops[index].Name
            : shops is [var only] ? only.Name
            : null;
    }

    private static Level ReadLevel(Section level) => InputException.At(level.PlaceOf(Min), () =>
        {
            if (level.Find(MaxDays) is { } days && !((Key[])[Min, Max, Interval, Current]).Any(level.Has))
            {
                return Level.ByDays(level.Get(Name), days, level.Get(VisitCost)) with
                {
                    Hours = level.Get(Hours, 0),
                    Shop = level.Find(Shop),
                    Tolerance = level.Get(Tolerance, 0),
                };
            }

            var (min, max) = level.Find(Interval) is { } interval ? (interval, interval) : (level.Get(Min), level.Get(Max));
            if (min < level.Find(Min) || max > level.Find(Max))
            {
                throw level.Fault(Interval, $"The fixed interval of {min:exact} lies outside this level's min and max. Correct it, or remove them.");
            }

            return new Level(level.Get(Name), min, max, level.Get(VisitCost))
            {
                Current = level.Find(Current),
                Hours = level.Get(Hours, 0),
                Shop = level.Find(Shop),
                MaxDays = level.Find(MaxDays),
                Tolerance = level.Get(Tolerance, 0),
            };
        });
}
