using System.Runtime.InteropServices;

namespace Railkeep.Records;

/// <summary>A depot's work orders by vehicle. A reader fills it, and <see cref="LogCheck"/> makes it fit for use.</summary>
/// <param name="renames">Names that stand for another component or level.</param>
internal sealed class WorkLog(IReadOnlyList<(string Name, string Component)> renames)
{
    private const int MostSlots = 10_000;
    private const int MostLevels = 100;

    private readonly Dictionary<string, VehicleLog> vehicleSpellings = [];
    private readonly Dictionary<string, VehicleLog> vehicleKeys = [];
    private readonly Dictionary<(string Component, string Position), int> spellings = [];
    private readonly Dictionary<(string Component, string Position), int> folded = [];
    private readonly OrderedDictionary<string, string> components = [];
    private readonly HashSet<string> renamed = new(Names.Comparer);
    private (string? Name, VehicleLog? Log) last;

    public List<string> Files { get; } = [];

    /// <summary>Kept only for a study's log.</summary>
    public OtherColumns Others { get; } = new();

    /// <summary>True where usage is time, taken from the dates.</summary>
    public bool ByDate { get; set; }

    /// <summary>The usage of one day, in a log of dates.</summary>
    public double UsagePerDay { get; init; } = 1;

    /// <summary>As they were read, before any was left out.</summary>
    public int Rows { get; private set; }

    public int VehiclesRead => vehicleKeys.Count;

    public List<VehicleLog> Vehicles { get; } = [];

    /// <summary>As each was first spelt.</summary>
    public IReadOnlyList<string> Components => components.Values;

    /// <summary>The component of each place on a vehicle that holds one part; a component has several where the log gives positions.</summary>
    public List<int> Slots { get; } = [];

    /// <summary>The levels of whole visits, lowest first. A visit renews the components of its own level and of all below it.</summary>
    public List<string> Levels { get; } = [];

    /// <summary>The whole visits that were read.</summary>
    public int Visits { get; private set; }

    /// <summary>The rows of defects found at visits that were read.</summary>
    public int Defects { get; private set; }

    /// <summary>Of the checked rows, as <see cref="WorkOrder.Day"/>; NaN without dates.</summary>
    public double FirstDay { get; set; } = double.NaN;

    public double LastDay { get; set; } = double.NaN;

    /// <summary>Vehicles whose records stop at their last job, with nothing to tell how far they ran after it.</summary>
    public int OpenEnded { get; set; }

    /// <summary>What the check found.</summary>
    public LogQuality Quality => field ??= new LogQuality(this);

    public IEnumerable<string> UnusedRenames => renames.Select(rename => rename.Name).Where(name => !renamed.Contains(name));

    public string Renamed(string written)
    {
        var meant = renames.LastOrDefault(rename => Names.Same(rename.Name, written)).Component;
        if (meant is not null)
        {
            renamed.Add(written);
        }

        return meant ?? written;
    }

    /// <summary>The position of a level, which is added above the others if it is new.</summary>
    public int Level(string name)
    {
        if (Names.Find(Levels, level => level, name) is { } known)
        {
            return known;
        }

        Levels.Add(
            Levels.Count < MostLevels
                ? name
                : throw new InputException($"The log names over {MostLevels} levels. Check that this column holds levels, and not notes.")
        );
        return Levels.Count - 1;
    }

    /// <summary>Puts the levels into this order, lowest first.</summary>
    public void OrderLevels(IReadOnlyList<string> order)
    {
        var positions = Levels.ConvertAll(level => (sbyte)Names.Find(order, name => name, level)!.Value);
        foreach (var vehicle in Vehicles)
        {
            foreach (ref var row in CollectionsMarshal.AsSpan(vehicle.Orders))
            {
                row = row.IsVisit ? row with { Level = positions[row.Level] } : row;
            }
        }

        Levels.Clear();
        Levels.AddRange(order);
    }

    public int Slot(string written, string position = "")
    {
        if (spellings.TryGetValue((written, position), out var slot))
        {
            return slot;
        }

        var component = Renamed(written);
        if (!folded.TryGetValue((Names.Key(component), Names.Key(position)), out slot))
        {
            components.TryAdd(Names.Key(component), component, out var index);
            folded[(Names.Key(component), Names.Key(position))] = slot =
                Slots.Count < MostSlots
                    ? Slots.Count
                    : throw new InputException(
                        $"The log names over {MostSlots} components and positions. Check that these columns hold names, and not notes or serial numbers."
                    );
            Slots.Add(index);
            if (position.Length == 0 ? Slots.IndexOf(index) < slot : folded.ContainsKey((Names.Key(component), "")))
            {
                throw new InputException(
                    $"Some rows of {component} give a position and some do not, so its parts cannot be followed. Give each part a row with its position."
                );
            }
        }

        return spellings[(written, position)] = slot;
    }

    public void Add(string vehicle, WorkOrder order)
    {
        var log = last.Log;
        if (!ReferenceEquals(vehicle, last.Name) && !vehicleSpellings.TryGetValue(vehicle, out log))
        {
            if (!vehicleKeys.TryGetValue(Names.Key(vehicle), out log))
            {
                Vehicles.Add(vehicleKeys[Names.Key(vehicle)] = log = new VehicleLog(vehicle));
            }

            vehicleSpellings[vehicle] = log;
        }

        // A log is often in order of vehicles, and then each one's list is trimmed while it is still young garbage to the collector.
        if (log!.Orders.Count == 0)
        {
            last.Log?.Orders.TrimExcess();
        }

        last = (vehicle, log);
        log.Orders.Add(order);
        Rows++;
        Visits += order.IsVisit ? 1 : 0;
        Defects += order.Event == WorkEvent.Defect ? 1 : 0;
    }
}
