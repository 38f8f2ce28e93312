using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;

namespace Railkeep.Files.Cycles;

/// <summary>The columns of a component table that make a row's task an inspection.</summary>
internal static class InspectionColumns
{
    private static readonly TableColumn Rate = new("defect_rate", "частота дефектів|інтенсивність дефектів|частота дефектов|интенсивность дефектов");
    private static readonly TableColumn Detection = new("detection", "імовірність виявлення|ймовірність виявлення|вероятность обнаружения");

    public static TableColumn Delay { get; } = new("delay", "delay law|закон затримки|розвиток дефекту|закон задержки|развитие дефекта");

    public static TableColumn Cost { get; } =
        new("defect_cost", "вартість дефекту|вартість усунення дефекту|стоимость дефекта|стоимость устранения дефекта");

    public static TableColumn Hours { get; } = new("defect_hours", "години на дефект|часы на дефект");

    public static IReadOnlyList<TableColumn> All { get; } = [Rate, Delay, Detection, Cost, Hours];

    /// <summary>Stands until the records supply the defects.</summary>
    public static LifeLaw Awaited => new DefectLaw(new Defects(1, new Exponential(1)));

    // "Delay" and "detection" are common headers in tables of failure modes, so neither makes an inspection by itself.
    public static bool IsInspection(Row row) => row.Has(Cost) || row.Has(Rate);

    public static bool GivesDefects(Row row) => row.Has(Rate) || (row.Has(Cost) && row.Has(Delay));

    public static double? DetectionOf(Row row) => IsInspection(row) ? row.OptionalNumber(Detection, Defects.Detections) : null;

    /// <param name="ofRenewals">The columns that mean nothing for an inspection.</param>
    public static LifeLaw Read(Row row, bool awaited, IEnumerable<TableColumn> ofRenewals)
    {
        if (ofRenewals.FirstOrDefault(column => row.Has(column) && row.Text(column) != "0") is { } other)
        {
            throw row.Fault(
                other,
                $"A row with a defect_rate or a defect_cost is an inspection, which renews nothing. Empty this cell, or give the renewal a row of its own."
            );
        }

        if (((TableColumn[])(awaited ? [Cost] : [Rate, Delay, Cost])).FirstOrDefault(column => !row.Has(column)) is { } missing)
        {
            throw row.Fault(
                null,
                $"This inspection has no {missing.Name}. Give its defect_rate, delay and defect_cost; with a history in the study, defect_cost is enough."
            );
        }

        return awaited
            ? Awaited
            : new DefectLaw(new Defects(row.Number(Rate, Bound.Positive), row.Parse(Delay, LawText.Read)) { Detection = DetectionOf(row) ?? 1 });
    }
}
