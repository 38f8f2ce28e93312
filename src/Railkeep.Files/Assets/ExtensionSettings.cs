using Railkeep.Files.Text;
using Railkeep.Policies;

namespace Railkeep.Files.Assets;

/// <summary>What all the vehicles of one call share when their lives are extended, and the settings that each may have of its own.</summary>
/// <param name="Diagnosis">A table of ageing in place of a kind.</param>
internal sealed record ExtensionSettings(
    AgeingKind? Kind,
    Ageing? Diagnosis,
    IReadOnlyList<EquipmentGroup>? Groups,
    IReadOnlyList<ServiceKind> Services
)
{
    private static readonly Setting Horizon = new("horizon", Ageing.Periods, $"The number of periods to look ahead.", "горизонт");
    private static readonly Setting Floor = new(
        "floor",
        Bound.Probability,
        $"The least availability allowed.",
        "мінімальна готовність|минимальная готовность"
    );
    private static readonly Setting Age = new("age", Bound.NotNegative, $"With a law, the vehicle's age today in the law's unit.", "вік|возраст");
    private static readonly Setting PeriodLength = new(
        "period-length",
        Bound.Positive,
        $"With a law, the usage in one period.",
        "тривалість періоду|длина периода"
    );

    private static readonly Setting Outage = new(
        "outage",
        Bound.Positive,
        $"Failure rate times repair time in period 1, summed over the equipment.",
        "відносний простій|относительный простой"
    );

    private static readonly Setting Target = new(
        "target-life",
        Ageing.Periods,
        $"A life to reach at the least cost, or with the fewest services.",
        "цільовий строк|целевой срок"
    );

    private static readonly Setting ModernLevel = new(
        "modernised-level",
        Bound.Share,
        $"The share of the failure rates that a modernisation leaves.",
        "відмови після модернізації|отказы после модернизации"
    );

    private static readonly Setting ModernGrowth = new(
        "modernised-growth",
        Bound.Share,
        $"The share of their growth that a modernisation leaves.",
        "зростання після модернізації|рост после модернизации"
    );

    public static Setting Growth { get; } =
        new(
            "growth",
            Bound.NotNegative,
            $"The growth of failure rates in a period, as a share of those in period 1.",
            "зростання|темп старіння|рост|темп старения"
        );

    public static IReadOnlyList<Setting> All { get; } = [Growth, Horizon, Outage, Floor, Target, ModernLevel, ModernGrowth, Age, PeriodLength];

    public static Vocabulary<AgeingKind> Kinds { get; } =
        new(
            (AgeingKind.Linear, "linear|лінійне|линейное"),
            (AgeingKind.Quadratic, "quadratic|квадратичне|квадратичное"),
            (AgeingKind.Exponential, "exponential|експоненційне|экспоненциальное")
        );

    public static ServiceKind ReadService(string text) =>
        text.Split(':', StringSplitOptions.TrimEntries) is { Length: 2 or 3 } parts
            ? new ServiceKind(
                (int)NumberText.Typed(parts[0], Bound.Count),
                NumberText.Typed(parts[1], Bound.Share),
                parts.Length == 3 ? NumberText.Typed(parts[2], Bound.NotNegative) : null
            )
            : throw new InputException($"Write \"{text}\" in the form {"EVERY:DEPTH[:COST]"}.");

    public LifeExtension Solve(AssetValues values)
    {
        if (Groups is not null && values.Has(Outage))
        {
            throw values.Fault(Outage, $"{values.Label(Outage.Option)} does not go with {"--groups"}. Leave out one of them.");
        }

        var ageing = ReadAgeing(values);
        var outage = Groups?.Sum(group => group.Outage) ?? values.Get(Outage);
        return LifeExtension.Plan(
            ageing,
            outage,
            values.Get(Floor),
            Services,
            new ExtensionOptions
            {
                TargetLife = (int?)values.Find(Target),
                Modernised =
                    values.Has(ModernLevel) || values.Has(ModernGrowth)
                        ? ageing.Modernised(values.Find(ModernLevel) ?? 1, values.Find(ModernGrowth) ?? 1)
                        : null,
            }
        );
    }

    private Ageing ReadAgeing(AssetValues values)
    {
        if (new object?[] { Kind, Diagnosis, values.Law }.Count(way => way is not null) != 1)
        {
            throw values.Fault(null, $"Say how the vehicle ages in one way: with --ageing, with --ageing-table, or with {values.Label("life")}.");
        }

        values.OnlyWith(values.Law is not null, "life", Age, PeriodLength);
        values.OnlyWith(Kind is not null, "ageing", Growth);
        if (Kind is { } kind)
        {
            var growth = Groups?.All(group => group.Growth is not null) == true && !values.Has(Growth) ? 0 : values.Get(Growth);
            return Groups is null ? Ageing.Of(kind, growth, (int)values.Get(Horizon)) : Ageing.Of(kind, growth, (int)values.Get(Horizon), Groups);
        }

        if (Groups?.Any(group => group.Growth is not null) == true)
        {
            throw values.Fault(null, $"A group's own growth needs --ageing. Add it, or empty that column.");
        }

        if (Diagnosis is not { } table)
        {
            return Ageing.Of(values.Life, values.Get(Age), values.Get(PeriodLength), (int)values.Get(Horizon));
        }

        var horizon = (int?)values.Find(Horizon) ?? table.Horizon;
        return horizon <= table.Horizon
            ? new Ageing(Enumerable.Range(1, horizon).Select(period => table[period]))
            : throw values.Fault(Horizon, $"The table of ageing ends at period {table.Horizon}. Shorten the horizon, or extend the table.");
    }
}
