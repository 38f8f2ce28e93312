using Railkeep.Cycles;
using Railkeep.Estimation;
using Railkeep.Simulation;

namespace Railkeep.Planning.FromRecords;

/// <summary>A row of consumption as its file has it. Where it gives no usage since service, its odometer or its date finds that in the log.</summary>
/// <param name="Rate">For the usage that the file's figures are given per.</param>
internal sealed record ConsumptionRow(string Vehicle, double Rate, double Run, double? Usage, double? Odometer, DateTime? Date);

/// <summary>What a series' vehicles consumed, and the component whose task brings that down again.</summary>
/// <param name="Price">Of one unit of <see cref="ConsumptionRow.Rate"/> over one unit of usage.</param>
internal sealed record ConsumptionRecords(string Component, IReadOnlyList<ConsumptionRow> Rows, double Price, string Source, Place Place);

/// <summary>A component's drift as a study's records of consumption give it.</summary>
public sealed record FittedDrift
{
    // An interval may pass the last reading by this factor unremarked, since readings come somewhat before the service.
    private const double ReachAllowance = 1.1;

    // Apart from the streams of the life laws' draws.
    private const int Seed = 17;

    internal FittedDrift(string series, ConsumptionRecords records, ConsumptionDrift fit) =>
        (Series, Component, Source, Price, Fit) = (series, records.Component, records.Source, records.Price, fit);

    public string Series { get; }

    public string Component { get; }

    /// <summary>The file's name.</summary>
    public string Source { get; }

    /// <summary>For a whole vehicle, in the file's unit of consumption.</summary>
    public ConsumptionDrift Fit { get; }

    /// <summary>What turns that unit into money per unit of usage.</summary>
    public double Price { get; }

    /// <summary>Adds to the yearly cost in each draw what a series' fitted drifts are off by in that draw.</summary>
    internal static void AddErrors(double[] costs, VehicleSeries series, IReadOnlyList<double> tasks)
    {
        foreach (var (i, drift) in series.Drifts.Index())
        {
            var (interval, luck) = (drift.IntervalIn(series, tasks), RandomStream.For(Seed, 0, i));
            for (var draw = 0; draw < costs.Length; draw++)
            {
                costs[draw] += series.Fleet.AnnualUsage * drift.Price * drift.Fit.ErrorOver(interval, luck.NextNormal(), luck.NextNormal());
            }
        }
    }

    /// <summary>Where a plan takes a task past the usage at which its drift was measured.</summary>
    internal static IEnumerable<Message> Cautions(VehicleSeries series, IReadOnlyList<double> tasks) =>
        from drift in series.Drifts
        let interval = drift.IntervalIn(series, tasks)
        where interval > ReachAllowance * drift.Fit.Reach
        select interval < TaskCost.Never
            ? (Message)
                $"The plan does {drift.Component} every {interval:3}, but {drift.Source} shows its consumption only up to {drift.Fit.Reach:3}. Beyond that the cost is an extrapolation; watch the consumption."
            : $"The plan runs {drift.Component} to failure, but {drift.Source} shows its consumption only up to {drift.Fit.Reach:3}. Beyond that it may rise; watch it.";

    private double IntervalIn(VehicleSeries series, IReadOnlyList<double> tasks) =>
        tasks[Cycles.Component.IndexOf(series.Cycle.Components, Component)];
}
