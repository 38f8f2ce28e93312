using Railkeep.Cycles;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;

namespace Railkeep.Files.Cycles;

/// <summary>The table of a vehicle's components.</summary>
internal static class ComponentTable
{
    private const int MostComponents = 20_000;

    private static readonly TableColumn Name = new(
        "component",
        "part|task|name|assembly|вузол|компонент|деталь|назва|найменування|узел|название|наименование"
    );
    private static readonly TableColumn Mean = new(
        "mean",
        "mean life|mttf|середнє|середній ресурс|середнє напрацювання|среднее|средний ресурс|средняя наработка"
    );
    private static readonly TableColumn Deviation = new(
        "sd",
        "deviation|standard deviation|std|скв|відхилення|стандартне відхилення|ско|отклонение|стандартное отклонение"
    );
    private static readonly TableColumn Life = new("life", "life law|закон ресурсу|закон ресурса");
    private static readonly TableColumn Law = new("law", "distribution|закон|розподіл|распределение");
    private static readonly TableColumn PlannedCost = new(
        "planned_cost",
        "preventive cost|планова вартість|вартість планового ремонту|плановая стоимость|стоимость планового ремонта"
    );
    private static readonly TableColumn FailureCost = new("failure_cost", "cost of failure|вартість відмови|стоимость отказа");
    private static readonly TableColumn Count = new("count", "quantity|qty|кількість|количество|кол-во");
    private static readonly TableColumn Limit = new("limit", "safety limit|межа|обмеження|граничний пробіг|предел|ограничение|предельный пробег");
    private static readonly TableColumn Repair = new("repair", "ремонт|відновлення|восстановление");
    private static readonly TableColumn Drift = new("drift", "дрейф");
    private static readonly TableColumn Drift2 = new("drift2", "drift 2|дрейф2");
    private static readonly TableColumn BayShare = new("bay_share", "частка зі стійлом|доля со стойлом");
    private static readonly TableColumn Spread = new("spread", "похибка|погрешность");
    private static readonly TableColumn Critical = new("critical", "safety critical|критичний|критичний вузол|критический|критичный");
    private static readonly TableColumn MaxFailureRate = new("max_failure_rate", "допустима частота відмов|допустимая частота отказов");
    private static readonly TableColumn Hours = new("hours", "task hours|години|години роботи|часы|часы работы");
    private static readonly TableColumn RepairCost = new("repair_cost", "вартість відновлення|стоимость восстановления");
    private static readonly TableColumn DowntimeHours = new("downtime_hours", "години простою|часы простоя");
    private static readonly TableColumn LineShare = new("line_share", "частка на лінії|доля на линии");

    private static readonly (string Price, TableColumn Use, TableColumn Drift, TableColumn Drift2)[] Consumption =
    [
        .. ((string[])["fuel", "power", "oil"]).Select(kind =>
            (kind, new TableColumn(kind + "_use"), new TableColumn(kind + "_drift"), new TableColumn(kind + "_drift2"))
        ),
    ];

    public static IReadOnlyList<TableColumn> Columns { get; } =
    [
        Name,
        Mean,
        Deviation,
        Life,
        Law,
        PlannedCost,
        FailureCost,
        Count,
        LevelTables.Level,
        Limit,
        Repair,
        Drift,
        Drift2,
        LevelTables.Current,
        BayShare,
        Spread,
        Critical,
        MaxFailureRate,
        Hours,
        .. InspectionColumns.All,
        RepairCost,
        DowntimeHours,
        LineShare,
        .. Consumption.SelectMany(kind => (TableColumn[])[kind.Use, kind.Drift, kind.Drift2]),
    ];

    public static TableKind Kind { get; } =
        new("components", Columns)
        {
            Usual = [Name, Mean, Deviation, PlannedCost, FailureCost],
            Text = [Name, Life, Law, LevelTables.Level, Repair, Critical, InspectionColumns.Delay],
        };

    /// <param name="hasHistory">True where a study's records can supply the lives and the levels that the table leaves out.</param>
    public static IReadOnlyList<Component> Read(
        InputFolder folder,
        TableSource source,
        IReadOnlyList<Level> levels,
        Prices prices,
        bool hasHistory = false
    )
    {
        var table = folder.ReadTable(source, Columns);
        TableColumn[] lifeAndPrice =
            hasHistory ? []
            : table.All(InspectionColumns.IsInspection) && table.Count > 0 ? [PlannedCost]
            : [PlannedCost, table.Has(Life) && !table.Has(Mean) ? Life : Mean];
        table.Require([Name, table.Has(RepairCost) ? RepairCost : FailureCost, .. lifeAndPrice]);
        UsageUnit.Check(table, prices.InStudy ? [Mean, Deviation, Limit, LevelTables.Current] : []);
        bool AwaitsLife(Row row) => hasHistory && !row.Has(Life) && !row.Has(Mean) && !row.Has(Deviation) && !InspectionColumns.GivesDefects(row);
        TableColumn[] ofRenewals =
        [
            Life,
            Mean,
            Deviation,
            Drift,
            Drift2,
            .. Consumption.SelectMany(kind => (TableColumn[])[kind.Drift, kind.Drift2]),
        ];
        bool IsInVisitCost(Row row) => prices.InStudy && !row.Has(PlannedCost);
        if (table.Count > MostComponents)
        {
            throw table[MostComponents].Fault(null, $"A vehicle can have up to {MostComponents} components. Merge like parts with the count column.");
        }

        List<Component> components =
        [
            .. table
                .RequireUnique(Name)
                .Select(row =>
                    InputException.At(
                        row.Place(),
                        () =>
                            new Component(
                                row.Text(Name),
                                InspectionColumns.IsInspection(row) ? InspectionColumns.Read(row, AwaitsLife(row), ofRenewals)
                                    : AwaitsLife(row) ? new Exponential(1)
                                    : ReadLife(row, folder),
                                IsInVisitCost(row) ? 0 : row.Number(PlannedCost, Bound.NotNegative),
                                ReadFailureCost(row, prices)
                            )
                            {
                                Count = row.OptionalWhole(Count, Bound.Count) ?? 1,
                                Level = row.Has(LevelTables.Level)
                                    ? row.Parse(LevelTables.Level, name => levels[CycleProblem.IndexOf(levels, name)].Name)
                                    : null,
                                Limit = row.OptionalNumber(Limit, Bound.Positive),
                                Repair = row.Word(Repair, Words.Repairs, RepairKind.Minimal),
                                Drift =
                                    (row.OptionalNumber(Drift, Bound.NotNegative) ?? 0)
                                    + Consumption.Sum(kind => prices.Cost(row, kind.Drift, kind.Price)),
                                Drift2 =
                                    (row.OptionalNumber(Drift2, Bound.NotNegative) ?? 0)
                                    + Consumption.Sum(kind => prices.Cost(row, kind.Drift2, kind.Price)),
                                BaseEnergyCost = Consumption.Sum(kind => prices.Cost(row, kind.Use, kind.Price)),
                                Current = row.OptionalNumber(LevelTables.Current, Bound.Positive),
                                BayShare = row.OptionalNumber(BayShare, Bound.Share),
                                Spread = row.OptionalNumber(Spread, Bound.Share),
                                Critical = row.Word(Critical, Words.YesOrNo, false),
                                MaxFailureRate = row.OptionalNumber(MaxFailureRate, Bound.Positive),
                                Hours = row.OptionalNumber(Hours, Bound.NotNegative) ?? 0,
                                DefectCost = InspectionColumns.IsInspection(row) ? row.Number(InspectionColumns.Cost, Bound.NotNegative) : 0,
                                DefectHours = row.OptionalNumber(InspectionColumns.Hours, Bound.NotNegative) ?? 0,
                                StatedDetection = InspectionColumns.DetectionOf(row),
                                StaysAtLevel = IsInVisitCost(row),
                                AwaitsLife = AwaitsLife(row),
                            }
                    )
                ),
        ];
        if (prices.Unused.Where(name => name != Prices.Downtime).ToList() is [_, ..] unused)
        {
            folder.Warn(table.HeaderPlace, $"No cell of this table needs these prices, so they play no part: {unused}.");
        }

        if (prices.InStudy && components.FindAll(part => part.FailureCost == 0) is [_, ..] free)
        {
            folder.Warn(
                table[components.IndexOf(free[0])].Place(),
                $"A failure of these costs nothing, so a plan sees no reason to prevent it: {free.Select(part => part.Name)}. Give the cost of the repair and of the time lost."
            );
        }

        return components;
    }

    private static LifeLaw ReadLife(Row row, InputFolder folder)
    {
        if (row.Has(Life))
        {
            if (row.Has(Mean))
            {
                folder.Warn(row.Place(Mean), $"The row gives both a law and a mean. The law is used.");
            }

            return row.Parse(Life, LawText.Read);
        }

        var kind = row.Word(Law, Words.Laws, LawKind.Weibull);
        var mean = row.Number(Mean, Bound.Positive);
        var deviation = kind == LawKind.Exponential ? row.OptionalNumber(Deviation, Bound.Positive) ?? mean : row.Number(Deviation, Bound.Positive);
        if (kind == LawKind.Exponential && deviation != mean)
        {
            folder.Warn(row.Place(Deviation), $"An exponential law's deviation equals its mean, so this cell is not used.");
        }

        return InputException.At(row.Place(Deviation), () => LifeLaw.FromMeanAndDeviation(kind, mean, deviation));
    }

    private static double ReadFailureCost(Row row, Prices prices)
    {
        if (row.Has(FailureCost) && ((TableColumn[])[RepairCost, DowntimeHours, LineShare]).FirstOrDefault(row.Has) is { } part)
        {
            throw row.Fault(part, $"The row gives both a whole failure_cost and its parts. Keep one or the other.");
        }

        return row.Has(RepairCost)
            ? row.Number(RepairCost, Bound.NotNegative) + prices.Cost(row, DowntimeHours, Prices.Downtime) + prices.LineFailureCost(row, LineShare)
            : row.Number(FailureCost, Bound.NotNegative);
    }
}
