using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>The units that a column's cells carry. None is converted, so they must all be one, and the one that the column is in.</summary>
internal sealed class ColumnUnits
{
    private const double HoursInDay = 24;

    private readonly Cells cells;
    private readonly string? stated;
    private readonly (string Unit, int Row)? first;
    private readonly bool hasBareNumbers,
        passesADay;

    public ColumnUnits(Cells cells)
    {
        this.cells = cells;

        // A name such as depot_days fixes the unit. "Час" alone is Ukrainian for time, so of a header only its unit counts.
        stated =
            UnitText.UnitIn(cells.Column.Name.Split('_') is [.., "hours" or "hour" or "days"] words ? words[^1] : "")
            ?? UnitText.UnitIn(cells.Header.Unit)
            ?? (cells.Header.Whole is "час" or "min" ? null : UnitText.UnitIn(cells.Header.Whole.Replace(' ', '_')));
        for (var row = 0; row < cells.Count; row++)
        {
            if (UnitText.Read(cells[row]) is { } cell)
            {
                first ??= cell.Unit.Length > 0 ? (cell.Unit, row) : null;
                passesADay |= cell is { IsDuration: true, Number.Value: > HoursInDay };
            }
            else
            {
                hasBareNumbers |= NumberText.Read(cells[row]) is { IsNumber: true, Value: not 0 };
            }
        }
    }

    /// <summary>What to multiply the cell's number by. Under a header in thousands, numbers stay in thousands.</summary>
    public double Scale(Row row, UnitText cell)
    {
        InputException Fault(Func<string, Message> problem) => row.Fault(cells.Column, problem(row.Text(cells.Column)));
        if (cell.Unit.Length > 0 && stated is not null && cell.Unit != stated)
        {
            throw Fault(text => $"\"{text}\" is not in the column's unit, {stated}. Units are not converted; give the number in that unit.");
        }

        if (cell.Unit.Length > 0 && first is var (unit, at) && cell.Unit != unit)
        {
            throw Fault(text => $"\"{text}\" and \"{cells.Shared(at)}\" above it are in different units. Give the whole column in one.");
        }

        if (cell.IsDuration && stated is null && (hasBareNumbers || !passesADay))
        {
            throw Fault(text => $"\"{text}\" may be a time of day or a number of hours. If the column is in hours, add \"(h)\" to its header.");
        }

        if (cells.Header.IsInThousands ? cell.Scale != 1e3 : cell.Scale > 1 && hasBareNumbers)
        {
            throw Fault(text => $"\"{text}\" may not be on the scale of the column's other numbers. Write them all in full.");
        }

        return cells.Header.IsInThousands ? 1 : cell.Scale;
    }
}
