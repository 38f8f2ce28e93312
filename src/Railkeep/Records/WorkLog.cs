namespace Railkeep.Records;

/// <summary>In the order in which rows at one usage are taken: a failure comes before the renewal that it caused.</summary>
internal enum WorkEvent : byte
{
    Failure,
    Planned,
    Reading,
}

/// <param name="Usage">The odometer, or the date in units of usage; NaN where the cell is empty.</param>
/// <param name="Day">The date beside an odometer, in days; NaN without one.</param>
/// <param name="Slot">An index into <see cref="WorkLog.Slots"/>; -1 for a reading.</param>
/// <param name="File">An index into <see cref="WorkLog.Files"/>.</param>
internal readonly record struct WorkOrder(double Usage, double Day, int Slot, int Line, WorkEvent Event, byte File);

/// <summary>A depot's work orders by vehicle. Names are kept once, so that millions of rows cost no objects.</summary>
/// <param name="renames">Names that stand for another component.</param>
internal sealed class WorkLog(IReadOnlyList<(string Name, string Component)> renames)
{
    private const int MostSlots = 10_000;

    private readonly OrderedDictionary<string, List<WorkOrder>> vehicles = [];
    private readonly Dictionary<string, List<WorkOrder>> vehicleSpellings = [];
    private readonly Dictionary<(string Component, string Position), int> spellings = [];
    private readonly Dictionary<(string Component, string Position), int> folded = [];
    private readonly OrderedDictionary<string, string> components = [];

    public List<string> Files { get; } = [];

    /// <summary>True where usage is time, taken from the dates.</summary>
    public bool ByDate { get; set; }

    public int Rows { get; private set; }

    public IReadOnlyDictionary<string, List<WorkOrder>> Vehicles => vehicles;

    /// <summary>As each was first spelt.</summary>
    public IReadOnlyList<string> Components => components.Values;

    /// <summary>The component of each place on a vehicle that holds one part; a component has several where the log gives positions.</summary>
    public List<int> Slots { get; } = [];

    public IEnumerable<string> UnusedRenames =>
        renames.Select(rename => rename.Name).Where(name => !spellings.Keys.Any(seen => Names.Key(seen.Component) == Names.Key(name)));

    public int Slot(string written, string position = "")
    {
        if (spellings.TryGetValue((written, position), out var slot))
        {
            return slot;
        }

        var component = renames.LastOrDefault(rename => Names.Key(rename.Name) == Names.Key(written)).Component ?? written;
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
        // A key is a spelling of its own vehicle, so one dictionary holds both.
        if (!vehicleSpellings.TryGetValue(vehicle, out var orders))
        {
            if (!vehicleSpellings.TryGetValue(Names.Key(vehicle), out orders))
            {
                vehicleSpellings[Names.Key(vehicle)] = vehicles[vehicle] = orders = [];
            }

            vehicleSpellings[vehicle] = orders;
        }

        orders.Add(order);
        Rows++;
    }
}
