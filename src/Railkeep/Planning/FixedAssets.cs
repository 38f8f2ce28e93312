namespace Railkeep.Planning;

/// <summary>A study's lines, substations and other fixed assets.</summary>
internal sealed record FixedAssets(string Name)
{
    public FixedAssetsPlan Plan() => new(Name, []);
}

/// <summary>Its public properties are the "assets" key of plan.json.</summary>
internal sealed record FixedAssetsPlan(string Name, IReadOnlyList<Message> Warnings);
