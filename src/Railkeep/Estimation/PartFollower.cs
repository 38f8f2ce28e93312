using Railkeep.Lifetimes;
using Railkeep.Records;

namespace Railkeep.Estimation;

/// <summary>A stretch of one part's life, from the age <paramref name="Entry"/> to a failure, a renewal or the end of the records.</summary>
internal readonly record struct LogSpell(string Vehicle, string Component, double Entry, double Age, bool Failed);

/// <summary>Follows the parts of one component through their own rows and the visits that renew them.</summary>
internal sealed class PartFollower(ComponentLives lives, VisitSpans spans, Action<LogSpell>? listener)
{
    // Usage below this share of the whole is only rounding.
    private const double Negligible = 1e-9;

    // The stretches that were followed row by row, and so must not be taken from the level's counts as well.
    private readonly int[] followed = new int[spans.Counts.Count];
    private readonly LifeSampleBuilder builder = new();
    private readonly List<double> firstGaps = [];
    private double usageKnownEarly;

    /// <summary>The failures at age 0, each with its vehicle's position.</summary>
    public List<(int Vehicle, WorkOrder Order)> AtZero { get; } = [];

    public int RenewalsAtFailures { get; private set; }

    /// <param name="orders">The rows of one position, in order of usage.</param>
    public void Follow(int vehicleIndex, ReadOnlySpan<WorkOrder> orders)
    {
        var vehicle = spans.Vehicles[vehicleIndex];
        while (orders is [.., var last] && last.Usage > vehicle.End)
        {
            orders = orders[..^1];
        }

        NoteGaps(orders);
        for (var span = -1; span < vehicle.Renewals.Count; span = NextSpan(vehicle, span, orders))
        {
            var count = 0;
            while (count < orders.Length && vehicle.SpanOf(orders[count].Usage) == span)
            {
                count++;
            }

            FollowSpan(vehicleIndex, span, orders[..count]);
            orders = orders[count..];
        }
    }

    /// <summary>Adds the stretches in which the component had no row, and totals the usage.</summary>
    public void Finish(bool thins)
    {
        for (var i = 0; i < followed.Length; i++)
        {
            var ages = spans.Counts[i];
            var quiet = (ages.Count * lives.Positions) - followed[i];
            builder.Add(ages.Age, false, ages.Entry, (int)Math.Min((long)quiet * (1 + lives.Companions), 1_000_000_000));
            lives.UsageUsed += quiet * (ages.Age - ages.Entry);
        }

        var (whole, unknown) = (spans.Usage * lives.Positions, spans.UsageAtUnknownAge * lives.Positions);
        lives.Sample = thins ? LargeSamples.Thinned(builder.Build()) : builder.Build();
        lives.PlannedRenewals += spans.Visits * lives.Positions;
        lives.FirstGaps = firstGaps.Count == 0 || lives.Level is not null ? spans.FirstGaps : firstGaps;
        lives.UsageAtUnknownAge = unknown - usageKnownEarly > Negligible * whole ? unknown - usageKnownEarly : 0;
        lives.UsageLeftOut = lives.UsageAtUnknownAge + (lives.Positions * spans.UsageUnwatched);
    }

    // A listener is told every stretch.
    private int NextSpan(VisitSpans.Watched vehicle, int span, ReadOnlySpan<WorkOrder> rest) =>
        listener is not null ? span + 1
        : rest.IsEmpty ? int.MaxValue
        : vehicle.SpanOf(rest[0].Usage);

    private void NoteGaps(ReadOnlySpan<WorkOrder> orders)
    {
        double previous = double.NaN,
            gap = double.NaN;
        foreach (var order in orders)
        {
            if (order.Event == WorkEvent.Planned)
            {
                if (double.IsNaN(gap) && !double.IsNaN(previous))
                {
                    firstGaps.Add(order.Usage - previous);
                }

                (gap, previous) = (order.Usage - previous, order.Usage);
            }
        }

        if (gap > 0)
        {
            lives.LastGaps.Add(gap);
        }
    }

    private void FollowSpan(int vehicleIndex, int span, ReadOnlySpan<WorkOrder> orders)
    {
        var vehicle = spans.Vehicles[vehicleIndex];
        double? born = span < 0 ? null : vehicle.Renewals[span];
        double reached = 0;
        if (span >= 0 && vehicle.Counted[span] is >= 0 and var counted)
        {
            followed[counted]++;
        }

        void Close(double usage, bool failed)
        {
            reached = Math.Max(reached, vehicle.From - born ?? 0);
            if (usage - born is { } age && (age > reached || (failed && age > 0 && usage >= vehicle.From)))
            {
                builder.Add(age, failed, reached);
                if (lives.Companions > 0)
                {
                    builder.Add(age, false, reached, lives.Companions);
                }

                lives.UsageUsed += age - reached;
                usageKnownEarly += span < 0 ? age - reached : 0;
                listener?.Invoke(new LogSpell(vehicle.Log.Name, lives.Name, reached, age, failed));
                reached = age;
            }
        }

        for (var i = 0; i < orders.Length; i++)
        {
            var (order, failed) = (orders[i], orders[i].Event == WorkEvent.Failure);
            if (failed && born == order.Usage)
            {
                AtZero.Add((vehicleIndex, order));
            }

            // A failure that opens a vehicle's records was not come upon in any watched usage, so it tells no rate.
            lives.FailuresAtUnknownAge += failed && born is null && order.Usage > vehicle.From ? 1 : 0;
            lives.FailuresLeftOut += failed && (!(born < order.Usage) || order.Usage < vehicle.From) ? 1 : 0;
            var repairsFailure = !failed && i > 0 && orders[i - 1].Usage == order.Usage;
            var atVisit = span + 1 < vehicle.Renewals.Count && order.Usage == vehicle.EndOf(span);
            lives.PlannedRenewals += failed || repairsFailure || atVisit ? 0 : 1;
            RenewalsAtFailures += repairsFailure ? 1 : 0;
            Close(order.Usage, failed);
            (born, reached) = !failed || lives.Repair == RepairKind.Renew ? (order.Usage, 0) : (born, reached);
        }

        Close(vehicle.EndOf(span), failed: false);
    }
}
