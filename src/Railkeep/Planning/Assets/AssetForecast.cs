using Railkeep.Policies;

namespace Railkeep.Planning.Assets;

/// <summary>The age of a register's assets, and the work, failures and spend that their policies bring in each coming year.</summary>
public sealed record AssetForecast
{
    internal const int UsualYears = 20;

    private const int MostTypeYears = 10_000;

    internal AssetForecast(DateOnly asOf, IReadOnlyList<TypeAgeing> types, IReadOnlyList<ForecastYear> years) =>
        (AsOf, Types, Years) = (asOf, types, years);

    public DateOnly AsOf { get; internal init; }

    public IReadOnlyList<TypeAgeing> Types { get; internal init; }

    /// <summary>With no cap on spending; empty where no type has a policy.</summary>
    public IReadOnlyList<ForecastYear> Years { get; internal init; }

    public long Assets => Types.Sum(type => type.Assets);

    public long PastNormative => Types.Sum(type => type.PastNormative);

    public double SurvivalFloor { get; internal init; }

    public BudgetForecast? Budgeted { get; internal init; }

    public IReadOnlyList<Message> Warnings { get; internal init; } = [];

    internal static Bound YearCount { get; } = Bound.WholeBetween(1, 100);

    /// <param name="types">Matched to the register by name, in any letter case.</param>
    /// <param name="budget">The most that planned work may cost in a year.</param>
    public static AssetForecast Of(
        AssetRegister register,
        IReadOnlyList<AssetType> types,
        int years = UsualYears,
        double? budget = null,
        CancellationToken cancellation = default
    )
    {
        YearCount.Check(years);
        Bound.NotNegative.Check(budget);
        var named = types.ToLookup(type => type.Name, StringComparer.OrdinalIgnoreCase);
        var groups = register
            .Assets.GroupBy(asset => asset.Type, StringComparer.OrdinalIgnoreCase)
            .Select(like => (Type: named[like.Key].FirstOrDefault() ?? new AssetType(like.Key), Assets: like.ToList()))
            .ToList();
        var followed = groups
            .Where(group => group.Type.Plan is IntervalPlan or OverhaulPlan)
            .Select(group => (group.Type, (IReadOnlyList<RegisteredAsset>)group.Assets.FindAll(asset => asset.State == AssetState.InService)))
            .ToList();
        if (followed.Count * years > MostTypeYears)
        {
            throw new InputException(
                $"{followed.Count} types over {years:year|years} is too much: their product may be {MostTypeYears} at most. Split the register."
            );
        }

        if (followed.Count == 0 && budget is not null)
        {
            throw new InputException($"A budget needs a type with a policy of renewal or overhaul. Give one, or leave out the budget.");
        }

        List<Message> warnings = [.. followed.SelectMany(group => Check(group.Type))];
        var left = groups.Where(group => group.Type.Plan is null).Select(group => group.Type.Name).ToList();
        if (left.Count > 0 && types.Any(type => type.Plan is not null))
        {
            warnings.Add($"These types have no policy, so the forecast leaves out their work and failures: {left}.");
        }

        var work = new YearlyWork(followed, register.AsOf, cancellation);
        var free = followed.Count > 0 ? work.Run(years, double.PositiveInfinity) : [];
        var ageing = groups.Select(group =>
            TypeAgeing.Of(group.Type.Name, group.Assets, group.Type.NormativeLife ?? register.NormativeLife, register.SurvivalFloor)
        );
        return new AssetForecast(register.AsOf, [.. ageing], free)
        {
            SurvivalFloor = register.SurvivalFloor,
            Budgeted =
                budget is { } cap && work.Run(years, cap) is var capped
                    ? new BudgetForecast(cap, capped, Extra(capped, free, year => year.Failures), Extra(capped, free, year => year.FailureSpend))
                    : null,
            Warnings = warnings,
        };
    }

    private static double Extra(List<ForecastYear> capped, List<ForecastYear> free, Func<ForecastYear, double> amount) =>
        capped.Sum(amount) - free.Sum(amount);

    private static IEnumerable<Message> Check(AssetType type)
    {
        var (regime, median) = (new Regime(type.Plan!), type.Plan!.Life!.Quantile(0.5));
        if (regime.Spell * Regime.Months < 1 || (regime.FailureRenews && median < 0.5))
        {
            throw new InputException(
                $"{type.Name}: a forecast moves by months, and this type's life or interval is too short for that. Give its law in years."
            );
        }

        if (median > 1000)
        {
            yield return $"{type.Name}: the law's median life is {median}. Check that it is in years.";
        }

        if (regime.Spell is { } spell and < 100 && Regime.InMonths(spell) is var months && Math.Abs((months / (spell * Regime.Months)) - 1) > 0.05)
        {
            yield return $"{type.Name}: the forecast rounds the interval of {spell:year|years} to {months:month|months}.";
        }
    }
}
