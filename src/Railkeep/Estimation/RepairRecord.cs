namespace Railkeep.Estimation;

/// <summary>In the order in which events at one time are taken.</summary>
public enum RepairEvent
{
    Failure,
    Preventive,

    /// <summary>The last time at which the unit was seen.</summary>
    End,
}

/// <summary>An event of a repairable unit, at its usage since new. A unit is watched from 0 to its last record.</summary>
public readonly record struct RepairRecord(string Unit, double Time, RepairEvent Event)
{
    /// <summary>The usage at which the unit came under watch, where that was not 0. All its records give the same.</summary>
    internal double Entry { get; init; }
}

/// <summary>What a repair does to the age on which a Weibull hazard runs. After a spell x from the age v, with a retained share q:</summary>
public enum TrendModel
{
    /// <summary>The age runs on: v + x.</summary>
    PowerLaw,

    /// <summary>The repair undoes part of the last spell: v + q·x.</summary>
    Kijima1,

    /// <summary>The repair undoes part of the whole age: q·(v + x).</summary>
    Kijima2,
}

/// <summary>The work to which Kijima's retained share applies.</summary>
public enum ImperfectWork
{
    /// <summary>The repair of each failure; preventive work renews the unit.</summary>
    Failure,

    /// <summary>Preventive work; the repair of a failure leaves the age alone.</summary>
    Preventive,
}
