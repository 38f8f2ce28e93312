using MathNet.Numerics.LinearAlgebra;

namespace Railkeep.Fleets;

/// <summary>A root of the Jacobian, per hour. A negative real part means that a disturbance dies away.</summary>
public sealed record Eigenvalue(double Real, double Imaginary);

/// <summary>The steady state of a fleet's equations, found directly.</summary>
internal static class SteadyFleet
{
    /// <summary>The vehicles in service if no shop were short of bays.</summary>
    public static double Unhindered(FleetModel model, double? demand) =>
        Math.Min(demand ?? double.MaxValue, model.Vehicles / (1 + model.States.Sum(state => state.Load)));

    /// <summary>The most vehicles that can be kept in service with all their work done, and the shop that sets the limit, if one does.</summary>
    public static (double Vehicles, string? Shop) Limit(FleetModel model)
    {
        var equations = new FleetEquations(model);
        return equations
            .Shops.Select(shop => (shop.Shop.Bays / equations.LoadOf(shop.States), (string?)shop.Shop.Name))
            .Append((Unhindered(model, null), null))
            .Min();
    }

    /// <summary>
    /// Raises the number in service until the vehicles, or the demand, are used up. On the way each shop fills at a known number, and takes
    /// the remaining vehicles into its queue as far as its cap allows. Beyond that it holds them steady, and turns the further work away.
    /// </summary>
    public static double[] Counts(FleetEquations equations, double? demand)
    {
        var (model, wanted) = (equations.Model, demand ?? double.MaxValue);
        var (counts, free) = (new double[model.States.Count], Enumerable.Range(0, model.States.Count).ToHashSet());
        double InService() => Math.Min(wanted, (model.Vehicles - counts.Sum()) / (1 + free.Sum(k => model.States[k].Load)));
        foreach (var (shop, members) in equations.Shops.OrderBy(shop => shop.Shop.Bays / equations.LoadOf(shop.States)))
        {
            var full = shop.Bays / equations.LoadOf(members);
            if (InService() <= full * (1 + Rounding.Short))
            {
                break;
            }

            var spare = model.Vehicles - counts.Sum() - (full * (1 + free.Sum(k => model.States[k].Load)));
            var wait = Math.Min(spare, shop.QueueCap ?? double.MaxValue) / members.Sum(k => full / model.States[k].EveryHours);
            foreach (var k in members)
            {
                counts[k] = full * (model.States[k].Hours + wait) / model.States[k].EveryHours;
                free.Remove(k);
            }
        }

        var inService = InService();
        return [.. counts.Select((count, k) => free.Contains(k) ? inService * model.States[k].Load : count)];
    }

    /// <summary>Slowest first.</summary>
    public static IReadOnlyList<Eigenvalue> Eigenvalues(FleetEquations equations, double[] steady, double? demand)
    {
        double[] SlopesAt(int k, double change)
        {
            var (moved, slopes) = (steady.ToArray(), new double[steady.Length]);
            moved[k] += change;
            equations.Slopes(moved, demand, slopes);
            return slopes;
        }

        const double nudge = 1e-5;
        var jacobian = Matrix<double>.Build.DenseOfColumns(
            steady.Select((_, k) => SlopesAt(k, nudge).Zip(SlopesAt(k, -nudge), (up, down) => (up - down) / (2 * nudge)))
        );
        return
        [
            .. jacobian
                .Evd(Symmetricity.Asymmetric)
                .EigenValues.OrderByDescending(root => root.Real)
                .Select(root => new Eigenvalue(root.Real, root.Imaginary)),
        ];
    }
}
