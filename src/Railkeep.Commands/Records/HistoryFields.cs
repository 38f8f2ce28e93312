using Railkeep.Commands.Verbs;
using Railkeep.Files.Records;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;
using Railkeep.Records;

namespace Railkeep.Commands.Records;

/// <summary>The options of the history command.</summary>
internal static class HistoryFields
{
    public static Field<string> Log { get; } =
        Field.File(
            "FILE",
            $"A log with vehicle, odometer or date, event (planned, failure or reading), and a component or the level of a whole visit.",
            required: true
        );
    public static Field<string> Failures { get; } =
        Field.File("failures", $"A second table that holds the failures; FILE then needs no event column.");
    public static Field<string> FailuresSheet { get; } = Field.Text("failures-sheet", $"The sheet of that second table.", "NAME");

    public static Field<(string Name, string Value)> FailuresColumn { get; } =
        Field.Pairs(
            "failures-column",
            $"The second table's header for a column, where it differs. May be repeated.",
            "NAME=HEADER",
            header => header.Trim('"')
        );

    public static Field<(string Name, WorkEvent Value)> Event { get; } =
        Field.Pairs(
            "event",
            $"What one of your words or codes means: planned, failure or reading. May be repeated.",
            "WORD=EVENT",
            WorkWords.Events.Read
        );

    public static Field<(string Name, string Value)> Rename { get; } =
        Field.Pairs(
            "rename",
            $"The component that another name in the log stands for. May be repeated.",
            "NAME=COMPONENT",
            name => name.Length > 0 ? name : throw new InputException($"Give the component's name after the = sign.")
        );

    public static Field<LawKind?> Law { get; } =
        Field.Choice("law", $"The law to fit, or best to rank all six; weibull by default.", WorkWords.LawOrBest);
    public static Field<RepairKind> Repair { get; } =
        Field.Choice("repair", $"What a failure does to the part's age; renew by default.", Words.Repairs);

    public static Field<(string Name, RepairKind Value)> RepairOf { get; } =
        Field.Pairs("repair-of", $"The same for one component. May be repeated.", "COMPONENT=REPAIR", Words.Repairs.Read);

    public static Field<string> Levels { get; } =
        Field.Text("levels", $"The levels of whole visits, lowest first, where their names or counts do not show the order.", "A,B,C");

    public static Field<(string Name, string Value)> LevelOf { get; } =
        Field.Pairs(
            "level-of",
            $"The lowest level whose visits renew a component, or none; by default the likeliest. May be repeated.",
            "COMPONENT=LEVEL",
            name => name
        );

    public static Field<bool> AllFailed { get; } = Field.Flag("all-failed", $"Every row of a log without an event column is a failure.");
    public static Field<bool> NewAtZero { get; } =
        Field.Flag("new-at-zero", $"Take every part as new at odometer 0, or with dates at its vehicle's first row.");
    public static Field<bool> ByDate { get; } = Field.Flag("by-date", $"Take ages from the dates although the log has odometers.");
    public static Field<DateTime> From { get; } = new("from", $"The day from which failures were recorded.", "DATE", DateText.Typed);
    public static Field<DateTime> Until { get; } = new("until", $"The day up to which every vehicle was watched.", "DATE", DateText.Typed);
    public static Field<string> Lifetimes { get; } = Field.Output("lifetimes", $"Write the lives that were found to this CSV file.");
}
