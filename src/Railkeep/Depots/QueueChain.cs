using System.Runtime.CompilerServices;

namespace Railkeep.Depots;

/// <summary>
/// The steady state of a depot's Markov chain, whose levels are the numbers of vehicles present. The chain is block-tridiagonal, and is solved by the
/// aggregation method of Takahashi and Takami (1976): the law of the phases within a level follows from its two neighbours, and the levels then form a
/// birth-and-death chain. Nothing is subtracted and each level is scaled by itself, so that rare states keep their digits.
/// </summary>
internal sealed class QueueChain
{
    private const double Tolerance = 1e-12;
    private const double MostWork = 2e9;

    // Small depots converge in plain sweeps. Large ones are helped on, and go back to plain sweeps if that has not done it.
    private const int MixFrom = 41,
        MixUntil = 1_000,
        SweepsPerMix = 4;

    private readonly Depot depot;

    public QueueChain(Depot depot, ChainSize size, CancellationToken cancellation)
    {
        this.depot = depot;
        Top = size.Top;
        Tail = depot.Room is null && Top >= depot.Bays ? QueueTail.Of(depot) : null;
        if (depot.Phases > 1)
        {
            Counts = new PhaseCounts(depot.Phases, Busy(Top));
            var even = Enumerable.Range(0, Busy(Top) + 1).Select(busy => Counts.Independent(busy, 1)).ToArray();
            var far = Tail is null ? even[^1] : Counts.Independent(Busy(Top), Math.Exp(-Tail.LogStep));
            Within = [.. Enumerable.Range(0, Top + 2).Select(level => (level > depot.Bays ? far : even[Busy(Math.Min(level, Top))]).ToArray())];
            Converge(Counts, size.States, cancellation);
        }

        Levels = LevelChances();
    }

    public int Top { get; }

    /// <summary>How the levels above <see cref="Top"/> fall away; null where they do not exist or are out of reach.</summary>
    public QueueTail? Tail { get; }

    /// <summary>Null for one phase, where a level is a single state.</summary>
    public PhaseCounts? Counts { get; }

    /// <summary>The law of the phases within each level, and last within the levels of the tail.</summary>
    public double[][] Within { get; } = [];

    /// <summary>The chance of each number present, up to <see cref="Top"/>.</summary>
    public double[] Levels { get; }

    public double TailChance => Tail is null ? 0 : Levels[Top] * Tail.Ratio / Tail.Rest;

    private int Busy(int level) => Math.Min(level, depot.Bays);

    // Rates are per mean phase.
    private double Arrivals(int level) => level == Top && Tail is null ? 0 : depot.ArrivalsWith(level) * depot.Hours / depot.Phases;

    private double Finishing(int level) => Counts?.Finishing(Within[level]) ?? Busy(level);

    private void Converge(PhaseCounts counts, double states, CancellationToken cancellation)
    {
        var (fromBelow, fromAbove) = (new double[Within[Top].Length], new double[Within[Top].Length]);
        AndersonMixer? mixer = null;
        for (var sweep = 0; sweep * (states + (20 * Top)) < MostWork; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            var change = 0.0;
            for (var i = 1; i <= Top; i++)
            {
                var level = sweep % 2 == 0 ? i : Top + 1 - i;
                change = Math.Max(
                    change,
                    Balance(counts, level, fromBelow.AsSpan(0, Within[level].Length), fromAbove.AsSpan(0, Within[level].Length))
                );
            }

            if (change < Tolerance)
            {
                return;
            }

            if (sweep == MixFrom)
            {
                mixer = new AndersonMixer(Within[1..^1]);
            }
            else if (sweep < MixUntil && (sweep - MixFrom) % SweepsPerMix == 0)
            {
                mixer?.Mix();
            }
        }

        throw new NoAnswerException($"The depot's chain did not converge. Simulate it instead, or give fewer phases.");
    }

    // Rebuilds one level from unit flows out of its neighbours, mixed so that as much leaves downwards as came from below. Returns how far it moved.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Balance(PhaseCounts counts, int level, Span<double> fromBelow, Span<double> fromAbove)
    {
        var arrivals = Arrivals(level);
        fromBelow.Clear();
        fromAbove.Clear();
        Within[level - 1].CopyTo(fromBelow);
        if (arrivals > 0)
        {
            counts.Finish(Within[level + 1], 1 / Finishing(level + 1), fromAbove);
        }

        counts.Dwell(fromBelow, fromAbove, Busy(level), arrivals);
        var dwelt = 0.0;
        foreach (var time in fromBelow)
        {
            dwelt += time;
        }

        var weight = (arrivals > 0 ? counts.Finishing(fromAbove) : 1) / dwelt;
        var (chances, change) = (Within[level], 0.0);
        for (var way = 0; way < chances.Length; way++)
        {
            var chance = (weight * fromBelow[way]) + (arrivals * fromAbove[way]);
            change += Math.Abs(chance - chances[way]);
            chances[way] = chance;
        }

        return change;
    }

    private double[] LevelChances()
    {
        var logs = new double[Top + 1];
        for (var level = 1; level <= Top; level++)
        {
            logs[level] = logs[level - 1] + Math.Log(Arrivals(level - 1) / Finishing(level));
        }

        var peak = logs.Max();
        var weights = Array.ConvertAll(logs, log => Math.Exp(log - peak));
        var total = weights.Sum() + (Tail is null ? 0 : weights[Top] * Tail.Ratio / Tail.Rest);
        return Array.ConvertAll(weights, weight => weight / total);
    }
}
