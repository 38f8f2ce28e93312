using MathNet.Numerics.Statistics;
using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Simulation;

namespace Railkeep.Planning.FromRecords;

/// <summary>Chooses and fits the law of each component of one series, and gathers the reasons to doubt them.</summary>
internal sealed class ComponentLaws(VehicleSeries series, SeriesHistory history)
{
    private readonly List<Message> sparse = [];
    private readonly List<Message> leaning = [];
    private readonly List<(string Name, Doubt Doubt)> doubts = [];

    private readonly double[] watched = [.. history.Log.Vehicles.Select(vehicle => Math.Max(0, vehicle.End - Math.Max(vehicle.Start, vehicle.RecordedFrom)))];

    /// <summary>Fits on all cores. The lives are null where the log does not name a component.</summary>
    public List<Component> FitAll(IReadOnlyList<(Component Part, ComponentLives? Lives)> parts, CancellationToken cancellation = default)
    {
        var fits = Workers.Map(parts.Count, i => Choose(parts[i].Part, parts[i].Lives, cancellation), null, null, cancellation);
        foreach (var ((before, lives), (after, found)) in parts.Zip(fits))
        {
            doubts.AddRange(found.Select(doubt => (before.Name, doubt)));
            if (after.Evidence is null && found.Count == 0)
            {
                sparse.Add($"{before.Name} ({lives?.Sample.Failures ?? 0})");
            }
            else if (after.Life.Posterior is { Failures: < LifeAnalysis.EnoughFailures } posterior)
            {
                leaning.Add($"{before.Name} ({posterior.Failures})");
            }
        }

        return [.. fits.Select(fit => fit.Part)];
    }

    public IEnumerable<Message> Warnings()
    {
        foreach (var warning in Doubt.Gather(doubts))
        {
            yield return warning;
        }

        if (leaning.Count > 0)
        {
            yield return $"These components have fewer than {LifeAnalysis.EnoughFailures} failures in the log, so how they age is mostly assumed: {leaning}.";
        }

        if (sparse.Count > 0)
        {
            yield return $"These components have too few failures at a known age in the log, and keep the table's laws: {sparse}.";
        }
    }

    // The log does not say which of a vehicle's like parts was renewed.
    private static bool IsAnonymous(Component part, ComponentLives? lives) => part is { Count: > 1, Repair: RepairKind.Renew } && lives?.Positions == 1;

    private (Component Part, List<Doubt> Doubts) Choose(Component part, ComponentLives? lives, CancellationToken cancellation)
    {
        // A log that never names a component may simply not record it, so its silence does not overrule a law that was typed in.
        var single = history.NamesLaw || history.Shapes.ContainsKey(part.Name);
        var enough = lives is not null && lives.Sample.Failures >= (history.MinFailures ?? (single ? LifeAnalysis.EnoughFailures : 0));
        List<Doubt> found = [];
        var fitted =
            !enough ? null
            : single ? InputException.At(history.ShapesPlace, () => SingleLaw(part, lives!, found))
            : Posterior(part, lives, found, cancellation);
        if (fitted is null && part.AwaitsLife)
        {
            found.Clear();
            fitted = Posterior(part, lives, found, cancellation) ?? throw NoUsage(part);
        }

        if (fitted is null)
        {
            return (part, found);
        }

        if (part is { Count: > 1, Repair: RepairKind.Minimal } && lives?.Positions == 1)
        {
            found.Add(new($"A vehicle has several, and the log gives no positions. Planned work is taken to renew them all."));
        }

        // A log in other units than the study's would otherwise pass for very good or very bad parts.
        if (!part.AwaitsLife && fitted.Life.Quantile(0.5) / part.Life.Quantile(0.5) is > 10 or < 0.1)
        {
            found.Add(
                new(
                    $"The log gives a median life of {fitted.Life.Quantile(0.5)} against the table's {part.Life.Quantile(0.5)}. Check that both are in the study's unit.",
                    $"The median lives in the log and in the table differ more than tenfold. Check that both are in the study's unit."
                )
            );
        }

        return (fitted with { AwaitsLife = false }, found);
    }

    private InputException NoUsage(Component part) =>
        new($"The log covers no usage of {part.Name}, and the table gives it no life. Give its mean and sd, or a longer log.", history.Place);

    private Component? Posterior(Component part, ComponentLives? lives, List<Doubt> found, CancellationToken cancellation)
    {
        var record = Record(part, lives);
        if (!(record.UsageAtKnownAge + record.UsageAtUnknownAge > 0 && record.Reach() > 0))
        {
            return null;
        }

        if (IsAnonymous(part, lives))
        {
            found.Add(new($"A vehicle has several, and the log does not say which was renewed, so it gives only their rate of failure. Add a position column."));
        }

        var fit = PosteriorFit.Of(record, cancellation);
        found.AddRange(fit.Doubts());
        return part with { Life = fit.Posterior.Mean, Evidence = fit.Evidence(history.Source) };
    }

    private Component? SingleLaw(Component part, ComponentLives lives, List<Doubt> found)
    {
        if (IsAnonymous(part, lives))
        {
            found.Add(new($"A vehicle has several, and the log does not say which was renewed, so the table's law is kept. Add a position column."));
            return null;
        }

        double? shape = history.Shapes.TryGetValue(part.Name, out var known) ? known : null;
        var fit = GroupFit.Of(part.Name, lives.Sample, history.Law, new FitOptions { Shape = shape });
        if (fit.Analysis is not { Best: { Life: { } life } best } analysis)
        {
            found.Add(new($"The log gives no finite estimate, so the table's law is kept. A shape under \"shapes\" may give one."));
            return null;
        }

        found.AddRange(analysis.Doubts());
        if (analysis.WearOut.Verdict == AgeEffect.Unclear && life.HazardPeak > 0)
        {
            found.Add(new($"The log does not prove that the part wears out, so its planned work may gain less than the plan shows."));
        }

        return part with { Life = life, Evidence = best.Evidence(history.Source) with { Reach = Record(part, lives).Reach() } };
    }

    private LifeRecord Record(Component part, ComponentLives? lives)
    {
        var ageless = lives is null || IsAnonymous(part, lives);
        return new LifeRecord(ageless ? new LifeSampleBuilder().Build() : lives!.Sample, part.Repair)
        {
            Guess = part.AwaitsLife ? null : part.Life,
            GuessSpread = part.Spread ?? BathtubPrior.UsualSpread,
            Interval = IntervalInForce(part, lives),
            UsageAtUnknownAge = ageless ? watched.Sum() * part.Count : lives!.UsageAtUnknownAge * (1 + lives.Companions),
            FailuresAtUnknownAge = (int)(ageless ? lives?.FailuresRecorded ?? 0 : lives!.FailuresAtUnknownAge),
            UsageOfVehicle = watched.Mean(),
        };
    }

    private double? IntervalInForce(Component part, ComponentLives? lives)
    {
        var level = series.Cycle.Levels.FirstOrDefault(level => Names.Comparer.Equals(level.Name, part.Level));
        var today = part.Current ?? level?.Current;
        if (lives is { PlannedRenewals: > 0, Sample.OldestAge: > 0 and var oldest })
        {
            return today is { } typed ? Math.Min(typed, oldest) : null;
        }

        // A task that is part of its level's visits was done at them, though the log shows none.
        return part.StaysAtLevel ? today : null;
    }
}
