using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Simulation;

namespace Railkeep.Planning.FromRecords;

/// <summary>Chooses and fits the law of each component of one series, and gathers the reasons to doubt them.</summary>
internal sealed class ComponentLaws(IReadOnlyList<Level> levels, SeriesHistory history)
{
    private readonly List<Message> sparse = [];
    private readonly List<Message> leaning = [];
    private readonly List<(string Name, FitWarning FitWarning)> warnings = [];

    /// <inheritdoc cref="LifeRecord.ForCounts"/>
    public bool ForCounts { get; init; }

    /// <summary>Fits on all cores. The lives are null where the log does not name a component.</summary>
    /// <param name="repeatsFrom">From here on the parts are earlier ones again, at other levels, and their doubts are not said twice.</param>
    public List<Component> FitAll(
        IReadOnlyList<(Component Part, ComponentLives? Lives)> parts,
        int? repeatsFrom = null,
        CancellationToken cancellation = default
    )
    {
        var choices = Workers.Map(parts.Count, i => Choose(parts[i].Part, parts[i].Lives), null, null, cancellation);
        var drawn = choices.Index().Where(choice => choice.Item.Record is not null).ToList();
        var fits = PosteriorFit.All(
            [.. drawn.Select(choice => choice.Item.Record! with { Repeats = choice.Index >= repeatsFrom, ForCounts = ForCounts })],
            cancellation
        );
        foreach (var ((i, choice), fit) in drawn.Zip(fits))
        {
            choice.Found.AddRange(fit.Warnings());
            choices[i] = choice with { Part = choice.Part with { Life = fit.Posterior.Mean, Evidence = fit.Evidence(history.Source) } };
        }

        foreach (var ((before, lives), choice) in parts.Take(repeatsFrom ?? parts.Count).Zip(choices))
        {
            Note(before, lives, choice);
        }

        return [.. choices.Select(choice => choice.Part with { AwaitsLife = false })];
    }

    public IEnumerable<Message> Warnings()
    {
        foreach (var warning in FitWarning.Gather(warnings))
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

    private Choice Choose(Component part, ComponentLives? lives)
    {
        // A log that never names a component may simply not record it, so its silence does not overrule a law that was typed in.
        if (lives is null)
        {
            return new Choice(part, null, []);
        }

        var single = history.NamesLaw || history.Shapes.ContainsKey(part.Name);
        var enough = lives.Sample.Failures >= (history.MinFailures ?? (single ? LifeAnalysis.EnoughFailures : 0));
        var record = PartRecords.Of(part, lives, levels, history.Log.Vehicles.Count);
        List<FitWarning> found = [];
        if (single && enough && InputException.At(history.ShapesPlace, () => SingleLaw(part, lives, record.Reach(), found)) is { } fitted)
        {
            return new Choice(fitted, null, found);
        }

        var hasUsage = record.UsageAtKnownAge + record.UsageAtUnknownAge > 0 && record.Reach() > 0;
        return hasUsage && (part.AwaitsLife || (enough && !single)) ? new Choice(part, record, [])
            : !part.AwaitsLife ? new Choice(part, null, found)
            : throw new InputException(
                $"The log covers no usage of {part.Name}, and the table gives it no life. Give its mean and sd, or a longer log.",
                history.Place
            );
    }

    private void Note(Component before, ComponentLives? lives, Choice choice)
    {
        var (after, _, found) = choice;
        if (after is { Evidence: null, IsInspection: false } && found.Count == 0)
        {
            sparse.Add($"{before.Name} ({lives?.Sample.Failures ?? 0})");
        }

        if (after.Life.Posterior is { Failures: < LifeAnalysis.EnoughFailures } posterior)
        {
            leaning.Add($"{before.Name} ({posterior.Failures})");
        }

        if (after.Evidence is not null && before.Count > 1 && lives is { Positions: 1, FailuresRecorded: > 0 })
        {
            found.Add(
                new(
                    before.Repair == RepairKind.Minimal
                        ? (Message)$"A vehicle has several, and the log gives no positions. Planned work is taken to renew them all."
                        : $"A vehicle has several, and the log does not say which was renewed, so it gives only their rate of failure. Add a position column."
                )
            );
        }

        // A log in other units than the study's would otherwise pass for very good or very bad parts.
        if (before is { AwaitsLife: false, IsInspection: false } && after.Life.Quantile(0.5) / before.Life.Quantile(0.5) is > 10 or < 0.1)
        {
            found.Add(
                new(
                    $"The log gives a median life of {after.Life.Quantile(0.5)} against the table's {before.Life.Quantile(0.5)}. Check that both are in the study's unit.",
                    $"The median lives in the log and in the table differ more than tenfold. Check that both are in the study's unit."
                )
            );
        }

        warnings.AddRange(found.Select(warning => (before.Name, warning)));
    }

    private Component? SingleLaw(Component part, ComponentLives lives, double reach, List<FitWarning> found)
    {
        if (PartRecords.IsAnonymous(part, lives))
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

        found.AddRange(analysis.FitWarnings());
        if (analysis.WearOut.Verdict == AgeEffect.Unclear && life.HazardPeak > 0)
        {
            found.Add(new($"The log does not prove that the part wears out, so its planned work may gain less than the plan shows."));
        }

        return part with
        {
            Life = life,
            Evidence = best.Evidence(history.Source) with { Reach = reach },
        };
    }

    /// <param name="Record">What a posterior is still to be drawn from; null where the part's law is settled.</param>
    private sealed record Choice(Component Part, LifeRecord? Record, List<FitWarning> Found);
}
