using MathNet.Numerics.Statistics;

namespace Railkeep.Estimation;

/// <summary>The readings of one unit between two restorations, by usage since the first of these.</summary>
/// <param name="Origin">The usage, as the user wrote it, at which this life began.</param>
/// <param name="IsLatest">True for the life that the unit is in now.</param>
internal sealed record WearLife(WearReading[] Readings, double Origin, bool IsLatest);

/// <summary>
/// Cuts units' readings into lives and finds where each began. Depots write down the odometer, and keep a wheelset's name when it is turned;
/// read as usage since new, either gives a life several times too long. Below, wear is the value signed so that it grows with usage.
/// </summary>
internal sealed class WearLives
{
    // As shares of the allowance, the way from a new unit to the limit: values this close are alike, and these far apart are not.
    private const double Alike = 0.1;
    private const double Apart = 0.5;

    // A jump back is a restoration where it is this many deviations of the step between two readings.
    private const double JumpDeviations = 4;

    // How many standard errors must part two slopes, and how many lives must start alike to show a new unit's value.
    private const double SlopeDeviations = 3;
    private const int FewestAlike = 3;

    // A life's own rate is believed within this factor of the fleet's.
    private const double MostRateRatio = 2;
    private const double DeviationsPerMedian = 1.4826;

    private readonly double sign,
        rate,
        allowance;

    /// <param name="units">Each unit's readings, in the order in which they were written.</param>
    /// <param name="whenNew">The value of a new or restored unit, where the user gave it.</param>
    /// <exception cref="NoAnswerException">The usages are odometers, and nothing shows a new unit's value.</exception>
    public WearLives(IReadOnlyList<WearReading[]> units, double limit, double? whenNew)
    {
        var counts = Counts(units);
        var steps = counts.SelectMany(unit => unit).SelectMany(Steps).ToList();
        sign = Math.Sign(steps.Sum(step => Math.Sign(step.Change)));
        rate = steps.Where(step => step.Change != 0).Select(step => sign * step.Change / step.Usage).Median();
        allowance = (sign * limit) - (sign * whenNew ?? units.SelectMany(unit => unit).Select(Wear).DefaultIfEmpty().Min());
        if (!(rate > 0 && allowance > 0))
        {
            Lives = [.. counts.SelectMany(unit => unit.Select((count, i) => new WearLife(count, 0, i == unit.Count - 1)))];
            return;
        }

        var noise = DeviationsPerMedian * steps.Select(step => Math.Abs((sign * step.Change) - (rate * step.Usage))).Median();
        var jump = Math.Max(JumpDeviations * noise, Alike * allowance);
        var cut = counts.ConvertAll(unit => unit.SelectMany(count => Cut(count, jump)).ToList());

        // With the steps of a coarse gauge, the rate over whole lives is the truer one.
        rate = cut.SelectMany(unit => unit).Select(life => Slope(life.Readings)).Where(double.IsFinite).Median() is > 0 and var whole ? whole : rate;
        var (firsts, later) = (
            cut.SelectMany(unit => unit).Where(life => life.After is null).ToList(),
            cut.SelectMany(unit => unit).Where(life => life.After is not null).ToList()
        );
        Restored = [.. cut.Where(unit => unit.Count > 1).Select(unit => unit[0].Readings[0].Unit)];
        var atZero = firsts.Select(life => StartWear(life.Readings) - (RateOf(life.Readings) * life.Readings[0].Usage)).Median();
        var shown = sign * whenNew ?? (later.Count > 0 ? later.Select(life => StartWear(life.Readings)).Median() : null);
        AreOdometers = StartsIgnoreUsage(firsts) || shown - atZero > (whenNew is null ? Apart : 2 * Alike) * allowance;
        var fresh = sign * whenNew ?? (AreOdometers ? FreshWear([.. firsts, .. later], later.Count > 0) : atZero);
        WhenNew = AreOdometers || later.Count > 0 ? sign * fresh : null;
        Lives = [.. cut.SelectMany(unit => unit.Select((life, i) => Rebased(life, fresh, i == unit.Count - 1)))];
    }

    public IReadOnlyList<WearLife> Lives { get; }

    /// <summary>The units with more than one life.</summary>
    public IReadOnlyList<string> Restored { get; } = [];

    /// <summary>True where the usages do not count from the units' own origins.</summary>
    public bool AreOdometers { get; }

    /// <summary>The value from which the origins were worked out; null where none had to be.</summary>
    public double? WhenNew { get; }

    // Where rows run in order of time and the usage starts again, it is counted from each restoration, and sorting would mix the lives.
    private static List<List<WearReading[]>> Counts(IReadOnlyList<WearReading[]> units)
    {
        static WearReading[] Sorted(IEnumerable<WearReading> readings) => [.. readings.OrderBy(reading => reading.Usage)];
        var runs = units.Select(unit => Split(unit, i => unit[i].Usage < unit[i - 1].Usage)).ToList();
        var inOrder = units.Sum(unit => unit.Length) >= FewestAlike * runs.Sum(unit => unit.Count);
        bool Restarts(List<WearReading[]> unit) =>
            unit.SkipLast(1).All(run => run.Length > 1)
            && unit.Zip(unit.Skip(1)).All(pair => pair.Second[0].Usage <= pair.First[1].Usage && pair.Second[^1].Usage >= pair.First[0].Usage);
        return runs.ConvertAll(unit => inOrder && Restarts(unit) ? unit : [Sorted(unit.SelectMany(run => run))]);
    }

    private static List<WearReading[]> Split(WearReading[] readings, Func<int, bool> beginsAt)
    {
        List<int> edges = [0, .. Enumerable.Range(1, readings.Length - 1).Where(beginsAt), readings.Length];
        return [.. edges.Zip(edges.Skip(1), (from, to) => readings[from..to])];
    }

    private static IEnumerable<(double Usage, double Change)> Steps(WearReading[] readings) =>
        readings.Zip(readings.Skip(1), (from, to) => (Usage: to.Usage - from.Usage, to.Value - from.Value)).Where(step => step.Usage > 0);

    private double Wear(WearReading reading) => sign * reading.Value;

    // After a restoration the readings stay better. After a misreading, on either side of the jump, they return to the old line.
    private IEnumerable<Piece> Cut(WearReading[] readings, double jump)
    {
        double Level(int i) => Wear(readings[i]) - (rate * readings[i].Usage);
        var pieces = Split(
            readings,
            i =>
                Wear(readings[i]) < Wear(readings[i - 1])
                && Level(i - 1) - Level(i) > jump
                && Math.Min(Level(i - 1), Level(Math.Max(0, i - 2))) - Math.Max(Level(i), Level(Math.Min(readings.Length - 1, i + 1)))
                    > Math.Max(jump, Level(i - 1) - Level(i)) / 2
        );
        return pieces.Select((piece, i) => new Piece(piece, i == 0 ? null : pieces[i - 1][^1].Usage));
    }

    private double Slope(WearReading[] readings)
    {
        var (usage, wear) = (readings.Average(reading => reading.Usage), readings.Average(Wear));
        return readings.Sum(reading => (reading.Usage - usage) * (Wear(reading) - wear))
            / readings.Sum(reading => Math.Pow(reading.Usage - usage, 2));
    }

    private double RateOf(WearReading[] readings) =>
        readings.Length > 2 && Slope(readings) is > 0 and var own ? Math.Clamp(own, rate / MostRateRatio, rate * MostRateRatio) : rate;

    // From the first three readings, which steadies it and still follows a curve.
    private double StartWear(WearReading[] readings) =>
        RateOf(readings) is var own ? readings.Take(3).Average(reading => Wear(reading) - (own * (reading.Usage - readings[0].Usage))) : 0;

    // Were the usages ages, units first read later would be more worn, at about the rate at which each wears.
    private bool StartsIgnoreUsage(List<Piece> firsts)
    {
        WearReading[] starts = [.. firsts.Select(life => life.Readings[0])];
        var spread = starts.Select(start => start.Usage).PopulationStandardDeviation();
        var between = Slope(starts);
        var error =
            starts.Select(start => Wear(start) - (between * start.Usage)).PopulationStandardDeviation() / spread / Math.Sqrt(starts.Length - 2.0);
        var wornBetween = rate * spread / allowance;
        return between < rate / 2 && (wornBetween > Apart || (wornBetween > Alike / 2 && rate - between > SlopeDeviations * error));
    }

    // No life starts better than new, so the best starts show that value, or err on the short side.
    private double FreshWear(List<Piece> lives, bool anyRestored)
    {
        List<double> starts = [.. lives.Select(life => StartWear(life.Readings)).Order()];
        var best = starts.FindAll(start => start < starts[0] + (Alike * allowance));
        return anyRestored || best.Count >= Math.Min(FewestAlike, starts.Count)
            ? best.Median()
            : throw new NoAnswerException(
                $"The usages look like odometers, and the readings do not show what a new unit measures. Give that value as \"new\" (--new), or give each usage since the unit was new or restored."
            );
    }

    // A life began as long before its first reading as its own rate needs to wear it that far, and after the reading before.
    private WearLife Rebased(Piece life, double fresh, bool latest)
    {
        var first = life.Readings[0].Usage;
        var origin =
            life.After is null && !AreOdometers
                ? 0
                : Math.Clamp(first - ((StartWear(life.Readings) - fresh) / RateOf(life.Readings)), life.After ?? double.MinValue, first);
        return new WearLife([.. life.Readings.Select(reading => reading with { Usage = reading.Usage - origin })], origin, latest);
    }

    /// <param name="After">The usage of the last reading before the restoration that began it; null for the first on its count of usage.</param>
    private sealed record Piece(WearReading[] Readings, double? After);
}
