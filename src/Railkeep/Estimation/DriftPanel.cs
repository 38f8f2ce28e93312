namespace Railkeep.Estimation;

/// <summary>The two terms of a drift, with the covariance of their estimates.</summary>
internal sealed record DriftTerms(double Line, double Square, double LineVariance, double SquareVariance, double Covariance)
{
    /// <summary>The standard error of a·Line + b·Square.</summary>
    public double Error(double a, double b) => Math.Sqrt(Math.Max(0, (a * a * LineVariance) + (2 * a * b * Covariance) + (b * b * SquareVariance)));

    /// <summary>One error of a·Line + b·Square, from two standard normal deviates by Cholesky's factor.</summary>
    public double Drawn(double a, double b, double first, double second)
    {
        var (own, shared) = (Math.Sqrt(LineVariance), LineVariance > 0 ? Covariance / Math.Sqrt(LineVariance) : 0);
        return (a * own * first) + (b * ((shared * first) + (Math.Sqrt(Math.Max(0, SquareVariance - (shared * shared))) * second)));
    }
}

/// <summary>
/// Least squares with a level for each vehicle and for each calendar month, which are swept out of every column by alternating projections.
/// Errors come from leaving out one vehicle at a time, so they hold where a vehicle's readings are alike, or its drift is its own.
/// </summary>
internal sealed class DriftPanel
{
    private const int MostSweeps = 2_000,
        VehiclesAtReach = 3;

    private const double Settled = 1e-11;

    // A column that keeps less than this share of its sum of squares says nothing that the levels do not.
    private const double LeastLeft = 1e-7;

    // The variance of rounding, so that readings with no scatter at all show no drift by their last digits.
    private const double LeastError = 1e-9;

    private readonly int[][] groups;
    private readonly double[] weights;
    private readonly Sums[] byVehicle;
    private readonly double[] line,
        square,
        rate;
    private readonly double scale;

    public DriftPanel(List<List<ConsumptionReading>> vehicles, CancellationToken cancellation)
    {
        (Readings, Vehicles) = ([.. vehicles.SelectMany(own => own)], vehicles.Count);
        Reach = vehicles.Select(own => own.Max(reading => reading.Usage)).OrderDescending().ElementAt(VehiclesAtReach - 1);
        IsDated = Readings.All(reading => reading.Date is not null);
        int[] owners = [.. vehicles.SelectMany((own, v) => own.Select(_ => v))];
        var first = Readings.Min(Month);
        groups = IsDated
            ?
            [
                [.. Readings.Select(reading => Month(reading) - first)],
                owners,
            ]
            : [owners];

        // A short run's rate is the noisier, by the fuel that happens to be in the tank.
        var usual = Readings.All(reading => reading.Run > 0) ? Readings.Average(reading => reading.Run) : 0;
        weights = [.. Readings.Select(reading => usual > 0 ? reading.Run / usual : 1)];
        scale = Math.Max(double.Epsilon, Readings.Average(reading => reading.Rate));
        line = Swept(reading => reading.MeanUsage / Reach, cancellation);
        square = Swept(reading => reading.MeanSquare / (Reach * Reach), cancellation);
        rate = Swept(reading => reading.Rate / scale, cancellation);
        byVehicle = new Sums[Vehicles];
        foreach (var (i, v) in owners.Index())
        {
            var (x, z) = (weights[i] * line[i], weights[i] * square[i]);
            byVehicle[v] = byVehicle[v].Plus(new Sums(x * line[i], x * square[i], z * square[i], x * rate[i], z * rate[i]), 1);
        }
    }

    public IReadOnlyList<ConsumptionReading> Readings { get; }

    public int Vehicles { get; }

    public double Reach { get; }

    public bool IsDated { get; }

    /// <summary>Null where the terms cannot be told from the levels, or from each other, without some one vehicle.</summary>
    public DriftTerms? Fit(bool line, bool square)
    {
        var (all, least) = (byVehicle.Aggregate((sum, own) => sum.Plus(own, 1)), LeastLeft * Readings.Count);
        var (fit, without) = (all.Solve(line, square, least), Array.ConvertAll(byVehicle, own => all.Plus(own, -1).Solve(line, square, least)));
        if (Array.Exists(without, one => double.IsNaN(one.A)))
        {
            return null;
        }

        double Jackknife(Func<double, double, double> product) =>
            without.Sum(one => product(one.A - fit.A, one.B - fit.B)) * (Vehicles - 1) / Vehicles;
        var (perLine, perSquare, floor) = (line ? scale / Reach : 0, square ? scale / (Reach * Reach) : 0, LeastError * LeastError);
        return new DriftTerms(
            fit.A * perLine,
            fit.B * perSquare,
            (Jackknife((a, _) => a * a) + floor) * perLine * perLine,
            (Jackknife((_, b) => b * b) + floor) * perSquare * perSquare,
            Jackknife((a, b) => a * b) * perLine * perSquare
        );
    }

    /// <summary>Each reading above a serviced vehicle's, with its vehicle's and its month's level taken out.</summary>
    public IEnumerable<(double Usage, double Rise)> Rises(double drift, double drift2) =>
        Readings.Select(
            (reading, i) =>
                (
                    reading.MeanUsage,
                    (scale * rate[i])
                        + (drift * (reading.MeanUsage - (Reach * line[i])))
                        + (drift2 * (reading.MeanSquare - (Reach * Reach * square[i])))
                )
        );

    private static int Month(ConsumptionReading reading) => reading.Date is { } date ? (12 * date.Year) + date.Month : 0;

    private double[] Swept(Func<ConsumptionReading, double> column, CancellationToken cancellation)
    {
        double[] values = [.. Readings.Select(column)];
        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (groups.Max(group => Centre(values, group)) < Settled)
            {
                return values;
            }
        }

        throw new NoAnswerException(
            $"The fit did not converge, since the vehicles have too few months in common. Give readings of the same months for all."
        );
    }

    // Gives the greatest mean that was taken out.
    private double Centre(double[] values, int[] group)
    {
        var means = new (double Sum, double Weight)[group.Max() + 1];
        for (var i = 0; i < values.Length; i++)
        {
            means[group[i]] = (means[group[i]].Sum + (weights[i] * values[i]), means[group[i]].Weight + weights[i]);
        }

        for (var i = 0; i < values.Length; i++)
        {
            values[i] -= means[group[i]].Sum / means[group[i]].Weight;
        }

        return means.Max(mean => mean.Weight > 0 ? Math.Abs(mean.Sum / mean.Weight) : 0);
    }

    /// <summary>The normal equations, with x the usage, z its square and y the rate.</summary>
    private readonly record struct Sums(double Xx, double Xz, double Zz, double Xy, double Zy)
    {
        public Sums Plus(Sums other, int sign) =>
            new(Xx + (sign * other.Xx), Xz + (sign * other.Xz), Zz + (sign * other.Zz), Xy + (sign * other.Xy), Zy + (sign * other.Zy));

        public (double A, double B) Solve(bool line, bool square, double least) =>
            (line, square, (Xx * Zz) - (Xz * Xz)) switch
            {
                (true, false, _) when Xx > least => (Xy / Xx, 0),
                (false, true, _) when Zz > least => (0, Zy / Zz),
                (true, true, var both) when both > least * Xx => (((Zz * Xy) - (Xz * Zy)) / both, ((Xx * Zy) - (Xz * Xy)) / both),
                _ => (double.NaN, double.NaN),
            };
    }
}
