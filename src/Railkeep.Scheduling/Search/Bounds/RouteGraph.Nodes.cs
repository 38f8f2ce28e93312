namespace Railkeep.Scheduling.Search;

/// <summary>What the graph is made of.</summary>
internal sealed partial class RouteGraph
{
    // Due points that differ by less than this many ticks are the same but for rounding.
    private const double SameTick = 1e-8;

    /// <summary>What the rest of a route depends on.</summary>
    private readonly record struct Point(Standing Standing, int Levels, int Pins, int LastDay)
    {
        public bool Equals(Point other)
        {
            var same = (Standing.Free, Levels, Pins, LastDay) == (other.Standing.Free, other.Levels, other.Pins, other.LastDay);
            for (var k = 0; same && k < Levels; k++)
            {
                same =
                    Math.Abs(Standing.ByUsage[k] - other.Standing.ByUsage[k]) < SameTick
                    && (Standing.ByDays[k] == other.Standing.ByDays[k] || Standing.Levels[k].Level.MaxDays is null);
            }

            return same;
        }

        public override int GetHashCode()
        {
            var hash = HashCode.Combine(Standing.Free, Pins, LastDay);
            for (var k = 0; k < Levels; k++)
            {
                hash = HashCode.Combine(hash, (long)Standing.Due(k));
            }

            return hash;
        }
    }

    /// <summary>A level at one start, in each lane that could take it.</summary>
    private sealed class Slot((Stay Stay, Claim[] Claims)[] ways, double crowd)
    {
        public (Stay Stay, Claim[] Claims)[] Ways { get; } = ways;

        /// <summary>With the pinned visits.</summary>
        public double Crowd => crowd;

        public Stay Stay { get; set; } = ways[0].Stay;

        public double Toll { get; set; }

        public int Search { get; set; }
    }

    /// <param name="waitsFrom">For a vehicle that is already late, the first start of this day's; -1 for the starts that are on time.</param>
    private sealed class Node(Standing standing, int pins, int? lastStart, int waitsFrom)
    {
        public Standing Standing => standing;

        public int Pins => pins;

        public int? LastStart => lastStart;

        public int WaitsFrom => waitsFrom;

        public double Owed { get; init; }

        public double Closing { get; set; }

        public (Slot? Slot, double Cost, Node To)[]? Arcs { get; set; }

        public int Search { get; set; }

        public double Paid { get; set; }

        public Node? From { get; set; }

        public Stay? By { get; set; }
    }
}
