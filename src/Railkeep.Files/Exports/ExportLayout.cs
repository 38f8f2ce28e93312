using System.Text.RegularExpressions;
using Railkeep.Files.Text;
using Railkeep.Imports.Rows;

namespace Railkeep.Files.Exports;

/// <summary>A column of a table that has one for each month or date.</summary>
/// <param name="Month">Of a header that is only a month's name, whose year is in the row or the title.</param>
internal sealed record PeriodColumn(int Index, DateTime? Start, bool IsMonth, int Month = 0);

/// <summary>Which of the five kinds of export a table is, and where its columns are.</summary>
internal sealed partial class ExportLayout
{
    private static readonly ExportColumn[] Dates =
    [
        ExportColumn.Start,
        ExportColumn.Failed,
        ExportColumn.Scheduled,
        ExportColumn.Reported,
        ExportColumn.End,
        ExportColumn.Period,
    ];

    private readonly bool amongSheets;

    /// <param name="amongSheets">True where the workbook has other sheets, so that this one's name may be a vehicle's.</param>
    public ExportLayout(ExportSample sample, CellReader cells, IReadOnlyDictionary<string, string> chosen, bool amongSheets)
    {
        (Sample, Cells, Columns, this.amongSheets) = (sample, cells, new ColumnFinder(sample, chosen), amongSheets);
        Year = YearIn().Matches(sample.Title + " " + sample.Sheet).Select(year => year.Value).Distinct().ToList() is [var only]
            ? int.Parse(only, System.Globalization.CultureInfo.InvariantCulture)
            : null;
        if (!Columns.Has(Dates))
        {
            Periods = [.. Columns.Free.Select(PeriodAt).OfType<PeriodColumn>()];
        }

        if (Periods.Count == 0)
        {
            Columns.GuessFromCells();
        }
        else if (!Columns.Has(ExportColumn.Vehicle))
        {
            Columns.Claim(
                ExportColumn.Vehicle,
                Enumerable
                    .Range(0, Periods[0].Index)
                    .Where(index => Columns.Free.Contains(index) || index == Columns[ExportColumn.Number])
                    .TakeLast(1),
                fromCells: true
            );
        }
    }

    public ExportSample Sample { get; }

    public CellReader Cells { get; }

    public ColumnFinder Columns { get; }

    /// <summary>The year that the title or the sheet's name gives.</summary>
    public int? Year { get; }

    public IReadOnlyList<PeriodColumn> Periods { get; } = [];

    /// <summary>The columns of a table that has one for each vehicle, or of a task list that has one for each level.</summary>
    public IReadOnlyList<int> Spread { get; private set; } = [];

    /// <summary>The vehicle of a sheet that has no column for it.</summary>
    public string? SheetVehicle => amongSheets && !Columns.Has(ExportColumn.Vehicle) && Spread.Count == 0 ? Sample.Sheet : null;

    /// <summary>Usage counts as <see cref="ExportKind.Readings"/> until all its rows show which it is.</summary>
    public ExportKind Kind { get; private set; } = ExportKind.NotUsed;

    public IEnumerable<string> Vehicles => Columns[ExportColumn.Vehicle] is var column and >= 0 ? Sample.Filled(column) : [];

    /// <param name="others">The keys of the vehicles that the other tables name.</param>
    public void Decide(HashSet<string> others)
    {
        if (Sample.IsHidden || Sample.Rows.Count == 0)
        {
            return;
        }

        FindVehicles(others);
        var dated = Columns.Has(Dates);
        if (dated && !amongSheets && !Columns.Has(ExportColumn.Vehicle) && Columns.Has(ExportColumn.Kind, ExportColumn.Text))
        {
            // Under an unknown header, the one column of numbered names that keep coming back.
            bool Recurs(int index) =>
                Sample.Distinct(index) is var names and > 1
                && 3 * names < Sample.Filled(index).Count
                && !Columns.IsNumeric(index)
                && Sample.Share(index, cell => cell.Any(char.IsAsciiDigit) && cell.Any(char.IsLetter)) > 0.9;
            Columns.Claim(ExportColumn.Vehicle, Columns.Free.Where(Recurs).ToList() is [var only] ? [only] : [], fromCells: true);
        }

        var named = Columns.Has(ExportColumn.Vehicle);
        bool Varies(ExportColumn column, int least) => Columns[column] is var index and >= 0 && Sample.Distinct(index) >= least;
        var worded =
            Columns.Has(ExportColumn.Code, ExportColumn.Cost, ExportColumn.CostPart, ExportColumn.Plan)
            || Varies(ExportColumn.Kind, 2)
            || Varies(ExportColumn.Text, Vehicles.Distinct().Count() + 4);
        if (dated && !worded && !Columns.Has(ExportColumn.Odometer, ExportColumn.Usage, ExportColumn.Kind, ExportColumn.Text, ExportColumn.Status))
        {
            var numbers = Columns.Free.Where(Columns.IsNumeric).ToList();
            Spread = named || numbers.Count < 2 ? [] : numbers;
            var hours =
                Columns.Has(ExportColumn.Period) || Columns.HeaderAt(Math.Max(0, Columns[ExportColumn.Duration])).Whole == "hours"
                    ? Columns.All(ExportColumn.Duration)
                    : [];
            Columns.Claim(ExportColumn.Usage, numbers.Count == 1 ? numbers : hours, fromCells: true);
        }

        named |= SheetVehicle is not null;
        Kind =
            Spread.Count > 0 || (named && Periods.Count > 0 && (Periods[0].Start is not null || Year is not null || Columns.Has(ExportColumn.Year)))
                ? ExportKind.Readings
            : named
            && dated
            && Columns.Has(ExportColumn.Odometer, ExportColumn.Usage)
            && !worded
            && !(Sample.Rows.Count < 10 && Columns.Has(ExportColumn.Kind))
                ? ExportKind.Readings
            : named && dated && IsList() ? ExportKind.Vehicles
            : named && Columns.Has(Dates[..^1]) ? ExportKind.Orders
            : dated || Periods.Count > 0 ? ExportKind.NotUsed
            : IsTaskList() ? ExportKind.Tasks
            : Columns.Has(ExportColumn.Vehicle)
            && Columns.Has(ExportColumn.Series, ExportColumn.Joined, ExportColumn.Withdrawn, ExportColumn.Status, ExportColumn.Name)
                | Sample.Width == 1
            && IsEachOnce()
                ? ExportKind.Vehicles
            : ExportKind.NotUsed;
    }

    /// <summary>What was seen in a table that is of no use, and what it lacks.</summary>
    public Message Explain()
    {
        var seen = Sample.Header.Headers.Where(header => header.Text.Length > 0).Select(header => $"\"{header.Text}\"").Take(40).ToList();
        if (Sample.IsHidden || Sample.Rows.Count == 0)
        {
            return Sample.IsHidden ? (Message)$"The sheet is hidden, and is not read." : $"There are no rows below a header.";
        }

        var (lacks, column) =
            Periods.Count > 0 && Columns.Has(ExportColumn.Vehicle) ? ((Message)$"Its columns are months, but nothing gives their year", "year")
            : !Columns.Has(ExportColumn.Vehicle) ? ((Message)$"None of them names a vehicle", "vehicle")
            : Columns.Has(ExportColumn.Period) ? ((Message)$"None of them gives usage", "usage")
            : ((Message)$"None of them holds dates", "start");
        return $"The headers are {seen:all}. {lacks}. Work orders need a vehicle, a date, and the kind of work or the fault; usage needs a vehicle, a date or month, and the kilometres or hours. Rename the header, or name it with {Cells.Source.ColumnSetting(column, "…")}.";
    }

    [GeneratedRegex(@"(?<!\d)(19[89]\d|20\d\d)(?!\d)")]
    private static partial Regex YearIn();

    private bool IsEachOnce() => Vehicles.Distinct().Count() >= 0.5 * Sample.Rows.Count;

    // A register's dates are those of building or of the last overhaul.
    private bool IsList() =>
        Vehicles.Distinct().Count() == Sample.Rows.Count
        && Columns.Has(ExportColumn.Series, ExportColumn.Joined, ExportColumn.Withdrawn)
        && !Columns.Has(ExportColumn.Kind, ExportColumn.Plan, ExportColumn.Code, ExportColumn.Cost, ExportColumn.Text);

    private bool IsTaskList()
    {
        Columns.Claim(
            ExportColumn.Code,
            Columns.Has(ExportColumn.Code) || !Columns.Has(ExportColumn.Plan, ExportColumn.Kind)
                ? []
                : Columns.All(ExportColumn.Vehicle).Where(index => !Columns.Has(ExportColumn.Text) && !Columns.IsNumeric(index))
        );
        if (Columns.Has(ExportColumn.Vehicle) || !Columns.Has(ExportColumn.Text, ExportColumn.Code))
        {
            return false;
        }

        Spread = Columns.Has(ExportColumn.Plan, ExportColumn.Kind)
            ? []
            : [.. Columns.Free.Where(index => Sample.Share(index, cell => cell.Length <= 3) > 0.9 && Sample.Distinct(index) <= 3)];
        return Columns.Has(ExportColumn.Plan, ExportColumn.Kind) || Spread.Count > 1;
    }

    // The column that shares its names with the other exports is the vehicle's, whatever it is called.
    private void FindVehicles(HashSet<string> others)
    {
        double Shared(int index) => Sample.Share(index, cell => others.Contains(Names.Key(cell)));
        if (
            Columns.All(ExportColumn.Vehicle).Concat(Columns.All(ExportColumn.Name)).All(index => Shared(index) == 0)
            && !Cells.Source.Columns.ContainsKey("vehicle")
        )
        {
            var alike = Columns.Free.Where(index => Shared(index) > 0.5).Take(1).ToList();
            Columns.Claim(
                ExportColumn.Name,
                alike.Count > 0 && !Columns.Has(ExportColumn.Name) && IsOneToOne(alike[0]) ? Columns.All(ExportColumn.Vehicle) : []
            );
            Columns.Claim(ExportColumn.Due, alike.Count > 0 ? Columns.All(ExportColumn.Vehicle) : []);
            Columns.Claim(ExportColumn.Vehicle, alike, fromCells: true);
        }
    }

    private bool IsOneToOne(int index) => Columns[ExportColumn.Vehicle] is var vehicle and >= 0 && Sample.Determines(index, vehicle);

    private PeriodColumn? PeriodAt(int index)
    {
        var header = Columns.HeaderAt(index);
        var bare = header.Parts.Select(part => part.Text).Prepend(header.Text).Append(header.Text.Split(',', '(')[0]).ToList();
        return Sample.Filled(index).Count > 0 && !Columns.IsNumeric(index) ? null
            : bare.Find(ExportSample.IsDate) is { } day
            && bare.TrueForAll(text => DateText.Month(text) is null || DateText.Read(text).Value is not null)
                ? new(index, Cells.Date(day, isTyped: false, Sample.Header.Line, index), IsMonth: false)
            : bare.Select(text => DateText.Month(text)).FirstOrDefault(month => month is not null) is { } start ? new(index, start, IsMonth: true)
            : bare.Select(text => DateText.MonthNumber(text)).FirstOrDefault(month => month is not null) is { } number
                ? new(index, null, IsMonth: true, number)
            : null;
    }
}
