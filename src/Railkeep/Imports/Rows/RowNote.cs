namespace Railkeep.Imports.Rows;

/// <summary>Why a row was left out, or, from <see cref="BadCost"/> on, what was mended in a row that is used.</summary>
internal enum RowFault : byte
{
    Total,
    Title,
    NoVehicle,
    NoDate,
    BadDate,
    StrayDate,
    ExtraCells,
    Repeated,
    Superseded,
    NoUsage,
    OtherUnit,
    OutOfLine,
    UnknownVehicle,
    UnknownLevel,
    UnknownTask,
    BadCost,
    BadEnd,
    LongStay,
    BadOdometer,
    BadPeriod,
    MeterChanged,
    MeterRolledOver,
}

/// <param name="Value">The cell at fault, where there is one.</param>
internal readonly record struct RowNote(short Table, int Line, RowFault Fault, string? Value);

internal static class RowFaults
{
    public static bool LeavesOut(this RowFault fault) => fault < RowFault.BadCost;

    /// <summary>True for what any sound export holds, which needs no warning.</summary>
    public static bool IsRoutine(this RowFault fault) => fault is RowFault.Total or RowFault.Title or RowFault.Superseded or RowFault.OtherUnit;

    public static Message Reason(this RowFault fault) =>
        fault switch
        {
            RowFault.Total => $"A total.",
            RowFault.Title => $"A title, a signature or a repeated header.",
            RowFault.NoVehicle => $"It names no vehicle.",
            RowFault.NoDate => $"It has no date.",
            RowFault.BadDate => $"Its date cannot be read.",
            RowFault.StrayDate => $"Its date is far from all the others: a placeholder or a mistyped year.",
            RowFault.ExtraCells => $"It has more cells than the header, so its columns may have slipped.",
            RowFault.Repeated => $"It repeats another row.",
            RowFault.Superseded => $"A later export has it too, and that one is used.",
            RowFault.NoUsage => $"Its usage is empty or not a number.",
            RowFault.OtherUnit => $"It is in another unit than the study.",
            RowFault.OutOfLine => $"Its reading falls, or implies a pace that no vehicle could keep.",
            RowFault.UnknownVehicle => $"Its vehicle has no work orders.",
            RowFault.UnknownLevel => $"Its level is not among the orders' levels.",
            RowFault.UnknownTask => $"Its task names no known component.",
            RowFault.BadCost => $"Its cost cannot be read or is below zero; the order counts without it.",
            RowFault.BadEnd => $"Its end cannot be read or comes before its start; the order counts without its hours.",
            RowFault.LongStay => $"It stayed open far longer than its like; the order counts without its hours.",
            RowFault.BadOdometer => $"Its odometer is out of line; the order's usage is taken from the readings around it.",
            RowFault.BadPeriod => $"A period's usage cannot be read or cannot be true; the vehicle's usual pace stands in for it.",
            RowFault.MeterChanged => $"The meter was changed or reset here; the step is bridged at the vehicle's usual pace.",
            RowFault.MeterRolledOver => $"The meter rolled over here; its count is continued.",
            _ => throw new ArgumentOutOfRangeException(nameof(fault)),
        };
}
