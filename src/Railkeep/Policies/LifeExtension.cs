namespace Railkeep.Policies;

/// <summary>A kind of service.</summary>
/// <param name="Every">It may fall only on multiples of this many periods.</param>
/// <param name="Depth">The share that it removes of the ageing since the last service.</param>
public sealed record ServiceKind(int Every, double Depth, double? Cost = null)
{
    public int Every { get; } = Bound.Count.Check(Every);

    public double Depth { get; } = Bound.Share.Check(Depth);

    public double? Cost { get; } = Bound.NotNegative.Check(Cost);
}

/// <summary>A service at the end of a period, with the values of its kind.</summary>
public sealed record PlannedService(int Period, int Every, double Depth, double? Cost);

/// <summary>Services and the life that they give.</summary>
/// <param name="Life">The last period before availability first falls below the floor.</param>
public sealed record ServicePlan(int Life, IReadOnlyList<PlannedService> Services)
{
    /// <summary>Null where the kinds have no costs.</summary>
    public double? Cost { get; init; }

    /// <summary>In periods 1, 2, 3… up to the horizon.</summary>
    internal IReadOnlyList<double> Availability { get; init; } = [];
}

public sealed record ExtensionOptions
{
    /// <summary>A life to reach at the least cost, or with the fewest services where the kinds have no costs.</summary>
    public int? TargetLife
    {
        get;
        init => field = Ageing.Periods.Check(value, nameof(TargetLife));
    }

    /// <summary>The ageing after a modernisation.</summary>
    public Ageing? Modernised { get; init; }
}

/// <summary>How long a vehicle can run past its design life at a floor of availability (Krasheninin, Shapatina, Matvienko and Zezyulin).</summary>
/// <param name="Life">The longest that any plan reaches.</param>
/// <param name="Services">The fewest that reach it.</param>
/// <param name="Classic">The published rule: always the latest allowed period that still meets the floor.</param>
public sealed record LifeExtension(int Life, IReadOnlyList<PlannedService> Services, double? Cost, ServicePlan Untouched, ServicePlan Classic)
{
    internal const int MostKinds = 20;

    /// <summary>The cheapest plan for the target life; or for the longest life, where there are costs and no target.</summary>
    public ServicePlan? Cheapest { get; init; }

    /// <summary>The longest life after the modernisation.</summary>
    public ServicePlan? Modernised { get; init; }

    public int Horizon { get; init; }

    public double Outage { get; init; }

    public IReadOnlyList<Message> Warnings { get; init; } = [];

    internal ServicePlan Longest { get; init; } = null!;

    internal double Floor { get; init; }

    internal int? TargetLife { get; init; }

    /// <param name="outage">Σ failure rate × repair time in period 1; availability is 1/(1 + k·outage).</param>
    /// <exception cref="NoAnswerException">The target life is out of reach, or the search would be too large.</exception>
    public static LifeExtension Plan(Ageing ageing, double outage, double floor, IReadOnlyList<ServiceKind> kinds, ExtensionOptions? options = null)
    {
        Bound.WholeBetween(0, MostKinds).Check(kinds.Count, "services");
        var costed = kinds.Count(kind => kind.Cost is not null);
        if (costed > 0 && costed < kinds.Count)
        {
            throw new InputException($"Some kinds of service have a cost and some have none. Give a cost for all of them, or for none.");
        }

        var search = new ServiceSearch(ageing, Bound.Positive.Check(outage), Bound.Probability.Check(floor), kinds);
        var longest = search.Longest();
        var target = options?.TargetLife;
        var modernised = options?.Modernised is { } after ? new ServiceSearch(after, outage, floor, kinds).Longest() : null;
        if (target > longest.Life && !(target <= modernised?.Life))
        {
            throw new NoAnswerException(
                target > ageing.Horizon
                    ? (Message)$"The target of {target:period|periods} lies past the horizon of {ageing.Horizon}. Lengthen the horizon."
                    : $"No plan reaches {target:period|periods}; the longest life is {longest.Life}. Lower the target or the floor, or add a deeper service."
            );
        }

        List<Message> warnings =
        [
            .. kinds
                .Where(kind => kind.Every > ageing.Horizon)
                .Select(kind => (Message)$"A service allowed every {kind.Every:period|periods} never falls within the horizon."),
        ];
        var sought = target is null ? costed > 0 : target <= longest.Life;
        var cheapest = sought ? search.Cheapest(target ?? longest.Life, kind => kind.Cost ?? 1) : null;
        if (sought && cheapest is null)
        {
            warnings.Add(target is null ? ServiceSearch.TooMany : throw new NoAnswerException(ServiceSearch.TooMany));
        }

        return new LifeExtension(longest.Life, longest.Services, longest.Cost, search.Follow([]), search.Classic())
        {
            Cheapest = cheapest,
            Modernised = modernised,
            Longest = longest,
            Horizon = ageing.Horizon,
            Outage = outage,
            Floor = floor,
            TargetLife = target,
            Warnings = warnings,
        };
    }
}
