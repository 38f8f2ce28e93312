using Railkeep.Files.Tables;
using Railkeep.Maintainability;

namespace Railkeep.Files.Schedules;

/// <summary>A series' units, each with its timed labour or with indices that are already worked out.</summary>
internal static class MaintainabilityTable
{
    private const int MostUnits = 10_000;

    private static readonly TableColumn Unit = new("unit", "component|вузол|узел|агрегат|складальна одиниця|сборочная единица");
    private static readonly TableColumn Weight = new("weight", "вага|вес");
    private static readonly TableColumn Access = new("access", "accessibility|доступність|доступность");
    private static readonly TableColumn Removal = new("removal", "removability|легкознімність|легкосъемность");
    private static readonly TableColumn Interchange = new("interchange", "interchangeability|взаємозамінність|взаимозаменяемость");
    private static readonly TableColumn Testability = new("testability", "контролепридатність|контролепригодность");
    private static readonly TableColumn Main = new("main", "main work|основні роботи|основные работы");
    private static readonly TableColumn Auxiliary = new("auxiliary", "auxiliary work|допоміжні роботи|вспомогательные работы");
    private static readonly TableColumn Dismantling = new("dismantling", "демонтаж");
    private static readonly TableColumn Fitting = new("fitting", "монтаж");
    private static readonly TableColumn Adjusting = new("adjusting", "припасування|регулювання|подгонка|регулировка");
    private static readonly TableColumn Checking = new("checking", "контроль");
    private static readonly TableColumn CheckingAuxiliary = new("checking_auxiliary", "допоміжні при контролі|вспомогательные при контроле");
    private static readonly TableColumn Total = new("total", "total labour|трудомісткість|трудоемкость|усього|всего");

    public static TableKind Kind { get; } =
        new(
            "maintainability",
            [
                Unit, Weight, Access, Removal, Interchange, Testability, Main, Auxiliary, Dismantling, Fitting, Adjusting,
                Checking, CheckingAuxiliary, Total,
            ]
        )
        {
            Usual = [Unit, Weight, Access, Removal, Interchange, Testability],
            Text = [Unit],
        };

    public static IReadOnlyList<RatedUnit> Read(InputFolder folder, TableSource source)
    {
        var table = folder.ReadTable(source, Kind.Columns);
        return table.Require(Unit).Count <= MostUnits
            ?
            [
                .. table
                    .RequireUnique(Unit)
                    .Select(row => new RatedUnit(row.Text(Unit), ReadIndices(row), row.OptionalNumber(Weight, Bound.Positive) ?? 1, Whole(row))),
            ]
            : throw new InputException($"The table can have up to {MostUnits:unit|units}. Group the small ones.", table.HeaderPlace);
    }

    private static double? Whole(Row row) =>
        row.OptionalNumber(Total, Bound.NotNegative)
        ?? row.OptionalNumber(Main, Bound.NotNegative) + row.OptionalNumber(Auxiliary, Bound.NotNegative);

    private static Indices ReadIndices(Row row)
    {
        double Labour(TableColumn column) => row.Number(column, Bound.NotNegative);
        double? Index(TableColumn given, bool timed, Func<double?> fromLabour) =>
            (row.Has(given), timed) switch
            {
                (true, true) => throw row.Fault(given, $"This index is given beside the labour that it comes from. Remove one of the two."),
                (_, true) => fromLabour(),
                _ => row.OptionalNumber(given, Bound.Share),
            };
        double? RemovalShare()
        {
            var (part, total) = (
                Labour(Dismantling) + Labour(Fitting),
                row.OptionalNumber(Total, Bound.NotNegative) ?? Labour(Main) + Labour(Auxiliary)
            );
            return part <= total * (1 + Rounding.Long)
                ? Indices.Share(part, Math.Max(0, total - part))
                : throw row.Fault(
                    Dismantling,
                    $"Dismantling and fitting come to {part:exact}, which is more than the unit's whole labour of {total:exact}. Correct them, or give the total."
                );
        }

        var indices = new Indices(
            Index(Access, row.Has(Main) || row.Has(Auxiliary), () => Indices.Share(Labour(Main), Labour(Auxiliary))),
            Index(Removal, row.Has(Dismantling), RemovalShare),
            Index(Interchange, row.Has(Adjusting), () => Indices.Share(Labour(Fitting), Labour(Adjusting))),
            Index(Testability, row.Has(Checking) || row.Has(CheckingAuxiliary), () => Indices.Share(Labour(Checking), Labour(CheckingAuxiliary)))
        );
        return indices.All.Any(index => index is not null)
            ? indices
            : throw row.Fault(
                null,
                $"The row gives no index. Give timed labour such as main and auxiliary, or access, removal, interchange and testability."
            );
    }
}
