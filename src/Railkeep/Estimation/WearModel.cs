using MathNet.Numerics.Distributions;
using Railkeep.Numerics;

namespace Railkeep.Estimation;

/// <summary>Fitted wear curves in the user's own units, and the usages at which they meet a limit.</summary>
internal sealed class WearModel
{
    // A curve that needs more than this many times the usage on record is taken never to arrive.
    private const double Farthest = 1000;

    private readonly UnitCurves curves;
    private readonly double first,
        span,
        middle,
        spread,
        limit,
        origin;
    private readonly int units,
        readings;

    public WearModel(IReadOnlyList<WearReading[]> series, double limit, WearCurve shape, CancellationToken cancellation)
    {
        var all = series.SelectMany(unit => unit).ToList();
        (first, middle, units, readings, this.limit) = (
            all.Min(reading => reading.Usage),
            all.Average(reading => reading.Value),
            series.Count,
            all.Count,
            limit
        );
        (span, spread) = (all.Max(reading => reading.Usage) - first, Math.Sqrt(all.Average(reading => Math.Pow(reading.Value - middle, 2))));
        curves = new UnitCurves(
            [.. series.Select(unit => unit.Select(reading => ((reading.Usage - first) / span, (reading.Value - middle) / spread)).ToArray())],
            shape == WearCurve.Parabola,
            cancellation
        );
        (Rising, origin) = (limit > Trend(first), first);
        UsageToLimit = Meets(curves.Fleet, default, 0, origin);

        // The limit may have been passed before the first reading.
        if (double.IsInfinity(UsageToLimit) && (limit - Trend(0)) * (limit - Trend(first)) < 0)
        {
            (Rising, origin) = (!Rising, 0);
            UsageToLimit = Meets(curves.Fleet, default, 0, origin);
        }
    }

    public WearCurve Shape => curves.Curved ? WearCurve.Parabola : WearCurve.Line;

    public bool Rising { get; }

    /// <summary>Where the fleet's curve meets the limit; infinite if it never does.</summary>
    public double UsageToLimit { get; }

    public double LastUsage => first + span;

    public double Aicc => curves.Aicc + (2 * readings * Math.Log(spread));

    /// <summary>True for a parabola whose bend is within two standard errors of none. Carried on to the limit, such a bend would mislead.</summary>
    public bool BendsByChance => curves.Curved && curves.Fleet.C * curves.Fleet.C < 4 * curves.Doubt.C.C;

    /// <summary>What shapes are ranked by. A parabola with too few readings for an AICc comes first if its bend is significant at 5%.</summary>
    public double Score =>
        curves.Curved
        && double.IsInfinity(Aicc)
        && readings > Terms
        && Math.Abs(curves.Fleet.C) > StudentT.InvCDF(0, 1, ReadingFreedom, 0.975) * Math.Sqrt(Unbiased * curves.Doubt.C.C)
            ? double.NegativeInfinity
            : Aicc;

    public double Noise => spread * Math.Sqrt(curves.Noise);

    /// <summary>Of 1, usage and usage².</summary>
    public double[] Coefficients
    {
        get
        {
            var (constant, slope, bend) = (middle + (spread * curves.Fleet.A), spread * curves.Fleet.B / span, spread * curves.Fleet.C / span / span);
            return
            [
                constant - (slope * first) + (bend * first * first),
                slope - (2 * bend * first),
                .. curves.Curved ? [bend] : Array.Empty<double>(),
            ];
        }
    }

    // Maximum likelihood understates a variance by this factor.
    private double Unbiased => (Freedom + (units > 1 ? 1 : Terms)) / Freedom;

    private int Terms => curves.Curved ? 3 : 2;

    private double Freedom => Math.Max(1, units > 1 ? units - 1 : readings - Terms);

    private double ReadingFreedom => Math.Max(Freedom, readings - (units * Terms));

    private Square Unseen => Square.Diagonal(curves.KnowsNoise ? 0 : curves.Noise, 0, 0);

    private Square NewUnit => Unbiased * (curves.Scatter + curves.Doubt + Unseen);

    public double Trend(double usage) => Value(curves.Fleet, usage);

    public double Trend(int unit, double usage) => Value(curves.Unit(unit).Curve, usage);

    /// <summary>The deviation of the units' values at a usage.</summary>
    public double Scatter(double usage) => Deviation(Unbiased * (curves.Scatter + Unseen), usage);

    /// <summary>The value that this share of units has not yet passed at a usage.</summary>
    public double Envelope(double usage, double share) => Trend(usage) + ((Rising ? 1 : -1) * Student(share) * Deviation(NewUnit, usage));

    /// <summary>The usage that a further unit reaches with this chance. Student's law allows for having seen only a few units.</summary>
    public double Reached(double share) => Meets(curves.Fleet, NewUnit, Student(share), 0);

    public BoundedValue UsageBounds(double confidence) =>
        new(
            UsageToLimit,
            Meets(curves.Fleet, Unbiased * curves.Doubt, Student((1 + confidence) / 2), origin),
            Meets(curves.Fleet, Unbiased * curves.Doubt, -Student((1 + confidence) / 2), origin)
        );

    public IEnumerable<UnitWear> Remaining(IReadOnlyList<WearReading[]> series, double share)
    {
        var deviate = StudentT.InvCDF(0, 1, ReadingFreedom, share);
        return series.Select(
            (unit, index) =>
            {
                var (last, (curve, doubt)) = (unit[^1], curves.Unit(index));

                // A last reading worse than the curve may be damage that has just begun, so the curve is moved to pass through it.
                var excess = (last.Value - Value(curve, last.Usage)) / spread;
                var own = excess > 0 == Rising ? curve + new Triple(excess, 0, 0) : curve;
                double Left(double caution) => IsPast(last.Value) ? 0 : Meets(own, Unbiased * (doubt + Unseen), caution, last.Usage) - last.Usage;
                return new UnitWear(last.Unit, unit.Length, last.Usage, last.Value, Left(0), Left(deviate));
            }
        );
    }

    private bool IsPast(double value) => Rising ? value >= limit : value <= limit;

    private double Student(double share) => StudentT.InvCDF(0, 1, Freedom, share);

    private double Value(Triple curve, double usage) => middle + (spread * curve.Dot(curves.Powers((usage - first) / span)));

    private double Deviation(Square covariance, double usage) =>
        spread * Math.Sqrt(Math.Max(0, covariance.Form(curves.Powers((usage - first) / span))));

    // The first usage at which the curve, moved towards the limit by so many deviations, has passed it.
    private double Meets(Triple curve, Square covariance, double deviations, double from)
    {
        bool Within(double usage) => !IsPast(Value(curve, usage) + ((Rising ? 1 : -1) * deviations * Deviation(covariance, usage)));

        // Before the first reading the curve is a guess, so an early crossing is sought only if the limit is already passed there.
        var start = from < first && Within(first) ? first : from;
        for (
            double before = start, usage = start;
            usage < first + (Farthest * span);
            (before, usage) = (usage, usage + (0.02 * Math.Max(span, usage - first)))
        )
        {
            if (!Within(usage))
            {
                return Roots.Boundary(Within, before, usage);
            }
        }

        return double.PositiveInfinity;
    }
}
