using Railkeep.Files.Tables.Workbooks;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>One row of a table. Each getter refuses a bad cell with its file, line, column and value; the optional ones give null for an empty cell.</summary>
internal readonly struct Row(Table table, int index)
{
    public int Line => table.LineOf(index);

    /// <summary>The file, and the row's sheet if it matters, as messages name it.</summary>
    public string File => table.PartOf(index).File;

    public Place Place(TableColumn? column = null) => new(File, Line, column is null ? null : table.Find(column)?.Header.Text ?? column.Name);

    public InputException Fault(TableColumn? column, Message problem) => new(problem, Place(column));

    /// <summary>False for a missing column, an empty cell, or a dash that stands for one.</summary>
    public bool Has(TableColumn column) => table.Find(column) is { } cells && !IsBlank(cells[index]);

    public string Text(TableColumn column) => Filled(column).Shared(index);

    /// <summary>The cell as it stands, without making a string of it.</summary>
    public ReadOnlySpan<char> Peek(TableColumn column) => Filled(column)[index];

    public string? OptionalText(TableColumn column) => Has(column) ? Text(column) : null;

    public double Number(TableColumn column, Bound bound)
    {
        var cells = Filled(column);
        var number = NumberText.Read(NumberText.WithoutPercent(cells[index], bound, out var divisor));
        double scale = 1;
        if (!number.IsNumber)
        {
            var measure = UnitText.Read(cells[index]) ?? throw Fault(column, $"\"{Text(column)}\" is not a number. Give {bound.Wanted}.");
            (number, scale) = (measure.Number, cells.Units.Scale(this, measure));
        }

        var value = (number.HasTwoReadings && !cells.IsTyped(index) ? Settle(cells, number) : number.Value) * scale / divisor;
        return bound.Allows(value) ? value : throw Fault(column, bound.Refuse(Text(column)));
    }

    public double? OptionalNumber(TableColumn column, Bound bound) => Has(column) ? Number(column, bound) : null;

    /// <summary>A whole number, within a bound such as <see cref="Bound.Count"/>.</summary>
    public int Whole(TableColumn column, Bound bound) => (int)Number(column, bound);

    public int? OptionalWhole(TableColumn column, Bound bound) => Has(column) ? Whole(column, bound) : null;

    public T Word<T>(TableColumn column, Vocabulary<T> words) =>
        words.TryRead(Filled(column)[index], out var value) ? value : throw Fault(column, words.Refuse(Text(column)));

    public T Word<T>(TableColumn column, Vocabulary<T> words, T whenEmpty) => Has(column) ? Word(column, words) : whenEmpty;

    /// <summary>Reads the cell with a parser such as <see cref="LawText.Read"/>, and gives its complaint this cell's place.</summary>
    public T Parse<T>(TableColumn column, Func<string, T> parse)
    {
        var text = Text(column);
        return InputException.At(Place(column), () => parse(text));
    }

    public DateTime Date(TableColumn column) => Moments.Read(table, this, index, Filled(column));

    public DateTime? OptionalDate(TableColumn column) => Has(column) ? Date(column) : null;

    public static bool IsBlank(ReadOnlySpan<char> cell) => cell is [] or ['-' or '–' or '—'];

    private Cells Filled(TableColumn column)
    {
        var cells = table.Find(column) ?? throw table.Missing(column);
        return cells[index] switch
        {
            var cell when IsBlank(cell) => throw Fault(column, $"The cell is empty. Fill it in, or remove the row."),
            BrokenCells.Uncalculated => throw Fault(
                column,
                $"The cell's formula has no saved result. Open the workbook in Excel or LibreOffice, and save it again."
            ),
            ['#', .., '!' or '?'] or "#N/A" or "#Н/Д" => throw Fault(
                column,
                $"The cell holds the spreadsheet error {cells.Shared(index)}. Correct its formula, or type the value."
            ),
            _ => cells,
        };
    }

    // "1,234" or "1.234": the user's word decides, then the column's other cells, then the table's. A point is a decimal point unless they say otherwise.
    private double Settle(Cells cells, NumberText number)
    {
        var marks = table.Source.DecimalMark switch
        {
            DecimalMark.Point => (true, false),
            DecimalMark.Comma => (false, true),
            _ => cells.DecimalMarks == (false, false) ? table.DecimalMarks : cells.DecimalMarks,
        };
        var hasPoint = cells[index][..cells[index].LastIndexOfAnyInRange('0', '9')].Contains('.');

        // Among decimal commas, "1.234" may as well be a slip of the keyboard as a thousands mark.
        var doubtful = hasPoint && table.Source.DecimalMark == DecimalMark.Unknown && !cells.GroupsWithPoints;
        return marks switch
        {
            (true, false) => number.WithPoint,
            (false, true) when !doubtful => number.WithComma,
            (false, false) when hasPoint => AssumePoint(cells, number),
            _ => throw Fault(
                cells.Column,
                $"\"{Text(cells.Column)}\" may be {number.WithComma:plain} or {number.WithPoint:plain}. Name the decimal mark with {table.Source.Setting("decimal", "comma")} or point."
            ),
        };
    }

    private double AssumePoint(Cells cells, NumberText number)
    {
        if (cells.FirstTime(nameof(AssumePoint)))
        {
            table.Folder.Warn(
                Place(cells.Column),
                $"\"{Text(cells.Column)}\" is read with a decimal point. If the point marks thousands, say so with {table.Source.Setting("decimal", "comma")}."
            );
        }

        return number.WithPoint;
    }
}
