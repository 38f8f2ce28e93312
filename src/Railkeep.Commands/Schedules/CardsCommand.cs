using Railkeep.Cards;
using Railkeep.Commands.Planning;
using Railkeep.Commands.Verbs;
using Railkeep.Files.Schedules;
using Railkeep.Files.Studies;
using Railkeep.Files.Text;
using Railkeep.Planning;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Schedules;

namespace Railkeep.Commands.Schedules;

internal sealed class CardsCommand() : Verb("cards")
{
    private static readonly Field<bool> Cycle = Field.Choice(
        "cycle",
        $"Whose work lists the cards follow, in place of the study's choice.",
        ScheduleSection.Cycles
    );
    private static readonly Field<string> Operations = Field.File("operations", $"A table of operations in place of the study's.");
    private static readonly Field<string> Level = Field.Text("level", $"Only this level's cards. May be repeated.", "NAME") with { Repeats = true };

    public override Message Summary => $"Printable work documents for each level, with labour totals.";

    public override IReadOnlyList<Field> Fields => [StudyFields.Study, StudyFields.Out, Cycle, Operations, Level, .. SharedFields.Table];

    public override Answer Run(Request request)
    {
        request.OnlyWith(Operations, SharedFields.Table);
        var (study, root) = StudyFile.Read(request.Folder, request.Get(StudyFields.Study));
        var proposed = request.Get(Cycle, ScheduleSection.CardsAreProposed(root, study));
        Practice.Require(study, proposed);
        var operations = ScheduleSection.ReadOperations(root, study, request.Folder, request.Has(Operations) ? request.Source(Operations) : null);
        var known = new Vocabulary<string>([
            .. study.Series.SelectMany(series => series.Cycle.Levels).Select(level => (level.Name, ScheduleColumns.Spellings(level.Name))),
        ]);
        var wanted = request.All(Level with { Parse = known.Read });
        var practice = Practice.Of(study, proposed, request.Cancellation);
        var all = CardSet.Of(study, practice, operations);
        var sets = all.FindAll(set => wanted.Count == 0 || wanted.Contains(set.Level));
        List<Message> cautions = [.. PastLimit.Warning(practice.PastLimits(study)), .. CardsReport.Drafts(sets)];
        var units = new Units(study.Unit, study.Currency);
        var path = Path.Combine(request.Get(StudyFields.Out, StudyFields.UsualOut), "cards.html");
        return new Answer(
            new { Cycle = proposed ? "proposed" : "current", Levels = sets },
            () => CardsReport.Write(study.Name, sets, cautions, proposed, units)
        )
        {
            Warnings = [.. cautions, .. CardsReport.Warnings(study, sets, operations, proposed)],
            Files = rendering => [new(path, CardsPage.Write(study.Name, Filing.Today, sets, proposed, units, rendering.Language))],
        };
    }
}
