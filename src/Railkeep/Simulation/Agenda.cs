namespace Railkeep.Simulation;

/// <summary>
/// The clock and the events to come, in hours. An event is a kind and the number of its subject. Most events bring another, which takes their
/// place at the top of this binary heap in one pass, where the framework's queue would make two.
/// </summary>
internal sealed class Agenda
{
    private Entry[] heap = new Entry[16];
    private int count;
    private bool topIsTaken;

    public double Now { get; private set; }

    public void At(double time, int kind, int subject = 0)
    {
        var entry = new Entry(BitConverter.DoubleToInt64Bits(time), kind, subject);
        if (topIsTaken)
        {
            topIsTaken = false;
            Sink(entry);
            return;
        }

        if (count == heap.Length)
        {
            Array.Resize(ref heap, 2 * count);
        }

        Rise(entry, count++);
    }

    /// <summary>Moves the clock to the next event.</summary>
    public (int Kind, int Subject) Next()
    {
        if (topIsTaken)
        {
            Sink(heap[--count]);
        }

        var next = heap[0];
        (Now, topIsTaken) = (BitConverter.Int64BitsToDouble(next.Time), true);
        return (next.Kind, next.Subject);
    }

    private void Rise(Entry entry, int place)
    {
        var entries = heap;
        for (; place > 0 && entries[(place - 1) >> 1].Time > entry.Time; place = (place - 1) >> 1)
        {
            entries[place] = entries[(place - 1) >> 1];
        }

        entries[place] = entry;
    }

    private void Sink(Entry entry)
    {
        var (entries, last, place) = (heap, count - 1, 0);
        for (var child = 1; child <= last; child = (2 * place) + 1)
        {
            // The earlier child, by the sign of the difference, since a processor cannot guess that branch.
            child += child < last ? (int)((entries[child + 1].Time - entries[child].Time) >>> 63) : 0;
            if (entries[child].Time >= entry.Time)
            {
                break;
            }

            (entries[place], place) = (entries[child], child);
        }

        entries[place] = entry;
    }

    /// <param name="Time">Times are never negative, so their bits sort as they do, and integers compare faster.</param>
    private readonly record struct Entry(long Time, int Kind, int Subject);
}
