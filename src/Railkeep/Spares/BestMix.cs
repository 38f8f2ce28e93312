namespace Railkeep.Spares;

/// <summary>
/// How many units of each part a budget should buy, where a part's waiting need not be convex in its units.
/// Marginal analysis along each part's convex hull gives a good mix, and the worth of money at which the budget runs out.
/// At that worth a better mix can stray only a little from each part's own best, and all such mixes are then tried.
/// </summary>
internal sealed class BestMix
{
    private const int MostTrials = 1_000_000;

    private readonly (double Price, double[] Waiting)[] parts;
    private readonly double budget;

    /// <param name="parts">A unit's price, and the waiting with 0, 1, 2… more of them.</param>
    public BestMix((double Price, double[] Waiting)[] parts, double budget, CancellationToken cancellation)
    {
        (this.parts, this.budget, Units) = (parts, budget * (1 + Rounding.Short), new int[parts.Length]);
        List<(double Spent, double Waiting)> frontier = [(0, parts.Sum(part => part.Waiting[0]))];
        var (left, worth, even) = (this.budget, 0.0, Units);
        foreach (var (part, from, to, slope) in parts.SelectMany((_, part) => Hull(part)).OrderByDescending(step => step.Slope))
        {
            var outlay = (to - from) * parts[part].Price;
            if (outlay > left && worth == 0)
            {
                (worth, even) = (slope, [.. Units]);
            }

            (Units[part], left) = outlay <= left && Units[part] == from ? (to, left - outlay) : (Units[part], left);
            if (frontier[^1].Spent <= 1.2 * budget || frontier[^1].Waiting >= 0.002 * frontier[0].Waiting)
            {
                frontier.Add((frontier[^1].Spent + outlay, Math.Max(0, frontier[^1].Waiting - (slope * outlay))));
            }
        }

        Frontier = StockBudget.Thinned(frontier);
        if (worth > 0)
        {
            Improve(worth, even, cancellation);
        }
    }

    public int[] Units { get; }

    /// <summary>No mix leaves fewer vehicles waiting by more than this; 0 where every better one was ruled out.</summary>
    public double Gap { get; private set; }

    public IReadOnlyList<(double Spent, double Waiting)> Frontier { get; }

    private IEnumerable<(int Part, int From, int To, double Slope)> Hull(int part)
    {
        var (price, waiting) = parts[part];
        double Saving(int from, int to) => (waiting[from] - waiting[to]) / (to - from);
        List<int> corners = [0];
        for (var units = 1; units < waiting.Length; units++)
        {
            while (corners.Count > 1 && Saving(corners[^2], corners[^1]) < Saving(corners[^1], units))
            {
                corners.RemoveAt(corners.Count - 1);
            }

            corners.Add(units);
        }

        return corners
            .Zip(corners.Skip(1))
            .TakeWhile(step => Saving(step.First, step.Second) >= StockBudget.LeastSaving)
            .Select(step => (part, step.First, step.Second, Saving(step.First, step.Second) / price));
    }

    /// <param name="even">The mix at which the budget first ran out: each part's least waiting + worth × outlay.</param>
    private void Improve(double worth, int[] even, CancellationToken cancellation)
    {
        double Outlay(int part, int units) => (units - even[part]) * parts[part].Price;
        double Rise(int part, int units) => parts[part].Waiting[units] - parts[part].Waiting[even[part]];
        double Loss(int part, int units) => Rise(part, units) + (worth * Outlay(part, units));
        var room = budget - even.Select((units, part) => units * parts[part].Price).Sum();
        var least = Units.Select((units, part) => Rise(part, units)).Sum();
        Gap = Math.Max(0, least + (worth * room));

        // A mix is above the bound by its parts' losses, and by the worth of the money that it leaves. Parts with the least loss go first.
        var open = parts
            .Select(
                (one, part) =>
                    (Part: part, Others: Enumerable.Range(0, one.Waiting.Length).Where(n => n != even[part] && Loss(part, n) < Gap).ToList())
            )
            .Where(one => one.Others.Count > 0)
            .OrderBy(one => one.Others.Min(units => Loss(one.Part, units)));
        List<Mix> mixes = [new(0, 0, -1, 0, null)];
        var trials = 0;
        foreach (var (part, others) in open)
        {
            cancellation.ThrowIfCancellationRequested();
            if ((trials += mixes.Count * (others.Count + 1)) > MostTrials)
            {
                return;
            }

            var changed = others.SelectMany(n => mixes.Select(mix => new Mix(mix.Outlay + Outlay(part, n), mix.Rise + Rise(part, n), part, n, mix)));
            mixes = Unbeaten(mixes.Concat(changed).Where(mix => mix.Rise + (worth * mix.Outlay) <= Gap));
            if (mixes.FindLast(mix => mix.Outlay <= room) is { } best && best.Rise < least)
            {
                (least, Gap) = (best.Rise, Math.Max(0, best.Rise + (worth * room)));
                even.CopyTo(Units, 0);
                for (; best.Before is not null; best = best.Before)
                {
                    Units[best.Part] = best.Units;
                }
            }
        }

        Gap = 0;
    }

    private static List<Mix> Unbeaten(IEnumerable<Mix> mixes)
    {
        List<Mix> kept = [];
        foreach (var mix in mixes.OrderBy(mix => mix.Outlay).Where(mix => kept.Count == 0 || mix.Rise < kept[^1].Rise))
        {
            kept.Add(mix);
        }

        return kept;
    }

    /// <summary>A mix as its changes from the even one.</summary>
    private sealed record Mix(double Outlay, double Rise, int Part, int Units, Mix? Before);
}
