using System.Runtime.CompilerServices;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>A law on trial in the sampler.</summary>
internal record struct Candidate(HazardTerms Terms, double LogLikelihood, Coordinates Point);

/// <summary>Where the moves see a law: each term's y, and then the logarithm of each one's shape.</summary>
[InlineArray(2 * BathtubModel.Modes)]
internal struct Coordinates
{
    private double first;
}

/// <summary>Metropolis-Hastings moves, each of which leaves prior × likelihood^power as it is.</summary>
internal sealed class BathtubMoves(BathtubModel model, Random random)
{
    private const int Modes = BathtubModel.Modes;

    // A term's failures N are moved along y, where N = knee·ln(1 + e^y). That is ln N for a term too small for the records to see, which only the
    // prior holds, and N itself for larger ones, which trade failures along straight ridges.
    private readonly double knee = Math.Sqrt(model.Failures + 1) / 2;

    private readonly List<Coordinates>[] peersByPattern = [.. Enumerable.Range(0, 4).Select(_ => new List<Coordinates>())];

    public Candidate FromPrior()
    {
        HazardTerms terms = default;
        for (var mode = 0; mode < Modes; mode++)
        {
            terms[mode] = model.Draw((FailureMode)mode, random);
        }

        return new Candidate(terms, model.LogLikelihood(terms), Locate(terms));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(Candidate[] laws, double power)
    {
        // Where the laws stood as the sweep began, apart for each set of terms that are present.
        Array.ForEach(peersByPattern, peers => peers.Clear());
        foreach (ref readonly var law in laws.AsSpan())
        {
            peersByPattern[Pattern(law.Terms)].Add(law.Point);
        }

        foreach (ref var law in laws.AsSpan())
        {
            Redraw(ref law, power);
            Stride(ref law, peersByPattern[Pattern(law.Terms)], power);
            Stride(ref law, peersByPattern[Pattern(law.Terms)], power);
        }
    }

    private static int Pattern(in HazardTerms terms) => (terms[0].Failures > 0 ? 1 : 0) + (terms[1].Failures > 0 ? 2 : 0);

    // One term comes afresh from the prior, which also adds and removes terms. Mostly another term gives or takes the change in failures.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Redraw(ref Candidate law, double power)
    {
        var (terms, mode, other, logRatio) = (law.Terms, random.Next(Modes), random.Next(Modes), 0.0);
        var fresh = model.Draw((FailureMode)mode, random);
        if (other != mode && terms[other] is { Failures: > 0 } donor)
        {
            terms[other] = model.Term((FailureMode)other, donor.Failures + terms[mode].Failures - fresh.Failures, donor.Shape);
            logRatio = terms[other].LogPrior - donor.LogPrior + Math.Log(donor.Failures / terms[other].Failures);
        }

        terms[mode] = fresh;
        if (Accepts(ref law, terms, logRatio, power))
        {
            law.Point = Locate(terms);
        }
    }

    // Differential evolution (ter Braak, 2006): a step along the difference of two peers has the posterior's own scale and direction.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Stride(ref Candidate law, List<Coordinates> peers, double power)
    {
        const int fewestPeers = 8;
        var (terms, logRatio, length) = (law.Terms, 0.0, Math.Exp(-2 * random.NextDouble()));
        var (from, to) = peers.Count < fewestPeers ? (Jitter(), Jitter()) : (peers[random.Next(peers.Count)], peers[random.Next(peers.Count)]);
        var (still, point, shrinking) = (random.Next(3 * Modes), law.Point, 1.0);
        for (var mode = 0; mode < Modes; mode++)
        {
            if (mode != still && terms[mode] is { Failures: > 0 } old)
            {
                var (step, turn) = (
                    length * (to[mode] - from[mode]),
                    mode == (int)FailureMode.Random ? 0 : length * (to[Modes + mode] - from[Modes + mode])
                );
                (point[mode], point[Modes + mode]) = (point[mode] + step, point[Modes + mode] + turn);
                var (failures, shape) = (knee * LogSpace.OnePlusExp(point[mode]), turn == 0 ? old.Shape : old.Shape * Math.Exp(turn));
                terms[mode] = model.Term((FailureMode)mode, failures, shape);
                logRatio += terms[mode].LogPrior - old.LogPrior + step - ((failures - old.Failures) / knee);
                shrinking *= old.Failures / failures;
            }
        }

        if (Accepts(ref law, terms, logRatio + Math.Log(shrinking), power))
        {
            law.Point = point;
        }
    }

    // The caller moves the law's point.
    private bool Accepts(ref Candidate law, in HazardTerms terms, double logRatio, double power)
    {
        if (!(logRatio > double.NegativeInfinity))
        {
            return false;
        }

        var fit = model.LogLikelihood(terms);
        var (luck, logChance) = (random.NextDouble(), logRatio + (power * (fit - law.LogLikelihood)));
        var accepts = logChance >= 0 || luck < Math.Exp(logChance);
        if (accepts)
        {
            (law.Terms, law.LogLikelihood) = (terms, fit);
        }

        return accepts;
    }

    // y, for which d ln N/dy = e^(y - N/knee)·knee/N.
    private double Along(double failures) => (failures / knee) + LogSpace.Complement(-failures / knee);

    private Coordinates Locate(in HazardTerms terms)
    {
        Coordinates point = default;
        for (var mode = 0; mode < Modes; mode++)
        {
            (point[mode], point[Modes + mode]) = (terms[mode].Failures > 0 ? Along(terms[mode].Failures) : 0, Math.Log(terms[mode].Shape));
        }

        return point;
    }

    private Coordinates Jitter()
    {
        Coordinates point = default;
        for (var mode = 0; mode < Modes; mode++)
        {
            (point[mode], point[Modes + mode]) = (4 * random.NextDouble(), random.NextDouble() / (1 + knee));
        }

        return point;
    }
}
