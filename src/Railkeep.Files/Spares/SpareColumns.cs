using Railkeep.Files.Tables;
using Railkeep.Spares;

namespace Railkeep.Files.Spares;

/// <summary>The columns of a spares table.</summary>
internal static class SpareColumns
{
    public static TableColumn Part { get; } = new("part", "spare|name|запчастина|деталь|агрегат|найменування|запчасть|наименование");

    public static TableColumn Pool { get; } = new("pool", "variant|фонд|виконання|исполнение");

    public static TableColumn Depot { get; } = new("depot", "base|site|депо");

    public static TableColumn ShipDays { get; } = new("ship_days", "shipping days|delivery days|днів доставки|доставка|дней доставки");

    public static TableColumn CentralStock { get; } = new("central_stock", "works stock|центральний запас|центральный запас");

    public static TableColumn Dispersion { get; } = new("dispersion", "variance to mean|індекс дисперсії|индекс дисперсии");

    public static TableColumn Shared { get; } = new("shared", "shared pool|спільний|спільний фонд|общий|общий фонд");

    public static TableColumn Installed { get; } = new("installed", "units installed|встановлено|в експлуатації|установлено|в эксплуатации");

    public static TableColumn Removals { get; } =
        new("removals_per_year", "removals|замін за рік|знято за рік|замен в год|замен за год|снято за год");

    public static TableColumn DepotDays { get; } = new("depot_days", "днів у депо|ремонт у депо|дней в депо|ремонт в депо");

    public static TableColumn PeakFactor { get; } = new("peak_factor", "коефіцієнт нерівномірності|коэффициент неравномерности");

    public static TableColumn FactoryShare { get; } = new("factory_share", "частка на завод|доля на завод");

    public static TableColumn FactoryDays { get; } = new("factory_days", "днів на заводі|ремонт на заводі|дней на заводе|ремонт на заводе");

    public static TableColumn Batch { get; } = new("batch", "batch size|партія|розмір партії|партия|размер партии");

    public static TableColumn Price { get; } = new("price", "unit price|ціна|цена");

    public static TableColumn Component { get; } = new("component", "компонент|вузол|узел");

    public static TableColumn Stock { get; } = new("stock", "current stock|запас|страховий запас|страховой запас");

    public static TableColumn Storage { get; } = new("storage", "storage cost|зберігання|хранение");

    public static TableColumn PriceSteps { get; } = new("price_steps", "ціни за партіями|цены по партиям");

    public static TableColumn RepairPrices { get; } = new("repair_prices", "repair price|ціни ремонту|ціна ремонту|цены ремонта|цена ремонта");

    public static TableColumn Jobs { get; } = new("planned_per_year", "planned jobs|планових замін за рік|плановых замен в год");

    public static TableColumn PlannedDays { get; } = new("planned_days", "днів планового ремонту|дней планового ремонта");

    public static TableColumn OffDays { get; } = new("off_days", "днів без агрегату|дней без агрегата");

    public static TableColumn PlannedFactoryShare { get; } = new("planned_factory_share", "планова частка на завод|плановая доля на завод");

    public static TableColumn SetSize { get; } = new("set_size", "units in a set|комплект|у комплекті|в комплекте");

    public static TableColumn WorkingDays { get; } = new("working_days", "робочих днів|рабочих дней");

    public static IReadOnlyList<TransportColumns> Transports { get; } =
    [
        new(TransportKind.Unnamed, new("trip_cost", "вартість рейсу|стоимость рейса"), new("capacity", "місткість|вместимость"), FactoryDays),
        new(
            TransportKind.Road,
            new("road_trip_cost", "вартість рейсу авто|стоимость рейса авто"),
            new("road_capacity", "місткість авто|вместимость авто"),
            new("road_days", "днів автотранспортом|дней автотранспортом")
        ),
        new(
            TransportKind.Rail,
            new("rail_trip_cost", "вартість рейсу вагона|стоимость рейса вагона"),
            new("rail_capacity", "місткість вагона|вместимость вагона"),
            new("rail_days", "днів залізницею|дней по железной дороге")
        ),
    ];

    public static IReadOnlyList<TableColumn> Months { get; } =
    [
        new("jan", "january|січень|січ|январь|янв"),
        new("feb", "february|лютий|лют|февраль|фев"),
        new("mar", "march|березень|бер|март|мар"),
        new("apr", "april|квітень|кві|апрель|апр"),
        new("may", "травень|тра|май"),
        new("jun", "june|червень|чер|июнь|июн"),
        new("jul", "july|липень|лип|июль|июл"),
        new("aug", "august|серпень|сер|август|авг"),
        new("sep", "september|вересень|вер|сентябрь|сен"),
        new("oct", "october|жовтень|жов|октябрь|окт"),
        new("nov", "november|листопад|лис|ноябрь|ноя"),
        new("dec", "december|грудень|гру|декабрь|дек"),
    ];

    /// <summary>The columns that describe one repair level, and so may stand in a further row of the same part.</summary>
    public static IReadOnlyList<TableColumn> OfLevel { get; } = [Jobs, PlannedDays, OffDays, PlannedFactoryShare];

    /// <summary>The columns that a pool gives once.</summary>
    public static IReadOnlyList<TableColumn> OfPool { get; } =
    [
        Installed,
        Removals,
        DepotDays,
        PeakFactor,
        Dispersion,
        ShipDays,
        CentralStock,
        Shared,
        FactoryShare,
        Batch,
        Price,
        Component,
        Stock,
        Storage,
        PriceSteps,
        RepairPrices,
        SetSize,
        WorkingDays,
        .. Transports.SelectMany(way => new[] { way.TripCost, way.Capacity, way.Days }),
        .. Months,
    ];
}

internal sealed record TransportColumns(TransportKind Kind, TableColumn TripCost, TableColumn Capacity, TableColumn Days);
