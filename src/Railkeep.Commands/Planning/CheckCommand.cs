using Railkeep.Commands.Verbs;
using Railkeep.Cycles;
using Railkeep.Files.Studies;
using Railkeep.Planning;
using Railkeep.Reports.Planning;

namespace Railkeep.Commands.Planning;

internal sealed class CheckCommand() : Verb("check")
{
    public override Message Summary => $"Read a study and its tables, and say what is wrong with them.";

    public override IReadOnlyList<Field> Fields => [StudyFields.Study];

    public override Answer Run(Request request)
    {
        var (study, root) = StudyFile.Read(request.Folder, request.Get(StudyFields.Study));
        StudyCheck.Run(root, study, request.Folder, request.Cancellation);
        var series = study
            .Series.Select(one => new
            {
                one.Name,
                one.Fleet.Vehicles,
                Components = one.Cycle.Components.Count(part => !part.IsFurtherShare),
                Levels = one.Cycle.Levels.Count,
                Spares = one.Spares.Parts.Count,
                Cycles = ChainFinder.Find(one.Cycle with { Calendar = one.Fleet.Calendar }).Count,
            })
            .ToList();
        var files = request.Folder.FilesRead.Distinct().Select(file => Path.GetFileName(file)).ToList();
        var passed = PastLimit.Today(study);
        List<Message> cautions = [.. PastLimit.Warning(passed), .. study.Series.SelectMany(SafetyRules.Unsettled)];
        return new Answer(
            new
            {
                study.Name,
                Files = files,
                Series = series,
                Shops = study.Shops.Count,
                PastLimits = passed,
            },
            () => StudyReport.Write(study, files) with { Cautions = cautions, IsAdverse = cautions.Count > 0 }
        )
        {
            Warnings = cautions,
        };
    }
}
