namespace Railkeep.Depots;

public enum ModelVerdict
{
    Fits,

    /// <summary>The distance is over the limit, but no more than chance gives in a log of this length.</summary>
    Undecided,
    DoesNotFit,
}

/// <summary>The queue model measured against the waits and queues of one stretch of a log.</summary>
public sealed record ModelCheck
{
    /// <summary>The largest Lévy distance that the 1996 study accepted.</summary>
    internal const double Accepted = 0.07;

    private const int Parts = 8,
        Knots = 400;

    internal ModelCheck(LawDistance waits, LawDistance queues, double chanceDistance, double observedMeanWaitHours, double modelMeanWaitHours)
    {
        (Waits, Queues) = (waits, queues);
        (ChanceDistance, ObservedMeanWaitHours, ModelMeanWaitHours) = (chanceDistance, observedMeanWaitHours, modelMeanWaitHours);
    }

    /// <summary>With time in units of the observed mean wait.</summary>
    public LawDistance Waits { get; internal init; }

    /// <summary>In vehicles.</summary>
    public LawDistance Queues { get; internal init; }

    /// <summary>The Lévy distance that chance alone could give, judged from how the stretch's parts differ.</summary>
    public double ChanceDistance { get; internal init; }

    public double ObservedMeanWaitHours { get; internal init; }

    public double ModelMeanWaitHours { get; internal init; }

    public ModelVerdict Verdict =>
        Levy <= Accepted ? ModelVerdict.Fits
        : Levy <= ChanceDistance ? ModelVerdict.Undecided
        : ModelVerdict.DoesNotFit;

    internal double Levy => Math.Max(Waits.Levy, Queues.Levy);

    internal IReadOnlyList<(double Hours, double Observed, double Model)> WaitCurve { get; private init; } = [];

    internal IReadOnlyList<(double Vehicles, double Observed, double Model)> QueueCurve { get; private init; } = [];

    /// <param name="visits">In order of arrival.</param>
    internal static ModelCheck Of(ExactQueue model, DepotVisit[] visits, Occupancy occupancy, double tick)
    {
        var waits = WaitsOf(visits);
        var queues = new StepLaw(occupancy.Between(visits[0].Arrived, visits[^1].Arrived).Select(spell => ((double)spell.Waiting, spell.Share)));
        var unit = Math.Max(waits.Mean > 0 ? waits.Mean : model.Result.MeanWaitHours, tick / 100);
        var longest = Math.Max(Math.Max(waits.Largest, model.WaitQuantile(0.9999)), tick);

        // The model's law is smooth after its step at zero, so it is read from a table whose knots crowd there.
        double[] table = [.. Enumerable.Range(0, Knots + 2).Select(i => model.ChanceOfWaitUpTo(longest * Math.Pow((double)i / Knots, 2)))];
        double WaitLaw(double hours) =>
            hours >= 0 && Knots * Math.Sqrt(Math.Min(1, hours / longest)) is var at ? double.Lerp(table[(int)at], table[(int)at + 1], at % 1) : 0;
        List<double> lengths = [model.ChanceOfQueueUpTo(0)];
        while (lengths.Count <= queues.Largest || (lengths[^1] < 0.9999 && lengths.Count < 10_000))
        {
            lengths.Add(model.ChanceOfQueueUpTo(lengths.Count));
        }

        double QueueLaw(double vehicles) => vehicles < 0 ? 0 : lengths[(int)Math.Min(vehicles, lengths.Count - 1)];
        var shown = Math.Max(tick, Math.Max(model.WaitQuantile(0.99), waits.Steps.FirstOrDefault(step => step.UpTo >= 0.99).At));
        return new ModelCheck(
            LawDistance.Between(waits, WaitLaw, unit, longest, wholeValues: false),
            LawDistance.Between(queues, QueueLaw, 1, lengths.Count, wholeValues: true),
            Noise(visits, waits, unit),
            waits.Mean,
            model.Result.MeanWaitHours
        )
        {
            WaitCurve = [.. Enumerable.Range(0, 121).Select(i => shown * i / 120).Select(hours => (hours, waits.UpTo(hours), WaitLaw(hours)))],
            QueueCurve = [.. lengths.Select((chance, length) => ((double)length, queues.UpTo(length), chance)).Take((int)queues.Largest + 3)],
        };
    }

    private static StepLaw WaitsOf(IEnumerable<DepotVisit> visits) =>
        new(visits.Select(visit => visit.WaitHours).OfType<double>().Select(hours => (hours, 1.0)));

    // Waits come in runs, so the noise is taken from batches: the whole strays 1/√(parts - 1) as far as a part does, and 2.5 times that is rare.
    private static double Noise(DepotVisit[] visits, StepLaw whole, double unit)
    {
        var parts = visits.Chunk((visits.Length + Parts - 1) / Parts).Select(WaitsOf).ToList();
        var spread = Math.Sqrt(
            parts.Average(part => Math.Pow(LawDistance.Between(part, whole.UpTo, unit, whole.Largest, wholeValues: false).Levy, 2))
        );
        return 2.5 * spread / Math.Sqrt(parts.Count - 1);
    }
}
