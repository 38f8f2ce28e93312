using Railkeep.Imports.Rows;
using Railkeep.Imports.Usage;
using Railkeep.Records;

namespace Railkeep.Imports.Figures;

/// <param name="Level">An index into its series' levels, the most frequent first.</param>
/// <param name="Cost">NaN where it is not known, like the hours.</param>
internal readonly record struct RecordedVisit(double Start, double Usage, int Level, double Cost, double Hours)
{
    /// <summary>The hours of the orders for the defects that it found.</summary>
    public double Mending { get; init; }
}

/// <summary>The whole visits of a series. Orders that are open together, or begin on one day, are one visit of the highest level among them.</summary>
internal sealed class Visits
{
    private readonly Dictionary<short, int> ranks;

    public Visits(IReadOnlyList<WatchedVehicle> vehicles, IReadOnlyList<string> names, int mostLevels)
    {
        Dictionary<short, LevelSums> sums = [];
        foreach (var vehicle in vehicles)
        {
            Dictionary<short, double> days = [];
            foreach (var order in vehicle.Orders.Where(order => order.Label.IsVisit))
            {
                var level =
                    sums.GetValueOrDefault(order.Label.Level)
                    ?? (sums[order.Label.Level] = new LevelSums(order.Label.Level, names[order.Label.Level]));
                level.Count += days.GetValueOrDefault(level.Label, -1) == order.Day ? 0 : 1;
                days[level.Label] = order.Day;
                level.Hours.Add(order.Hours);
                level.Cost.Add(order.Cost);
            }
        }

        var levels = sums.Values.OrderByDescending(level => level.Count).ThenBy(level => level.Name, StringComparer.Ordinal).ToList();
        (Surplus, levels) = ([.. levels.Skip(mostLevels).Select(level => level.Name)], [.. levels.Take(mostLevels)]);
        for (var i = 1; i < levels.Count; i++)
        {
            for (var j = i; j > 0 && levels[j].IsLighterThan(levels[j - 1]); j--)
            {
                (levels[j], levels[j - 1]) = (levels[j - 1], levels[j]);
            }
        }

        Levels = [.. levels.Select(level => level.Name)];
        ranks = levels.Index().ToDictionary(level => level.Item.Label, level => level.Index);
        ByVehicle = Chunks.Map(vehicles, Of);
    }

    /// <summary>The most frequent first.</summary>
    public IReadOnlyList<string> Levels { get; }

    /// <summary>The rarest levels, where there are more than a cycle can have.</summary>
    public IReadOnlyList<string> Surplus { get; }

    /// <summary>In the order of the vehicles, and each in order of time.</summary>
    public IReadOnlyList<List<RecordedVisit>> ByVehicle { get; }

    /// <summary>The position of the visit that found a defect, whose order may be opened some days later; -1 if there is none.</summary>
    public static int Finder(List<RecordedVisit> visits, ExportedOrder defect) =>
        visits.FindLastIndex(visit => visit.Start < defect.Day + 1) is var at and >= 0
        && defect.Start - visits[at].Start <= Labels.FoundDefects.LateDays + 1 + (visits[at].Hours > 0 ? visits[at].Hours / 24 : 0)
            ? at
            : -1;

    private List<RecordedVisit> Of(WatchedVehicle vehicle)
    {
        List<RecordedVisit> visits = [];
        var end = double.NegativeInfinity;
        foreach (var order in vehicle.Orders.Where(order => order.Label.IsVisit && ranks.ContainsKey(order.Label.Level)))
        {
            var visit = new RecordedVisit(order.Start, order.Usage, ranks[order.Label.Level], order.Cost, order.Hours);
            if (visits is [.., var open] && (order.Start < end || order.Day == Math.Floor(open.Start)))
            {
                end = Math.Max(end, order.End);
                visits[^1] = open with
                {
                    Level = Math.Max(open.Level, visit.Level),
                    Cost = double.IsNaN(open.Cost) ? visit.Cost : open.Cost + (double.IsNaN(visit.Cost) ? 0 : visit.Cost),
                    Hours = double.IsNaN(open.Hours) && double.IsNaN(visit.Hours) ? double.NaN : 24 * (end - open.Start),
                };
                continue;
            }

            visits.Add(visit);
            end = order.End;
        }

        foreach (var order in vehicle.Orders.Where(order => order.Label.Event == OrderEvent.Defect && order.Hours > 0))
        {
            if (Finder(visits, order) is var at and >= 0)
            {
                visits[at] = visits[at] with { Mending = visits[at].Mending + order.Hours };
            }
        }

        visits.Capacity = visits.Count;
        return visits;
    }

    private sealed record LevelSums(short Label, string Name)
    {
        public int Count { get; set; }

        public Average Hours { get; } = new();

        public Average Cost { get; } = new();

        public int Weight =>
            ((string[])["minor", "light", "running", "inspect", "огляд", "осмотр", "обх", "поточн", "текущ"]).Any(Says) ? -1
            : ((string[])["major", "heavy", "overhaul", "капітал", "капитал", "заводс"]).Any(Says) ? 1
            : 0;

        // A level at twice the interval of the one below has just as many visits, so near counts say nothing and the heavier work is the higher.
        public bool IsLighterThan(LevelSums busier) =>
            (busier.Count - Count < 2 * Math.Sqrt(busier.Count + Count) || busier.Count < 1.5 * Count)
            && (
                LevelNames.Rank(Name) is { } rank && LevelNames.Rank(busier.Name) is { } above ? rank.CompareTo(above) < 0
                : Hours.Mean is { } hours && busier.Hours.Mean is { } others && Math.Abs(hours - others) > 0.1 * others ? hours < others
                : Cost.Mean is { } cost && busier.Cost.Mean is { } dearer && cost != dearer ? cost < dearer
                : Weight < busier.Weight
            );

        private bool Says(string stem) => Name.Contains(stem, StringComparison.OrdinalIgnoreCase);
    }
}

/// <summary>The mean of the values that are known.</summary>
internal sealed class Average
{
    public double Sum { get; private set; }

    public int Count { get; private set; }

    public double? Mean => Count == 0 ? null : Sum / Count;

    public static double? Of(IEnumerable<double> values)
    {
        var average = new Average();
        foreach (var value in values)
        {
            average.Add(value);
        }

        return average.Mean;
    }

    public void Add(double value) => (Sum, Count) = double.IsNaN(value) ? (Sum, Count) : (Sum + value, Count + 1);
}
