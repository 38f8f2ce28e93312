using Railkeep.Numerics;

namespace Railkeep.Status;

/// <summary>
/// Tests every component against every factor and every vehicle. Groups and vehicles each get half of the false discovery rate: in one list,
/// a few vehicles that are truly bad would lower the bar for every depot.
/// </summary>
internal sealed class CauseSearch
{
    private const int FewestFailures = 10;

    // What a group must still reach once the stronger findings are allowed for.
    private const double ChanceOfItsOwn = 0.005;

    private readonly ScreenedFleet fleet;
    private readonly List<Factor> factors;
    private readonly List<PartSpells> followers;

    private CauseSearch(ScreenedFleet fleet)
    {
        var columns = ColumnFactors.NamesIn(fleet).ToList();
        (this.fleet, followers) = (fleet, [.. fleet.Series.Select((_, series) => new PartSpells(fleet, series))]);
        factors = [.. columns.AsParallel().AsOrdered().SelectMany(name => ColumnFactors.Of(fleet, name)), .. Factor.Standing(fleet)];
        var parts = fleet
            .Series.SelectMany(series => series.Components)
            .Distinct(Names.Comparer)
            .Select(name => new Screened(name, [.. fleet.Series.Select(series => series.FailureCost(name))]))
            .ToList();
        Each(parts, Test);

        var groups = parts.SelectMany(part => part.Groups).ToList();
        var threshold = Discoveries.Threshold(groups.Select(group => group.Chance), groups.Count, FalseDiscoveryRate / 2);
        Each(parts.FindAll(part => part.Groups.Exists(group => group.Chance <= threshold)), (part, exposure) => Explain(part, exposure, threshold));

        var vehicles = parts.Sum(part => part.Vehicles.Tests);
        var bar = Discoveries.Threshold(parts.SelectMany(part => part.Vehicles.Suspects).Select(one => one.Chance), vehicles, FalseDiscoveryRate / 2);
        IEnumerable<Cause> BadActors(Screened part) =>
            part.Vehicles.Suspects.Where(one => one.Chance <= bar).Select(one => Cause.OfVehicle(part.Name, one, fleet, part.Prices));

        // A supplier that is no longer used, or a vehicle that has left, costs nothing now.
        var found = parts.SelectMany(part => part.Found.Concat(BadActors(part))).Where(cause => cause.ExtraFailuresPerYear > 0);
        Found = [.. found.OrderByDescending(cause => cause.AnnualCost).ThenByDescending(cause => cause.ExtraFailuresPerYear)];
        (Components, Tests) = (parts.Count(part => part.Vehicles.Tests > 0), groups.Count + vehicles);
        Kinds = [.. groups.Select(group => group.Factor!.Kind).Concat(vehicles > 0 ? [CauseKind.Vehicle] : []).Distinct().Order()];
        Columns = [.. columns.Intersect(groups.Select(group => group.Factor!.Column).OfType<string>())];
        ColumnsNotTested = [.. columns.Except(Columns)];
    }

    /// <summary>The first day that is searched.</summary>
    public DateOnly From => fleet.From;

    public double FalseDiscoveryRate { get; } = 0.05;

    /// <summary>Those with enough failures to be tested.</summary>
    public int Components { get; }

    public int Tests { get; }

    public IReadOnlyList<CauseKind> Kinds { get; }

    public IReadOnlyList<string> Columns { get; }

    public IReadOnlyList<string> ColumnsNotTested { get; }

    /// <summary>The dearest first.</summary>
    internal IReadOnlyList<Cause> Found { get; }

    /// <summary>Null without a dated log.</summary>
    public static CauseSearch? Of(IReadOnlyList<SeriesTrack> series) =>
        series.Count > 0 && new ScreenedFleet(series) is { Months.Length: > 0 } fleet ? new(fleet) : null;

    private void Each(List<Screened> parts, Action<Screened, Exposure> work)
    {
        var (next, threads) = (-1, Math.Min(parts.Count, Environment.ProcessorCount));
        Parallel.For(
            0,
            threads,
            _ =>
            {
                var exposure = new Exposure(fleet, followers);
                for (int i; (i = Interlocked.Increment(ref next)) < parts.Count;)
                {
                    exposure.Fill(parts[i].Name);
                    work(parts[i], exposure);
                }
            }
        );
    }

    private void Test(Screened part, Exposure exposure)
    {
        if (Contrast.Total(exposure.ByMonth).Failures >= FewestFailures)
        {
            part.Groups = [.. factors.SelectMany(factor => Contrast.Of(factor, exposure))];
            part.Vehicles = Contrast.OfVehicles(exposure);
        }
    }

    // The surest finding is allowed for before the next is tested again, so that one cause is listed and costed once. Series come last,
    // since every other test is already within them.
    private void Explain(Screened part, Exposure exposure, double threshold)
    {
        var passed = part.Groups.Where(group => group.Chance <= threshold).OrderBy(group => (group.Factor!.Kind == CauseKind.Series, group.Chance));
        foreach (var group in passed)
        {
            var own = part.Found.Count == 0 ? group : Contrast.Of(group.Factor!, exposure).Find(again => again.Value == group.Value);
            if (own?.Chance <= Math.Max(threshold, ChanceOfItsOwn))
            {
                part.Found.Add(Cause.OfGroup(part.Name, own, exposure, part.Prices, factors));
                if (own.Factor!.Kind != CauseKind.Series)
                {
                    exposure.Allow(own.Factor, own.Value, own.Inside, own.Outside);
                }
            }
        }

        part.Vehicles = Contrast.OfVehicles(exposure);
    }

    /// <param name="Prices">Of a failure, by series.</param>
    private sealed record Screened(string Name, double[] Prices)
    {
        public List<Contrast> Groups { get; set; } = [];

        public (List<Contrast> Suspects, int Tests) Vehicles { get; set; } = ([], 0);

        public List<Cause> Found { get; } = [];
    }
}
