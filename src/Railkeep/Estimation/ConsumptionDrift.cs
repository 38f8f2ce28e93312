using MathNet.Numerics.Distributions;

namespace Railkeep.Estimation;

/// <summary>What a vehicle consumed per unit of usage, at a usage since its service.</summary>
public sealed record ConsumptionReading(string Vehicle, double Usage, double Rate)
{
    public double Usage { get; } = Bound.NotNegative.Check(Usage);

    public double Rate { get; } = Bound.NotNegative.Check(Rate);

    /// <summary>The usage over which it was measured, which ends at <see cref="Usage"/>; 0 for a reading at one moment.</summary>
    public double Run
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(Run));
    }

    /// <summary>Without dates nothing is allowed for the season.</summary>
    public DateTime? Date { get; init; }

    internal double MeanUsage => Usage - (Run / 2);

    internal double MeanSquare => (MeanUsage * MeanUsage) + (Run * Run / 12);
}

/// <summary>
/// How consumption grows with the usage s since a service: by Drift·s + Drift2·s², on top of each vehicle's own level and each month's.
/// Both terms are 0 unless the readings show a rise beyond chance.
/// </summary>
public sealed record ConsumptionDrift
{
    private const int FewestVehicles = 4;

    // A reading this many robust deviations from its vehicle's median is a slip, such as a lost decimal point.
    private const double WildDeviations = 10,
        DeviationsPerMad = 1.4826;

    private readonly DriftTerms terms;
    private readonly double critical;

    private ConsumptionDrift(DriftPanel panel, double confidence, List<Message> warnings)
    {
        (Panel, Confidence, Warnings) = (panel, confidence, warnings);
        critical = StudentT.InvCDF(0, 1, panel.Vehicles - 1, (1 + confidence) / 2);
        terms =
            panel.Fit(line: true, square: false)
            ?? throw new NoAnswerException(
                $"The usage since service cannot be told from the vehicle and the month. That needs vehicles that are serviced at different times, each read at several usages."
            );
        bool IsClear(double value, double variance) => value > critical * Math.Sqrt(variance);
        IsShown = IsClear(terms.Line, terms.LineVariance);
        if (IsShown && panel.Fit(line: true, square: true) is { } both)
        {
            terms =
                !IsClear(both.Square, both.SquareVariance) ? terms
                : both.Line >= 0 ? both
                : panel.Fit(line: false, square: true) ?? terms;
            if (IsClear(-both.Square, both.SquareVariance))
            {
                warnings.Add($"The rise slows with usage, and a straight line is taken in its place. It overstates the rise at long intervals.");
            }
        }

        if (IsClear(-terms.Line, terms.LineVariance))
        {
            warnings.Add($"Consumption falls with the usage since service, as it does when parts run in. No drift is taken from that.");
        }

        Base = panel.Readings.Average(reading => reading.Rate - (Drift * reading.MeanUsage) - (Drift2 * reading.MeanSquare));
    }

    /// <summary>True where the lower bound of the rise is above zero.</summary>
    public bool IsShown { get; }

    public double Drift => IsShown ? terms.Line : 0;

    public double Drift2 => IsShown ? terms.Square : 0;

    /// <summary>The mean consumption just after a service.</summary>
    public double Base { get; }

    /// <summary>The usage since service that the readings of three vehicles reach. Nothing is known beyond it.</summary>
    public double Reach => Panel.Reach;

    /// <summary>The fitted rise in consumption at <see cref="Reach"/>, whether or not it is shown.</summary>
    public double Rise => RiseAt(Reach).Value;

    public ValueRange RiseBounds => new(RiseAt(Reach).Low, RiseAt(Reach).High);

    public double Confidence { get; }

    public int Readings => Panel.Readings.Count;

    public int Vehicles => Panel.Vehicles;

    /// <summary>True where the readings have dates, so that each month has its own level.</summary>
    public bool AllowsForSeason => Panel.IsDated;

    public IReadOnlyList<Message> Warnings { get; }

    internal DriftPanel Panel { get; }

    /// <exception cref="NoAnswerException">The readings cannot show a drift, whether or not there is one.</exception>
    public static ConsumptionDrift Of(IReadOnlyList<ConsumptionReading> readings, FitOptions? options = null)
    {
        options ??= FitOptions.Default;
        List<Message> warnings = [];
        if (readings.FirstOrDefault(reading => reading.Run > reading.Usage) is { } early)
        {
            throw new InputException($"A run of {early.Vehicle} is longer than its usage since service. Leave out the runs that a service divides.");
        }

        var vehicles = WithoutSlips([.. readings.GroupBy(reading => reading.Vehicle, Names.Comparer).Select(own => own.ToList())], warnings)
            .ToLookup(own => own.Exists(reading => reading.MeanUsage != own[0].MeanUsage));
        if (vehicles[true].Count() < FewestVehicles)
        {
            throw new NoAnswerException(
                $"A drift needs at least {FewestVehicles} vehicles that are each read at several usages since service, and there are {vehicles[true].Count()}."
            );
        }

        if (vehicles[false].Where(own => own.Count > 0).Select(own => own[0].Vehicle).ToList() is [_, ..] once)
        {
            warnings.Add($"These vehicles are read at one usage only, which says nothing of a drift: {once}.");
        }

        var panel = new DriftPanel([.. vehicles[true]], options.Cancellation);
        if (!panel.IsDated)
        {
            warnings.Add(
                $"Not every reading has a date, so the season is not allowed for. If most services fall in one season, it may pass for a drift."
            );
        }

        return new ConsumptionDrift(panel, options.Confidence, warnings);
    }

    internal (double Value, double Low, double High) RiseAt(double usage)
    {
        var (value, error) = ((terms.Line * usage) + (terms.Square * usage * usage), critical * terms.Error(usage, usage * usage));
        return (value, value - error, value + error);
    }

    /// <summary>How far the mean rise over an interval is off, for two independent standard normal deviates.</summary>
    internal double ErrorOver(double interval, double first, double second) =>
        IsShown ? terms.Drawn(interval / 2, interval * interval / 3, first, second) * critical / Normal.InvCDF(0, 1, (1 + Confidence) / 2) : 0;

    private static List<List<ConsumptionReading>> WithoutSlips(List<List<ConsumptionReading>> vehicles, List<Message> warnings)
    {
        static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);
        var gaps = vehicles.ConvertAll(own =>
            Median(own.Select(reading => reading.Rate)) is var usual ? own.ConvertAll(reading => Math.Abs(reading.Rate - usual)) : []
        );
        var farthest = WildDeviations * DeviationsPerMad * Median(gaps.SelectMany(own => own).Where(gap => gap > 0));
        var wild = vehicles.SelectMany((own, v) => own.Where((_, i) => gaps[v][i] > farthest)).ToList();
        if (wild.Count > 0)
        {
            warnings.Add(
                $"These readings are so far from their vehicle's usual that they are left out as slips: {wild.ConvertAll(one => (Message)$"{one.Vehicle} ({one.Rate:3})")}."
            );
        }

        return [.. vehicles.Select((own, v) => own.Where((_, i) => !(gaps[v][i] > farthest)).ToList())];
    }
}
