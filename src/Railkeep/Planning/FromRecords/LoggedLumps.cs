using Railkeep.Spares;

namespace Railkeep.Planning.FromRecords;

/// <summary>Gives a series' spares the dispersion that its log shows, where their table gives none.</summary>
internal static class LoggedLumps
{
    public static VehicleSeries Apply(VehicleSeries series, Action<Place, Message> warn)
    {
        if (series.History is not { } history || series.Spares.Parts.All(part => part.Dispersion is not null))
        {
            return series;
        }

        var (parts, found) = RemovalDispersion.Apply(series.Spares.Parts, history.Log);
        foreach (var one in found.Where(one => one.Dispersion > 1))
        {
            warn(
                history.Place,
                $"The log's failures of {one.Part} come in lumps: over {one.WindowDays:day|days} their variance is {one.Dispersion:.1} times their mean. Its stock allows for that, unless the table of spares gives a dispersion."
            );
        }

        return series with
        {
            Spares = series.Spares with { Parts = parts },
        };
    }
}
