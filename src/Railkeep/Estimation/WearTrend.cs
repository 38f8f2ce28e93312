namespace Railkeep.Estimation;

/// <summary>How a measured value moves with usage, and when the fleet and each unit will meet a rejection limit.</summary>
public sealed class WearTrend
{
    internal const double UsualShare = 0.9;

    private readonly List<Message> warnings = [];

    private WearTrend(WearLives found, double limit, bool newGiven, double share, WearCurve? shape, FitOptions options)
    {
        IReadOnlyList<WearReading[]> series = [.. found.Lives.Select(life => life.Readings)];
        (Found, IsNewGiven) = (found, newGiven);
        (Series, Limit, Share, Confidence) = (series, limit, share, options.Confidence);
        var usages = series.SelectMany(unit => unit).Select(reading => reading.Usage).Distinct().Take(3).Count();
        if (usages < (shape == WearCurve.Parabola ? 3 : 2) || Readings < (shape == WearCurve.Parabola ? 4 : 3))
        {
            throw new NoAnswerException(
                $"There are too few readings for a trend. A line needs three, at two or more usages; a parabola needs four, at three or more."
            );
        }

        if (series.All(unit => unit.All(reading => reading.Value == series[0][0].Value)))
        {
            throw new NoAnswerException($"Every reading is {series[0][0].Value:exact}, so no wear shows yet. Add later readings.");
        }

        WearCurve[] shapes =
            shape is { } given ? [given]
            : usages < 3 ? [WearCurve.Line]
            : [WearCurve.Line, WearCurve.Parabola];
        var models = shapes
            .Select(each => new WearModel(series, limit, each, options.Cancellation))
            .OrderBy(model => (model.BendsByChance, model.Score))
            .ToList();
        Aicc = models.ToDictionary(model => model.Shape, model => model.Aicc);
        Model =
            models.Find(model => double.IsFinite(model.UsageToLimit))
            ?? throw new NoAnswerException(
                $"The trend goes from {models[0].Trend(0):4} to {models[0].Trend(models[0].LastUsage):4} and never meets the limit of {limit:exact}. Check the limit and its unit."
            );
        if (Model != models[0])
        {
            warnings.Add(
                Model.Shape == WearCurve.Line
                    ? (Message)$"A parabola fits the readings better but turns back before the limit, so a line is used."
                    : $"A line fits the readings better but never meets the limit, so a parabola is used."
            );
        }

        UsageToLimit = Model.UsageBounds(Confidence);
        UsageReached = series.Count > 1 ? Model.Reached(share) : null;
        Units =
        [
            .. found
                .Lives.Zip(
                    Model.Remaining(series, share),
                    (life, unit) => (life.IsLatest, Wear: unit with { Usage = AsWritten(life, life.Readings[^1]) })
                )
                .Where(unit => unit.IsLatest)
                .Select(unit => unit.Wear),
        ];
        Doubts = [.. WearWarnings.Doubts(this)];
        warnings.AddRange([.. Doubts, .. WearWarnings.Others(this)]);
    }

    public WearCurve Curve => Model.Shape;

    /// <summary>The fleet's trend: the coefficients of 1, usage and, for a parabola, usage².</summary>
    public IReadOnlyList<double> Coefficients => Model.Coefficients;

    /// <summary>Of each shape that was tried; lower is better.</summary>
    public IReadOnlyDictionary<WearCurve, double> Aicc { get; }

    public double Limit { get; }

    /// <summary>True where the value rises to the limit, false where it falls to it.</summary>
    public bool Rising => Model.Rising;

    /// <summary>The usage at which the mean value meets the limit.</summary>
    public BoundedValue UsageToLimit { get; }

    public double Confidence { get; }

    public double Share { get; }

    /// <summary>The usage that <see cref="Share"/> of the units reach within the limit. Null for a single unit, which shows no scatter.</summary>
    public double? UsageReached { get; }

    /// <summary>The deviation of the units' values where their mean meets the limit.</summary>
    public double? ScatterBetweenUnits => Series.Count > 1 ? Model.Scatter(UsageToLimit.Value) : null;

    /// <summary>The deviation of a reading about its own unit's curve.</summary>
    public double ScatterOfReadings => Model.Noise;

    public int Readings => Series.Sum(unit => unit.Length);

    /// <summary>The stretches between restorations that the trend rests on; as many as the units where none was restored.</summary>
    public int Lives => Series.Count;

    /// <summary>The value of a new unit, from which origins were worked out; null where the usages count from them already.</summary>
    public double? NewValue => Found.WhenNew;

    /// <summary>Each in its present life, in the order of their first readings.</summary>
    public IReadOnlyList<UnitWear> Units { get; }

    public IReadOnlyList<Message> Warnings => warnings;

    internal static Bound Shares { get; } = Bound.Between(0.5, 0.9999);

    /// <summary>The warnings that make the trend unfit to set a limit.</summary>
    internal IReadOnlyList<Message> Doubts { get; }

    internal WearLives Found { get; }

    internal bool IsNewGiven { get; }

    internal WearModel Model { get; }

    internal IReadOnlyList<WearReading[]> Series { get; }

    /// <param name="curve">Without it, the one with the lower AICc.</param>
    /// <exception cref="NoAnswerException">The readings are too few, or their trend never meets the limit.</exception>
    public static WearTrend Of(
        IEnumerable<WearReading> readings,
        double limit,
        double share = UsualShare,
        WearCurve? curve = null,
        double confidence = 0.95,
        CancellationToken cancellation = default
    ) => Of(readings, limit, null, share, curve, new FitOptions { Confidence = confidence, Cancellation = cancellation });

    /// <param name="whenNew">The value of a new or restored unit, where it is known.</param>
    internal static WearTrend Of(IEnumerable<WearReading> readings, double limit, double? whenNew, double share, WearCurve? curve, FitOptions options)
    {
        List<WearReading[]> units =
        [
            .. readings
                .Select(reading => new WearReading(
                    reading.Unit,
                    Bound.NotNegative.Check(reading.Usage, "usage"),
                    Bound.Any.Check(reading.Value, "value")
                ))
                .GroupBy(reading => reading.Unit, Names.Comparer)
                .Select(unit => unit.ToArray()),
        ];
        return new(new WearLives(units, Bound.Any.Check(limit), whenNew), limit, whenNew is not null, Shares.Check(share), curve, options);
    }

    /// <summary>A reading's usage on the user's own count.</summary>
    internal static double AsWritten(WearLife life, WearReading reading) =>
        life.Origin == 0 ? reading.Usage : Messages.Numerals.Round(reading.Usage + life.Origin, 12);
}
