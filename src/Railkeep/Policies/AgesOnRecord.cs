using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <summary>Says when a policy takes parts to ages at which its law was never seen to hold.</summary>
internal static class AgesOnRecord
{
    // Ages that fewer of the parts than this live to see decide little.
    private const double FewSurvivors = 0.1;

    /// <summary>Null for a law that was typed in, and for a plan within the records.</summary>
    /// <param name="age">The greatest that the plan lets a part reach; null where it sets no end.</param>
    /// <param name="repair">Under minimal repair every part reaches that age.</param>
    public static Message? Warning(LifeLaw life, double? age, RepairKind repair) =>
        (life.OldestOnRecord, age) switch
        {
            ({ } oldest, { } planned) when planned > oldest =>
                $"This answer lies beyond the ages on record: it takes parts to {planned}, and the oldest seen was {oldest}. Wear that the records cannot show may set in sooner, so lengthen the interval in steps.",
            ({ } oldest, null) when repair == RepairKind.Minimal || life.Survival(oldest) > FewSurvivors =>
                $"This answer lies beyond the ages on record: it lets parts run on past {oldest}, the oldest seen. The records cannot show whether they wear out later, so do not drop planned work on this alone.",
            _ => (Message?)null,
        };

    /// <summary>Inspections go on until the part has failed, so they leave the records wherever many parts outlive those.</summary>
    public static Message? OfInspections(LifeLaw life) =>
        life.OldestOnRecord is { } oldest && life.Survival(oldest) > FewSurvivors
            ? $"The inspections after {oldest} lie beyond the ages on record. Fit the law again as parts grow older."
            : (Message?)null;
}
