namespace Railkeep.Estimation;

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
internal sealed class WorkLog
{
    private const int MostSlots = 10_000;

    private readonly OrderedDictionary<string, List<WorkOrder>> vehicles = new(StringComparer.OrdinalIgnoreCase);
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

    /// <summary>Letter case and spacing do not make another component.</summary>
    public static string Key(string name) => string.Join(' ', name.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();

    public int Slot(string component, string position = "")
    {
        if (!spellings.TryGetValue((component, position), out var slot) && !folded.TryGetValue((Key(component), Key(position)), out slot))
        {
            components.TryAdd(Key(component), component, out var index);
            folded[(Key(component), Key(position))] = slot = Slots.Count < MostSlots
                ? Slots.Count
                : throw new InputException($"The log names over {MostSlots} components and positions. Check that these columns hold names, and not notes or serial numbers.");
            Slots.Add(index);
        }

        spellings.TryAdd((component, position), slot);
        return slot;
    }

    public void Add(string vehicle, WorkOrder order)
    {
        if (!vehicles.TryGetValue(vehicle, out var orders))
        {
            vehicles[vehicle] = orders = [];
        }

        orders.Add(order);
        Rows++;
    }
}
