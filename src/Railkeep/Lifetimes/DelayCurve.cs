namespace Railkeep.Lifetimes;

/// <summary>The law of the delay from a defect to its failure, in the terms that inspections need.</summary>
internal abstract class DelayCurve
{
    /// <summary>F, the share of defects that fail within a delay.</summary>
    public abstract double Share(double delay);

    /// <summary>J = ∫₀ F: the failures by this usage after a perfect inspection, if one defect arises per unit of usage.</summary>
    public abstract double Failures(double usage);

    /// <summary>The inverse of F.</summary>
    public abstract double Quantile(double share);

    public abstract DelayCurve Scaled(double factor);
}

/// <summary>A delay that follows a life law. Its scaled copies share one integral.</summary>
internal sealed class LawDelay : DelayCurve
{
    private readonly LifeLaw law;
    private readonly RunningIntegral integral;
    private readonly double scale;

    public LawDelay(LifeLaw law)
        : this(law, new RunningIntegral(law, 0, law.FailureProbability), 1) { }

    private LawDelay(LifeLaw law, RunningIntegral integral, double scale) => (this.law, this.integral, this.scale) = (law, integral, scale);

    public override double Share(double delay) => law.FailureProbability(delay / scale);

    public override double Failures(double usage) => scale * integral.To(usage / scale);

    public override double Quantile(double share) => scale * law.Quantile(share);

    public override DelayCurve Scaled(double factor) => new LawDelay(law, integral, scale * factor);
}

/// <summary>
/// A delay whose F runs straight between the nodes unit·(i/16)², so that J is exact and quick. F(0) is the share that gives no warning.
/// F is 1 from the last node on.
/// </summary>
internal sealed class GridDelay : DelayCurve
{
    public const int MostNodes = 129;

    private const double NodesInUnit = 16;

    private readonly double unit;
    private readonly double[] shares;
    private readonly double[] sums;

    public GridDelay(double unit, double[] shares)
    {
        (this.unit, this.shares, sums) = (unit, shares, new double[shares.Length]);
        for (var i = 1; i < sums.Length; i++)
        {
            sums[i] = sums[i - 1] + ((Node(i) - Node(i - 1)) * (shares[i - 1] + shares[i]) / 2);
        }
    }

    /// <summary>In units.</summary>
    public static double Node(int index) => index * index / (NodesInUnit * NodesInUnit);

    public override double Share(double delay) => Locate(delay / unit).Share;

    public override double Failures(double usage)
    {
        var (node, past, share) = Locate(usage / unit);
        return unit * (sums[node] + (past * (shares[node] + share) / 2));
    }

    public override double Quantile(double share)
    {
        var next = Array.FindIndex(shares, reached => reached >= share);
        return next == 0 ? 0 : unit * double.Lerp(Node(next - 1), Node(next), (share - shares[next - 1]) / (shares[next] - shares[next - 1]));
    }

    public override DelayCurve Scaled(double factor) => new GridDelay(unit * factor, shares);

    private (int Node, double Past, double Share) Locate(double units)
    {
        var node = (int)Math.Min(NodesInUnit * Math.Sqrt(units), shares.Length - 1);
        var past = units - Node(node);
        return (node, past, node == shares.Length - 1 ? 1 : double.Lerp(shares[node], shares[node + 1], past / (Node(node + 1) - Node(node))));
    }
}
