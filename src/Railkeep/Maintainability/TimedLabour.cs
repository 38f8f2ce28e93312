namespace Railkeep.Maintainability;

/// <summary>The weighted labour of the units that both series have timed.</summary>
/// <param name="Share">Of those units among the ones compared, by weight.</param>
internal sealed record TimedLabour(double Hours, double BaseHours, double Share)
{
    public double Ratio => Hours / BaseHours;

    public static TimedLabour? Of(IReadOnlyList<RatedUnit> units, IReadOnlyList<RatedUnit> baseUnits)
    {
        var pairs = units.Join(baseUnits, unit => unit.Unit, unit => unit.Unit, (own, basis) => (Own: own, Base: basis), Names.Comparer).ToList();
        var timed = pairs.FindAll(pair => pair.Own.Labour > 0 && pair.Base.Labour > 0);
        if (timed.Count > 0)
        {
            return new TimedLabour(
                timed.Sum(pair => pair.Own.Weight * pair.Own.Labour!.Value),
                timed.Sum(pair => pair.Own.Weight * pair.Base.Labour!.Value),
                timed.Sum(pair => pair.Own.Weight) / pairs.Sum(pair => pair.Own.Weight)
            );
        }

        // Tables that share no name are compared whole.
        static double Sum(IEnumerable<RatedUnit> rated) => rated.Sum(unit => unit.Weight * unit.Labour!.Value);
        return pairs.Count == 0 && units.Concat(baseUnits).All(unit => unit.Labour > 0) ? new TimedLabour(Sum(units), Sum(baseUnits), 1) : null;
    }
}
