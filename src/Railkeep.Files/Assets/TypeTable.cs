using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Planning.Assets;
using Railkeep.Policies;

namespace Railkeep.Files.Assets;

/// <summary>A type of asset as its table gives it.</summary>
/// <param name="Count">How many there are, for a study with no register.</param>
internal sealed record TypeRow(AssetType Type, int? Count, Row Row);

/// <summary>The types of fixed asset, each with its own policy and that policy's settings. Lives are in years.</summary>
internal static class TypeTable
{
    private static readonly TableColumn PolicyColumn = new("policy", "strategy|стратегія|стратегия");
    private static readonly TableColumn Normative = new(
        "normative_life",
        "нормативний строк|нормативний строк служби|нормативный срок|нормативный срок службы"
    );

    private static readonly Vocabulary<Policy> Policies = new(
        (new(IntervalSettings.OfCosts, values => IntervalSettings.Solve(IntervalPolicy.Age, values)), "age|за віком|по возрасту|по наработке"),
        (new(IntervalSettings.OfCosts, values => IntervalSettings.Solve(IntervalPolicy.Block, values)), "block|групова|групповая"),
        (new(IntervalSettings.OfCosts, values => IntervalSettings.Solve(IntervalPolicy.Minimal, values)), "minimal|мінімальний|минимальный"),
        (new(ServiceSettings.All, ServiceSettings.Solve), "service|обслуговування|обслуживание"),
        (new(OverhaulSettings.All, OverhaulSettings.Solve), "overhaul|капремонт|капітальний ремонт|капитальный ремонт"),
        (new(InspectionSettings.All, InspectionSettings.Solve), "inspect|огляд|перевірка|осмотр|проверка")
    );

    private static readonly Setting[] Settings =
    [
        .. IntervalSettings.OfCosts.Union(ServiceSettings.All).Union(OverhaulSettings.All).Union(InspectionSettings.All),
    ];

    public static TableColumn Type { get; } = new("type", "asset type|equipment|тип|тип обладнання|обладнання|тип оборудования|оборудование");

    public static TableColumn Count { get; } = new("count", "number|quantity|кількість|количество");

    /// <summary>Reads the types and finds each one's best plan.</summary>
    public static IReadOnlyList<TypeRow> Read(InputFolder folder, TableSource source, CancellationToken cancellation = default)
    {
        var table = new AssetTable(folder, source, Type, [PolicyColumn, Normative, Count, .. Settings.Select(setting => setting.Column)]);
        return
        [
            .. table.Rows.Select(row =>
            {
                cancellation.ThrowIfCancellationRequested();
                var values = table.Values(row);
                var type = new AssetType(row.Text(Type), Solve(row, values)) { NormativeLife = row.OptionalNumber(Normative, Bound.Positive) };
                foreach (var warning in type.Plan?.Warnings ?? [])
                {
                    folder.Warn(row.Place(), warning);
                }

                return new TypeRow(type, row.OptionalWhole(Count, Bound.Count), row);
            }),
        ];
    }

    private static PolicyPlan? Solve(Row row, AssetValues values)
    {
        if (!row.Has(PolicyColumn))
        {
            return values.Law is null && !Settings.Any(values.Has)
                ? null
                : throw row.Fault(PolicyColumn, $"The row has a law or costs but no policy. Use one of: {Policies.Names}.");
        }

        var policy = row.Word(PolicyColumn, Policies);
        return Settings.Except(policy.Settings).FirstOrDefault(values.Has) is { } stray
            ? throw row.Fault(
                stray.Column,
                $"The policy \"{row.Text(PolicyColumn)}\" does not use this column. Empty the cell, or change the policy."
            )
            : AssetTable.At(row, () => policy.Solve(values));
    }

    private sealed record Policy(IReadOnlyList<Setting> Settings, Func<AssetValues, PolicyPlan> Solve);
}
