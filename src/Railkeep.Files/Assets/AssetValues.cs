using Railkeep.Lifetimes;

namespace Railkeep.Files.Assets;

/// <summary>What the user said about one asset, in options or in a row of a table.</summary>
internal abstract record AssetValues
{
    public LifeLaw? Law { get; init; }

    /// <summary>The unit of usage, if it was named.</summary>
    public string? Unit { get; init; }

    public LifeLaw Life => Law ?? throw Fault(null, $"{Label("life")} is needed. {LawSource.Help}").About(InputKind.Option, "life");

    public abstract double? Find(Setting setting);

    /// <summary>An option's name as the user would write it here.</summary>
    public abstract string Label(string option);

    public abstract InputException Fault(Setting? setting, Message problem);

    public bool Has(Setting setting) => Find(setting) is not null;

    public double Get(Setting setting) =>
        Find(setting) ?? throw Fault(setting, $"{Label(setting.Option)} is needed. {setting.Help}").About(InputKind.Option, setting.Option);

    /// <summary>Refuses values that would be ignored beside another.</summary>
    public void Exclude(Setting setting, params IEnumerable<Setting> others)
    {
        if (Has(setting) && others.FirstOrDefault(Has) is { } other)
        {
            throw Fault(other, $"{Label(other.Option)} does not go with {Label(setting.Option)}. Leave out one of them.");
        }
    }

    /// <summary>Refuses values that mean nothing without another.</summary>
    public void OnlyWith(bool given, string option, params IEnumerable<Setting> dependants)
    {
        if (!given && dependants.FirstOrDefault(Has) is { } dependant)
        {
            throw Fault(dependant, $"{Label(dependant.Option)} needs {Label(option)}. Add it, or leave out {Label(dependant.Option)}.");
        }
    }
}
