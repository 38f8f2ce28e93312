using System.Collections.Concurrent;
using Railkeep.Cycles;
using Railkeep.Lifetimes;
using Railkeep.Simulation;
using Gauss = MathNet.Numerics.Distributions.Normal;

namespace Railkeep.Planning;

/// <summary>
/// The equally likely laws of one component: those of its posterior, or its one law moved within its errors. They are the same on every run,
/// whatever the simulation's seed, so one study gives one decision.
/// </summary>
internal sealed class LifeDraws
{
    public const int Count = LifePosterior.DrawCount;

    // Typed-in laws come from one judgement, so this share of their errors' variance is common to all of them.
    private const double SharedVariance = 0.5;

    // The rest is common to laws whose lives lie within about this share of each other, so that a component split in ten is no surer than it was
    // whole.
    private const double AlikeLives = 0.1;

    // A new shape needs its own renewal function, while a new scale needs none. So the draws share a few shapes.
    private const int ShapesIfRenewed = 4;
    private const int ShapesIfPatched = 16;

    private readonly Component part;
    private readonly Lazy<(LifeLaw Shape, double Scale)[]> moved;
    private readonly Lazy<IReadOnlyList<DefectFlow>>? defects;
    private readonly ConcurrentDictionary<double, double[]> rates = new();

    public LifeDraws(VehicleSeries series, int task, Spreads spreads)
    {
        part = series.Cycle.Components[task];
        moved = new(() => Move(series, task, spreads));
        defects = part.Life is DefectLaw law ? new(() => law.Typed is null ? law.Draws : Move(law, series, spreads)) : null;
    }

    /// <summary>Each draw's failures of all the like parts on a vehicle, per unit of usage.</summary>
    public double[] FailureRates(double interval) => rates.GetOrAdd(interval, Rates);

    /// <summary>The rate that 95% of the draws keep to.</summary>
    public double UpperRate(double interval) => DrawShares.Range(FailureRates(interval)).To;

    /// <summary>How many more defects an inspection finds in each draw than by the mean law, per unit of usage.</summary>
    public double[] MoreFound(double interval) =>
        [.. FailureRates(TaskCost.Never).Zip(FailureRates(interval), (all, failed) => all - failed - part.FoundRate(interval))];

    public LifeLaw Law(int draw) =>
        defects is not null ? new DefectLaw([defects.Value[draw % Count]])
        : part.Life.Posterior is { } posterior ? new LifePosterior([posterior.Draws[draw % Count]], posterior.Failures, 1).Mean
        : moved.Value[draw % Count].Shape.Scaled(moved.Value[draw % Count].Scale);

    // Standard normal values that each stand for an equal share of the law, widened so that their variance is 1.
    private static double[] EvenNormals(int count)
    {
        var values = Enumerable.Range(0, count).Select(i => Gauss.InvCDF(0, 1, (i + 0.5) / count)).ToArray();
        var deviation = Math.Sqrt(values.Average(value => value * value));
        return [.. values.Select(value => value / deviation)];
    }

    // A standard normal value for each draw. The shared part is spread evenly, in an order that leaves any run of draws a fair sample.
    // The other is a·cos(ωx) + b·sin(ωx) in x = ln(life), with a, b and ω·AlikeLives standard normal: its correlation falls as a bell in x.
    private static IEnumerable<double> TypedErrors(double logLife, int stream, int stride) =>
        Enumerable
            .Range(0, Count)
            .Select(draw =>
            {
                var random = RandomStream.For(0, draw, stream);
                var shared = Gauss.InvCDF(0, 1, ((((draw * stride) + (Count / 2)) % Count) + 0.5) / Count);
                var (sin, cos) = Math.SinCos(random.NextNormal() / AlikeLives * logLife);
                var own = (random.NextNormal() * cos) + (random.NextNormal() * sin);
                return (Math.Sqrt(SharedVariance) * shared) + (Math.Sqrt(1 - SharedVariance) * own);
            });

    private static IEnumerable<double> OwnErrors(int task, int stream) =>
        Enumerable.Range(0, Count).Select(draw => RandomStream.For(task + 1, draw, stream).NextNormal());

    private double[] Rates(double interval)
    {
        if (defects is not null)
        {
            return [.. defects.Value.Select(flow => part.Count * flow.FailureRate(interval))];
        }

        if (part.Life.Posterior is not { } posterior)
        {
            return [.. moved.Value.Select(law => part.Count * TaskCost.FailureRate(law.Shape, part.Repair, interval / law.Scale) / law.Scale)];
        }

        return interval == TaskCost.Never
            ? [.. posterior.Draws.Select(draw => part.Count / draw.Mean)]
            : [.. posterior.ExpectedFailures(interval, part.Repair).Select(failures => part.Count * failures / interval)];
    }

    private DefectFlow[] Move(DefectLaw law, VehicleSeries series, Spreads spreads)
    {
        var logDelay = Math.Log(law.Typed!.Delay.Quantile(0.5) / series.Fleet.UsagePerDay);
        return
        [
            .. TypedErrors(logDelay, stream: 1, stride: 107)
                .Zip(TypedErrors(logDelay, stream: 0, stride: 159), (rarer, longer) => law.Moved(part.Spread ?? spreads.Life, rarer, longer)),
        ];
    }

    // The shape is drawn first, with the part of the length's error that goes with it; what is left of that error only scales the law.
    private (LifeLaw Shape, double Scale)[] Move(VehicleSeries series, int task, Spreads spreads)
    {
        var median = part.Life.Quantile(0.5);
        var correlation = LawDraws.Correlation(part);
        var apart = Math.Sqrt(1 - (correlation * correlation));
        var scaleError = Math.Log(LawDraws.At(part, spreads, apart, -correlation).Quantile(0.5) / median);
        var shapes = EvenNormals(part.Repair == RepairKind.Renew ? ShapesIfRenewed : ShapesIfPatched)
            .Select(error => LawDraws.At(part, spreads, correlation * error, apart * error))
            .ToArray();
        LifeLaw Shape(double error) => shapes[Math.Min(shapes.Length - 1, (int)(shapes.Length * Gauss.CDF(0, 1, error)))];

        // In days of running, so that the unit of usage plays no part. The strides are odd, so each visits every share once, and far from each other.
        var logLife = Math.Log(median / series.Fleet.UsagePerDay);
        var errors = part.Evidence is null
            ? TypedErrors(logLife, stream: 0, stride: 159).Zip(TypedErrors(logLife, stream: 1, stride: 107))
            : OwnErrors(task, stream: 0).Zip(OwnErrors(task, stream: 1));
        return [.. errors.Select(error => (Shape(error.Second), Math.Exp(scaleError * error.First)))];
    }
}
