using Railkeep.Policies;

namespace Railkeep.Files.Assets;

internal static class OverhaulSettings
{
    private static readonly Setting ReplacementCost = new(
        "replacement-cost",
        Bound.Positive,
        $"The cost of replacing the asset.",
        "вартість заміни|стоимость замены"
    );

    private static readonly Setting OverhaulCost = new(
        "overhaul-cost",
        Bound.Positive,
        $"The cost of one overhaul.",
        "вартість капремонту|вартість капітального ремонту|стоимость капремонта|стоимость капитального ремонта"
    );

    private static readonly Setting RestoredAge = new(
        "restored-age",
        Bound.NotNegative,
        $"The age to which each overhaul sets the asset back.",
        "вік після ремонту|возраст после ремонта"
    );

    private static readonly Setting Retained = new(
        "retained",
        Bound.Share,
        $"Or the share of the age gained since the last overhaul that each one leaves.",
        "частка залишкового зносу|доля остаточного износа"
    );

    private static readonly Setting Overhauls = new(
        "overhauls",
        OverhaulOptions.OverhaulCount,
        $"The number of overhauls before replacement, if it is settled.",
        "кількість капремонтів|число капремонтов|количество капремонтов"
    );

    private static readonly Setting ServiceLife = new(
        "service-life",
        Bound.Positive,
        $"The age at replacement, if it is settled.",
        "строк служби|срок службы"
    );

    private static readonly Setting CurrentOverhauls = new(
        "current-overhauls",
        OverhaulOptions.OverhaulCount,
        $"Today's number of overhauls; by default the plan's own, or 1 if it has none.",
        "чинна кількість капремонтів|действующее число капремонтов"
    );

    public static IReadOnlyList<Setting> All { get; } =
    [
        ReplacementCost,
        OverhaulCost,
        IntervalSettings.FailureCost,
        RestoredAge,
        Retained,
        Overhauls,
        ServiceLife,
        IntervalSettings.Floor,
        IntervalSettings.Current,
        CurrentOverhauls,
    ];

    public static OverhaulPlan Solve(AssetValues values)
    {
        values.Exclude(RestoredAge, Retained);
        values.OnlyWith(values.Has(IntervalSettings.Current), IntervalSettings.Current.Option, CurrentOverhauls);
        var life = values.Life;
        var (replacement, overhaul) = (values.Get(ReplacementCost), values.Get(OverhaulCost));
        var failure = Bound.Positive.Check(values.Get(IntervalSettings.FailureCost), values.Label(IntervalSettings.FailureCost.Option));
        var costs = new OverhaulCosts(replacement, overhaul, failure);
        var depth =
            values.Find(Retained) is { } share ? OverhaulDepth.Fading(share)
            : values.Find(RestoredAge) is { } age ? OverhaulDepth.Fixed(age)
            : throw values.Fault(null, $"Say how deep an overhaul is, with {values.Label(RestoredAge.Option)} or {values.Label(Retained.Option)}.");
        return Overhauling.Optimize(
            life,
            costs,
            depth,
            new OverhaulOptions
            {
                Overhauls = (int?)values.Find(Overhauls),
                ServiceLife = values.Find(ServiceLife),
                ReliabilityFloor = values.Find(IntervalSettings.Floor),
                Current = values.Find(IntervalSettings.Current),
                CurrentOverhauls = (int?)values.Find(CurrentOverhauls),
            }
        );
    }
}
