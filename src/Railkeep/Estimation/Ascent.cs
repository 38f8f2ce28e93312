namespace Railkeep.Estimation;

/// <summary>
/// Newton's method on a likelihood, with derivatives by differences. It stops on a short step and not on a small gain,
/// so that a likelihood which only levels off towards infinity is never taken to have a top.
/// </summary>
internal static class Ascent
{
    private const double Nudge = 2e-3;

    /// <summary>Null where no top is found.</summary>
    public static Summit? Climb(Likelihood likelihood, double? fixedLogSpread)
    {
        var start = fixedLogSpread
            ?? Math.Log(
                likelihood.Reach > 0 ? likelihood.Reach
                : likelihood.Kind.InLogs() ? 1
                : likelihood.Centre
            );
        if (fixedLogSpread is not null)
        {
            return Newton(likelihood, start, spreadFree: false);
        }

        // A bent ridge can stall Newton's method, or pass for a top. The profile over the location is slower and follows it.
        double Profile(double spread) => Math.Abs(spread - start) < 12 ? likelihood.Profile(spread, 0) : double.NegativeInfinity;
        var found = Newton(likelihood, start, spreadFree: true)
            ?? Newton(likelihood, likelihood.Kind.InLogs() ? 0 : Math.Log(likelihood.Centre), spreadFree: true)
            ?? Newton(likelihood, Along(Profile, start).At, spreadFree: true);
        return found is { SpreadVariance: > 0.2 } top && Math.Max(Profile(top.LogSpread - 0.5), Profile(top.LogSpread + 0.5)) > top.LogLikelihood
            ? null
            : found;
    }

    /// <summary>The highest point found of a function of one variable that varies on a scale of about 1. From an impossible start it looks upwards.</summary>
    public static (double At, double Height) Along(Func<double, double> function, double start)
    {
        var (x, top) = (start, function(start));
        for (var leap = 0.25; !double.IsFinite(top) && leap < 1e6; leap *= 2)
        {
            (x, top) = (start + leap, function(start + leap));
        }

        for (var iteration = 0; iteration < 100 && double.IsFinite(top); iteration++)
        {
            const double nudge = 1e-4;
            var (before, after) = (function(x - nudge), function(x + nudge));
            var bend = before + after - (2 * top);
            var step =
                bend < 0 && double.IsFinite(bend) ? Math.Clamp(nudge * (before - after) / (2 * bend), -2, 2)
                : after > before ? 1
                : -1;
            var (share, reached) = Math.Abs(step) < 1e-6 ? (0, top) : Backtrack(part => function(x + (part * step)), 1, top);

            // On an exponential wall Newton's steps are too short.
            while (share >= 1 && share < 1e6 && reached - top > 10 && function(x + (2 * share * step)) is var further && further > reached)
            {
                (share, reached) = (2 * share, further);
            }

            var gain = reached - top;
            (x, top) = (x + (share * step), reached);
            if (gain < 1e-9)
            {
                break;
            }
        }

        return (x, top);
    }

    private static Summit? Newton(Likelihood likelihood, double y, bool spreadFree)
    {
        // The location is counted in strides from the failures' centre, which keeps the two coordinates apart under heavy censoring.
        double Location(double strides, double spread) => likelihood.Centre + (strides * likelihood.Stride(spread));
        double Height(double strides, double spread) => likelihood.At(Location(strides, spread), spread);
        var (x, top) = Along(strides => Height(strides, y), 0);
        for (var iteration = 0; iteration < 200 && double.IsFinite(top); iteration++)
        {
            var (gx, hxx) = Derivatives(d => Height(x + d, y), top);
            var (gy, hyy) = spreadFree ? Derivatives(d => Height(x, y + d), top) : (0, -1);
            var hxy = spreadFree ? (Derivatives(d => Height(x + d, y + d), top).Second - hxx - hyy) / 2 : 0;

            // Where the surface is not a cap, its curvature is lowered until it is (Levenberg).
            var highest = ((hxx + hyy) / 2) + double.Hypot((hxx - hyy) / 2, hxy);
            var shift = highest < 0 ? 0 : (2 * highest) + 1e-9;
            var determinant = ((hxx - shift) * (hyy - shift)) - (hxy * hxy);
            var (dx, dy) = (((hxy * gy) - ((hyy - shift) * gx)) / determinant, ((hxy * gx) - ((hxx - shift) * gy)) / determinant);
            var length = Math.Max(Math.Abs(dx) / (1 + Math.Abs(x)), Math.Abs(dy));
            var (share, reached) =
                length < 1e-6 ? (0, top) : Backtrack(part => Height(x + (part * dx), y + (part * dy)), Math.Min(1, 1 / length), top);
            if (share == 0)
            {
                if (!(shift == 0 && length < 1e-3))
                {
                    return null;
                }

                (x, y) = (x + dx, y + dy);
                var (xx, xy, yy) = (-hyy / determinant, hxy / determinant, spreadFree ? -hxx / determinant : 0);
                var (byX, byY) = (likelihood.Stride(y), x * (likelihood.Stride(y + 1e-5) - likelihood.Stride(y - 1e-5)) / 2e-5);
                return new Summit(
                    Location(x, y),
                    y,
                    Height(x, y),
                    (byX * byX * xx) + (2 * byX * byY * xy) + (byY * byY * yy),
                    (byX * xy) + (byY * yy),
                    yy
                );
            }

            (x, y, top) = (x + (share * dx), y + (share * dy), reached);
        }

        return null;
    }

    private static (double Share, double Height) Backtrack(Func<double, double> height, double share, double start)
    {
        for (var halving = 0; halving < 25 && share > 0; halving++, share /= 2)
        {
            if (height(share) is var reached && reached > start)
            {
                return (share, reached);
            }
        }

        return (0, start);
    }

    // Five-point differences, with errors of order Nudge⁴.
    private static (double First, double Second) Derivatives(Func<double, double> function, double middle)
    {
        var (far, near, next, beyond) = (
            function(-2 * Nudge) - middle,
            function(-Nudge) - middle,
            function(Nudge) - middle,
            function(2 * Nudge) - middle
        );
        return (((8 * (next - near)) - (beyond - far)) / (12 * Nudge), ((16 * (next + near)) - (beyond + far)) / (12 * Nudge * Nudge));
    }
}
