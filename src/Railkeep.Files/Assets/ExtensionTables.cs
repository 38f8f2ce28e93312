using Railkeep.Files.Tables;
using Railkeep.Policies;

namespace Railkeep.Files.Assets;

/// <summary>The tables of an ageing vehicle.</summary>
internal static class ExtensionTables
{
    private static readonly TableColumn Period = new("period", "month|період|місяць|период|месяц");
    private static readonly TableColumn Factor = new("factor", "k|коефіцієнт|коефіцієнт старіння|коэффициент|коэффициент старения");
    private static readonly TableColumn Group = new("group", "equipment|група|обладнання|группа|оборудование");
    private static readonly TableColumn Rate = new("failure_rate", "інтенсивність відмов|интенсивность отказов");
    private static readonly TableColumn Repair = new("repair_time", "час відновлення|час ремонту|время восстановления|время ремонта");

    /// <summary>The first column of each of the two tables.</summary>
    public static IReadOnlyList<TableColumn> Leading { get; } = [Period, Group];

    /// <summary>Diagnosis seldom covers every period, so those between two rows lie on a straight line.</summary>
    public static Ageing ReadAgeing(InputFolder folder, TableSource source)
    {
        List<double> factors = [];
        foreach (var row in folder.ReadTable(source, [Period, Factor]).Require(Period, Factor))
        {
            var (period, factor) = (row.Whole(Period, Ageing.Periods), row.Number(Factor, Bound.Positive));
            if (period <= factors.Count || (factors.Count == 0 && period != 1))
            {
                throw row.Fault(Period, $"Period {period} is out of order. Start at period 1 and go up.");
            }

            if (period == 1 && factor != 1)
            {
                throw row.Fault(
                    Factor,
                    $"The factor of period 1 is {factor:exact}, but failure rates are measured against that period's. Divide all factors by it."
                );
            }

            var (gap, last) = (period - factors.Count, factors.LastOrDefault());
            factors.AddRange(Enumerable.Range(1, gap).Select(step => factor - ((factor - last) * (gap - step) / gap)));
        }

        return new Ageing(factors);
    }

    public static IReadOnlyList<EquipmentGroup> ReadGroups(InputFolder folder, TableSource source)
    {
        var growth = ExtensionSettings.Growth.Column;
        return
        [
            .. folder
                .ReadTable(source, [Group, Rate, Repair, growth])
                .Require(Group, Rate, Repair)
                .RequireUnique(Group)
                .Select(row => new EquipmentGroup(
                    row.Text(Group),
                    row.Number(Rate, Bound.Positive),
                    row.Number(Repair, Bound.Positive),
                    row.OptionalNumber(growth, Bound.NotNegative)
                )),
        ];
    }
}
