using Railkeep.Policies;

namespace Railkeep.Files.Assets;

internal static class InspectionSettings
{
    private static readonly Setting InspectionCost = new(
        "inspection-cost",
        Bound.Positive,
        $"The cost of one inspection.",
        "вартість огляду|вартість перевірки|стоимость осмотра|стоимость проверки"
    );

    private static readonly Setting UndetectedCost = new(
        "undetected-cost",
        Bound.Positive,
        $"What a hidden failure costs for each unit of usage until it is found.",
        "збиток від прихованої відмови|ущерб от скрытого отказа"
    );

    private static readonly Setting Horizon = new("horizon", Bound.Positive, $"The usage after which the asset is renewed in any case.", "горизонт");

    private static readonly Setting FailureProbability = new(
        "failure-probability",
        Bound.Share,
        $"The share of assets that fail by the horizon, where no law is known.",
        "імовірність відмови|ймовірність відмови|вероятность отказа"
    );

    public static IReadOnlyList<Setting> All { get; } = [InspectionCost, UndetectedCost, Horizon, FailureProbability, IntervalSettings.Current];

    public static InspectionPlan Solve(AssetValues values)
    {
        var (costs, current) = (new InspectionCosts(values.Get(InspectionCost), values.Get(UndetectedCost)), values.Find(IntervalSettings.Current));
        values.OnlyWith(values.Has(Horizon), Horizon.Option, FailureProbability);
        var life = values.Law;
        if (values.Find(Horizon) is { } horizon)
        {
            var share = values.Find(FailureProbability) ?? life?.FailureProbability(horizon) ?? values.Get(FailureProbability);
            return Inspections.Minimax(new KnownPoint(horizon, share), costs, current, life);
        }

        return life is not null
            ? Inspections.Optimize(life, costs, current)
            : throw values.Fault(
                null,
                $"Say how the asset fails, with {values.Label("life")}, or with {values.Label(Horizon.Option)} and {values.Label(FailureProbability.Option)}."
            );
    }
}
