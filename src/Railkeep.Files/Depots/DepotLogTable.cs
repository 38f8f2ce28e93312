using Railkeep.Depots;
using Railkeep.Files.Tables;
using Railkeep.Records;

namespace Railkeep.Files.Depots;

/// <summary>A depot's log: a row for each visit, in any order.</summary>
internal static class DepotLogTable
{
    private static readonly TableColumn Arrived = new("arrived", "arrival|прибув|прибуття|захід|прибыл|прибытие|заход");
    private static readonly TableColumn Started = new("started", "start|початок|початок ремонту|постановка|начало|начало ремонта");
    private static readonly TableColumn Finished = new("finished", "finish|end|кінець|закінчення|кінець ремонту|конец|окончание|окончание ремонта");
    private static readonly TableColumn Kind = new("kind", "kind of work|work|level|вид|вид робіт|вид ремонту|вид работ|вид ремонта");

    public static TableKind Visits { get; } = new("visits", [Arrived, Started, Finished, Kind]) { Text = [Arrived, Started, Finished, Kind] };

    public static DepotLog Read(InputFolder folder, TableSource source)
    {
        var table = folder.ReadTable(source, Visits.Columns).Require(Arrived, Started, Finished);
        UnreadColumns.WarnByCells(table, Kind, cells => cells.Exists(cell => LevelNames.Rank(cell) is not null));
        var written = table.Select(ReadVisit).ToList();
        var times = new VisitTimes(written, folder);
        var visits = table.Zip(written, (row, visit) => InOrder(times.Mend(visit, row), row)).OfType<DepotVisit>().ToList();
        return InputException.At(new Place(table.File), () => new DepotLog(visits));
    }

    private static DepotVisit ReadVisit(Row row)
    {
        var started = row.Has(Finished) ? row.Date(Started) : row.OptionalDate(Started);
        return new DepotVisit(row.Date(Arrived), started, row.OptionalDate(Finished), row.OptionalText(Kind));
    }

    private static DepotVisit? InOrder(DepotVisit? visit, Row row)
    {
        return visit?.WaitHours < 0
                ? throw row.Fault(Started, $"The job starts at {visit.Started}, before the arrival at {visit.Arrived}. Correct one of the times.")
            : visit?.BayHours < 0
                ? throw row.Fault(Finished, $"The job finishes at {visit.Finished}, before its start at {visit.Started}. Correct one of the times.")
            : visit;
    }
}
