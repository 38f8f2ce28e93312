namespace Railkeep.Records;

internal enum LogFault
{
    Duplicate,
    OdometerMissing,
    OdometerBackwards,
    OdometerLeap,
    VehicleLeftOut,
    FailureAtZero,
}

/// <summary>What was wrong with a log, and what was done about it.</summary>
internal sealed class LogQuality(WorkLog log)
{
    private const int MostListed = 200,
        MostWarned = 5;

    private readonly Dictionary<LogFault, int> counts = [];
    private readonly List<Finding> findings = [];

    public int Rows => log.Rows;

    public int Vehicles => log.Vehicles.Count;

    public int Duplicates => counts.GetValueOrDefault(LogFault.Duplicate);

    /// <summary>Odometers that were empty, or out of order with the dates.</summary>
    public int OdometersEstimated => counts.GetValueOrDefault(LogFault.OdometerMissing) + counts.GetValueOrDefault(LogFault.OdometerBackwards);

    public int VehiclesLeftOut => counts.GetValueOrDefault(LogFault.VehicleLeftOut);

    /// <summary>Planned rows at the same usage as a failure of the same part, which are that failure's renewal.</summary>
    public int RenewalsAtFailures { get; set; }

    /// <summary>The first 200 of each kind.</summary>
    public IReadOnlyList<Finding> Findings => findings;

    internal IEnumerable<(Place Place, Message Words)> Warnings()
    {
        foreach (var kind in findings.GroupBy(finding => finding.Kind))
        {
            foreach (var finding in kind.Take(MostWarned))
            {
                yield return (new Place(finding.File, finding.Line), finding.Words);
            }

            if (kind.Skip(MostWarned).Select(finding => (Message)$"{finding.Line:plain}").ToList() is [_, ..] lines)
            {
                yield return (
                    new Place(kind.Last().File),
                    $"The same fault is in {counts[kind.Key] - MostWarned:more row|more rows}; see lines {lines.Take(8)}."
                );
            }
        }
    }

    /// <param name="words">Asked for only while the list has room, since a log can have millions of faults.</param>
    internal void Note(LogFault kind, WorkOrder order, Func<Message> words)
    {
        if ((counts[kind] = counts.GetValueOrDefault(kind) + 1) <= MostListed)
        {
            findings.Add(new Finding(kind, log.Files[order.File], order.Line, words()));
        }
    }

    internal sealed record Finding(LogFault Kind, string File, int Line, Message Words);
}
