using System.Runtime.CompilerServices;

namespace Railkeep.Status;

internal enum CauseKind
{
    /// <summary>A column that describes the vehicle, such as its depot.</summary>
    Column,

    /// <summary>A column that describes the last work on the part, such as the supplier of what was fitted.</summary>
    LastWork,
    Season,
    Age,
    Series,
    Vehicle,
}

/// <summary>One unit's risk under one value of a factor. A unit is a vehicle, or for the seasons a month of the whole fleet.</summary>
internal readonly record struct FactorCell(int Unit, int Value, Risk Risk);

/// <summary>Something that sorts a component's usage into groups. Its value is always one that was known before any failure that it is to explain.</summary>
/// <param name="Values">By code. Code 0 is for usage of which it is not known, and a null names a group that only serves for comparison.</param>
internal sealed record Factor(CauseKind Kind, string? Column, IReadOnlyList<Message?> Values)
{
    /// <summary>The codes, in just one of these four forms.</summary>
    public ushort[]? ByVehicle { get; init; }

    public ushort[]? ByMonth { get; init; }

    public ushort[][]? ByVehicleAndMonth { get; init; }

    public ushort[][]? ByVehicleAndRow { get; init; }

    /// <summary>The factors that every dated log has.</summary>
    public static IEnumerable<Factor> Standing(ScreenedFleet fleet)
    {
        // One winter is only an event.
        if (fleet.Months.Length >= 24)
        {
            yield return new(CauseKind.Season, null, [null, $"December to February", $"March to May", $"June to August", $"September to November"])
            {
                ByMonth = Array.ConvertAll(fleet.Months, month => (ushort)(1 + (month.Month % 12 / 3))),
            };
        }

        yield return new(CauseKind.Age, null, [null, $"the youngest third of the vehicles", null, $"the oldest third of the vehicles"])
        {
            ByVehicle =
            [
                .. fleet.Vehicles.GroupBy(vehicle => vehicle.Series).SelectMany(series => Ages([.. series], fleet.Series[series.Key].Log.ByDate)),
            ],
        };
        yield return new(CauseKind.Series, null, [null, .. fleet.Series.Select(series => (Message)$"{series.Series.Name}")])
        {
            ByVehicle = Array.ConvertAll(fleet.Vehicles, vehicle => (ushort)(1 + vehicle.Series)),
        };
    }

    /// <summary>The highest number of the lowest third, and the lowest of the highest.</summary>
    public static (double Low, double High) Thirds(IEnumerable<double> numbers) =>
        numbers.Order().ToList() is [_, ..] sorted ? (sorted[(sorted.Count - 1) / 3], sorted[^(1 + ((sorted.Count - 1) / 3))]) : default;

    public static ushort Third(double number, (double Low, double High) cuts) =>
        (ushort)(
            double.IsNaN(number) ? 0
            : number <= cuts.Low && number < cuts.High ? 1
            : number >= cuts.High && number > cuts.Low ? 3
            : 2
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(in Stretch stretch) =>
        ByVehicle is not null ? ByVehicle[stretch.Vehicle]
        : ByMonth is not null ? ByMonth[stretch.Month]
        : ByVehicleAndMonth is not null ? ByVehicleAndMonth[stretch.Vehicle][stretch.Month]
        : stretch.Work < 0 ? 0
        : ByVehicleAndRow![stretch.Vehicle][stretch.Work];

    /// <summary>In the order of the units, leaving out what is not known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<FactorCell> Cells(Exposure exposure)
    {
        List<FactorCell> cells = [];
        void Add(int unit, int value, Risk risk)
        {
            if (value > 0 && risk.ByUsage > 0)
            {
                cells.Add(new(unit, value, Kind == CauseKind.Series ? AsRun(risk, exposure.Rates[value - 1]) : risk));
            }
        }

        if ((ByVehicle ?? ByMonth) is { } codes)
        {
            for (var unit = 0; unit < codes.Length; unit++)
            {
                Add(unit, codes[unit], (ByMonth is null ? exposure.ByVehicle : exposure.ByMonth)[unit]);
            }

            return cells;
        }

        var (sums, firstRecent) = (new Risk[Values.Count], exposure.Fleet.FirstRecent);
        var stretches = exposure.Stretches;
        for (var i = 0; i < stretches.Length; i++)
        {
            sums[Of(stretches[i])].Add(stretches[i], firstRecent);
            if (i + 1 == stretches.Length || stretches[i + 1].Vehicle != stretches[i].Vehicle)
            {
                for (var value = 0; value < sums.Length; value++)
                {
                    Add(stretches[i].Vehicle, value, sums[value]);
                    sums[value] = default;
                }
            }
        }

        return cells;
    }

    // Everything else is held against its own series' rate. Series are held against each other by their plain usage and days.
    private static Risk AsRun(Risk risk, (double Usage, double Day) rate) =>
        risk with
        {
            ByAge = risk.ByUsage / rate.Usage,
            ByUsage = risk.ByUsage / rate.Usage,
            ByDays = risk.ByDays / rate.Day,
            Recent = risk.Recent / rate.Usage,
        };

    // Odometers that all start within a year's running count from the start of the records, and tell no age.
    private static IEnumerable<ushort> Ages(List<ScreenedVehicle> series, bool byDate)
    {
        var cuts = Thirds(series.Select(vehicle => vehicle.Log.Start));
        var differ =
            !byDate
            && series.Max(vehicle => vehicle.Log.Start) - series.Min(vehicle => vehicle.Log.Start)
                > Year.Days * series.Average(vehicle => vehicle.Pace);
        return series.Select(vehicle => differ ? Third(vehicle.Log.Start, cuts) : default);
    }
}
