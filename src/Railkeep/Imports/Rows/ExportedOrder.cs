using System.Runtime.InteropServices;

namespace Railkeep.Imports.Rows;

internal enum OrderEvent : byte
{
    Other,
    Planned,
    Failure,

    /// <summary>Found at a visit, and not a failure in service.</summary>
    Defect,
}

/// <summary>An order's number as its leading text and its last digits, so that millions of them cost no strings. The default is no number.</summary>
/// <param name="Prefix">An index into <see cref="DepotExports.Prefixes"/>.</param>
/// <param name="Digits">Its last digits as a number; -1 where it ends in a letter.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct OrderNumber(int Prefix, long Digits)
{
    public bool IsGiven => this != default;
}

/// <summary>The words of an order, each an index into <see cref="DepotExports.Texts"/>; 0 for an empty cell.</summary>
/// <param name="Kind">The type of order or of work.</param>
/// <param name="Plan">The job plan or the level.</param>
/// <param name="Code">The failure code or the component.</param>
/// <param name="Unstarted">True where the export has actual dates and this order has only planned ones.</param>
internal readonly record struct OrderWords(int Kind, int Status, int Plan, int Text, int Code, bool Unstarted);

/// <summary>What an order is taken to be.</summary>
/// <param name="Level">An index into the levels' names; -1 for none.</param>
/// <param name="Component">An index into the components' names; -1 for the remainder.</param>
internal readonly record struct OrderLabel(OrderEvent Event, short Level = -1, short Component = -1)
{
    /// <summary>False for an order that was cancelled or has not begun, which kept no vehicle in the depot.</summary>
    public bool Happened { get; init; } = true;

    public bool IsCorrected { get; init; }

    public bool IsVisit => Event == OrderEvent.Planned && Level >= 0;
}

/// <summary>One row of a list of work orders. It is mutable, since the import's steps fill in millions of them in place.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal struct ExportedOrder
{
    public OrderNumber Number;

    /// <summary>In days, as <see cref="DateTime.ToOADate"/> counts them; noon where only the day is known.</summary>
    public double Start;

    /// <summary>NaN where it is not known.</summary>
    public double Cost;

    /// <summary>The odometer as exported, or NaN; once usage is found, the vehicle's continuous usage at <see cref="Start"/>.</summary>
    public double Usage;

    /// <summary>Out of service; NaN where it is not known.</summary>
    public float Hours;

    /// <summary>An index into <see cref="DepotExports.Wordings"/>.</summary>
    public int Wording;

    public int Line;

    /// <summary>An index into <see cref="DepotExports.Tables"/>.</summary>
    public short Table;

    public OrderLabel Label;

    /// <summary>True for a row that repeats another, or is a further line of its order. It is labelled, and not counted.</summary>
    public bool IsRepeat;

    public readonly bool Counts => Label.Happened && !IsRepeat;

    public readonly double End => float.IsNaN(Hours) ? Start : Start + (Hours / 24);

    public readonly double Day => Math.Floor(Start);
}
