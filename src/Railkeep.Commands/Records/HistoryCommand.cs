using Railkeep.Commands.Verbs;
using Railkeep.Estimation;
using Railkeep.Files.Output;
using Railkeep.Files.Records;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;
using Railkeep.Messages;
using Railkeep.Records;
using Railkeep.Reports.Records;

namespace Railkeep.Commands.Records;

internal sealed class HistoryCommand() : Verb("history")
{
    private static readonly Field<string> Log = Field.File(
        "FILE",
        $"A log with vehicle, odometer or date, component and event (planned, failure or reading).",
        required: true
    );
    private static readonly Field<string> Failures = Field.File(
        "failures",
        $"A second table that holds the failures; FILE then needs no event column."
    );
    private static readonly Field<string> FailuresSheet = Field.Text("failures-sheet", $"The sheet of that second table.", "NAME");

    private static readonly Field<(string Name, string Value)> FailuresColumn = Field.Pairs(
        "failures-column",
        $"The second table's header for a column, where it differs. May be repeated.",
        "NAME=HEADER",
        header => header.Trim('"')
    );

    private static readonly Field<(string Name, WorkEvent Value)> Event = Field.Pairs(
        "event",
        $"What one of your words or codes means: planned, failure or reading. May be repeated.",
        "WORD=EVENT",
        WorkWords.Events.Read
    );

    private static readonly Field<(string Name, string Value)> Rename = Field.Pairs(
        "rename",
        $"The component that another name in the log stands for. May be repeated.",
        "NAME=COMPONENT",
        name => name.Length > 0 ? name : throw new InputException($"Give the component's name after the = sign.")
    );

    private static readonly Field<LawKind?> Law = Field.Choice(
        "law",
        $"The law to fit, or best to rank all six; weibull by default.",
        WorkWords.LawOrBest
    );
    private static readonly Field<RepairKind> Repair = Field.Choice(
        "repair",
        $"What a failure does to the part's age; renew by default.",
        Words.Repairs
    );

    private static readonly Field<(string Name, RepairKind Value)> RepairOf = Field.Pairs(
        "repair-of",
        $"The same for one component. May be repeated.",
        "COMPONENT=REPAIR",
        Words.Repairs.Read
    );

    private static readonly Field<bool> NewAtZero = Field.Flag(
        "new-at-zero",
        $"Take every part as new at odometer 0, or with dates at its vehicle's first row."
    );
    private static readonly Field<bool> ByDate = Field.Flag("by-date", $"Take ages from the dates although the log has odometers.");
    private static readonly Field<DateTime> From = new(
        "from",
        $"In a log of dates, the day from which failures were recorded.",
        "DATE",
        DateText.Typed
    );
    private static readonly Field<DateTime> Until = new(
        "until",
        $"In a log of dates, the day up to which every vehicle was watched.",
        "DATE",
        DateText.Typed
    );
    private static readonly Field<string> Lifetimes = Field.Output("lifetimes", $"Write the lives that were found to this CSV file.");

    public override Message Summary => $"From a log of work orders, a life law for each component.";

    public override IReadOnlyList<Field> Fields =>
        [
            Log,
            Law,
            Repair,
            RepairOf,
            Event,
            Rename,
            Failures,
            FailuresSheet,
            FailuresColumn,
            NewAtZero,
            ByDate,
            From,
            Until,
            Lifetimes,
            RecordFields.Shape,
            RecordFields.Confidence,
            SharedFields.Unit,
            .. SharedFields.Table,
        ];

    public override Answer Run(Request request)
    {
        var (options, law, source, units) = (request.Fitting(), request.Get(Law, LawKind.Weibull), Source(request), request.Units());
        var log = LogTables.Read(request.Folder, source);
        if (log.ByDate)
        {
            units = UsagePerDay(units.Usage) is null
                ? throw new InputException(
                    $"A log of dates gives ages in time, not in {units.Usage}. Use --unit hours, days, months or years, or add an odometer column."
                )
                : units with
                {
                    Usage = units.Usage ?? "days",
                };
        }

        var csv = request.Has(Lifetimes) ? new LifetimesCsv() : null;
        var rules = source.Rules(Repairs(request, log), request.Has(NewAtZero));
        var lives = LogTables.Lives(
            request.Folder,
            log,
            rules,
            csv is null ? null : csv.Add,
            request.Progress($"Finding lives"),
            request.Cancellation
        );
        if (
            !rules.NewAtZero
            && lives.Components.All(part => part.Sample.Failures == 0)
            && lives.Components.Any(part => part.FailuresLeftOut > 0)
            && (options.Shape is null || lives.Components.All(part => part.Sample.Size == 0))
        )
        {
            throw new NoAnswerException(
                $"Every failure comes before its part's first known renewal or the start of watching, so none can be used. Add earlier renewals, use --new-at-zero if the parts started new, or fix --shape for a lower bound."
            );
        }

        var fits = GroupFit.All([.. lives.Components.Select(part => (part.Name, part.Sample))], law, options, request.Progress($"Fitting"));
        var components = lives.Components.Zip(fits, (part, fit) => RecordFields.Json(
                new
                {
                    Component = part.Name,
                    part.Repair,
                    part.PlannedRenewals,
                    part.FailuresLeftOut,
                    part.UsageUsed,
                    part.UsageLeftOut,
                },
                fit
            ));
        return new Answer(
            new
            {
                Unit = units.Usage,
                Components = components,
                lives.Quality,
            },
            () => HistoryReport.Write(lives, fits, options.Confidence, units)
        )
        {
            Warnings = GroupFit.Warnings(fits),
            Files = _ => csv is null ? [] : [new OutputFile(request.Get(Lifetimes), csv.Bytes())],
        };
    }

    private static double? UsagePerDay(string? unit) =>
        unit switch
        {
            null or "days" => 1,
            "hours" => 24,
            "months" => 12 / Year.Days,
            "years" => 1 / Year.Days,
            _ => null,
        };

    private static LogSource Source(Request request)
    {
        request.OnlyWith(Failures, FailuresSheet, FailuresColumn);
        var orders = request.LongSource(Log);
        var second = request.Has(Failures) ? request.LongSource(Failures) : null;
        return new LogSource(orders)
        {
            Failures = second is null
                ? null
                : second with
                {
                    Sheet = request.Find(FailuresSheet),
                    Columns = orders
                        .Columns.Select(pair => (Name: pair.Key, pair.Value))
                        .Concat(request.All(FailuresColumn))
                        .GroupBy(pair => pair.Name)
                        .ToDictionary(pairs => pairs.Key, pairs => pairs.Last().Value),
                    SharesColumns = true,
                },
            Events = request.All(Event),
            Renames = request.All(Rename),
            ByDate = request.Has(ByDate),
            UsagePerDay = UsagePerDay(request.Find(SharedFields.Unit)) ?? 1,
            From = request.Has(From) ? request.Get(From) : null,
            Until = request.Has(Until) ? request.Get(Until) : null,
        };
    }

    private static Func<string, RepairKind> Repairs(Request request, WorkLog log)
    {
        Dictionary<string, RepairKind> chosen = [];
        foreach (var (name, repair) in request.All(RepairOf))
        {
            chosen[Names.Key(name)] = log.Components.Any(known => Names.Same(known, name))
                ? repair
                : throw new InputException(
                    $"The log has no component \"{name}\". {Spelling.Suggest(name, log.Components)}",
                    new Place(RepairOf.Label)
                );
        }

        var usual = request.Get(Repair, RepairKind.Renew);
        return name => chosen.GetValueOrDefault(Names.Key(name), usual);
    }
}
