using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Imports.Rows;
using Railkeep.Imports.Wording;

namespace Railkeep.Files.Exports;

/// <summary>Finds what each column of an export holds: by the user's word, then by its header where its cells agree, and last by its cells alone.</summary>
internal sealed class ColumnFinder
{
    private const double Mostly = 0.6;

    private readonly ExportSample sample;
    private readonly Dictionary<int, (ExportColumn Column, bool FromCells)> claimed = [];
    private readonly List<int> order = [];

    public ColumnFinder(ExportSample sample, IReadOnlyDictionary<string, string> chosen)
    {
        this.sample = sample;
        foreach (var (column, _) in ShippedVocabulary.Headers.Where(entry => chosen.ContainsKey(entry.Column.Key())))
        {
            Claim(column, Free.Where(index => Words.Fold(chosen[column.Key()]) == HeaderAt(index).Whole).Take(1));
        }

        var fixedByUser = claimed.Values.Select(use => use.Column).ToHashSet();
        Times =
        [
            .. Free.Where(index =>
                sample.Share(index, cell => cell.Contains(':', StringComparison.Ordinal) && DateText.TimeOfDay(cell) is not null) > Mostly
            ),
        ];
        foreach (var byWord in (bool[])[false, true])
        {
            foreach (var (column, headers) in ShippedVocabulary.Headers.Where(entry => !fixedByUser.Contains(entry.Column)))
            {
                var room =
                    (
                        column is ExportColumn.Text ? 2
                        : column is ExportColumn.CostPart or ExportColumn.Due ? 20
                        : 1
                    ) - All(column).Count();
                var named = headers
                    .Where(header => (header[0] == '~') == byWord)
                    .SelectMany(header => Free.Where(index => Names(header, index) && Fits(column, index, header[0] == '?')));
                Claim(column, column == ExportColumn.Cost && byWord && Has(ExportColumn.CostPart) ? [] : named.Distinct().Take(room));
                if (column == ExportColumn.Vehicle)
                {
                    ClaimName();
                }
            }
        }

        SettleGroup();
        Times.RemoveAll(claimed.ContainsKey);
    }

    /// <summary>The columns that hold a time of day alone.</summary>
    public List<int> Times { get; }

    public IEnumerable<int> Free => Enumerable.Range(0, sample.Width).Where(index => !claimed.ContainsKey(index));

    public IReadOnlyList<ColumnUse> Uses =>
        [
            .. claimed
                .Where(pair => pair.Value.Column != ExportColumn.Due)
                .OrderBy(pair => pair.Key)
                .Select(pair => new ColumnUse(pair.Value.Column.Key(), HeaderAt(pair.Key).Text, pair.Value.FromCells)),
        ];

    /// <summary>-1 if there is none.</summary>
    public int this[ExportColumn column] => All(column).FirstOrDefault(-1);

    public IEnumerable<int> All(ExportColumn column) => order.Where(index => claimed[index].Column == column);

    public bool Has(params ExportColumn[] any) => claimed.Values.Any(use => any.Contains(use.Column));

    public Header HeaderAt(int index) => sample.Header.Headers[index];

    public void Release(ExportColumn column) => All(column).ToList().ForEach(index => (_, _) = (claimed.Remove(index), order.Remove(index)));

    public void Claim(ExportColumn column, IEnumerable<int> indices, bool fromCells = false)
    {
        foreach (var index in indices.ToList())
        {
            order.Remove(index);
            order.Add(index);
            claimed[index] = (column, fromCells);
        }
    }

    /// <summary>The time of day that goes with a date. Each run of such columns follows as many columns of dates, in the same order.</summary>
    public int TimeOf(int date)
    {
        List<int> dates = [];
        for (var index = 0; index < sample.Width; index++)
        {
            if (Times.Contains(index))
            {
                var run = Enumerable.Range(index, sample.Width - index).TakeWhile(Times.Contains).Count();
                if (dates.TakeLast(run).ToList().IndexOf(date) is var place and >= 0)
                {
                    return index + place;
                }

                dates.RemoveRange(Math.Max(0, dates.Count - run), Math.Min(run, dates.Count));
                index += run - 1;
            }
            else if (claimed.TryGetValue(index, out var use) ? use.Column.IsDate() : sample.Share(index, ExportSample.IsDate) > Mostly)
            {
                dates.Add(index);
            }
        }

        return -1;
    }

    /// <summary>For headers that the vocabulary lacks: dates, kinds of work and free text are told by their look.</summary>
    public void GuessFromCells()
    {
        if (!Has(ExportColumn.Start, ExportColumn.Failed, ExportColumn.Scheduled, ExportColumn.Reported, ExportColumn.Period))
        {
            Claim(ExportColumn.Start, Free.Where(index => sample.Share(index, ExportSample.IsDate) > Mostly).Take(1), fromCells: true);
        }

        if (!Has(ExportColumn.End) && this[ExportColumn.Start] is var start and >= 0)
        {
            bool IsLater(string[] row, int index) =>
                !(
                    DateText.Read(row[index]) is { HasTwoReadings: false } end
                    && DateText.Read(row[start]) is { HasTwoReadings: false } begun
                    && end.Value < begun.Value
                );
            var ends = Free.Where(index =>
                sample.Share(index, ExportSample.IsDate) > Mostly && sample.Rows.Count(row => IsLater(row, index)) > 0.9 * sample.Rows.Count
            );
            Claim(ExportColumn.End, ends.Take(1), fromCells: true);
        }

        if (!Has(ExportColumn.Cost, ExportColumn.CostPart))
        {
            bool IsMoney(int index) => IsNumeric(index) && Figures.CurrencyIn($"{HeaderAt(index).Text} {sample.Filled(index)[0]}") is not null;
            Claim(ExportColumn.Cost, Free.Where(IsMoney).ToList() is [var only] ? [only] : [], fromCells: true);
        }

        // "Job" or "Work" with a handful of values, beside free text, is the kind of work.
        if (!Has(ExportColumn.Kind, ExportColumn.Plan) && sample.Rows.Count > 30 && All(ExportColumn.Text).Concat(Free.Where(IsProse)).Count() > 1)
        {
            Claim(
                ExportColumn.Kind,
                All(ExportColumn.Text)
                    .Where(index =>
                        sample.Distinct(index) <= 15
                        && sample.Filled(index).Distinct().Average(cell => cell.Count(char.IsWhiteSpace)) <= 1
                        && sample.Filled(index).Count > 0.9 * sample.Rows.Count
                        && sample.Filled(index).Distinct().Any(NamesWork)
                    )
                    .Take(1),
                fromCells: true
            );
        }

        if (!Has(ExportColumn.Kind, ExportColumn.Plan))
        {
            Claim(ExportColumn.Kind, Free.Where(IsKindOfWork).Take(1), fromCells: true);
        }

        if (!Has(ExportColumn.Text, ExportColumn.Odometer, ExportColumn.Usage) || (!Has(ExportColumn.Text) && Has(ExportColumn.Kind)))
        {
            var texts = Free.Where(index => IsProse(index) && sample.Distinct(index) >= Math.Min(8, sample.Rows.Count / 2) && !IsAboutVehicle(index));
            Claim(ExportColumn.Text, texts.OrderByDescending(sample.Distinct).Take(1), fromCells: true);
        }
    }

    public bool IsNumeric(int index) => sample.Share(index, cell => Figures.Read(cell).IsNumber) > Mostly;

    private bool IsAboutVehicle(int index) =>
        this[ExportColumn.Vehicle] is var vehicle and >= 0 && sample.Distinct(vehicle) < sample.Rows.Count / 2 && sample.Determines(vehicle, index);

    private static bool NamesWork(string cell)
    {
        const WordRole kinds = WordRole.Failure | WordRole.Planned | WordRole.Visit | WordRole.LevelCode | WordRole.Level;
        return Tokens.Of(cell).Exists(word => (ShippedVocabulary.Railway.RoleOf(word.Token) & kinds) != 0 && word.Token.Length > 1);
    }

    private bool IsKindOfWork(int index) =>
        sample.Distinct(index) <= 30
        && !IsAboutVehicle(index)
        && sample.Share(index, cell => NamesWork(cell) || cell.Length == 1) > Mostly
        && sample.Filled(index).Distinct().Any(NamesWork);

    private bool IsProse(int index) =>
        sample.Share(index, cell => cell.Contains(' ', StringComparison.Ordinal) && cell.Count(char.IsLetter) > cell.Length / 2) > 0.3;

    // A spreadsheet numbers a repeated header, as "Description 2". "Cost, parts" and "Date (planned)" are not cost and date with a unit.
    private bool Names(string header, int index) =>
        HeaderAt(index)
            .Parts.Prepend(HeaderAt(index))
            .Any(cell =>
                header[0] == '~'
                    ? (" " + cell.Whole).Contains(" " + header[1..], StringComparison.Ordinal) && !IsForecast(cell)
                    : header.TrimStart('?') is var name
                        && (cell.Whole == name || cell.Whole.TrimEnd(" 123".ToCharArray()) == name || (cell.WithoutUnit == name && !IsForecast(cell)))
            );

    private static bool IsForecast(Header header) =>
        header
            .Whole.Split(' ')
            .Any(word =>
                word
                    is "plan"
                        or "planned"
                        or "est"
                        or "estimated"
                        or "last"
                        or "previous"
                        or "since"
                        or "план"
                        or "норма"
                        or "планова"
                        or "плановая"
                        or "після"
                        or "после"
            );

    private bool Fits(ExportColumn column, int index, bool needsProof)
    {
        var cells = sample.Filled(index);
        return column switch
        {
            // A month may have no finished order, and an export no cost yet.
            _ when cells.Count == 0 => column is ExportColumn.Start or ExportColumn.Due && sample.Rows.Count < 20,
            ExportColumn.Vehicle => sample.Share(
                index,
                cell => ExportSample.IsDate(cell) || Figures.UnitIn(cell) is not null && cell.All(char.IsLetter)
            ) < Mostly
                && (
                    !needsProof
                    || (
                        !IsCounter(index)
                        && (sample.Distinct(index) < Mostly * cells.Count || !Free.Any(other => sample.Share(other, ExportSample.IsDate) > Mostly))
                    )
                ),
            ExportColumn.Number => !IsCounter(index) && sample.Distinct(index) > 0.2 * cells.Count,
            ExportColumn.Period => sample.Share(
                index,
                cell => DateText.Month(cell) is not null || DateText.MonthNumber(cell) is not null || ExportSample.IsDate(cell) || cell.Length <= 2
            ) > Mostly,
            ExportColumn.Duration => IsNumeric(index)
                || sample.Share(index, cell => cell.Contains(':', StringComparison.Ordinal) && !ExportSample.IsDate(cell)) > Mostly,
            ExportColumn.Text or ExportColumn.Name => !IsNumeric(index)
                && sample.Share(index, ExportSample.IsDate) < Mostly
                && !Times.Contains(index),
            _ when column.IsDate() => !Times.Contains(index)
                && sample.Share(
                    index,
                    cell => DateText.Read(cell).Value is not null || cell.Count(char.IsAsciiDigit) >= 6 && !Figures.Read(cell).IsNumber
                ) > Mostly,
            _ => !column.IsNumber() || IsNumeric(index),
        };
    }

    // 1, 2, 3 … starts again in next month's export, and so names no order.
    private bool IsCounter(int index) =>
        sample.Filled(index).Take(20).Select((cell, row) => cell.TrimEnd('.') == FormattableString.Invariant($"{row + 1}")).All(same => same);

    // SAP follows the equipment and the functional location each with a second "Description", which is their name.
    private void ClaimName()
    {
        bool IsDescription(int index) =>
            HeaderAt(index).Whole.TrimEnd(" 123".ToCharArray()) is "description" or "описание" or "опис" or "название" or "назва";
        var twins = Free.Where(IsDescription).ToList();
        if (this[ExportColumn.Vehicle] is not (>= 0 and var vehicle))
        {
            return;
        }

        // By their cells where vehicles come again, and by their place in a list too short for that.
        var repeats = sample.Distinct(vehicle) < 0.8 * sample.Filled(vehicle).Count;
        bool Follows(int index) =>
            index == vehicle + 1
            || (index > 0 && HeaderAt(index - 1).Whole.Split(' ').Any(word => word is "loc" or "location" or "floc" or "equipment" or "место"));
        var names = twins.FindAll(index =>
            repeats
                ? sample.Determines(vehicle, index) && (twins.Count > 1 || sample.Distinct(index) > sample.Distinct(vehicle) / 2)
                : twins.Count > 1 && Follows(index)
        );
        names = names.Count == twins.Count && twins.Count > 1 ? names.FindAll(Follows) : names;
        Claim(ExportColumn.Due, names);
        Claim(ExportColumn.Name, Has(ExportColumn.Name) ? [] : names.OrderByDescending(sample.Distinct).Take(1));
    }

    private void SettleGroup()
    {
        if (this[ExportColumn.Group] is var index and >= 0)
        {
            Release(ExportColumn.Group);
            var column =
                !Has(ExportColumn.Kind) && IsKindOfWork(index) ? ExportColumn.Kind
                : this[ExportColumn.Vehicle] is var vehicle and >= 0 && sample.Determines(vehicle, index) ? ExportColumn.Series
                : ExportColumn.Code;
            Claim(column, Has(column) ? [] : [index], fromCells: true);
        }

        // "Class" may be a class of work.
        if (
            this[ExportColumn.Series] is var series and >= 0
            && this[ExportColumn.Vehicle] is var number and >= 0
            && !sample.Determines(number, series)
            && sample.Filled(number).Any(name => name.Any(char.IsLetter))
        )
        {
            Release(ExportColumn.Series);
        }
    }
}
