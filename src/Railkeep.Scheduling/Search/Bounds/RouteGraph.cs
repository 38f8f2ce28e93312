namespace Railkeep.Scheduling.Search;

/// <summary>A branch's ruling that a vehicle is, or is not, at a visit at one tick.</summary>
internal readonly record struct Ruling(int Vehicle, int Tick, bool IsIn);

/// <summary>
/// Every route that the rules allow one vehicle, with none merged or passed over as the <see cref="Router"/> does, so that its cheapest is a bound.
/// It grows as Dijkstra's search reaches it, and late starts are added a day at a time.
/// </summary>
internal sealed partial class RouteGraph(Site site, VehicleRules rules, Tolls tolls, Allowance allowance)
{
    public const int StepsPerArc = 6;

    private const int ArcsPerStep = 6;

    private readonly Timeline time = site.Time;
    private readonly Dictionary<Point, Node> nodes = [];
    private readonly Dictionary<(int Level, int Start), Slot?> slots = [];
    private readonly Node root = new(rules.First, 0, null, -1);
    private int search;

    public int Arcs { get; private set; }

    /// <summary>The cheapest route with its tolls; an infinite cost if the rulings leave none, and null where the graph outgrows a number of arcs.</summary>
    public (double Cost, Stay[] Route)? Cheapest(Ruling[] rulings, int mostArcs)
    {
        var (queue, least, last, scanned) = (new PriorityQueue<Node, double>(), double.PositiveInfinity, (Node?)null, 0);
        void Reach(Node node, double paid, Node? from, Stay? by)
        {
            if (paid + node.Owed < least && (node.Search != search || paid < node.Paid))
            {
                (node.Search, node.Paid, node.From, node.By) = (search, paid, from, by);
                queue.Enqueue(node, paid + node.Owed);
            }
        }

        search++;
        Reach(root, 0, null, null);
        while (queue.TryDequeue(out var node, out var rank) && rank < least)
        {
            if (rank > node.Paid + node.Owed)
            {
                continue;
            }

            node.Arcs ??= Expand(node);
            if (Arcs > mostArcs)
            {
                return null;
            }

            var mustBeIn = MustBeIn(rulings, node.Standing.Free);
            (least, last) = mustBeIn == int.MaxValue && node.Paid + node.Closing < least ? (node.Paid + node.Closing, node) : (least, last);
            scanned += node.Arcs.Length;
            foreach (var (slot, cost, to) in node.Arcs)
            {
                if (slot is null)
                {
                    Reach(to, node.Paid, node, null);
                }
                else if (slot.Stay.Start <= mustBeIn && Toll(slot, rulings) is var toll && (to.Search != search || node.Paid + cost + toll < to.Paid))
                {
                    Reach(to, node.Paid + cost + toll, node, slot.Stay);
                }
            }
        }

        allowance.Steps += scanned / ArcsPerStep;
        List<Stay> route = [];
        for (; last is not null; last = last.From)
        {
            route.InsertRange(0, last.By is { } stay ? [stay] : []);
        }

        return (least, [.. route]);
    }

    private static int MustBeIn(Ruling[] rulings, int from)
    {
        var first = int.MaxValue;
        foreach (var ruling in rulings)
        {
            first = ruling.IsIn && ruling.Tick >= from ? Math.Min(first, ruling.Tick) : first;
        }

        return first;
    }

    // That of its cheapest lane, which the slot then takes.
    private double Toll(Slot slot, Ruling[] rulings)
    {
        if (slot.Search != search)
        {
            (slot.Search, slot.Toll) = (search, double.PositiveInfinity);
            foreach (var (stay, claims) in slot.Ways)
            {
                (slot.Stay, slot.Toll) = tolls.Of(claims) is var toll && toll < slot.Toll ? (stay, toll) : (slot.Stay, slot.Toll);
            }

            foreach (var ruling in rulings)
            {
                slot.Toll = !ruling.IsIn && slot.Stay.Covers(ruling.Tick) ? double.PositiveInfinity : slot.Toll;
            }
        }

        return slot.Toll;
    }

    private (Slot?, double, Node)[] Expand(Node node)
    {
        List<(Slot?, double, Node)> arcs = [];
        var (standing, pin) = (node.Standing, node.Pins < rules.Pins.Count ? rules.Pins[node.Pins] : (Stay?)null);
        void Add(Slot slot)
        {
            var stay = slot.Stay;
            var cost = rules.Cost(standing, stay.Level, stay.Start) + rules.Moves(node.LastStart, stay.Level, stay.Start) + slot.Crowd;
            arcs.Add((slot, cost, NodeAfter(node, stay)));
        }

        if (node.WaitsFrom < 0 && pin is { } pinned)
        {
            Add(new Slot([(pinned, [])], 0));
        }

        node.Closing = node.WaitsFrom < 0 && pin is null ? rules.Closing(standing, node.LastStart) : double.PositiveInfinity;
        var end = rules.IsUrgent && node.Pins == 0 ? 0 : Math.Min(time.End, pin?.Start ?? int.MaxValue);
        var until = Math.Min(
            end,
            node.WaitsFrom < 0 ? Math.Max(standing.Free, rules.Latest(standing, rules.Levels.Length - 1) + 1) : node.WaitsFrom + time.PerDay
        );
        for (var level = 0; level < rules.Levels.Length; level++)
        {
            foreach (var start in rules.Starts(standing, level, node.WaitsFrom, until))
            {
                if (SlotAt(level, start) is { } slot && !(slot.Stay.End > pin?.Start))
                {
                    Add(slot);
                }
            }
        }

        if (until < end)
        {
            arcs.Add((null, 0, new Node(standing, node.Pins, node.LastStart, until) { Owed = Owed(standing, until) }));
        }

        (Arcs, allowance.Steps) = (Arcs + arcs.Count, allowance.Steps + (StepsPerArc * arcs.Count));
        return [.. arcs];
    }

    // Lateness that has begun by a tick must be paid whatever comes next.
    private double Owed(Standing standing, int tick) => rules.Overdue(standing, 0, rules.Levels.Length, Math.Min(tick, time.End));

    private Slot? SlotAt(int level, int start)
    {
        if (!slots.TryGetValue((level, start), out var slot) && site.Base.Fit(rules, level, start) is var found)
        {
            var place = rules.Levels[level].Place;
            IEnumerable<Stay> Lanes(Stay stay) =>
                place
                    .Lanes.Where(lane => !lane.Kept && Ledger.HasRoom(site.Base.Bays[lane.Index], start, stay.End))
                    .Select(lane => stay with { Lane = lane })
                    .DefaultIfEmpty(stay);
            slots[(level, start)] = slot = found is { } fit
                ? new Slot([.. Lanes(fit).Select(way => (way, tolls.Claims(rules, way)))], site.Base.Crowd(place, fit))
                : null;
        }

        return slot;
    }

    private Node NodeAfter(Node before, Stay stay)
    {
        var standing = rules.After(before.Standing, stay);
        var lastDay = rules.Previous.Length > 0 ? stay.Start / time.PerDay : 0;
        var point = new Point(standing, rules.LevelsInPlay(standing), before.Pins + (stay.Pinned ? 1 : 0), lastDay);
        if (!nodes.TryGetValue(point, out var node))
        {
            nodes[point] = node = new Node(standing, point.Pins, stay.Start, -1) { Owed = Owed(standing, stay.Start) };
        }

        return node;
    }
}
