using System.Collections.Concurrent;

namespace Railkeep.Lifetimes;

/// <summary>
/// What the records leave open about one part's life: a few hundred equally likely laws. They come in no order, so the draws of different
/// parts may be paired by their index, and any run of them is a fair sample.
/// </summary>
internal sealed class LifePosterior
{
    /// <summary>Every posterior from records has this many draws.</summary>
    public const int DrawCount = 256;

    private readonly ConcurrentDictionary<(double, RepairKind), double[]> expected = new();

    /// <param name="draws">All with the same reach.</param>
    public LifePosterior(IReadOnlyList<Bathtub> draws, int failures, double effectiveSize)
    {
        (Draws, Failures, EffectiveSize) = (draws, failures, effectiveSize);
        (Mean, Renewals) = (new MeanLaw(this), new DrawRenewals(draws));
    }

    public IReadOnlyList<Bathtub> Draws { get; }

    /// <summary>The age that the records really cover.</summary>
    public double Reach => Draws[0].Reach;

    /// <summary>The failures on record behind it.</summary>
    public int Failures { get; }

    /// <summary>How many independent draws these are worth.</summary>
    public double EffectiveSize { get; }

    /// <summary>The law to plan with. Its <see cref="LifeLaw.Posterior"/> leads back here.</summary>
    public MeanLaw Mean { get; }

    public DrawRenewals Renewals { get; }

    /// <summary>Each draw's expected failures of one part from new to this usage. Their mean is that of <see cref="Mean"/>.</summary>
    public IReadOnlyList<double> ExpectedFailures(double usage, RepairKind repair) =>
        expected.GetOrAdd(
            (usage, repair),
            _ => repair == RepairKind.Renew ? Renewals.Each(usage) : [.. Draws.Select(draw => draw.CumulativeHazard(usage))]
        );

    public LifePosterior Scaled(double factor) => new([.. Draws.Select(draw => (Bathtub)draw.Scaled(factor))], Failures, EffectiveSize);
}
