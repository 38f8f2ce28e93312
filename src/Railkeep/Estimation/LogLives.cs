using System.Runtime.InteropServices;
using Railkeep.Messages;
using Railkeep.Records;

namespace Railkeep.Estimation;

/// <summary>The lives in a checked work-order log, by component in order of name.</summary>
internal sealed class LogLives
{
    private const double MostParts = 3e7;
    private const int GroupSize = 12;

    // In a longer log, the exact lives of a study's components at all their possible levels would take twice the memory of the log itself.
    private const int MostRowsExact = 1_000_000;

    private readonly WorkLog log;
    private readonly Dictionary<string, ComponentLives> named;

    /// <param name="listener">Told each spell as it is found.</param>
    /// <param name="only">The components to follow, which the log need not name; null for all that it does.</param>
    public LogLives(
        WorkLog log,
        LogRules rules,
        Action<LogSpell>? listener = null,
        IProgress<double>? progress = null,
        IEnumerable<string>? only = null,
        CancellationToken cancellation = default
    )
    {
        (this.log, Quality) = (log, log.Quality.Copy());

        var positions = log.Slots.CountBy(component => log.Components[component]).ToDictionary(Names.Comparer);
        named = (only ?? log.Components)
            .Distinct(Names.Comparer)
            .ToDictionary(
                name => name,
                name => new ComponentLives(name, rules.Repair(name), positions.GetValueOrDefault(name, 1), rules.Parts(name))
                {
                    Level = log.Visits > 0 ? rules.Level(name) : null,
                },
                Names.Comparer
            );
        var spans = named.Values.Select(part => part.Level).Distinct().ToDictionary(level => level ?? -1, level => new VisitSpans(log, level, rules));
        var slots = log.Slots.Index().ToLookup(slot => log.Components[slot.Item], slot => slot.Index, Names.Comparer);

        // A few components at a time, so that only their lists are growing. A listener is told of the vehicles in turn.
        ComponentLives[][] groups = listener is not null
            ?
            [
                [.. named.Values],
            ]
            : [.. named.Values.OrderBy(part => part.Level).Chunk(GroupSize)];
        var found = new (List<(int Vehicle, WorkOrder Order)> AtZero, int RenewalsAtFailures)[groups.Length];
        var everySlot = listener is not null && (rules.NewAtZero || log.Visits > 0);
        double Stretches(ComponentLives part) =>
            (double)part.Positions * Math.Max(log.Vehicles.Count, spans[part.Level ?? -1].Counts.Sum(span => span.Count));
        if (everySlot && named.Values.Sum(Stretches) > MostParts)
        {
            throw new InputException($"The log holds over {MostParts} lives, which is too many to write out. Split it by class of vehicle.");
        }

        long done = 0;
        void FollowGroup(int group)
        {
            var followers = Array.ConvertAll(groups[group], part => new PartFollower(part, spans[part.Level ?? -1], listener));
            (int Slot, PartFollower Follower)[] bySlot =
            [
                .. groups[group]
                    .Zip(followers)
                    .SelectMany(part => slots[part.First.Name], (part, slot) => (slot, part.Second))
                    .OrderBy(own => own.slot),
            ];
            for (var vehicle = 0; vehicle < log.Vehicles.Count; vehicle++)
            {
                cancellation.ThrowIfCancellationRequested();
                progress?.Report((double)Interlocked.Increment(ref done) / groups.Length / log.Vehicles.Count);
                Follow(vehicle, bySlot, everySlot);
            }

            Array.ForEach(followers, follower => follower.Finish(thins: only is not null && log.Rows > MostRowsExact));
            found[group] = ([.. followers.SelectMany(follower => follower.AtZero)], followers.Sum(follower => follower.RenewalsAtFailures));
        }

        Chunks.For(groups.Length, FollowGroup, cancellation);
        Quality.RenewalsAtFailures = found.Sum(group => group.RenewalsAtFailures);
        foreach (var (_, order) in found.SelectMany(group => group.AtZero).OrderBy(failure => (failure.Vehicle, failure.Order.Slot)))
        {
            Quality.Note(LogFault.FailureAtZero, order, () => $"A failure at age 0 fits no life law, and is left out.");
        }

        Components = [.. named.Values.OrderBy(component => component.Name, StringComparer.OrdinalIgnoreCase)];
    }

    public IReadOnlyList<ComponentLives> Components { get; }

    public LogQuality Quality { get; }

    public IEnumerable<(Place Place, Message Words)> Warnings => Unrenewed().Concat(Quality.Warnings()).Concat(Misspellings());

    public bool HasNoRenewals => !log.Vehicles.Exists(vehicle => vehicle.Orders.Exists(order => order.Event == WorkEvent.Planned));

    public ComponentLives Of(string component) => named[component];

    // Planned work that the log hides joins the lives on each side of it into one.
    private IEnumerable<(Place, Message)> Unrenewed()
    {
        if (HasNoRenewals)
        {
            yield return (
                new Place(log.Files[0]),
                $"The log has no planned renewals, so the parts are taken to run until they fail. If visits renew them, the lives come out too long: add each visit as a planned row with its level, and not as a reading."
            );
        }
    }

    // A misspelt name takes a renewal out of its component's records, which joins two lives into one.
    private IEnumerable<(Place, Message)> Misspellings()
    {
        static long Rows(ComponentLives part) => part.FailuresRecorded + (part.Level is null ? part.PlannedRenewals : 0);
        static string Digits(ComponentLives part) => string.Concat(part.Name.Where(char.IsDigit));
        var common = Components.OrderByDescending(Rows).Take(300).ToList();
        foreach (var rare in Components.Where(part => Rows(part) > 0).OrderBy(Rows).Take(100))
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

    private void Follow(int vehicle, (int Slot, PartFollower Follower)[] followers, bool everySlot)
    {
        var rest = CollectionsMarshal.AsSpan(log.Vehicles[vehicle].Orders);
        rest = rest[RowsBelow(rest, 0)..];
        foreach (var (slot, follower) in followers)
        {
            while (!rest.IsEmpty && rest[0].Slot < slot)
            {
                rest = rest[1..];
            }

            var count = 0;
            while (count < rest.Length && rest[count].Slot == slot)
            {
                count++;
            }

            if (count > 0 || everySlot)
            {
                follower.Follow(vehicle, rest[..count]);
            }
        }
    }

    private static int RowsBelow(ReadOnlySpan<WorkOrder> orders, int slot)
    {
        var (low, high) = (0, orders.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = orders[middle].Slot < slot ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
