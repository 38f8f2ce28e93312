using Railkeep.Planning;
using Railkeep.Planning.Adopting;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>What a plan's report says of the plans and trials on record.</summary>
internal static class AdoptionWords
{
    /// <param name="added">What this run adopts.</param>
    public static Document AddTo(Document report, Study study, IReadOnlyList<Adoption> added)
    {
        var units = PlanReport.UnitsOf(study);
        var inForce = study.Adoptions?.InForce.LastOrDefault(entry => entry.Plan is not null);
        return report with
        {
            Decision =
            [
                .. added.Select(entry => Adopted(entry, entry.From > study.Adoptions!.Today, units)),
                .. report.Decision,
                .. inForce is null ? Array.Empty<Message>() : [$"Today's practice here is the plan adopted from {inForce.From}."],
            ],
        };
    }

    private static Message Adopted(Adoption entry, bool isAhead, Units units) =>
        entry.Trial is { } trial
            ? $"The trial is adopted from {entry.From}: {trial.Name} at {units.Exactly(trial.Interval)} on {trial.Vehicles:all}. The status watches its stopping rule."
        : isAhead
            ? (Message)
                $"This plan is adopted from {entry.From}. It becomes today's practice once the records, or the schedule's start, reach that day."
        : $"This plan is adopted from {entry.From}, and is now today's practice.";
}
