using Railkeep.Policies;

namespace Railkeep.Files.Assets;

/// <summary>The settings of the age, block and minimal-repair policies.</summary>
internal static class IntervalSettings
{
    private static readonly Setting PlannedCost = new(
        "planned-cost",
        Bound.Positive,
        $"The cost of one planned renewal.",
        "планова вартість|вартість планового ремонту|вартість планової заміни|плановая стоимость|стоимость планового ремонта|стоимость плановой замены"
    );

    private static readonly Setting PlannedHours = new(
        "planned-hours",
        Bound.Positive,
        $"Hours out of service for a planned renewal, in place of its cost, to find the greatest availability.",
        "плановий простій|плановый простой"
    );

    private static readonly Setting FailureHours = new(
        "failure-hours",
        Bound.NotNegative,
        $"Hours out of service after a failure, in place of its cost.",
        "простій після відмови|простой после отказа"
    );

    private static readonly Setting UsagePerDay = new(
        "usage-per-day",
        Bound.Positive,
        $"Usage in a day at work, which relates those hours to a life in km.",
        "добовий пробіг|суточный пробег"
    );

    private static readonly Setting Discount = new(
        "discount",
        Bound.NotNegative,
        $"The continuous discount rate per unit of usage, such as 0.04 for a life in years.",
        "discount rate|ставка дисконту|ставка дисконтирования"
    );

    public static Setting FailureCost { get; } =
        new(
            "failure-cost",
            Bound.NotNegative,
            $"The whole cost of one failure, with its repair.",
            "вартість відмови|збиток від відмови|стоимость отказа|ущерб от отказа"
        );

    public static Setting Current { get; } =
        new(
            "current",
            Bound.Positive,
            $"Today's interval, to compare with.",
            "current interval|today|чинний|поточний|чинний інтервал|действующий|текущий|действующий интервал"
        );

    public static Setting Floor { get; } =
        new(
            "reliability-floor",
            Bound.Probability,
            $"The least chance of getting through an interval without a failure.",
            "мінімальна безвідмовність|минимальная безотказность"
        );

    public static Setting Cap { get; } = new("cost-cap", Bound.Positive, $"The most that a unit of usage may cost.", "межа витрат|предел затрат");

    public static IReadOnlyList<Setting> OfCosts { get; } = [PlannedCost, FailureCost, Current, Discount, Floor, Cap];

    public static IReadOnlyList<Setting> All { get; } = [.. OfCosts, PlannedHours, FailureHours, UsagePerDay];

    public static IntervalPlan Solve(IntervalPolicy policy, AssetValues values)
    {
        var (life, costs, options) = (values.Life, ReadCosts(values), Options(values) with { Discount = values.Find(Discount) ?? 0 });
        return policy switch
        {
            IntervalPolicy.Age => AgeReplacement.Optimize(life, costs, options),
            IntervalPolicy.Block => BlockReplacement.Optimize(life, costs, options),
            _ => MinimalRepair.Optimize(life, costs, options),
        };
    }

    public static IntervalOptions Options(AssetValues values) =>
        new()
        {
            Current = values.Find(Current),
            ReliabilityFloor = values.Find(Floor),
            CostCap = values.Find(Cap),
        };

    private static Costs ReadCosts(AssetValues values)
    {
        values.Exclude(PlannedHours, PlannedCost, FailureCost, Discount, Cap);
        values.OnlyWith(values.Has(PlannedHours), PlannedHours.Option, FailureHours, UsagePerDay);
        if (!values.Has(PlannedHours))
        {
            return new Costs(values.Get(PlannedCost), values.Get(FailureCost));
        }

        var hours = (24 / values.Find(UsagePerDay))
            ?? values.Unit switch
            {
                "hours" => 1,
                "days" => 24,
                "months" => Year.Hours / 12,
                "years" => Year.Hours,
                _ => throw values.Fault(
                    PlannedHours,
                    $"The hours must be related to the life's unit. Give --unit hours, days, months or years, or {values.Label(UsagePerDay.Option)}."
                ),
            };
        return Costs.OfDowntime(values.Get(PlannedHours) / hours, values.Get(FailureHours) / hours);
    }
}
