using MathNet.Numerics.Statistics;
using Railkeep.Estimation;
using Railkeep.Lifetimes;
using Railkeep.Messages;
using Railkeep.Policies;

namespace Railkeep.Planning;

/// <summary>One component's defects as a log shows them, and how far its inspections may safely move. Its public properties are JSON keys.</summary>
internal sealed class DefectAnalysis
{
    private const int StepsTried = 20;

    // Of the defects found.
    private const double MostStrays = 0.1;

    /// <param name="options">Today's interval is the log's usual one unless they give it.</param>
    public DefectAnalysis(
        string component,
        InspectionRecord record,
        double? detection,
        DefectCosts costs,
        IntervalOptions options,
        CancellationToken cancellation
    )
    {
        if (record.Found == 0)
        {
            throw new NoAnswerException(
                $"The log shows no defect of {component} found at an inspection that follows another. Add the inspections as planned rows, and each defect found as a row with the event defect."
            );
        }

        (Component, Record) = (component, record);
        var today = options.Current ?? Numerals.Round(record.Usual, 3);
        Plan = DefectInspection.Optimize(DelayFit.Of(record, 1, detection, 0, cancellation), costs, options with { Current = today });
        var goal = Math.Min(Plan.Interval ?? double.PositiveInfinity, Math.Max(VehicleSeries.UsualStretch * Reach, today));

        // Where today's interval breaks the floor or the cap it may not be kept, however unsure the saving.
        var mayKeep = Plan.Allowed?.Any(range => range.From <= today && !(range.To < today)) != false;
        NextStep = !mayKeep
            ? goal
            : Enumerable.Range(0, StepsTried).Select(step => double.Lerp(goal, today, (double)step / StepsTried)).FirstOrDefault(IsSure, today);
    }

    public string Component { get; }

    /// <summary>Those that follow another on record; the counts below are between them.</summary>
    public int Inspections => Record.Inspections;

    public int Found => Record.Found;

    public int Failures => Record.Failures;

    /// <summary>The longest interval that the records really cover.</summary>
    public double Reach => Record.Reach;

    public bool IsBeyondReach => !(Plan.Interval <= Reach);

    public double DefectRate => Plan.Law.Rate;

    /// <summary>The middle 90% of the draws, like the other ranges.</summary>
    public ValueRange DefectRateRange => Range(flow => flow.Rate);

    public double MedianDelay => Plan.Law.Draws.Select(flow => flow.Delay.Quantile(0.5)).Median();

    public ValueRange MedianDelayRange => Range(flow => flow.Delay.Quantile(0.5));

    public ValueRange DetectionRange => Range(flow => flow.Detection);

    /// <summary>The interval nearest to the best that is within the cap on the step and saves in 90% of the draws; today's if none does.</summary>
    public double NextStep { get; }

    public double NextStepCostRate => Plan.Choice.Curve.At(NextStep);

    /// <summary>The share of the draws in which that step costs less than today's interval.</summary>
    public double ChanceOfSaving => Chance(NextStep);

    internal DefectPlan Plan { get; }

    internal InspectionRecord Record { get; }

    /// <summary>The warnings that bear on the decision.</summary>
    internal IEnumerable<Message> Cautions(IReadOnlyList<string> levels)
    {
        if (IsBeyondReach)
        {
            yield return $"The best interval lies beyond the records, which reach {Reach:3}. They cannot show how soon a defect fails after that, so go only one step, and fit again.";
        }

        if (Record.HasOneInterval)
        {
            yield return OneInterval([Component]);
        }

        if (HasStrays(Record))
        {
            yield return Strays([Component]);
        }

        if (Record.AgeingLevels().Select(level => levels[level]).ToList() is [_, ..] ageing)
        {
            yield return $"The defects grow between the visits of {ageing}. The answer holds only while those keep their intervals.";
        }
    }

    internal static Message OneInterval(List<string> names) =>
        $"These were inspected at much the same interval throughout, so the log says little of longer delays: {names}. The fit allows that many defects may fail just past that interval, so a longer one is advised only with care.";

    internal static bool HasStrays(InspectionRecord record) => record.Strays > MostStrays * record.Found;

    internal static Message Strays(List<string> names) =>
        $"Many defects of these lie near no inspection on record, and are left out: {names}. Add the visits that found them, or the inspections will seem to do less than they do.";

    internal ValueRange Range(Func<DefectFlow, double> figure) => DrawShares.Range(Plan.Law.Draws.Select(figure));

    internal double CostRate(DefectFlow flow, double interval) =>
        (Plan.Costs.Inspection / interval)
        + (Plan.Costs.Defect * flow.Rate)
        + ((Plan.Costs.Failure - Plan.Costs.Defect) * flow.FailureRate(interval));

    private double Chance(double interval) =>
        DrawShares.Positive([.. Plan.Law.Draws.Select(flow => CostRate(flow, Plan.Current!.Value) - CostRate(flow, interval))]);

    private bool IsSure(double interval) =>
        Plan.Choice.Curve.At(interval) < (1 - Comparison.WorthChanging) * Plan.CurrentCostRate && Chance(interval) >= Comparison.SureEnough;
}
