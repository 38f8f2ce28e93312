using System.Globalization;
using Railkeep.Files.Editing;
using Railkeep.Files.Text;
using Railkeep.Scheduling;

namespace Railkeep.Web.Calculators;

/// <summary>The edits of a study that pin a scheduled visit, or set it free.</summary>
internal static class VisitPins
{
    private const string List = "schedule.pinned";

    /// <param name="bay">Empty for any.</param>
    public static YamlDraft Pin(YamlDraft study, Visit visit, DateTime start, string bay)
    {
        study = Unpin(study, visit);
        var index = study.Find(List)?.Items?.Count ?? 0;
        return study
            .Insert(List, index, null)
            .Set(Path(index, "vehicle"), visit.Vehicle)
            .Set(Path(index, "level"), visit.Level)
            .Set(Path(index, "start"), start.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture))
            .Set(Path(index, "bay"), bay.Trim() is { Length: > 0 } given ? given : null);
    }

    // A pinned visit begins at the shop's next opening, so its pin is the last one that is not after it.
    public static YamlDraft Unpin(YamlDraft study, Visit visit)
    {
        string Text(int index, string key) => study.Find(Path(index, key))?.Text ?? "";
        var own =
            from index in Enumerable.Range(0, visit.Pinned ? study.Find(List)?.Items?.Count ?? 0 : 0)
            where Names.Same(Text(index, "vehicle"), visit.Vehicle) && Names.Same(Text(index, "level"), visit.Level)
            let start = DateText.Typed(Text(index, "start"))
            where start <= visit.Start
            orderby start
            select (int?)index;
        return own.LastOrDefault() is { } found ? study.RemoveAt(List, found) : study;
    }

    private static string Path(int index, string key) => FormattableString.Invariant($"{List}.{index}.{key}");
}
