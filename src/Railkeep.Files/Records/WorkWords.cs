using Railkeep.Estimation;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;

namespace Railkeep.Files.Records;

/// <summary>The words for kinds of work. "Repair" and "replacement" are left to the user, since depots mean either kind by them.</summary>
internal static class WorkWords
{
    public const string Failure =
        "failure|failed|breakdown|unplanned|unscheduled|corrective|відмова|позаплановий|позапланова|позапланова заміна|неплановий|позаплановий ремонт|неплановий ремонт"
        + "|отказ|внеплановый|внеплановая|внеплановая замена|неплановый|внеплановый ремонт|неплановый ремонт";

    public const string Planned =
        "planned|preventive|preventative|scheduled|pm|плановий|планова|планове|планово|планова заміна|плановий ремонт|профілактика"
        + "|плановый|плановая|плановое|плановая замена|плановый ремонт|профилактика";

    public static Vocabulary<WorkEvent> Events { get; } = new(
        (WorkEvent.Planned, Planned),
        (WorkEvent.Failure, Failure),
        (WorkEvent.Reading, "reading|odometer|meter reading|ignore|показання|показник|показання лічильника|показание|показания|показания счетчика"));

    /// <summary>A law, or null for the one that fits best.</summary>
    public static Vocabulary<LawKind?> LawOrBest { get; } = new([.. Words.Laws.Entries.Select(entry => ((LawKind?)entry.Value, entry.Words)), (null, "best")]);
}
