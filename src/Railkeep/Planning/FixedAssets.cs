using Railkeep.Planning.Assets;
using Railkeep.Policies;

namespace Railkeep.Planning;

/// <summary>A study's lines, substations and other fixed assets. Their lives are in years, whatever the fleet's unit.</summary>
/// <param name="Types">Each with its policy, and the number in service.</param>
internal sealed record FixedAssets(IReadOnlyList<(AssetType Type, long Count)> Types)
{
    /// <summary>Without a register there are no ages, and so no forecast.</summary>
    public AssetRegister? Register { get; init; }

    public int Years { get; init; } = AssetForecast.UsualYears;

    public double? Budget { get; init; }

    public FixedAssetsPlan Plan() =>
        new(
            [.. Types.Where(row => row.Type.Plan is not null).Select(row => new TypePlan(row.Type.Name, row.Count, row.Type.Plan!))],
            Register is null ? null : AssetForecast.Of(Register, [.. Types.Select(row => row.Type)], Years, Budget)
        );
}

/// <summary>The policies of a study's fixed assets, and their forecast where it has a register.</summary>
public sealed record FixedAssetsPlan
{
    internal FixedAssetsPlan(IReadOnlyList<TypePlan> types, AssetForecast? forecast) => (Types, Forecast) = (types, forecast);

    public IReadOnlyList<TypePlan> Types { get; internal init; }

    public AssetForecast? Forecast { get; internal init; }

    /// <summary>In the long run, once the ages have evened out.</summary>
    public double AnnualCost => Types.Sum(type => type.AnnualCost);

    /// <summary>Over the types whose interval today is given; null if there are none.</summary>
    public double? AnnualSaving => Types.Any(type => type.AnnualSaving is not null) ? Types.Sum(type => type.AnnualSaving) : null;

    internal IReadOnlyList<Message> Warnings => Forecast?.Warnings ?? [];
}

public sealed record TypePlan
{
    internal TypePlan(string type, long count, PolicyPlan plan) => (Type, Count, Plan) = (type, count, plan);

    public string Type { get; internal init; }

    public long Count { get; internal init; }

    /// <summary>For one asset of the type.</summary>
    public PolicyPlan Plan { get; internal init; }

    public double AnnualCost => Count * Plan.CostRate;

    public double? CurrentAnnualCost => Plan.CurrentCostRate is { } rate && double.IsFinite(rate) ? Count * rate : null;

    public double? AnnualSaving => CurrentAnnualCost - AnnualCost;
}
