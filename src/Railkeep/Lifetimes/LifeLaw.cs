using System.Globalization;
using Railkeep.Numerics;

namespace Railkeep.Lifetimes;

/// <summary>
/// The law of a part's life, in whatever ages it: km, hours or years. Laws work in logs, so that hazards stay right
/// where survival underflows.
/// </summary>
public abstract class LifeLaw
{
    // Of the deviation over the mean; no law's shape can be found for less.
    private const double LeastVariation = 1e-5;

    private RenewalFunction? renewals;

    private protected LifeLaw() { }

    /// <summary>The family. A study's law from records is a sum of Weibull hazards, and gives here and in its parameters the nearest single one.</summary>
    public abstract LawKind Kind { get; }

    /// <summary>The parameters by name: mean; shape and scale; or mu and sigma.</summary>
    public IReadOnlyDictionary<string, double> Parameters => Laws.ParameterNames(Kind).Zip(Values).ToDictionary();

    /// <summary>The mean life; infinite for a log-logistic shape of 1 or less.</summary>
    public abstract double Mean { get; }

    /// <summary>Infinite for a log-logistic shape of 2 or less.</summary>
    public abstract double StandardDeviation { get; }

    /// <summary>The age up to which the hazard rises: 0 if it never does, infinite if it rises without end.</summary>
    internal abstract double HazardPeak { get; }

    /// <summary>For a hazard that rises without end, the age at which H(t)/t is least: 0 unless there are early failures too.</summary>
    internal virtual double LeastRateAge => 0;

    /// <summary>The greatest age in the records that the law was fitted to; null for a law that was typed in.</summary>
    internal double? OldestOnRecord { get; private set; }

    /// <summary>The draws whose mean this law is; null for any other law.</summary>
    internal virtual LifePosterior? Posterior => null;

    /// <summary>The hazard at an endless age.</summary>
    internal abstract double FinalHazard { get; }

    /// <summary>The β in F(t) ~ t^β near zero; infinite where F is flatter than any power.</summary>
    internal abstract double PowerAtZero { get; }

    /// <summary>The parameters in the order of <see cref="Laws.ParameterNames"/>.</summary>
    internal abstract double[] Values { get; }

    /// <summary>Solves for the parameters that give this mean and deviation. The exponential law uses the mean alone.</summary>
    public static LifeLaw FromMeanAndDeviation(LawKind kind, double mean, double deviation) => Laws.FromMeanAndDeviation(kind, mean, deviation);

    /// <summary>H(t) = -ln S(t), which is also the expected number of failures by that age under minimal repair.</summary>
    public double CumulativeHazard(double age) => age <= 0 ? 0 : CumulativeHazardAt(age);

    /// <summary>h(t), failures per unit of usage among the parts that reach this age.</summary>
    public double Hazard(double age) => double.IsPositiveInfinity(age) ? FinalHazard : Math.Exp(LogHazard(age));

    /// <summary>S(t), the share of parts that outlive this age.</summary>
    public double Survival(double age) => Math.Exp(-CumulativeHazard(age));

    /// <summary>F(t) = 1 - S(t).</summary>
    public double FailureProbability(double age) => -LogSpace.Expm1(-CumulativeHazard(age));

    public double Density(double age) => Math.Exp(LogDensity(age));

    /// <summary>The age by which this share of parts has failed: 0.1 gives the B10 life.</summary>
    public double Quantile(double share) => AgeAtCumulativeHazard(-LogSpace.Log1p(-Bound.Share.Check(share)));

    /// <summary>M(t), the expected number of failures by this usage when each failure brings a new part, to 1e-6.</summary>
    /// <exception cref="NoAnswerException">The renewal equation did not converge.</exception>
    public double Renewals(double usage) => RenewalsAt(usage);

    /// <summary>The law as it is typed in a table or an option, such as "weibull:shape=3,scale=25".</summary>
    public override string ToString() =>
        Laws.Name(Kind) + ":" + string.Join(',', Parameters.Select(pair => pair.Key + "=" + pair.Value.ToString(CultureInfo.InvariantCulture)));

    internal double ExpectedFailures(double usage, RepairKind repair) => repair == RepairKind.Renew ? Renewals(usage) : CumulativeHazard(usage);

    /// <summary>
    /// Failures per unit of usage under planned work at this age, or none, quickly and to a few percent: H(T)/T for minimal repair, and
    /// F(T) over ∫ S dt up to T for renewal.
    /// </summary>
    internal double LongRunRate(RepairKind repair, double? interval)
    {
        if (repair == RepairKind.Minimal && interval is { } period)
        {
            return CumulativeHazard(period) / period;
        }

        // By the midpoint rule in √t, up to the age that only e^-6 of the parts reach.
        const int steps = 10,
            lastHazard = 6;
        var (end, alive) = (interval is { } planned && CumulativeHazard(planned) <= lastHazard ? planned : AgeAtCumulativeHazard(lastHazard), 0.0);
        for (var root = 0.5 / steps; root < 1; root += 1.0 / steps)
        {
            alive += Survival(end * root * root) * 2 * root * end / steps;
        }

        return FailureProbability(end) / alive;
    }

    /// <summary>The same law, marked as fitted to parts of up to this age.</summary>
    internal LifeLaw SeenUpTo(double? age)
    {
        var marked = (LifeLaw)MemberwiseClone();
        marked.OldestOnRecord = age;
        return marked;
    }

    internal double LogHazard(double age) => age < 0 ? double.NegativeInfinity : LogHazardAt(age);

    internal double LogDensity(double age) =>
        CumulativeHazard(age) is var hazard && double.IsPositiveInfinity(hazard) ? double.NegativeInfinity : LogHazard(age) - hazard;

    /// <summary>The inverse of H. At a unit exponential draw it gives a random life.</summary>
    internal double AgeAtCumulativeHazard(double hazard) =>
        hazard <= 0 ? 0
        : double.IsPositiveInfinity(hazard) ? hazard
        : AgeAt(hazard);

    /// <summary>The law of a life that is this many times as long.</summary>
    internal abstract LifeLaw Scaled(double factor);

    /// <summary>ln x^power, with 0^0 = 1.</summary>
    private protected static double LogPower(double x, double power) => power == 0 ? 0 : power * Math.Log(x);

    /// <summary>The coefficient of variation, checked to lie where the parameters can be solved for.</summary>
    private protected static double Variation(double mean, double deviation) =>
        Bound.Positive.Check(deviation, "sd") / Bound.Positive.Check(mean) is var variation and >= LeastVariation and <= 1e3
            ? variation
            : throw new InputException($"A deviation of {deviation:exact} does not go with a mean of {mean:exact}. Give both in the same unit.");

    private protected virtual double RenewalsAt(double usage) =>
        LazyInitializer.EnsureInitialized(ref renewals, () => new RenewalFunction(this)).At(usage);

    private protected abstract double CumulativeHazardAt(double age);

    private protected abstract double LogHazardAt(double age);

    private protected abstract double AgeAt(double cumulativeHazard);
}
