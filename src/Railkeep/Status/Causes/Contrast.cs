using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using Railkeep.Estimation;
using Railkeep.Numerics;

namespace Railkeep.Status;

/// <summary>One group's failures of one component against those of the rest. Its excess must hold by usage and by days, whichever wears the part.</summary>
/// <param name="Value">The group's code, or the vehicle's index.</param>
internal sealed record Contrast(Factor? Factor, int Value, Risk Inside, Risk Outside)
{
    private const int FewestUnits = 3,
        FewestFailures = 3;

    // A smaller excess is within what a model this plain can get wrong.
    private const double LeastRatio = 1.2,
        LeastRatioOfVehicle = 1.5;

    // A plain count that is fewer deviations above its mean passes no stricter test, so none is made.
    private const double LeastDeviations = 1.9;

    // Units are held against themselves where that keeps this share of what comparing them could show.
    private const double LeastShareWithin = 0.3;

    // What the group must still reach without its worst vehicle, or a season without its worst year.
    private const double ChanceWithoutWorst = 0.05;

    /// <summary>The p-value; 1 for a group that is not worth a test.</summary>
    public double Chance { get; private init; } = 1;

    /// <summary>The group's rate over that of the rest: the lesser of the plain one and the one that allows for the part's age.</summary>
    public double Ratio => Math.Min(Adjusted * Dilution, Over(Inside.ByUsage, Outside.ByUsage));

    /// <summary>With 95% bounds.</summary>
    public BoundedValue Bounds => new(Ratio, Ratio * Math.Exp(-Reach), Ratio * Math.Exp(Reach));

    private double Adjusted
    {
        get => field > 0 ? field : Over(Inside.ByAge, Outside.ByAge);
        init;
    }

    // Repeats come at a rate of their own after any failure, which hides part of the excess of a group that has more failures to repeat.
    private double Dilution =>
        Factor?.Kind != CauseKind.Series
        && Inside.Failures - Inside.Repeats is var first and > 0
        && Outside.Failures - Outside.Repeats is var others and > 0
        && first / (Inside.ByAge - Inside.RepeatsByAge) / (others / (Outside.ByAge - Outside.RepeatsByAge)) is var ratio and < double.PositiveInfinity
            ? Math.Max(1, ratio / Over(Inside.ByAge, Outside.ByAge))
            : 1;

    private double Reach { get; init; }

    private bool StandsOut =>
        Inside.Failures >= FewestFailures
        && Ratio >= (Factor is null ? LeastRatioOfVehicle : LeastRatio)
        && Inside.ByAge / (Inside.ByAge + Outside.ByAge) is var share
        && Inside.Failures + Outside.Failures is var all
        && Inside.Failures - (all * share) > LeastDeviations * Math.Sqrt(all * share * (1 - share));

    public static Risk Total(ReadOnlySpan<Risk> risks)
    {
        Risk sum = default;
        foreach (var risk in risks)
        {
            sum += risk;
        }

        return sum;
    }

    /// <summary>A test for each of a factor's groups that has enough units on both sides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Contrast> Of(Factor factor, Exposure exposure)
    {
        var cells = factor.Cells(exposure);
        var (sums, units) = (new Risk[factor.Values.Count], new int[factor.Values.Count]);
        foreach (var cell in cells)
        {
            sums[cell.Value] += cell.Risk;
            units[cell.Value]++;
        }

        List<Contrast> contrasts = [];
        var all = Total(sums);
        for (var value = 1; value < sums.Length; value++)
        {
            if (factor.Values[value] is not null && Math.Min(units[value], cells.Count - units[value]) >= FewestUnits)
            {
                var contrast = new Contrast(factor, value, sums[value], all - sums[value]);
                contrasts.Add(contrast.StandsOut ? contrast.Tested(cells, exposure.Fleet) : contrast);
            }
        }

        return contrasts;
    }

    /// <summary>The vehicles that may fail beyond their share, and how many were looked at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (List<Contrast> Suspects, int Tests) OfVehicles(Exposure exposure)
    {
        var (all, suspects, tests) = (Total(exposure.ByVehicle), new List<Contrast>(), 0);
        for (var vehicle = 0; vehicle < exposure.ByVehicle.Length; vehicle++)
        {
            var own = exposure.ByVehicle[vehicle];
            tests += own.ByUsage > 0 ? 1 : 0;
            if (own is { ByAge: > 0, Failures: >= FewestFailures } && new Contrast(null, vehicle, own, all - own) is { StandsOut: true } suspect)
            {
                var share = Math.Max(own.ByAge / all.ByAge, own.ByDays / all.ByDays);
                var reach =
                    BoundedValue.Deviate(FitOptions.Default.Confidence)
                    * Math.Sqrt((1.0 / own.Failures) + (1.0 / Math.Max(1, all.Failures - own.Failures)));
                suspects.Add(suspect with { Chance = Discoveries.ChanceOfShare(own.Failures, all.Failures, share), Reach = reach });
            }
        }

        return (suspects, tests);
    }

    // Half a failure keeps the ratio finite where the rest have none.
    private double Over(double inside, double outside) => Inside.Failures / inside / (Math.Max(0.5, Outside.Failures) / outside);

    private Contrast Tested(List<FactorCell> cells, ScreenedFleet fleet)
    {
        List<(int Unit, Risk In, Risk Out)> units = [];
        foreach (var (unit, value, risk) in cells)
        {
            units.AddRange(units is [.., var last] && last.Unit == unit ? [] : [(unit, default, default)]);
            units[^1] = value == Value ? (unit, risk, units[^1].Out) : (unit, units[^1].In, units[^1].Out + risk);
        }

        static double Information(Risk one, Risk other) => one.ByUsage * other.ByUsage / (one.ByUsage + other.ByUsage);
        var isWithin = units.Sum(unit => Information(unit.In, unit.Out)) >= LeastShareWithin * Information(Inside, Outside);
        RateRatio Test(IEnumerable<(int Unit, Risk In, Risk Out)> some, Func<Risk, double> risk)
        {
            RatePair[] pairs = [.. some.Select(unit => new RatePair(unit.In.Failures, risk(unit.In), unit.Out.Failures, risk(unit.Out)))];
            return isWithin ? RateTests.Within(pairs) : RateTests.Between(pairs);
        }

        // December belongs to the next year's winter.
        int Block(int unit) => Factor!.Kind == CauseKind.Season ? fleet.Months[unit].AddMonths(1).Year : unit;
        var (byAge, rate) = (Test(units, risk => risk.ByAge), Outside.Failures / Outside.ByAge);
        var worst = units.GroupBy(unit => Block(unit.Unit)).MaxBy(block => block.Sum(unit => unit.In.Failures - (rate * unit.In.ByAge)))!.Key;
        return
            byAge.Chance < ChanceWithoutWorst
            && Test(units.Where(unit => Block(unit.Unit) != worst || unit.In.ByUsage == 0), risk => risk.ByAge).Chance < ChanceWithoutWorst
            ? this with
            {
                Chance = Math.Max(byAge.Chance, Test(units, risk => risk.ByDays).Chance),
                Adjusted = isWithin ? byAge.Ratio : 0,
                Reach =
                    StudentT.InvCDF(0, 1, byAge.Freedom, (1 + FitOptions.Default.Confidence) / 2)
                    * Math.Log(Math.Min(byAge.Ratio, Adjusted))
                    / byAge.Score,
            }
            : this;
    }
}
