using System.Globalization;
using System.Text;
using Railkeep.Files.Tables;
using Railkeep.Scheduling;
using static Railkeep.Files.Schedules.ScheduleColumns;
using static Railkeep.Files.Text.FormulaGuard;

namespace Railkeep.Files.Schedules;

/// <summary>The visits as CSV, which a later run reads back as the previous schedule.</summary>
internal static class VisitTable
{
    private static readonly TableColumn Id = new("id", "ідентифікатор|идентификатор");
    private static readonly TableColumn Bay = new("bay", "стійло|стойло|позиція|позиция");
    private static readonly TableColumn Start = new("start", "початок|начало");
    private static readonly TableColumn End = new("end", "кінець|закінчення|конец|окончание");
    private static readonly TableColumn Due = new("due", "термін|срок");
    private static readonly TableColumn Revision = new("revision", "редакція|редакция");

    public static byte[] Write(IEnumerable<Visit> visits)
    {
        // With a byte-order mark, or Excel garbles Cyrillic names.
        var text = new StringBuilder("\uFEFFvehicle,level,shop,bay,start,end,due,id,revision\n");
        foreach (var visit in visits)
        {
            text.Append(CultureInfo.InvariantCulture, $"{Quoted(visit.Vehicle)},{Quoted(visit.Level)},{Quoted(visit.Shop)},{visit.Bay},")
                .Append(
                    CultureInfo.InvariantCulture,
                    $"{visit.Start:yyyy-MM-dd HH:mm},{visit.End:yyyy-MM-dd HH:mm},{visit.Due:yyyy-MM-dd HH:mm},{Quoted(visit.Id)},{visit.Revision}\n"
                );
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    public static IReadOnlyList<Visit> Read(InputFolder folder, TableSource source)
    {
        var table = folder.ReadTable(source with { TakesNoSettings = !source.InStudy }, Id, Vehicle, Level, Shop, Bay, Start, End, Due, Revision);
        table.RequireColumns(Id, Vehicle, Level, Start, End);
        return
        [
            .. table
                .RequireUnique(Id)
                .Select(row => new Visit(
                    row.Text(Id),
                    row.Text(Vehicle),
                    row.Text(Level),
                    row.OptionalText(Shop),
                    row.OptionalWhole(Bay, Bound.Count),
                    row.Date(Start),
                    row.Date(End)
                )
                {
                    Due = row.OptionalDate(Due),
                    Revision = row.OptionalWhole(Revision, Bound.WholeBetween(0, 1_000_000)) ?? 0,
                }),
        ];
    }
}
