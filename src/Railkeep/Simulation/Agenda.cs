namespace Railkeep.Simulation;

/// <summary>The clock and the events to come, in hours. An event is a kind and the number of its subject.</summary>
internal sealed class Agenda
{
    // Times are never negative, so their bits sort as they do, and integers compare faster.
    private readonly PriorityQueue<(int Kind, int Subject), long> events = new();

    public double Now { get; private set; }

    public void At(double time, int kind, int subject = 0) => events.Enqueue((kind, subject), BitConverter.DoubleToInt64Bits(time));

    /// <summary>Moves the clock to the next event.</summary>
    public (int Kind, int Subject) Next()
    {
        events.TryDequeue(out var next, out var time);
        Now = BitConverter.Int64BitsToDouble(time);
        return next;
    }
}
