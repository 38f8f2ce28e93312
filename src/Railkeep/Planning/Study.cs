using Railkeep.Calendars;
using Railkeep.Cycles;
using Railkeep.Messages;
using Railkeep.Planning.Adopting;

namespace Railkeep.Planning;

/// <summary>Everything that a plan is made from.</summary>
public sealed record Study(string Name)
{
    /// <summary>The unit of usage, for reports.</summary>
    public string? Unit { get; init; }

    public string? Currency { get; init; }

    /// <summary>The vehicle series, which share the shops. Empty for a study of fixed assets alone.</summary>
    public IReadOnlyList<VehicleSeries> Series { get; init; } = [];

    /// <summary>With none, bays are not planned and nothing queues.</summary>
    public IReadOnlyList<Shop> Shops { get; init; } = [];

    public IReadOnlyList<Scenario> Scenarios { get; init; } = [];

    public Spreads Uncertainty { get; init; } = new();

    public Simulation.SimulationSettings Simulation { get; init; } = new();

    /// <summary>The inputs that are marked as measured or assumed.</summary>
    public IReadOnlyList<InputSource> Sources { get; internal init; } = [];

    /// <summary>What reading the study gave cause to say; the plan repeats it.</summary>
    public IReadOnlyList<Message> Warnings { get; init; } = [];

    internal FixedAssets? Assets { get; init; }

    /// <summary>Null for a study that was not read from a file.</summary>
    internal AdoptionRecord? Adoptions { get; init; }

    /// <summary>Where each key of a level came from.</summary>
    internal Func<string, SourceKind> SourceOf(int series, Level level) =>
        key =>
            Sources
                .FirstOrDefault(mark =>
                    mark.Key.Equals($"series.{Series[series].Name}.levels.{level.Name}.{key}", StringComparison.OrdinalIgnoreCase)
                    || (series == 0 && mark.Key.Equals($"levels.{level.Name}.{key}", StringComparison.OrdinalIgnoreCase))
                )
                ?.Source
            ?? SourceKind.Given;

    internal Study WithSeries(Func<VehicleSeries, int, VehicleSeries> change) => this with { Series = [.. Series.Select(change)] };

    /// <summary>What is said of one series, under its name where there are several.</summary>
    internal Message About(VehicleSeries series, Message words) => Series.Count > 1 ? $"{series.Name}: {words}" : words;
}

/// <summary>A group of like bays with one queue.</summary>
/// <param name="BayCostPerHour">Of one staffed bay, busy or idle.</param>
public sealed record Shop(string Name, double BayCostPerHour)
{
    internal static Bound BayCounts { get; } = Bound.WholeBetween(0, 100_000);

    internal static Bound PhaseCounts { get; } = Bound.WholeBetween(1, 100);

    public double BayCostPerHour
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(BayCostPerHour));
    } = Bound.NotNegative.Check(BayCostPerHour);

    /// <summary>Fixes the number of bays; null lets the plan choose.</summary>
    public int? Bays
    {
        get;
        init => field = BayCounts.Check(value, nameof(Bays));
    }

    /// <summary>The most bays that the plan may choose.</summary>
    public int? MaxBays
    {
        get;
        init => field = BayCounts.Check(value, nameof(MaxBays));
    }

    public int? CurrentBays
    {
        get;
        init => field = BayCounts.Check(value, nameof(CurrentBays));
    }

    /// <summary>Bay times are Erlang with this many phases, 1/CV².</summary>
    public int Phases
    {
        get;
        init => field = PhaseCounts.Check(value, nameof(Phases));
    } = 1;

    /// <summary>The patterns among which the plan chooses.</summary>
    public IReadOnlyList<Shift> Shifts { get; init; } = [Shift.RoundTheClock];

    /// <summary>Today's pattern; null for the first of <see cref="Shifts"/>.</summary>
    public Shift? CurrentShift { get; init; }

    /// <summary>True where unplanned work goes to the head of the queue.</summary>
    public bool UnplannedFirst { get; init; }

    /// <summary>-1 for work that names no shop, and in a study that has none.</summary>
    internal static int IndexOf(IReadOnlyList<Shop> shops, string? name) =>
        name is null || shops.Count == 0
            ? -1
            : Names.Find(shops, shop => shop.Name, name)
                ?? throw new InputException($"There is no shop \"{name}\". {Spelling.Suggest(name, shops.Select(shop => shop.Name))}");
}

/// <summary>How far the typed-in figures may be off, as relative standard errors.</summary>
public sealed record Spreads
{
    internal static Bound DrawCounts { get; } = Bound.WholeBetween(0, 10_000);

    /// <summary>Of each mean life that was not fitted to records.</summary>
    public double Life
    {
        get;
        init => field = Bound.Share.Check(value, nameof(Life));
    } = 0.2;

    /// <summary>Of each such life's deviation over its mean.</summary>
    public double Shape
    {
        get;
        init => field = Bound.Share.Check(value, nameof(Shape));
    } = 0.1;

    /// <summary>Of costs and bay hours. It sets the tornado chart's swings.</summary>
    public double Cost
    {
        get;
        init => field = Bound.Share.Check(value, nameof(Cost));
    } = 0.2;

    /// <summary>How often to redraw the laws and plan again; 0 for not at all, null for a number that suits the study's size.</summary>
    public int? Draws
    {
        get;
        init => field = DrawCounts.Check(value, nameof(Draws));
    }
}
