using Railkeep.Lifetimes;
using Railkeep.Policies;

namespace Railkeep.Files.Assets;

/// <summary>The settings of a service that grows with its interval.</summary>
internal static class ServiceSettings
{
    private static readonly Setting MeanLife = new("mean-life", Bound.Positive, $"The parts' mean life.", "середнє напрацювання|средняя наработка");
    private static readonly Setting LifeSd = new(
        "life-sd",
        Bound.Positive,
        $"The standard deviation of that life.",
        "скв напрацювання|ско наработки"
    );
    private static readonly Setting LabourRate = new(
        "labour-rate",
        Bound.NotNegative,
        $"The cost of an hour of planned work.",
        "вартість години|стоимость часа"
    );
    private static readonly Setting Hours = new(
        "hours",
        Bound.NotNegative,
        $"A visit's hours at an interval of one mean life.",
        "трудомісткість|трудоемкость"
    );
    private static readonly Setting PartCost = new("part-cost", Bound.NotNegative, $"The cost of one part.", "вартість деталі|стоимость детали");
    private static readonly Setting Parts = new(
        "parts",
        Bound.Positive,
        $"The parts changed at an interval of one mean life.",
        "деталей|деталі|детали"
    );

    private static readonly Setting HoursGrowth = new(
        "hours-growth",
        Bound.NotNegative,
        $"The relative growth of those hours per unit of usage; 0 by default.",
        "зростання трудомісткості|рост трудоемкости"
    );

    private static readonly Setting PartsGrowth = new(
        "parts-growth",
        Bound.NotNegative,
        $"The relative growth of those parts per unit of usage; 0 by default.",
        "зростання витрати деталей|рост расхода деталей"
    );

    private static readonly Setting RepairRate = new(
        "repair-rate",
        Bound.NotNegative,
        $"The cost of an hour of unplanned repair.",
        "вартість години ремонту|стоимость часа ремонта"
    );

    private static readonly Setting RepairHours = new(
        "repair-hours",
        Bound.NotNegative,
        $"The hours of one unplanned repair.",
        "тривалість ремонту|продолжительность ремонта"
    );

    private static readonly Setting SuddenRate = new(
        "sudden-rate",
        Bound.NotNegative,
        $"Sudden failures of a part per unit of usage; 0 by default.",
        "інтенсивність раптових відмов|интенсивность внезапных отказов"
    );

    private static readonly Setting SuddenWeight = new(
        "sudden-weight",
        Bound.Share,
        $"The weight of sudden failures; 1 by default.",
        "вага раптових відмов|вес внезапных отказов"
    );

    private static readonly Setting GradualWeight = new(
        "gradual-weight",
        Bound.Share,
        $"The weight of failures from wear; 1 by default.",
        "вага поступових відмов|вес постепенных отказов"
    );

    public static IReadOnlyList<Setting> All { get; } =
    [
        MeanLife,
        LifeSd,
        LabourRate,
        Hours,
        HoursGrowth,
        PartCost,
        Parts,
        PartsGrowth,
        RepairRate,
        RepairHours,
        SuddenRate,
        SuddenWeight,
        GradualWeight,
        IntervalSettings.Current,
        IntervalSettings.Floor,
        IntervalSettings.Cap,
    ];

    public static IntervalPlan Solve(AssetValues values)
    {
        if (values.Law is not null && (values.Has(MeanLife) || values.Has(LifeSd)))
        {
            throw values.Fault(
                null,
                $"{values.Label((values.Has(MeanLife) ? MeanLife : LifeSd).Option)} does not go with {values.Label("life")}. Leave out one of them."
            );
        }

        values.OnlyWith(values.Has(SuddenRate), SuddenRate.Option, SuddenWeight);
        var (mean, deviation) = values.Law switch
        {
            null => (values.Get(MeanLife), values.Get(LifeSd)),
            Normal normal => (normal.Mu, normal.Sigma),
            var other => (other.Mean, other.StandardDeviation),
        };
        var service = new GrowingService(
            mean,
            deviation,
            values.Get(LabourRate),
            values.Get(Hours),
            values.Get(PartCost),
            values.Get(Parts),
            values.Get(RepairRate),
            values.Get(RepairHours)
        )
        {
            HoursGrowth = values.Find(HoursGrowth) ?? 0,
            PartsGrowth = values.Find(PartsGrowth) ?? 0,
            SuddenRate = values.Find(SuddenRate) ?? 0,
            SuddenWeight = values.Find(SuddenWeight) ?? 1,
            GradualWeight = values.Find(GradualWeight) ?? 1,
        };
        var plan = service.Optimize(IntervalSettings.Options(values));
        return values.Law is null or Normal
            ? plan
            : plan with
            {
                Warnings = [.. plan.Warnings, $"This policy uses a normal law, so it takes only the mean and deviation of the law given."],
            };
    }
}
