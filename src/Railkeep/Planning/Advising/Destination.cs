namespace Railkeep.Planning;

/// <summary>The cheapest plan if the laws held at ages that no record covers. It is unproved, and is no advice.</summary>
public sealed class Destination
{
    internal Destination() { }

    public Arrangement Arrangement { get; internal init; } = null!;

    /// <summary>In a year, beyond the plan advised.</summary>
    public double FurtherSaving { get; internal init; }

    public double ChanceOfFurtherSaving { get; internal init; }

    /// <summary>The way to find out; null where too little is at stake.</summary>
    public Trial? Trial { get; internal init; }
}

/// <summary>A few vehicles that run one level or task to a longer interval, under a rule for stopping.</summary>
public sealed class Trial
{
    internal Trial() { }

    public string Series { get; internal init; } = "";

    /// <summary>Of the level or the component.</summary>
    public string Name { get; internal init; } = "";

    public bool IsLevel { get; internal init; }

    /// <summary>Those whose failures are counted.</summary>
    public IReadOnlyList<string> Components { get; internal init; } = [];

    /// <summary>The interval in the plan advised.</summary>
    public double From { get; internal init; }

    /// <summary>The interval on trial.</summary>
    public double Interval { get; internal init; }

    public int Vehicles { get; internal init; }

    public int Days { get; internal init; }

    /// <summary>If the whole series could then take the interval.</summary>
    public double AnnualSaving { get; internal init; }

    /// <summary>Of the further failures, at their mean cost, if the trial runs into its last stop.</summary>
    public double MostCost { get; internal init; }

    /// <summary>Wald's sequential test, read at each quarter of the trial.</summary>
    public IReadOnlyList<TrialStop> Stops { get; internal init; } = [];
}

/// <summary>The trial stops if its vehicles have had this many failures by this day.</summary>
public sealed class TrialStop
{
    internal TrialStop() { }

    public int Day { get; internal init; }

    /// <summary>Their failures by then at today's rate.</summary>
    public double Expected { get; internal init; }

    public int Failures { get; internal init; }
}
