namespace Railkeep.Records;

internal enum LogFault
{
    Duplicate,
    OdometerMissing,
    OdometerBackwards,
    OdometerLeap,
    VehicleLeftOut,
    FailureAtZero,
    DateImpossible,
    DateOutOfOrder,
    OdometerTooFast,
    MeterChanged,
    RowLeftOut,
}

/// <summary>What was wrong with a log, and what was done about it.</summary>
internal sealed class LogQuality(WorkLog log)
{
    private const int MostListed = 200,
        MostWarned = 5;

    private readonly Dictionary<LogFault, int> counts = [];
    private readonly List<Finding> findings = [];
    private readonly List<Message> remarks = [];

    public int Rows => log.Rows;

    public int Vehicles => log.VehiclesRead;

    public int Duplicates => Count(LogFault.Duplicate);

    /// <summary>Odometers that were empty, or did not go with the dates.</summary>
    public int OdometersEstimated => Count(LogFault.OdometerMissing) + Count(LogFault.OdometerBackwards) + Count(LogFault.OdometerTooFast);

    /// <summary>Meters that were changed or rolled over, and are carried on from the old one.</summary>
    public int MetersBridged => Count(LogFault.MeterChanged);

    /// <summary>Placeholders and mistyped years.</summary>
    public int DatesDoubted => Count(LogFault.DateImpossible) + Count(LogFault.DateOutOfOrder);

    /// <summary>Vehicles with no closing reading.</summary>
    public int VehiclesUnclosed { get; set; }

    public int VehiclesLeftOut => Count(LogFault.VehicleLeftOut);

    /// <summary>Planned rows at the same usage as a failure of the same part, which are that failure's renewal.</summary>
    public int RenewalsAtFailures { get; set; }

    /// <summary>The first 200 of each kind.</summary>
    public IReadOnlyList<Finding> Findings => findings;

    internal IEnumerable<(Place Place, Message Words)> Warnings()
    {
        foreach (var remark in remarks)
        {
            yield return (new Place(log.Files[0]), remark);
        }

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

    /// <summary>Adds the findings of later rows, which another thread noted.</summary>
    internal void Append(LogQuality later)
    {
        var listed = new Dictionary<LogFault, int>(counts);
        findings.AddRange(later.findings.Where(finding => (listed[finding.Kind] = listed.GetValueOrDefault(finding.Kind) + 1) <= MostListed));
        foreach (var (kind, count) in later.counts)
        {
            counts[kind] = Count(kind) + count;
        }
    }

    /// <summary>A warning about the log as a whole.</summary>
    internal void Remark(Message words) => remarks.Add(words);

    /// <summary>For findings that depend on how the log is used, and must not pile up when it is used again.</summary>
    internal LogQuality Copy()
    {
        var copy = new LogQuality(log) { VehiclesUnclosed = VehiclesUnclosed };
        copy.findings.AddRange(findings);
        copy.remarks.AddRange(remarks);
        foreach (var (kind, count) in counts)
        {
            copy.counts[kind] = count;
        }

        return copy;
    }

    private int Count(LogFault kind) => counts.GetValueOrDefault(kind);

    internal sealed record Finding(LogFault Kind, string File, int Line, Message Words);
}
