using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Lifetimes;

namespace Railkeep.Planning.FromRecords;

/// <summary>From a series' log to its components' laws: the level that renews each, its lives, and their fit.</summary>
internal sealed class HistoryLaws(VehicleSeries series, SeriesHistory history, Action<Place, Message> warn)
{
    private readonly ComponentLevels levels = new(series.Cycle.Levels, history);
    private readonly HashSet<string> logged = new(history.Log.Components, Names.Comparer);

    public FittedLaws Fit()
    {
        var parts = series.Cycle.Components;
        var options = parts.Select(part => levels.IsOpen(part) ? levels.Plausible(part) : null).ToList();
        var settled = Settled(options);
        var rules = FittedLaws.Rules(history.Rules, settled);
        var lives = new LogLives(history.Log, rules, only: history.Log.Components.Concat(parts.Select(part => part.Name)));
        WarnOfLog(lives);

        List<Candidate> candidates = [];
        foreach (var (i, part) in parts.Index())
        {
            var own = lives.Of(part.Name);
            candidates.Add(
                part.IsInspection ? new Candidate(i, part, null, 1)
                : options[i] is { } open ? new Candidate(i, AtLevel(part, open[0].Level, IsShared(part, open)), own, open[0].Chance)
                : new Candidate(i, levels.WithPractice(part, own), logged.Contains(part.Name) || part.AwaitsLife ? own : null, 1)
            );
        }

        var laws = new ComponentLaws(series.Cycle.Levels, history);
        List<Candidate> others = [.. OtherLevels(options, rules)];
        var fitted = laws.FitAll([.. candidates.Concat(others).Select(candidate => (candidate.Part, candidate.Lives))], candidates.Count);
        foreach (var words in laws.Warnings())
        {
            warn(history.Place, words);
        }

        var shares = candidates
            .Concat(others)
            .Zip(fitted, (candidate, part) => (candidate.Position, Fit: (Part: part, candidate.Chance)))
            .GroupBy(fit => fit.Position, fit => fit.Fit, (position, fits) => Shares(position, [.. fits]))
            .ToList();
        WarnOfLevels(options, shares);
        return new FittedLaws(
            [.. shares.Select(share => share[0]), .. shares.SelectMany(share => share.Skip(1))],
            [.. candidates.Where(part => part.Lives is not null).Select(part => part.Part)],
            [.. parts.Where(part => part is { IsInspection: true, Evidence: not null })],
            settled
        );
    }

    private static List<Component> Shares(int position, List<(Component Part, double Chance)> fits) =>
        fits.Count > 1 && fits.TrueForAll(fit => fit.Part.Life.Posterior is not null) ? LevelShares.Of(position, fits) : [fits[0].Part];

    // A single law cannot be shared out, and a pool of spares must know at which visits its units come off.
    private bool IsShared(Component part, List<(int Level, double Chance)> open) =>
        open.Count > 1
        && !history.NamesLaw
        && !history.Shapes.ContainsKey(part.Name)
        && !series.Spares.Parts.Any(spare => Names.Same(spare.Component, part.Name));

    // A share's law is its rate of failures against the usage since the visit, whatever a repair does, and that is minimal repair.
    private Component AtLevel(Component part, int level, bool shared) =>
        part with
        {
            Level = series.Cycle.Levels[level].Name,
            StaysAtLevel = part.StaysAtLevel || shared,
            Repair = shared ? RepairKind.Minimal : part.Repair,
            Current = part.StaysAtLevel || shared ? null : series.Cycle.Levels[level].Current,
        };

    private Dictionary<string, SettledLevel> Settled(List<List<(int Level, double Chance)>?> options)
    {
        Dictionary<string, SettledLevel> settled = new(Names.Comparer);
        foreach (var (part, open) in series.Cycle.Components.Zip(options))
        {
            settled.TryAdd(part.Name, open is null ? new(levels.Given(part), false) : new(open[0].Level, IsShared(part, open)));
        }

        return settled;
    }

    // Each doubtful component again, at each level but its likeliest.
    private IEnumerable<Candidate> OtherLevels(List<List<(int Level, double Chance)>?> options, LogRules rules)
    {
        var parts = series.Cycle.Components;
        var others = options
            .Index()
            .Where(part => part.Item is { } open && IsShared(parts[part.Index], open))
            .SelectMany(part => part.Item!.Skip(1), (part, other) => (Position: part.Index, other.Level, other.Chance));
        foreach (var level in others.GroupBy(other => other.Level).OrderBy(level => level.Key))
        {
            var lives = new LogLives(history.Log, rules with { Level = _ => level.Key }, only: level.Select(other => parts[other.Position].Name));
            foreach (var (position, _, chance) in level)
            {
                var part = AtLevel(parts[position], level.Key, shared: true);
                var share = part with { Name = $"{part.Name} ({part.Level})" };
                yield return new Candidate(position, share, lives.Of(part.Name), chance);
            }
        }
    }

    private void WarnOfLog(LogLives lives)
    {
        foreach (var (place, words) in lives.Warnings)
        {
            warn(place, words);
        }

        var known = series.Cycle.Components.Select(part => part.Name).ToHashSet(Names.Comparer);
        if (lives.Components.Select(part => part.Name).Where(name => !known.Contains(name)).ToList() is [_, ..] unknown)
        {
            warn(
                history.Place,
                $"These names in the log are not in the component table, and their rows are not used: {unknown}. Match them under \"rename\"."
            );
        }

        var used = lives.Components.Where(part => known.Contains(part.Name)).ToList();
        if (used.TrueForAll(part => part.Sample.Failures == 0) && !series.Cycle.Components.All(part => part.IsInspection))
        {
            warn(
                history.Place,
                !lives.Components.Any(part => part.FailuresRecorded > 0)
                        ? $"The log holds no failure, so it cannot show how any part ages. If the failures are in another table, name it under \"failures\"."
                    : !used.Exists(part => part.FailuresRecorded > 0)
                        ? (Message)$"No failure in the log can be used, since none names a component of the table."
                    : $"No failure in the log has a known age, since each comes before its part's first known renewal or the start of watching. So the log cannot show how any part ages. Add the planned visits, or new_at_zero: true if the parts started new."
            );
        }
    }

    private void WarnOfLevels(List<List<(int Level, double Chance)>?> options, List<List<Component>> shares)
    {
        var open = shares
            .Zip(options)
            .Where(part => part.Second is not null)
            .ToLookup(part => (Clear: part.Second![0].Chance >= RestoringLevel.ClearChance, Shared: part.First.Count > 1), part => part.First[0]);
        static List<Message> Placed(IEnumerable<Component> parts) => [.. parts.Select(part => (Message)$"{part.Name} ({part.Level!})")];
        if (Placed(open[(true, false)].Concat(open[(true, true)])) is [_, ..] clear)
        {
            warn(
                history.Place,
                $"The level that restores each of these is taken from the pattern of its failures: {clear}. Check them against the task lists."
            );
        }

        if (open[(false, true)].Select(part => part.Name).ToList() is [_, ..] shared)
        {
            warn(
                history.Place,
                $"The log cannot tell which level restores these, so the plan counts their risk at every level that may: {shared}. Give their levels in the component table for bolder advice."
            );
        }

        if (Placed(open[(false, false)]) is [_, ..] guessed)
        {
            warn(
                history.Place,
                $"The log cannot tell which level restores these, and the plan rests on a guess: {guessed}. Give their levels in the component table before you stretch any level."
            );
        }
    }

    /// <summary>A component to be fitted, at one level that may restore it.</summary>
    private sealed record Candidate(int Position, Component Part, ComponentLives? Lives, double Chance);
}
