namespace Railkeep.Spares;

/// <summary>What it is worth to raise a safety stock, at the mean removal rate.</summary>
/// <param name="AnnualGain">Vehicle hours saved × the margin, less holding and depreciation.</param>
/// <param name="Years">The outlay over the annual gain; null where there is no gain.</param>
public sealed record Payback(int Units, double Outlay, double VehicleHoursSaved, double AnnualGain, double? Years)
{
    internal static Payback Of(SparePart part, int from, int to, StockTerms terms, double margin)
    {
        var away = new UnitsAway(part, part.RemovalsPerYear);
        var hours = (away.VehiclesWaiting(from) - away.VehiclesWaiting(to)) * Year.Hours;
        var outlay = (to - from) * part.UnitCost;
        var gain = (hours * margin) - ((terms.HoldingRate + terms.DepreciationRate) * outlay);
        return new Payback(to - from, outlay, hours, gain, gain > 0 ? outlay / gain : null);
    }
}
