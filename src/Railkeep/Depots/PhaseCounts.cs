using MathNet.Numerics;

namespace Railkeep.Depots;

/// <summary>
/// The ways to spread busy bays over the phases of an Erlang time, for two phases or more. A way is named by how many bays have passed each phase,
/// and ranked in the combinatorial number system. So the ways for fewer bays come first, a new job leaves the rank as it is, and work only raises it.
/// </summary>
internal sealed class PhaseCounts
{
    private readonly int[] sizes;

    // For each way: the bays past the first phase, and the way reached when one more passes it.
    private readonly int[] begun;
    private readonly int[] afterFirst;

    // The moves out of the middle phases; those of way i start at firstMove[i].
    private readonly int[] firstMove;
    private readonly (int To, int Bays)[] moves;

    // The bays in the last phase, and the way reached when one of them finishes.
    private readonly (int To, int Bays)[] finishes;

    public PhaseCounts(int phases, int bays)
    {
        sizes = [.. Enumerable.Range(0, bays + 1).Select(busy => (int)Ways(phases, busy))];
        var count = sizes[bays];
        (begun, afterFirst, firstMove, finishes) = (new int[count], new int[count], new int[count + 1], new (int, int)[count]);
        List<(int, int)> middle = [];
        var rise = Enumerable
            .Range(0, phases)
            .Select(i => Enumerable.Range(0, bays + 1).Select(t => (int)Ways(phases - 1 - i, t)).ToArray())
            .ToArray();
        var passed = new int[phases - 1];
        for (var way = 0; way < count; way++, Advance(passed))
        {
            (begun[way], afterFirst[way]) = (passed[0], way + rise[0][passed[0]]);
            for (var i = 1; i < passed.Length; i++)
            {
                if (passed[i - 1] > passed[i])
                {
                    middle.Add((way + rise[i][passed[i]], passed[i - 1] - passed[i]));
                }
            }

            firstMove[way + 1] = middle.Count;
            finishes[way] = passed[^1] == 0 ? default : (way - passed.Select((t, i) => rise[i][t - 1]).Sum(), passed[^1]);
        }

        moves = [.. middle];
    }

    /// <summary>C(busy + phases - 1, busy); it may be far beyond any array.</summary>
    public static double Ways(int phases, int busy) => phases < 1 ? 0 : Math.Round(SpecialFunctions.Binomial(busy + phases - 1, busy));

    public int Size(int busy) => sizes[busy];

    /// <summary>The multinomial law of bays that are independent, with each phase this many times as likely as the one before.</summary>
    public double[] Independent(int busy, double ratio)
    {
        // Moving one of s bays to a phase that then holds s' multiplies the chance by ratio·s/s'. Summed over all moves into a way, the s' add
        // up to the bays begun.
        var logs = new double[Size(busy)];
        Array.Fill(logs, double.NegativeInfinity, 1, logs.Length - 1);
        void Join(int from, int to, int bays)
        {
            var term = logs[from] + Math.Log(bays * ratio);
            logs[to] = Math.Max(logs[to], term) + Math.Log(1 + Math.Exp(-Math.Abs(logs[to] - term)));
        }

        for (var way = 0; way < logs.Length; way++)
        {
            logs[way] -= Math.Log(Math.Max(1, begun[way]));
            if (busy > begun[way])
            {
                Join(way, afterFirst[way], busy - begun[way]);
            }

            foreach (var (to, bays) in moves.AsSpan(firstMove[way]..firstMove[way + 1]))
            {
                Join(way, to, bays);
            }
        }

        var top = logs.Max();
        var total = logs.Sum(log => Math.Exp(log - top));
        return [.. logs.Select(log => Math.Exp(log - top) / total)];
    }

    /// <summary>Turns two flows into a level into the time that each spends in its ways, in one pass. Time is in mean phases.</summary>
    public void Dwell(Span<double> one, Span<double> other, int busy, double arrivals)
    {
        var stay = 1 / (busy + arrivals);
        for (var way = 0; way < one.Length; way++)
        {
            var (a, b) = (one[way] *= stay, other[way] *= stay);
            if (busy - begun[way] is var fresh and > 0)
            {
                one[afterFirst[way]] += fresh * a;
                other[afterFirst[way]] += fresh * b;
            }

            for (var move = firstMove[way]; move < firstMove[way + 1]; move++)
            {
                var (to, bays) = moves[move];
                one[to] += bays * a;
                other[to] += bays * b;
            }
        }
    }

    /// <summary>Ends one phase, in a bay taken at random. What finishes its job is added to the level below.</summary>
    public void Step(Span<double> chances, Span<double> below, int busy)
    {
        var each = 1.0 / busy;
        for (var way = chances.Length - 1; way >= 0; way--)
        {
            var share = chances[way] * each;
            chances[way] = 0;
            if (busy - begun[way] is var fresh and > 0)
            {
                chances[afterFirst[way]] += fresh * share;
            }

            for (var move = firstMove[way]; move < firstMove[way + 1]; move++)
            {
                chances[moves[move].To] += moves[move].Bays * share;
            }

            below[finishes[way].To] += finishes[way].Bays * share;
        }
    }

    /// <summary>The rate at which jobs finish, a mean phase being the unit of time.</summary>
    public double Finishing(ReadOnlySpan<double> chances)
    {
        var rate = 0.0;
        for (var way = 0; way < chances.Length; way++)
        {
            rate += chances[way] * finishes[way].Bays;
        }

        return rate;
    }

    /// <summary>Adds the flow of finished jobs, times a weight, to the level below.</summary>
    public void Finish(ReadOnlySpan<double> chances, double weight, Span<double> below)
    {
        for (var way = 0; way < chances.Length; way++)
        {
            below[finishes[way].To] += weight * chances[way] * finishes[way].Bays;
        }
    }

    private static void Advance(int[] passed)
    {
        var i = passed.Length - 1;
        for (; i > 0 && passed[i] == passed[i - 1]; i--)
        {
            passed[i] = 0;
        }

        passed[i]++;
    }
}
