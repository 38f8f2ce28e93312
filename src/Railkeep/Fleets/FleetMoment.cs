using MathNet.Numerics;

namespace Railkeep.Fleets;

/// <summary>Where a figure lies on about 19 days in 20.</summary>
public sealed record FleetBand(double Low, double High);

/// <param name="Spread">About one standard deviation: √(z(1 - z/N)).</param>
public sealed record StateCount(string State, double Vehicles, double Spread);

/// <summary>The mean numbers of a fleet at one time.</summary>
/// <param name="Hour">Null for the steady state.</param>
/// <param name="Waiting">Those under repair that wait for a bay.</param>
/// <param name="Needed">The vehicles that traffic needs.</param>
public sealed record FleetMoment(
    double? Hour,
    double InService,
    double Reserve,
    double UnderRepair,
    double Waiting,
    double Needed,
    IReadOnlyList<StateCount> States
)
{
    // In vehicles; less is the integrator's error.
    private const double LeastShortage = 1e-6;

    /// <summary>In service over all but the reserve; 1 for a fleet wholly in reserve.</summary>
    public double Utilisation => InService + UnderRepair > 0 ? InService / (InService + UnderRepair) : 1;

    /// <summary>In service or in reserve, over the fleet.</summary>
    public double Readiness => Ready / Vehicles;

    public double ShareUnderRepair => UnderRepair / Vehicles;

    public FleetBand InServiceBand =>
        FollowsDemand ? new(Math.Min(Needed, Around(Ready).Low), Math.Min(Needed, Around(Ready).High)) : Around(InService);

    public FleetBand UtilisationBand =>
        Around(UnderRepair) is var repair && InService > 0 ? new(Share(repair.High), Share(repair.Low)) : new(Utilisation, Utilisation);

    public FleetBand ReadinessBand => new(Around(Ready).Low / Vehicles, Around(Ready).High / Vehicles);

    public FleetBand ShareUnderRepairBand => new(1 - ReadinessBand.High, 1 - ReadinessBand.Low);

    /// <summary>
    /// The chance that fewer vehicles are ready than are needed, by the binomial law that has the same spread; null where the need was not given.
    /// </summary>
    public double? ChanceOfShortage =>
        Math.Ceiling(Needed - Rounding.Long) switch
        {
            _ when !KnowsNeed => null,
            <= 0 => 0,
            var whole when whole > Vehicles => 1,
            var whole => SpecialFunctions.BetaRegularized(Vehicles - whole + 1, whole, Math.Clamp(ShareUnderRepair, 0, 1)),
        };

    internal int Vehicles { get; private init; }

    internal bool FollowsDemand { get; init; }

    internal bool KnowsNeed { get; init; }

    internal double Ready => InService + Reserve;

    internal bool IsShort => Ready < Needed - LeastShortage;

    internal static FleetMoment Of(FleetEquations equations, double? hour, double[] counts, double? demand, double? needed)
    {
        var (vehicles, inService, underRepair) = (equations.Model.Vehicles, equations.InService(counts, demand), equations.UnderRepair(counts));
        var states = equations.Model.States.Zip(counts, (state, count) => new StateCount(state.Name, Math.Max(0, count), Spread(count, vehicles)));
        var reserve = vehicles - inService - underRepair is var rest && rest > Rounding.Short * vehicles ? rest : 0;
        return new FleetMoment(hour, inService, reserve, underRepair, equations.Waiting(counts), demand ?? needed ?? equations.UsualNeed, [.. states])
        {
            Vehicles = vehicles,
            FollowsDemand = demand is not null,
            KnowsNeed = (demand ?? needed) is not null,
        };
    }

    private static double Spread(double count, int vehicles) => Math.Sqrt(Math.Max(0, count * (1 - (count / vehicles))));

    private FleetBand Around(double count) =>
        new(Math.Max(0, count - (1.96 * Spread(count, Vehicles))), Math.Min(Vehicles, count + (1.96 * Spread(count, Vehicles))));

    // Utilisation with this many under repair. Under a demand the reserve makes up for them while it lasts.
    private double Share(double underRepair) =>
        Math.Max(0, FollowsDemand ? Math.Min(Needed, Vehicles - underRepair) : Vehicles - Reserve - underRepair) is var working and > 0
            ? working / (working + underRepair)
            : 0;
}
