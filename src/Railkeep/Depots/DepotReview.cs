namespace Railkeep.Depots;

internal sealed record WaitPercentile(double Share, double Hours);

internal sealed record FleetSizes(int Least, int Most);

/// <summary>A depot's queue, with all that its costs and its fleet add.</summary>
internal sealed record DepotReview
{
    private readonly QueueSolver solver;

    private DepotReview(DepotQuestion question, QueueResult queue, QueueSolver solver) => (Question, Queue, this.solver) = (question, queue, solver);

    public IReadOnlyList<WaitPercentile> WaitPercentiles =>
        field ??= [.. ((double[])[0.5, 0.9, 0.95, 0.99]).Select(share => new WaitPercentile(share, Queue.WaitQuantile(share)))];

    public double? CostPerHour => Question.Costs?.PerHour(Queue);

    public int? BestBays => Choice?.Best.Bays;

    /// <summary>The fewest bays that turn away at most 5%, where the least loss comes of turning away more.</summary>
    public int? BaysToAdmit => Choice?.Admitting?.Bays;

    public IReadOnlyList<BayOption> BayOptions => Choice?.Options ?? [];

    public double? BestLoad => EfficientBand?.BestLoad;

    public EfficientBand? EfficientBand { get; private init; }

    /// <summary>D = U/U₀. The two may come from simulations of different lengths, whose noise must not take it below 1.</summary>
    public double? QualityOfControl => CostPerHour / EfficientBand?.LeastCostPerHour is { } ratio ? Math.Max(1, ratio) : null;

    /// <summary>D = A/A₀.</summary>
    public double? ThroughputRatio => Queue.ThroughputPerDay / EfficientBand?.BestThroughputPerDay;

    /// <summary>The fleets whose load lies in the efficient band.</summary>
    public FleetSizes? FleetSizes { get; private init; }

    public double? Utilisation => Question.Fleet?.Utilisation(Queue);

    public double? CostPerVisit => Question.AnnualCost / (Queue.ThroughputPerDay * Year.Days);

    public IReadOnlyList<ShiftPattern> Shifts { get; private init; } = [];

    public ShiftPattern? BestShift => Shifts.Count > 0 ? ShiftPattern.Best(Shifts) : null;

    internal DepotQuestion Question { get; }

    internal Depot Depot => Question.Depot;

    internal QueueResult Queue { get; }

    internal BayChoice? Choice { get; private init; }

    /// <summary>Worked out when first asked for, since only charts need them and each point may take a simulation.</summary>
    internal DesignCurves Design =>
        field ??= new(
            DesignCurve.Around(Depot, BestBays, solver),
            BestBays is { } bays && bays != Depot.Bays ? solver.Sketch(Depot with { Bays = bays }) : null
        );

    internal IEnumerable<Message> Warnings
    {
        get
        {
            if (Queue.TurnedAway > BayChoice.MostTurnedAway)
            {
                yield return Question.Costs is { TurnedAway: 0 }
                    ? (Message)
                        $"{Queue.TurnedAway:%} of arrivals are turned away at no charge, which flatters a small depot. Give --turned-away-cost."
                    : $"{Queue.TurnedAway:%} of arrivals are turned away. Add bays or waiting places.";
            }

            if (Choice is { Best: { TurnedAway: > BayChoice.MostTurnedAway } best } && best.Bays != Depot.Bays)
            {
                yield return $"With {best.Bays:bay|bays}, {best.TurnedAway:%} of arrivals would be turned away.";
            }

            if (EfficientBand is { TurnedAwayAtBest: > BayChoice.MostTurnedAway } band)
            {
                yield return $"At the best load, {band.TurnedAwayAtBest:%} of arrivals would be turned away.";
            }

            if (Question.Costs is not null && EfficientBand is null)
            {
                yield return $"There is no best load: the loss keeps falling as the load rises, since vehicles do not wait or are turned away too cheaply.";
            }

            if (Utilisation < ServedFleet.LowNorm)
            {
                yield return $"The fleet's utilisation, {Utilisation:%}, is below the norm of {ServedFleet.LowNorm:%} to {ServedFleet.HighNorm:%}.";
            }
        }
    }

    public static DepotReview Of(DepotQuestion question, QueueSolver solver)
    {
        if (question.Costs is not { } costs)
        {
            return AsGiven(question, solver);
        }

        var given = question.ChoosesBays ? null : AsGiven(question, solver);
        var choice = BayChoice.Of(question.Depot, costs, solver);
        var shown = choice.Options.Where(option =>
            !question.ChoosesBays || Math.Abs(option.Bays - choice.Best.Bays) <= 2 || option == choice.Admitting
        );
        IEnumerable<double> days = question.Shifts.Count > 0 ? [24, .. question.Shifts] : [];
        return (given ?? AsGiven(question with { Depot = question.Depot with { Bays = choice.Best.Bays } }, solver)) with
        {
            Choice = choice with { Options = [.. shown] },
            Shifts = [.. days.Distinct().OrderDescending().Select(hours => ShiftPattern.Of(hours, question.Depot, costs, question.Fleet, solver))],
        };
    }

    /// <summary>The review without any choice of bays or shifts.</summary>
    public static DepotReview AsGiven(DepotQuestion question, QueueSolver solver)
    {
        var queue = solver.Solve(question.Depot);
        var band = question.Costs is null ? null : EfficientBand.Of(question.Depot, question.Costs, solver);
        return new DepotReview(question, queue, solver)
        {
            EfficientBand = band,
            FleetSizes =
                question.Fleet is { } fleet && band is not null ? Suits(question.Depot, fleet.Vehicles, band, question.Costs!, solver) : null,
        };
    }

    private static FleetSizes? Suits(Depot depot, int vehicles, EfficientBand band, DepotCosts costs, QueueSolver solver)
    {
        var each = depot.Load / vehicles;
        if (band is not { From: { } from, To: { } to } || to / each > Depot.Fleets.Most)
        {
            return null;
        }

        var (least, most) = (Math.Max(1, (int)Math.Ceiling(from / each)), (int)(to / each));
        if (depot.Vehicles is not null)
        {
            // A finite fleet of another size queues a little differently at the same load, so the ends are tried as they are.
            bool Fits(int size) =>
                size >= 1
                && size <= Depot.Fleets.Most
                && size * each <= (depot with { Vehicles = size }).FullLoad
                && costs.PerHour(solver.Sketch(depot with { Vehicles = size })) <= EfficientBand.Allowance * band.LeastCostPerHour;
            int End(int size, int outwards)
            {
                while (size >= least && size <= most && !Fits(size))
                {
                    size -= outwards;
                }

                while (Fits(size + outwards))
                {
                    size += outwards;
                }

                return size;
            }

            (least, most) = (End(least, -1), End(most, 1));
        }

        return least <= most ? new FleetSizes(least, most) : null;
    }
}
