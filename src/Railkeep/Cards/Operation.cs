namespace Railkeep.Cards;

/// <summary>One operation of a work card. Its public properties are JSON keys of the cards command.</summary>
/// <param name="UnitHours">The time that the crew takes over one part; null where no one has set it.</param>
internal sealed record Operation(string Name, double? UnitHours)
{
    /// <summary>5, 10, 15… within its level's cards.</summary>
    public int Number { get; init; }

    /// <summary>It is done whenever this component's task is; null for an operation of the visit itself.</summary>
    public string? Component { get; init; }

    /// <summary>True where its component's task is to look for defects, and not to renew.</summary>
    public bool Inspects { get; init; }

    /// <summary>Where it is not due at every visit of the level: the usage between two of its times.</summary>
    public double? OnlyEvery { get; init; }

    /// <summary>The same in days, where the calendar brings its level.</summary>
    public double? OnlyEveryDays { get; init; }

    /// <summary>The most usage allowed between two of its times.</summary>
    public double? Limit { get; init; }

    public string? Shop { get; init; }

    public string? Workplace { get; init; }

    public string? Safety { get; init; }

    public string? Equipment { get; init; }

    public string? Trade { get; init; }

    public string? Grade { get; init; }

    public int Crew { get; init; } = 1;

    public double SetupHours { get; init; }

    /// <summary>The parts worked on; by default the component's count.</summary>
    public int? Count { get; init; }

    public IReadOnlyList<string> Parts { get; init; } = [];

    public IReadOnlyList<string> Materials { get; init; } = [];

    public IReadOnlyList<string> Steps { get; init; } = [];

    public IReadOnlyList<string> Tools { get; init; } = [];

    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>In person-hours.</summary>
    public double? LabourHours => Crew * (SetupHours + ((Count ?? 1) * UnitHours));

    /// <summary>Null for every series.</summary>
    internal string? Series { get; init; }

    /// <summary>The lowest level at which it is done.</summary>
    internal string? Level { get; init; }

    internal Picture? Sketch { get; init; }

    /// <summary>True where it has more to say than a route card's two lines.</summary>
    internal bool HasCard => Parts.Count + Materials.Count + Steps.Count + Tools.Count + Settings.Count > 0;
}

internal sealed record Picture(string MediaType, byte[] Bytes);
