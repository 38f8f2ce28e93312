using Railkeep.Planning;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>Which of a plan's inputs were measured, and which are assumed.</summary>
internal static class BasisSection
{
    private const int MostOwners = 3;

    public static IEnumerable<Message> InBrief(Study study, Plan plan)
    {
        var parts = study.Series.SelectMany(series => series.ListedComponents);
        var evidence = parts.Select(part => part.Evidence).ToList();
        var (fitted, failures) = (evidence.Count(one => one is not null), evidence.Sum(one => (long?)one?.Failures ?? 0));
        yield return fitted == 0 ? (Message)$"Every life is typed in. None has been checked against the depot's records."
        : fitted == evidence.Count ? (Message)$"The life of every component comes from the depot's records, which hold {failures:failure|failures}."
        : $"The lives of {fitted} of the {evidence.Count} components come from the depot's records, which hold {failures:failure|failures}. The rest are typed in.";

        if (parts.Where(part => part.Share is not null).Select(part => part.Name).ToList() is [_, ..] doubtful)
        {
            yield return $"The log leaves in doubt which level restores these, and the plan allows for each that may: {doubtful}.";
        }

        var assumed = study.Sources.Where(source => source.Source == SourceKind.Assumed).Select(source => Split(source.Key));
        yield return assumed.GroupBy(input => input.What, input => input.Owner).Select(Group).ToList() is [_, ..] guesses
            ? (Message)$"Assumed, not measured: {guesses:all}."
            : $"The study marks no input as assumed, so its costs and hours are taken as given.";

        // Where a saving rests on them, the headline names them.
        if (plan.Advice is { Kind: AdviceKind.KeepToday, GuessedToday.Count: > 0 })
        {
            yield return $"Today's practice is not given for these, and is taken at its best: {plan.Advice.GuessedToday}.";
        }
    }

    public static Grid Table(Study study, Message? caption) =>
        Grid.Of(study.Sources.OrderByDescending(source => source.Source), caption)
            .Words(
                $"Input",
                source =>
                    Split(source.Key) switch
                    {
                        (var what, { } owner) => $"{owner}: {what}",
                        var (what, _) => what,
                    }
            )
            .Number($"Value", source => source.Value, "exact")
            .Words(
                $"Source",
                source =>
                    source.Source switch
                    {
                        SourceKind.Assumed => $"assumed",
                        SourceKind.Measured => $"measured",
                        _ => $"given",
                    }
            );

    private static Message Group(IGrouping<Message, string?> inputs) =>
        inputs.OfType<string>().Distinct().ToList() switch
        {
            [] => inputs.Key,
            { Count: <= MostOwners } owners => $"{inputs.Key} ({owners})",
            var owners => $"{inputs.Key} ({owners.Count:item|items})",
        };

    // A path is [series.NAME.]SECTION[.NAME][.KEY], and a name may hold points of its own.
    private static (Message What, string? Owner) Split(string path)
    {
        var steps = path.Split('.');
        var at = Array.FindIndex(steps, step => Section(step) is not null);
        if (at < 0)
        {
            return ($"{path}", null);
        }

        var key = at + 1 < steps.Length ? Key(steps[at], steps[^1]) : null;
        var (series, name) = (string.Join('.', steps[Math.Min(1, at)..at]), string.Join('.', steps[(at + 1)..^(key is null ? 0 : 1)]));
        var owner = string.Join(' ', new[] { series, name }.Where(part => part.Length > 0));
        return (key ?? Section(steps[at])!, owner.Length > 0 ? owner : null);
    }

    private static Message? Section(string name) =>
        name switch
        {
            "fleet" => $"the fleet's figures",
            "levels" => $"the levels' figures",
            "components" => $"the components' figures",
            "shops" => $"the shops' figures",
            "unplanned" => $"the figures for unplanned repairs",
            "spares" => $"the figures for spares",
            _ => null,
        };

    private static Message? Key(string section, string name) =>
        (section, name) switch
        {
            (_, "vehicles") => $"the size of the fleet",
            (_, "required") => $"the vehicles that traffic needs",
            (_, "usage_per_day" or "usage_per_year") => $"the fleet's usage",
            (_, "downtime_cost_per_hour") => $"the cost of an hour's downtime",
            (_, "shortage_cost_per_day") => $"the cost of a missing vehicle",
            (_, "share" or "bay_share") => $"the share of failures that need a bay",
            ("unplanned", "hours") => $"the hours of an unplanned repair",
            ("components", "hours") => $"the hours of a task",
            (_, "hours") => $"the hours of a visit",
            (_, "min") => $"the shortest interval allowed",
            (_, "max" or "max_days") => $"the longest interval allowed",
            (_, "current") => $"today's interval",
            (_, "visit_cost") => $"the cost of a visit",
            (_, "planned_cost") => $"the cost of a task",
            (_, "failure_cost") => $"the cost of a failure",
            (_, "count") => $"the number of parts",
            (_, "limit") => $"the limit",
            (_, "level") => $"the level of a task",
            (_, "bay_cost_per_hour") => $"the cost of a bay",
            (_, "current_bays") => $"today's bays",
            _ => null,
        };
}
