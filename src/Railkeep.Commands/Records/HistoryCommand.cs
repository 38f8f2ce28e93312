using Railkeep.Commands.Verbs;
using Railkeep.Estimation;
using Railkeep.Files.Output;
using Railkeep.Files.Records;
using Railkeep.Lifetimes;
using Railkeep.Messages;
using Railkeep.Records;
using Railkeep.Reports.Records;
using static Railkeep.Commands.Records.HistoryFields;

namespace Railkeep.Commands.Records;

internal sealed class HistoryCommand() : Verb("history")
{
    public override Message Summary => $"From a log of work orders, a life law for each component.";

    public override IReadOnlyList<Field> Fields =>
        [
            Log,
            Law,
            Repair,
            RepairOf,
            Levels,
            LevelOf,
            Event,
            AllFailed,
            Rename,
            Failures,
            FailuresSheet,
            FailuresColumn,
            NewAtZero,
            ByDate,
            From,
            Until,
            HistoryFields.Lifetimes,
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

        var csv = request.Has(HistoryFields.Lifetimes) ? new LifetimesCsv() : null;
        var levels = new LogLevels(log, ByComponent(request, log, LevelOf, name => LevelIn(log, name)));
        var repairs = ByComponent(request, log, RepairOf, repair => repair);
        var rules = new LogRules(name => repairs.GetValueOrDefault(name, request.Get(Repair, RepairKind.Renew)))
        {
            Level = levels.Of,
            NewAtZero = request.Has(NewAtZero),
        };
        var lives = new LogLives(log, rules, csv is null ? null : csv.Add, request.Progress($"Finding lives"), null, request.Cancellation);
        foreach (var (place, words) in lives.Warnings)
        {
            request.Folder.Warn(place, words);
        }

        if (log.Defects > 0)
        {
            request.Folder.Warn(
                new Place(log.Files[0]),
                $"Defects found at visits end no life, and are not used here: {log.Defects:row|rows}. Fit them with interval defects --log."
            );
        }

        var history = LogLaws.Of(log, levels, lives, law, options, request.Progress($"Fitting"));
        var components = lives.Components.Zip(
            history.Fits,
            (part, fit) =>
                RecordFields.Json(
                    new
                    {
                        Component = part.Name,
                        part.Repair,
                        part.PlannedRenewals,
                        part.FailuresLeftOut,
                        part.UsageUsed,
                        part.UsageLeftOut,
                        Restored = levels.Describe(part.Name),
                        WearOut = history.WearOutOf(fit),
                    },
                    fit
                )
        );
        return new Answer(
            new
            {
                Unit = units.Usage,
                log.Levels,
                Components = components,
                lives.Quality,
            },
            () => HistoryReport.Write(history, options.Confidence, units)
        )
        {
            Warnings = history.Warnings,
            Files = _ => csv is null ? [] : [new OutputFile(request.Get(HistoryFields.Lifetimes), csv.Bytes())],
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
        if (request.Has(Failures) && request.Has(AllFailed))
        {
            throw new InputException($"With --failures, FILE holds the planned work. Leave out --all-failed.");
        }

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
            AllFailed = request.Has(AllFailed),
            Levels = request
                .Find(Levels)
                ?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Distinct(Names.Comparer)
                .ToList(),
            Events = request.All(Event),
            Renames = request.All(Rename),
            ByDate = request.Has(ByDate),
            UsagePerDay = UsagePerDay(request.Find(SharedFields.Unit)) ?? 1,
            From = request.Has(From) ? request.Get(From) : null,
            Until = request.Has(Until) ? request.Get(Until) : null,
        };
    }

    private static int? LevelIn(WorkLog log, string name) =>
        Names.Find(log.Levels, level => level, name) is { } level ? level
        : Names.Same(name, "none") ? null
        : throw new InputException($"There is no level \"{name}\". {Spelling.Suggest(name, [.. log.Levels, "none"])}", new Place(LevelOf.Label));

    private static Dictionary<string, TValue> ByComponent<T, TValue>(
        Request request,
        WorkLog log,
        Field<(string Name, T Value)> field,
        Func<T, TValue> read
    )
    {
        Dictionary<string, TValue> chosen = new(Names.Comparer);
        foreach (var (name, value) in request.All(field))
        {
            chosen[name] = log.Components.Contains(name, Names.Comparer)
                ? read(value)
                : throw new InputException($"The log has no component \"{name}\". {Spelling.Suggest(name, log.Components)}", new Place(field.Label));
        }

        return chosen;
    }
}
