namespace Railkeep.Maintainability;

/// <summary>A series' maintainability, alone or against a base series. Its public properties are JSON keys of the maintainability command.</summary>
/// <param name="Series">The weighted means over the units; against a base, over the units that both have.</param>
internal sealed record Rating(IReadOnlyList<UnitRating> Units, Indices Series, Indices? Base, IReadOnlyList<WorkRating> Work, double HandsOn)
{
    /// <summary>The middle of the 55-60% of bay time that is hands-on.</summary>
    public const double UsualHandsOn = 0.575;

    /// <summary>The series' indices over the base's.</summary>
    public Indices? Ratios => Ratio(Series, Base);

    /// <summary>Null unless both tables time some unit.</summary>
    public TimedLabour? Labour { get; init; }

    public IReadOnlyList<Message> Warnings { get; init; } = [];

    public static Rating Of(
        IReadOnlyList<RatedUnit> units,
        IReadOnlyList<RatedUnit>? baseUnits,
        IReadOnlyList<WorkKind> kinds,
        double handsOn = UsualHandsOn
    )
    {
        var twins = (baseUnits ?? []).ToDictionary(unit => unit.Unit, unit => unit.Indices, Names.Comparer);
        var pairs = units.Where(unit => twins.ContainsKey(unit.Unit)).Select(unit => (Own: unit, Base: twins[unit.Unit])).ToList();
        static Indices Means(IEnumerable<RatedUnit> rated) => Indices.Of(i => Indices.Mean(rated.Select(unit => (unit.Indices.All[i], unit.Weight))));
        static Indices Shared(Indices own, Indices other) => Indices.Of(i => other.All[i] is null ? null : own.All[i]);

        // Like is held against like: the same units, the same indices and the same weights on both sides.
        var (series, basis) =
            baseUnits is null ? (Means(units), null)
            : pairs.Count == 0 ? (Shared(Means(units), Means(baseUnits)), Shared(Means(baseUnits), Means(units)))
            : (
                Means(pairs.Select(pair => pair.Own with { Indices = Shared(pair.Own.Indices, pair.Base) })),
                Means(pairs.Select(pair => pair.Own with { Indices = Shared(pair.Base, pair.Own.Indices) }))
            );
        var rated = units.Select(unit => new UnitRating(
            unit.Unit,
            unit.Indices,
            kinds.ToDictionary(kind => kind.Name, kind => unit.Indices.Composite(kind.Weights)),
            Ratio(unit.Indices, twins.GetValueOrDefault(unit.Unit))
        ));
        List<Message> warnings = [];
        if (
            baseUnits is not null
            && units.Concat(baseUnits).Select(unit => unit.Unit).Except(pairs.Select(pair => pair.Own.Unit), twins.Comparer).ToList() is [_, ..] alone
        )
        {
            warnings.Add(
                pairs.Count == 0
                    ? (Message)$"The two tables name no unit in common, so the means of different units are compared. Give like units the same name."
                    : $"These units are in only one of the two tables, and are left out of the comparison: {alone}."
            );
        }

        if (series.All.Contains(null))
        {
            warnings.Add($"Not all four indices are known, so the composite rests on the others.");
        }

        var labour = baseUnits is null ? null : TimedLabour.Of(units, baseUnits);
        if (baseUnits is not null && labour is not { Share: 1 })
        {
            warnings.Add(
                $"Where the two tables do not both time a unit's labour, its main work is taken to be the same in both series. The indices alone cannot show that a unit needs more work."
            );
        }

        return new Rating([.. rated], series, basis, [.. kinds.Select(kind => Rate(kind, series, basis, labour, handsOn))], handsOn)
        {
            Labour = labour,
            Warnings = warnings,
        };
    }

    private static Indices? Ratio(Indices own, Indices? basis) =>
        basis is null ? null : Indices.Of(i => basis.All[i] > 0 ? own.All[i] / basis.All[i] : null);

    // Only the hands-on share s of a visit responds: hours = base hours × (1 - s + s × r). For timed units r is the ratio of labour,
    // which already holds what their indices describe; for the rest it is base composite / composite.
    private static WorkRating Rate(WorkKind kind, Indices series, Indices? basis, TimedLabour? labour, double handsOn)
    {
        var (own, other) = (series.Composite(kind.Weights), basis?.Composite(kind.Weights));
        if (own is null || (basis is not null && !(own > 0 && other > 0)))
        {
            throw new NoAnswerException(
                $"The composite for {kind.Name} is zero or unknown, so nothing follows from it. Check the weights, and that the tables give the same indices."
            );
        }

        var ratio = labour is null ? other / own : (labour.Share * labour.Ratio) + ((1 - labour.Share) * other / own);
        return new WorkRating(kind.Name, kind.Weights, own.Value, other, 1 - handsOn + (handsOn * ratio), kind.Hours);
    }
}

/// <param name="Composites">By kind of work.</param>
/// <param name="Ratios">Over the base series' unit of the same name.</param>
internal sealed record UnitRating(string Unit, Indices Indices, IReadOnlyDictionary<string, double?> Composites, Indices? Ratios);

/// <param name="HoursFactor">The series' bay time over the base's.</param>
internal sealed record WorkRating(
    string Name,
    IReadOnlyList<double> Weights,
    double Composite,
    double? BaseComposite,
    double? HoursFactor,
    double? BaseHours
)
{
    public double? Ratio => Composite / BaseComposite;

    public double? Hours => BaseHours * HoursFactor;
}
