namespace Railkeep.Fleets;

internal static class PhasePortrait
{
    /// <summary>Paths of (under repair, in service) under the last demand, from starts on all sides of the steady state.</summary>
    public static IEnumerable<IReadOnlyList<(double UnderRepair, double InService)>> Paths(FleetForecast fleet, CancellationToken cancellation)
    {
        var (model, steady) = (fleet.Model, fleet.Steady);
        var (equations, demand) = (new FleetEquations(model), steady.FollowsDemand ? steady.Needed : (double?)null);
        var reach = Math.Min(model.Vehicles, Math.Max(2 * steady.UnderRepair, 1.3 * fleet.Path.Max(moment => moment.UnderRepair)));
        double Share(FleetState state) => state.Load / model.States.Where(other => other.Kind == state.Kind).Sum(other => other.Load);
        double[] reserves = model.States.Any(state => state.Kind == StateKind.Reserve) ? [0, steady.Reserve, 2 * steady.Reserve] : [0];
        foreach (var (repair, reserve) in reserves.SelectMany(reserve => new[] { (0, reserve), (reach, Math.Min(reserve, model.Vehicles - reach)) }))
        {
            var path = new FleetPath(
                equations,
                model.States.Select(state => Share(state) * (state.Kind == StateKind.Repair ? repair : reserve)),
                cancellation
            );
            List<(double, double)> points = [];
            foreach (var hour in Enumerable.Range(0, 81).Select(i => 2 * (fleet.SettlingHours ?? Year.Hours) * Math.Pow(i / 80.0, 3)))
            {
                path.Advance(hour, demand);
                points.Add((equations.UnderRepair(path.Counts), equations.InService(path.Counts, demand)));
            }

            yield return points;
        }
    }
}
