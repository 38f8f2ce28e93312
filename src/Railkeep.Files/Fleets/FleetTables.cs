using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Fleets;

namespace Railkeep.Files.Fleets;

/// <summary>The tables of a fleet's states and of its traffic.</summary>
internal static class FleetTables
{
    private static readonly TableColumn State = new("state", "стан|вид ремонту|состояние|вид ремонта");
    private static readonly TableColumn Kind = new("kind", "type|вид|тип");
    private static readonly TableColumn Every = new("every_hours", "every|interval|періодичність|інтервал|периодичность|интервал");
    private static readonly TableColumn Hours = new("hours", "duration|години|тривалість|простій|часы|продолжительность|простой");
    private static readonly TableColumn Shop = new("shop", "цех|дільниця|участок");
    private static readonly TableColumn Start = new("start", "at start|на початку|початок|в начале|начало");
    private static readonly TableColumn Hour = new("hour", "from hour|година|час");
    private static readonly TableColumn Demand = new("demand", "vehicles|required|потреба|потребность");

    private static readonly Vocabulary<StateKind> Kinds = new((StateKind.Repair, "repair|ремонт"), (StateKind.Reserve, "reserve|резерв|запас"));

    public static TableKind States { get; } =
        new("states", [State, Kind, Every, Hours, Shop, Start]) { Usual = [State, Kind, Every, Hours, Shop], Text = [State, Kind, Shop] };

    public static TableKind Demands { get; } = new("demand", [Hour, Demand]);

    public static IReadOnlyList<FleetState> ReadStates(InputFolder folder, TableSource source)
    {
        var table = folder.ReadTable(source, States.Columns).Require(State, Kind, Every, Hours).RequireUnique(State);
        return
        [
            .. table.Select(row =>
                row.Word(Kind, Kinds) == StateKind.Reserve && row.Has(Shop)
                    ? throw row.Fault(Shop, $"A reserve needs no bay, so it cannot be in the shop \"{row.Text(Shop)}\". Empty the cell.")
                    : new FleetState(row.Text(State), row.Word(Kind, Kinds), row.Number(Every, FleetState.Times), row.Number(Hours, FleetState.Times))
                    {
                        Shop = row.OptionalText(Shop),
                        Start = row.OptionalNumber(Start, Bound.NotNegative) ?? 0,
                    }
            ),
        ];
    }

    public static IReadOnlyList<DemandStep> ReadDemand(InputFolder folder, TableSource source)
    {
        List<DemandStep> steps = [];
        foreach (var row in folder.ReadTable(source, Demands.Columns).Require(Hour, Demand))
        {
            var hour = row.Number(Hour, FleetForecast.Horizons);
            steps.Add(
                (steps.Count == 0 ? hour == 0 : hour > steps[^1].Hour)
                    ? new DemandStep(hour, row.Number(Demand, Bound.NotNegative))
                    : throw row.Fault(Hour, $"Hour {hour:exact} is out of place. The hours must start at 0 and rise.")
            );
        }

        return steps;
    }
}
