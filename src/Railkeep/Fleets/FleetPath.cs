namespace Railkeep.Fleets;

/// <summary>
/// Follows a fleet's equations through time, by the Bogacki-Shampine pair with its own step control. A low order suits equations with corners.
/// </summary>
internal sealed class FleetPath(FleetEquations equations, IEnumerable<double> start, CancellationToken cancellation)
{
    private const double Tolerance = 1e-10,
        MostWork = 3e7;

    private double step = equations.Model.States.Min(state => state.Hours) / 100;
    private double work;

    public double Hour { get; private set; }

    public double[] Counts { get; private set; } = [.. start];

    /// <summary>Goes on to an hour under one demand, and reports each step. Once at the steady state it stays there without further work.</summary>
    /// <returns>False if the work allowed ran out first.</returns>
    public bool Advance(double until, double? demand, Action? stepped = null)
    {
        var size = Counts.Length;
        double[] first = new double[size],
            second = new double[size],
            third = new double[size],
            last = new double[size],
            next = new double[size];
        var steady = SteadyFleet.Counts(equations, demand);
        equations.Slopes(Counts, demand, first);
        while (Hour < until && (work += size + 4) < MostWork)
        {
            cancellation.ThrowIfCancellationRequested();
            if (IsAt(steady))
            {
                (Hour, Counts) = (until, steady);
                stepped?.Invoke();
                break;
            }

            var length = Math.Min(step, until - Hour);
            equations.Slopes(Move(next, first, length / 2), demand, second);
            equations.Slopes(Move(next, second, 3 * length / 4), demand, third);
            for (var k = 0; k < size; k++)
            {
                next[k] = Counts[k] + (length * ((2 * first[k]) + (3 * second[k]) + (4 * third[k])) / 9);
            }

            equations.Slopes(next, demand, last);
            var error = Rounding.Long;
            for (var k = 0; k < size; k++)
            {
                var slip = length * ((-5 * first[k]) + (6 * second[k]) + (8 * third[k]) - (9 * last[k])) / 72;
                error = Math.Max(error, Math.Abs(slip) / (Tolerance * (1 + Counts[k])));
            }

            step = error <= 1 && length < step ? step : length * Math.Clamp(0.9 / Math.Cbrt(error), 0.2, 4);
            if (error <= 1)
            {
                (Hour, Counts, next, first, last) = (length == until - Hour ? until : Hour + length, next, Counts, last, first);
                stepped?.Invoke();
            }
        }

        return Hour >= until;
    }

    private bool IsAt(double[] steady)
    {
        for (var k = 0; k < steady.Length; k++)
        {
            if (Math.Abs(Counts[k] - steady[k]) > 100 * Tolerance * (1 + steady[k]))
            {
                return false;
            }
        }

        return true;
    }

    private double[] Move(double[] to, double[] slopes, double hours)
    {
        for (var k = 0; k < to.Length; k++)
        {
            to[k] = Counts[k] + (hours * slopes[k]);
        }

        return to;
    }
}
