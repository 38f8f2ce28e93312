using Railkeep.Commands.Verbs;
using Railkeep.Files.Schedules;
using Railkeep.Files.Studies;
using Railkeep.Files.Text;
using Railkeep.Maintainability;
using Railkeep.Planning;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Schedules;

namespace Railkeep.Commands.Schedules;

internal sealed class MaintainabilityCommand() : Verb("maintainability")
{
    private static readonly Field<string> Table = Field.File("FILE", $"A table of units, with their timed labour or their indices.", required: true);
    private static readonly Field<string> Base = Field.File("base", $"The same table for the base series, to compare with.");
    private static readonly Field<string> StudyPath = Field.File("study", $"The base series' study, for its visit hours and the effect on its bays.");
    private static readonly Field<double> HandsOn = Field.Number("hands-on", $"The hands-on share of bay time; 0.575 by default.", Bound.Share);

    private static readonly Field<(string Name, double Value)> Hours = Field.Pairs(
        "hours",
        $"The base series' bay hours for a kind of work, such as TO-3=12. May be repeated.",
        "WORK=HOURS",
        text => NumberText.Typed(text, Bound.Positive)
    );

    private static readonly Field<(string Name, double[] Value)> Weights = Field.Pairs(
        "weights",
        $"The weights of access, removal, interchange and testability for a kind of work, such as TR-2=4:1:1:1. May be repeated.",
        "WORK=A:R:I:T",
        ReadWeights
    );

    public override Message Summary => $"How easy a series is to work on, and what that does to visit hours and bays.";

    public override IReadOnlyList<Field> Fields => [Table, Base, StudyPath, Hours, Weights, HandsOn, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        request.OnlyWith(Base, StudyPath, Hours, HandsOn);
        request.Exclude(StudyPath, Hours);
        var units = MaintainabilityTable.Read(request.Folder, request.Source(Table));
        var baseUnits = request.Has(Base) ? MaintainabilityTable.Read(request.Folder, request.Source(Base) with { SharesColumns = true }) : null;
        var study = request.Find(StudyPath) is { } path ? StudyFile.Read(request.Folder, path).Study : null;
        var hours = study is null ? request.All(Hours) : HoursOf(study);
        var kinds = WorkKind.Usual.ToList();
        foreach (var (name, weights) in request.All(Weights))
        {
            kinds = kinds.Exists(kind => Same(kind.Name, name))
                ? kinds.ConvertAll(kind => Same(kind.Name, name) ? kind with { Weights = weights } : kind)
                : [.. kinds, new(name, weights)];
        }

        var unrated = hours.Select(work => work.Name).Where(name => !kinds.Exists(kind => Same(kind.Name, name))).ToList();
        if (study is null && unrated.Count > 0)
        {
            throw new InputException(
                $"There are no weights for {unrated}. Add them with --weights, or use one of: {kinds.Select(kind => kind.Name)}.",
                new Place(Hours.Label)
            );
        }

        kinds = kinds.ConvertAll(kind =>
            kind with
            {
                Hours = hours.Where(work => Same(kind.Name, work.Name)).Select(work => (double?)work.Value).LastOrDefault(),
            }
        );
        var rating = Rating.Of(units, baseUnits, kinds, request.Get(HandsOn, Rating.UsualHandsOn));
        var effect = study is null
            ? null
            : BayEffect.Of(study, name => rating.Work.FirstOrDefault(work => Same(work.Name, name))?.HoursFactor ?? 1, request.Cancellation);
        Message[] unchanged =
            unrated.Count == 0 ? [] : [$"These levels have no weights, so their hours stay as they are: {unrated}. Add them with --weights."];
        return new Answer(rating, () => MaintainabilityReport.Write(rating, effect, new Units(study?.Unit, study?.Currency)))
        {
            MoreJson = [new { Depot = effect }],
            Warnings = [.. rating.Warnings, .. unchanged],
        };
    }

    private static bool Same(string kind, string name) =>
        ScheduleColumns.Spellings(kind).Split('|').Any(spelling => Words.Fold(spelling) == Words.Fold(name));

    private static List<(string Name, double Value)> HoursOf(Study study)
    {
        Practice.Require(study, proposed: true);
        var series = study.Series[0];
        return
        [
            .. series.Cycle.Levels.Select(level => (level.Name, level.Hours)),
            .. series.Unplanned is { } work ? [(WorkKind.Unplanned, work.Hours)] : Array.Empty<(string, double)>(),
        ];
    }

    // Commas part the weights only where nothing else does, since they may be decimal marks.
    private static double[] ReadWeights(string text) =>
        text.Split(text.AsSpan().ContainsAny(':', ';') ? [':', ';'] : [','])
            .Select(part => NumberText.Typed(part.Trim(), Bound.NotNegative))
            .ToArray()
            is { Length: 4 } weights
        && weights.Sum() > 0
            ? weights
            : throw new InputException($"\"{text}\" is not four weights with a sum above zero. Write them like 5:1:1:2.");
}
