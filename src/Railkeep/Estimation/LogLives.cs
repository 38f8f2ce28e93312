using System.Runtime.InteropServices;
using Railkeep.Lifetimes;
using Railkeep.Messages;
using Railkeep.Records;

namespace Railkeep.Estimation;

/// <summary>A stretch of one part's life, from the age <paramref name="Entry"/> to a failure, a renewal or the end of the records.</summary>
internal readonly record struct LogSpell(string Vehicle, string Component, double Entry, double Age, bool Failed);

/// <summary>The lives in a work-order log, by component in order of name.</summary>
internal sealed class LogLives
{
    private const double MostParts = 3e7;

    private readonly WorkLog log;
    private readonly LogRules rules;
    private readonly Action<LogSpell>? listener;
    private readonly ComponentLives[] components;

    /// <param name="listener">Told each spell as it is found.</param>
    public LogLives(
        WorkLog log,
        LogRules rules,
        Action<LogSpell>? listener = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        (this.log, this.rules, this.listener, Quality) = (log, rules, listener, new LogQuality(log));
        if (rules.NewAtZero && (double)log.Vehicles.Count * log.Slots.Count > MostParts)
        {
            throw new InputException(
                $"{log.Vehicles.Count:vehicle|vehicles} with {log.Slots.Count:part|parts} each is over the limit of {MostParts} parts. Split the log by class of vehicle."
            );
        }

        var positions = log.Slots.CountBy(component => component).ToDictionary();
        components = [.. log.Components.Select((name, i) => new ComponentLives(name, rules.Repair(name), positions[i], rules.Parts(name)))];
        double watched = 0;
        foreach (var (i, (vehicle, orders)) in log.Vehicles.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report((double)i / log.Vehicles.Count);
            watched += OdometerCheck.Mend(vehicle, orders, Quality) is [_, ..] sound ? Follow(vehicle, sound) : 0;
        }

        if (Quality.VehiclesLeftOut == log.Vehicles.Count && Quality.Findings.First(finding => finding.Kind == LogFault.VehicleLeftOut) is var first)
        {
            throw new InputException(first.Words, new Place(first.File, first.Line));
        }

        foreach (var component in components)
        {
            component.UsageLeftOut = (watched * component.Positions) - component.UsageUsed is var rest && rest > 1e-9 * watched ? rest : 0;
        }

        Components = [.. components.OrderBy(component => component.Name, StringComparer.OrdinalIgnoreCase)];
    }

    public IReadOnlyList<ComponentLives> Components { get; }

    public LogQuality Quality { get; }

    public IEnumerable<(Place Place, Message Words)> Warnings => Quality.Warnings().Concat(Misspellings());

    // A misspelt name takes a renewal out of its component's records, which joins two lives into one.
    private IEnumerable<(Place, Message)> Misspellings()
    {
        static long Rows(ComponentLives part) => part.FailuresRecorded + part.PlannedRenewals;
        static string Digits(ComponentLives part) => string.Concat(part.Name.Where(char.IsDigit));
        var common = Components.OrderByDescending(Rows).Take(300).ToList();
        foreach (var rare in Components.OrderBy(Rows).Take(100))
        {
            var likelier = common.Where(part => Rows(part) > 4 * Rows(rare) && Digits(part) == Digits(rare));
            if (Spelling.Nearest(rare.Name, likelier.Select(part => part.Name)) is { } meant)
            {
                yield return (
                    new Place(log.Files[0]),
                    $"\"{rare.Name}\" is read as a component of its own. If it means \"{meant}\", correct the name."
                );
            }
        }
    }

    // Returns the usage over which the vehicle was watched.
    private double Follow(string vehicle, List<WorkOrder> orders)
    {
        var start = rules.NewAtZero && !log.ByDate ? 0 : orders.Min(order => order.Usage);
        var end = rules.Until ?? orders.Max(order => order.Usage);
        if (!log.ByDate)
        {
            OdometerCheck.NoteLeap(vehicle, orders, Quality);
        }

        orders.Sort(
            (one, other) =>
                one.Slot != other.Slot
                    ? one.Slot - other.Slot
                    : (one.Usage, (int)one.Event, one.File, one.Line).CompareTo((other.Usage, (int)other.Event, other.File, other.Line))
        );
        var rest = CollectionsMarshal.AsSpan(orders);
        for (
            var slot = -1;
            slot < log.Slots.Count;
            slot =
                    rules.NewAtZero ? slot + 1
                    : rest.IsEmpty ? int.MaxValue
                    : rest[0].Slot
        )
        {
            var count = 0;
            while (count < rest.Length && rest[count].Slot == slot)
            {
                count++;
            }

            if (slot >= 0)
            {
                FollowPart(vehicle, components[log.Slots[slot]], rest[..count], rules.NewAtZero ? start : null, end);
            }

            rest = rest[count..];
        }

        return end - start;
    }

    private void FollowPart(string vehicle, ComponentLives component, ReadOnlySpan<WorkOrder> orders, double? born, double end)
    {
        double reached = 0;
        void Close(double usage, bool failed)
        {
            reached = Math.Max(reached, rules.From - born ?? 0);
            if (usage - born is { } age && (age > reached || (failed && age > 0 && usage == rules.From)))
            {
                component.Builder.Add(age, failed, reached);
                component.Builder.Add(age, false, reached, component.Companions);
                component.UsageUsed += age - reached;
                listener?.Invoke(new LogSpell(vehicle, component.Name, reached, age, failed));
                reached = age;
            }
        }

        for (var i = 0; i < orders.Length; i++)
        {
            var (order, before) = (orders[i], orders[Math.Max(0, i - 1)]);
            var (failed, together) = (order.Event == WorkEvent.Failure, i > 0 && before.Usage == order.Usage);
            if (together && before.Event == order.Event)
            {
                NoteDuplicate(order, before);
                continue;
            }

            if (failed && born == order.Usage)
            {
                Quality.Note(LogFault.FailureAtZero, order, () => $"A failure at age 0 fits no life law, and is left out.");
            }

            component.FailuresLeftOut += failed && (!(born < order.Usage) || order.Usage < rules.From) ? 1 : 0;
            component.PlannedRenewals += failed || together ? 0 : 1;
            Quality.RenewalsAtFailures += together ? 1 : 0;
            Close(order.Usage, failed);
            (born, reached) = !failed || component.Repair == RepairKind.Renew ? (order.Usage, 0) : (born, reached);
        }

        Close(end, failed: false);
    }

    private void NoteDuplicate(WorkOrder order, WorkOrder first) =>
        Quality.Note(LogFault.Duplicate, order, () =>
            order.File == first.File
                ? (Message)
                    $"This row repeats line {first.Line:plain}, and is counted once. If they are two parts, tell them apart in a position column."
                : $"This row repeats line {first.Line:plain} of {log.Files[first.File]}, and is counted once."
        );
}
