using Railkeep.Lifetimes;

namespace Railkeep.Policies;

/// <summary>A service whose visit takes longer and more parts the longer it is put off (Akimov and Akimova, 2016).</summary>
/// <param name="MeanLife">T₀, which is also the longest interval that the model covers.</param>
/// <param name="Hours">Of a visit at an interval of T₀.</param>
/// <param name="Parts">Changed in a visit at an interval of T₀.</param>
/// <param name="RepairRate">The cost of an hour of unplanned repair.</param>
public sealed record GrowingService(
    double MeanLife,
    double LifeDeviation,
    double LabourRate,
    double Hours,
    double PartCost,
    double Parts,
    double RepairRate,
    double RepairHours
)
{
    public double MeanLife { get; } = Bound.Positive.Check(MeanLife);

    public double LifeDeviation { get; } = Bound.Positive.Check(LifeDeviation);

    public double LabourRate { get; } = Bound.NotNegative.Check(LabourRate);

    public double Hours { get; } = Bound.NotNegative.Check(Hours);

    public double PartCost { get; } = Bound.NotNegative.Check(PartCost);

    public double Parts { get; } = Bound.Positive.Check(Parts);

    public double RepairRate { get; } = Bound.NotNegative.Check(RepairRate);

    public double RepairHours { get; } = Bound.NotNegative.Check(RepairHours);

    /// <summary>The relative growth of the visit's hours per unit of usage.</summary>
    public double HoursGrowth
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(HoursGrowth));
    }

    /// <summary>The relative growth of the visit's parts per unit of usage.</summary>
    public double PartsGrowth
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(PartsGrowth));
    }

    /// <summary>Sudden failures of one part per unit of usage.</summary>
    public double SuddenRate
    {
        get;
        init => field = Bound.NotNegative.Check(value, nameof(SuddenRate));
    }

    public double SuddenWeight
    {
        get;
        init => field = Bound.Share.Check(value, nameof(SuddenWeight));
    } = 1;

    public double GradualWeight
    {
        get;
        init => field = Bound.Share.Check(value, nameof(GradualWeight));
    } = 1;

    /// <exception cref="NoAnswerException">No interval meets both the floor and the cap.</exception>
    public IntervalPlan Optimize(IntervalOptions? options = null)
    {
        if (options?.Discount > 0)
        {
            throw new InputException($"This policy has no discounted form. Leave out the discount rate.");
        }

        if (!(Labour(0) + Material(0) > 0))
        {
            throw new InputException(
                $"A visit at a short interval would cost nothing. Give its labour or parts a cost, and the growth per unit of usage."
            );
        }

        var plan = IntervalChoice.Of(new Curve(this), options);
        return options?.Current > MeanLife
            ? plan with
            {
                Warnings = [.. plan.Warnings, $"Today's interval is longer than the mean life, so its cost is an extrapolation."],
            }
            : plan;
    }

    private double Labour(double interval) => LabourRate * Hours * Math.Exp(HoursGrowth * (interval - MeanLife));

    private double Material(double interval) => PartCost * Parts * Math.Exp(PartsGrowth * (interval - MeanLife));

    /// <summary>(visit(t) + R·failures(t))/t. The sum is convex, so there is one minimum at most.</summary>
    private sealed class Curve(GrowingService service, double stretch = 1)
        : CostCurve(
            IntervalPolicy.Service,
            Normal.FromMeanAndDeviation(service.MeanLife, service.LifeDeviation).Scaled(stretch),
            new Costs(
                service.Labour(service.MeanLife) + service.Material(service.MeanLife),
                (service.RepairRate * service.RepairHours) + service.PartCost
            )
        )
    {
        public override double RunToFailure => double.PositiveInfinity;

        public override double Longest => service.MeanLife;

        public override IEnumerable<Message> Warnings =>
            Turns.Count == 0
                ?
                [
                    $"The cost is still falling at the mean life, the longest interval that this model covers. A longer one, or no service, may cost less.",
                ]
                : [];

        public override double At(double interval) => (Price(interval) + (Costs.Failure * Failures(interval))) / interval;

        public override double Price(double interval) => service.Labour(interval) + service.Material(interval);

        public override double Failures(double usage) => Weighted(usage, Life.CumulativeHazard(usage));

        public override CostCurve Scaled(double factor) => new Curve(service, stretch * factor);

        protected override IReadOnlyList<double> FindTurns() => FirstMinimum(Marginal, Longest) is { } best ? [best] : [];

        private double Marginal(double interval) =>
            (service.HoursGrowth * service.Labour(interval))
            + (service.PartsGrowth * service.Material(interval))
            + (Costs.Failure * Weighted(1, Life.Hazard(interval)));

        private double Weighted(double usage, double gradual) =>
            service.Parts * ((service.SuddenWeight * service.SuddenRate * usage) + (service.GradualWeight * gradual));
    }
}
