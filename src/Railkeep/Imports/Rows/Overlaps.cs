using System.Runtime.InteropServices;

namespace Railkeep.Imports.Rows;

/// <summary>Makes one list of orders from exports that overlap, and leaves out the rows that cannot be real. Each vehicle's orders end up in order of time.</summary>
internal static class Overlaps
{
    /// <summary>Some depots number their orders afresh each year, so one number is one order only within this many days.</summary>
    public const double SameOrderDays = 90;

    /// <summary>A few orders that stand this many days from all the others have a placeholder or a mistyped year.</summary>
    private const double StrayDays = 366;

    private const int Dropped = -1;

    public static void Resolve(DepotExports exports, Func<int, bool> isUnstarted)
    {
        DropStrays(exports);
        exports.ForEachVehicle(vehicle => Sort(CollectionsMarshal.AsSpan(vehicle.Orders)));
        foreach (var vehicle in exports.Vehicles.All)
        {
            foreach (ref var order in CollectionsMarshal.AsSpan(vehicle.Orders))
            {
                exports.Tables[order.Table].Cover(order.Start);
            }
        }

        var tables = exports.Tables.Index().Where(table => table.Item.Kind == ExportKind.Orders).ToList();
        var ranks = new int[exports.Tables.Count];
        foreach (var (rank, table) in tables.OrderBy(table => table.Item.Rank).Index())
        {
            ranks[table.Index] = rank;
        }

        // An order that has begun outranks its own forecast, whichever was imported last.
        (bool, int) Rank(ExportedOrder order) => (!isUnstarted(order.Wording), ranks[order.Table]);
        if (tables.Count > 1)
        {
            MatchNumbers(exports, Rank);
        }

        foreach (var vehicle in exports.Vehicles.All)
        {
            MatchDays(exports, CollectionsMarshal.AsSpan(vehicle.Orders), Rank);
            vehicle.Orders.RemoveAll(order => order.Wording == Dropped);
        }
    }

    private static void Sort(Span<ExportedOrder> orders)
    {
        for (var i = 1; i < orders.Length; i++)
        {
            if (orders[i - 1].Start >= orders[i].Start)
            {
                orders.Sort((one, other) => (one.Start, one.Table, one.Line).CompareTo((other.Start, other.Table, other.Line)));
                return;
            }
        }
    }

    private static void DropStrays(DepotExports exports)
    {
        Dictionary<int, int> counts = [];
        foreach (var vehicle in exports.Vehicles.All)
        {
            foreach (ref var order in CollectionsMarshal.AsSpan(vehicle.Orders))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(counts, (int)order.Day, out _)++;
            }
        }

        var days = counts.Keys.Order().ToList();
        var all = counts.Values.Sum();

        // A year typed one too high or too low is less than a year away; in a busy log a far shorter silence gives it away.
        var usual = days.Count < 2 ? 0 : days.Zip(days.Skip(1), (one, next) => next - one).Order().ElementAt((days.Count - 1) * 9 / 10);
        var (silence, few) = (Math.Min(StrayDays, Math.Max(60, 20.0 * usual)), all < 10 ? 0 : Math.Max(1, 0.005 * all));
        var (first, last, passed) = (double.NegativeInfinity, double.PositiveInfinity, 0);
        for (var i = 1; i < days.Count; i++)
        {
            passed += counts[days[i - 1]];
            if (days[i] - days[i - 1] > silence)
            {
                (first, last) = (passed <= few ? days[i] : first, all - passed <= few ? Math.Min(last, days[i - 1]) : last);
            }
        }

        foreach (var vehicle in double.IsFinite(first) || double.IsFinite(last) ? exports.Vehicles.All : [])
        {
            foreach (var order in vehicle.Orders.Where(order => order.Day < first || order.Day > last))
            {
                exports.Note(
                    order.Table,
                    order.Line,
                    RowFault.StrayDate,
                    FormattableString.Invariant($"{DateTime.FromOADate(order.Day):yyyy-MM-dd}")
                );
            }

            vehicle.Orders.RemoveAll(order => order.Day < first || order.Day > last);
        }
    }

    // The later export may have corrected an order's vehicle or its date, though hardly both.
    private static void MatchNumbers(DepotExports exports, Func<ExportedOrder, (bool, int)> rank)
    {
        var rivals = exports
            .Tables.Select(table =>
                exports.Tables.FindAll(other =>
                    other.Kind == ExportKind.Orders
                    && !ReferenceEquals(other, table)
                    && other.First - SameOrderDays <= table.Last
                    && other.Last + SameOrderDays >= table.First
                )
            )
            .ToList();
        List<(OrderNumber Number, int Vehicle, int Index)> shared = [];
        foreach (var (v, vehicle) in exports.Vehicles.All.Index())
        {
            foreach (var (i, order) in vehicle.Orders.Index().Where(pair => pair.Item.Number.IsGiven))
            {
                foreach (var other in rivals[order.Table])
                {
                    if (order.Start >= other.First - SameOrderDays && order.Start <= other.Last + SameOrderDays)
                    {
                        shared.Add((order.Number, v, i));
                        break;
                    }
                }
            }
        }

        shared.Sort(
            (one, other) =>
                (one.Number.Prefix, one.Number.Digits, one.Vehicle, one.Index).CompareTo(
                    (other.Number.Prefix, other.Number.Digits, other.Vehicle, other.Index)
                )
        );
        ref ExportedOrder At(int place) => ref CollectionsMarshal.AsSpan(exports.Vehicles.All[shared[place].Vehicle].Orders)[shared[place].Index];
        for (int from = 0, to; from < shared.Count; from = to)
        {
            for (to = from; to < shared.Count && shared[to].Number == shared[from].Number; to++) { }

            // A "number" that hundreds of rows share is no order's.
            for (var i = from; i < to && to - from <= 500; i++)
            {
                for (var j = from; j < to && At(i).Wording != Dropped; j++)
                {
                    var same =
                        shared[i].Vehicle == shared[j].Vehicle
                            ? Math.Abs(At(i).Start - At(j).Start) <= SameOrderDays
                            : At(i).Day == At(j).Day && At(i).Wording == At(j).Wording;
                    if (same && At(j).Wording != Dropped && At(i).Table != At(j).Table && rank(At(j)).CompareTo(rank(At(i))) > 0)
                    {
                        Supersede(exports, ref At(i), ref At(j));
                    }
                }
            }
        }
    }

    private static void MatchDays(DepotExports exports, Span<ExportedOrder> orders, Func<ExportedOrder, (bool, int)> rank)
    {
        const int reach = 200;
        for (var i = 0; i < orders.Length; i++)
        {
            for (var j = i + 1; j < Math.Min(orders.Length, i + reach) && orders[j].Start == orders[i].Start && orders[i].Wording != Dropped; j++)
            {
                ref var one = ref orders[i];
                ref var other = ref orders[j];
                if (other.Wording == Dropped || (one.Number.IsGiven && other.Number.IsGiven && one.Number != other.Number))
                {
                    continue;
                }

                if (one.Table == other.Table)
                {
                    if (!other.IsRepeat && one.Wording == other.Wording && one.Cost.Equals(other.Cost) && one.Hours.Equals(other.Hours))
                    {
                        exports.Note(other.Table, other.Line, RowFault.Repeated, FormattableString.Invariant($"{one.Line}"));
                        other.IsRepeat = true;
                    }
                }
                else if (IsSameKind(exports, exports.Wordings[one.Wording], exports.Wordings[other.Wording], one.Table, other.Table))
                {
                    var later = rank(other).CompareTo(rank(one)) > 0;
                    Supersede(exports, ref later ? ref one : ref other, ref later ? ref other : ref one);
                }
            }
        }
    }

    // Two lists of different layouts, such as one of faults and one of visits, share an order only if they word it alike.
    private static bool IsSameKind(DepotExports exports, OrderWords one, OrderWords other, int table, int otherTable) =>
        (one.Kind == other.Kind || Names.Same(exports.Texts[one.Kind], exports.Texts[other.Kind]))
        && one.Plan == other.Plan
        && (one.Text == other.Text || (one.Kind != 0 && exports.Tables[table].Columns.SequenceEqual(exports.Tables[otherTable].Columns)));

    private static void Supersede(DepotExports exports, ref ExportedOrder earlier, ref ExportedOrder later)
    {
        // A notification may have the breakdown's hours, and its order the cost.
        (later.Cost, later.Hours) = (double.IsNaN(later.Cost) ? earlier.Cost : later.Cost, float.IsNaN(later.Hours) ? earlier.Hours : later.Hours);
        if (!earlier.IsRepeat)
        {
            exports.Note(earlier.Table, earlier.Line, RowFault.Superseded);
        }

        earlier.Wording = Dropped;
    }
}
