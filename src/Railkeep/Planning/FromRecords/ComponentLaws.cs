using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Lifetimes;

namespace Railkeep.Planning.FromRecords;

/// <summary>Chooses and fits the law of each component of one series, and gathers the reasons to doubt them.</summary>
internal sealed class ComponentLaws(VehicleSeries series, SeriesHistory history)
{
    private readonly List<Message> sparse = [];
    private readonly List<(string Name, Doubt Doubt)> doubts = [];

    public VehicleSeries Series => series;

    /// <param name="lives">Null where the log does not name the component.</param>
    public Component Fit(Component part, ComponentLives? lives)
    {
        if (lives is null || lives.Sample.Failures < (history.MinFailures ?? LifeAnalysis.EnoughFailures))
        {
            sparse.Add($"{part.Name} ({lives?.Sample.Failures ?? 0})");
            return part;
        }

        return InputException.At(history.ShapesPlace, () => Fitted(part, lives, doubt => doubts.Add((part.Name, doubt))));
    }

    public IEnumerable<Message> Warnings()
    {
        foreach (var warning in Doubt.Gather(doubts))
        {
            yield return warning;
        }

        if (sparse.Count > 0)
        {
            yield return $"These components have too few failures at a known age in the log, and keep the table's laws: {sparse}.";
        }
    }

    private Component Fitted(Component part, ComponentLives lives, Action<Doubt> note)
    {
        if (part.Count > 1 && lives.Positions == 1)
        {
            if (part.Repair == RepairKind.Renew)
            {
                note(new($"A vehicle has several, and the log does not say which was renewed, so the table's law is kept. Add a position column."));
                return part;
            }

            note(new($"A vehicle has several, and the log gives no positions. Planned work is taken to renew them all."));
        }

        double? shape = history.Shapes.TryGetValue(part.Name, out var known) ? known : null;
        var fit = GroupFit.Of(part.Name, lives.Sample, history.Law, new FitOptions { Shape = shape });
        if (fit.Analysis is not { Best: { Life: { } life } best } analysis)
        {
            note(new($"The log gives no finite estimate, so the table's law is kept. A shape under \"shapes\" may give one."));
            return part;
        }

        analysis.Doubts().ToList().ForEach(note);

        // A log in other units than the study's would otherwise pass for very good or very bad parts.
        if (life.Quantile(0.5) / part.Life.Quantile(0.5) is > 10 or < 0.1)
        {
            note(
                new(
                    $"The log gives a median life of {life.Quantile(0.5)} against the table's {part.Life.Quantile(0.5)}. Check that both are in the study's unit.",
                    $"The median lives in the log and in the table differ more than tenfold. Check that both are in the study's unit."
                )
            );
        }

        if (analysis.WearOut.Verdict == AgeEffect.Unclear && life.HazardPeak > 0)
        {
            note(new($"The log does not prove that the part wears out, so its planned work may gain less than the plan shows."));
        }

        return part with
        {
            Life = life,
            Evidence = best.Evidence(history.Source),
        };
    }
}
