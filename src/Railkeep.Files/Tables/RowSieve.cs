using System.Numerics;
using Railkeep.Files.Text;

namespace Railkeep.Files.Tables;

/// <summary>Passes the records of one file or sheet into a table, and keeps out what a report puts among them. Each such line is named in a warning.</summary>
internal sealed class RowSieve(FoundTable found, TableBuilder table)
{
    private const int MostShapes = 64;

    private readonly IRecords records = found.Records;
    private readonly LeftOut leftOut = new(found.Records.Name, table.Folder);
    private readonly TopLines top = new(found, table);
    private readonly int firstRow = table.Count;
    private readonly bool isOfRecords = TableColumn.AreOfRecords(table.Sought);

    // Rows with empty cells need a closer look, but only the first of each shape.
    private readonly List<RowShape> usualShapes = [];
    private HeaderRow? header;
    private int partStart,
        width,
        lastLine;
    private bool lastHadNote,
        headerHasFigures,
        hasHeadings;

    // The last rows, if each is a few words that could be a name. A header after them shows them to be titles, as does the end after a gap.
    private int doubtful;
    private bool doubtfulAfterGap;

    // A lone name under the vehicle's header, which is a heading if the next row names no vehicle.
    private string? heading;

    public void Read()
    {
        var totals = new Subtotals(records, table, leftOut);
        for (var count = 0; records.Next(); count++)
        {
            if (count % 4096 == 0)
            {
                table.Source.Cancellation.ThrowIfCancellationRequested();
                table.Source.Progress?.Report(records.ShareRead);
            }

            if (RowKinds.FirstFilled(records) is >= 0 and var first)
            {
                Take(first, totals);
            }
        }

        if (header is null)
        {
            Begin(found.Header);
        }

        DropDoubtful(doubtfulAfterGap);
        totals.TakeLast();
        leftOut.Warn();
    }

    private void Take(int first, Subtotals totals)
    {
        if (records.Line <= found.Header.Line && records.Line >= found.Header.FirstLine)
        {
            Begin(found.Header);
        }
        else if (header is null)
        {
            Begin(top.HeaderOrTitle());
        }
        else
        {
            TakeRow(first, header, totals);
        }
    }

    private void TakeRow(int first, HeaderRow under, Subtotals totals)
    {
        TakeHeading();
        var shape = table.Add(records);
        var lead = records.Cell(first);
        var isUsual = shape.HasFigure && (!shape.HasBlank || IsUsual(shape));
        var isOrdinary = isUsual && !RowKinds.MayStartFurniture(lead) && !(headerHasFigures && under.MayStartWith(first, lead));
        var isFirst = table.Count == partStart + 1;

        // First, since a note with a stray quotation mark must not take rows out with it.
        records.Inspect(width, table.Folder);
        if (isFirst && under.IsNumberedBy(records))
        {
            leftOut.Totals.Add(table.RemoveLast());
            return;
        }

        if ((!isOrdinary && TakeOddLine(first, shape, under, isFirst)) || totals.Take(first, shape))
        {
            return;
        }

        if (records.IsDelimited && RowKinds.FirstFilled(records, width) is var extra and >= 0)
        {
            throw new InputException(
                $"The row has more cells than the header; \"{records.Cell(extra).ToString()}\" is left over. Put text or numbers that hold the delimiter in quotation marks.",
                new Place(records.Name, records.Line)
            );
        }

        if (shape.IsBlank)
        {
            leftOut.Unread.Add(table.RemoveLast());
            return;
        }

        if (lead is ['#', not (>= '0' and <= '9'), .., not ('!' or '?')] and not "#N/A")
        {
            leftOut.Hashed.Add(records.Line);
        }

        if (!isUsual && shape.HasFigure && usualShapes.Count < MostShapes && BitOperations.PopCount(shape.Filled) > 1)
        {
            usualShapes.Add(shape);
        }

        if (table.Count - partStart <= 1000 || table.Count % 64 == 0)
        {
            top.CompareWithFirstRow();
            table.SampleUnread(records);
        }

        (doubtful, lastLine) = (0, records.Line);
        lastHadNote = table.EndsUnread && !records.Cell(width - 1).IsEmpty;
    }

    private bool IsUsual(RowShape shape)
    {
        foreach (var usual in usualShapes)
        {
            if (usual.Figures == shape.Figures && usual.Filled == shape.Filled)
            {
                return true;
            }
        }

        return false;
    }

    // True if the record is dealt with: a header, a title or a note.
    private bool TakeOddLine(int first, RowShape shape, HeaderRow under, bool isFirst)
    {
        if (found.Header.IsRepeatedBy(records) || (isFirst && !shape.HasFigure && HeaderRow.HoldsOnlyUnits(records)))
        {
            leftOut.Unread.Add(table.RemoveLast());
            DropDoubtful(true);
            Begin(found.Header.IsRepeatedBy(records) ? found.Header : null);
            return true;
        }

        if (!shape.HasFigure && top.LikeHeader() is { } next)
        {
            table.RemoveLast();
            DropDoubtful(true);
            Begin(next);
            return true;
        }

        var isAlone = RowKinds.FirstFilled(records, first + 1) < 0;
        if (shape.IsBlank && !RowKinds.IsWords(records))
        {
            return false;
        }

        var isNote = RowKinds.IsPageFurniture(records) || RowKinds.IsComment(records, width) || top.IsRepeated();
        if (!isNote && isAlone && first == table.OwnerPosition && MayBeHeading(records.Cell(first)))
        {
            heading = records.Cell(first).ToString();
        }
        else if (!isNote && !IsStrayText(first, isAlone, under))
        {
            var isSparse = isAlone || (isOfRecords && BitOperations.PopCount(shape.Filled) <= 2);
            return isSparse && under.Width > 1 && !shape.IsBlank && RowKinds.IsWords(records) && KeepInDoubt();
        }

        table.RemoveLast();
        leftOut.AddNote(records.Line, records.Cell(first));
        return true;
    }

    // A period such as "2023 рік" names no vehicle. Words alone cannot be a record, nor stand where numbers do;
    // and a short line after a note is the rest of that note.
    private bool IsStrayText(int first, bool isAlone, HeaderRow under)
    {
        if (
            isAlone
            && first == table.OwnerPosition
            && (UnitText.Read(records.Cell(first)) is not null || DateText.Month(records.Cell(first)) is not null)
        )
        {
            return true;
        }

        if (under.Width < 2 || !(isAlone || records.CellCount < width) || !RowKinds.IsWords(records))
        {
            return false;
        }

        var above = table.Count - 2;
        var isAmongNumbers = above >= firstRow && table.At(first) is { } cells && NumberText.Read(cells[above]).IsNumber;
        var isShortLine = records.IsDelimited && records.CellCount < width;
        return (isShortLine && lastHadNote) || (isAlone && (isOfRecords || isAmongNumbers || records.Line < found.Header.FirstLine));
    }

    private bool KeepInDoubt()
    {
        doubtfulAfterGap = doubtful++ == 0 ? records.Line > lastLine + 1 : doubtfulAfterGap;
        return true;
    }

    private void DropDoubtful(bool areTitles)
    {
        for (; areTitles && doubtful > 0; doubtful--)
        {
            var text = table.Columns.Select(cells => cells.Shared(table.Count - 1)).MaxBy(cell => cell.Length);
            leftOut.AddNote(table.RemoveLast(), text);
        }
    }

    // The first line under the header sets the habit, and a later heading bears a number if the one before it did.
    private bool MayBeHeading(ReadOnlySpan<char> name) =>
        hasHeadings ? name.ContainsAnyInRange('0', '9') || !table.Owner.AsSpan().ContainsAnyInRange('0', '9') : table.Count == firstRow + 1;

    private void TakeHeading()
    {
        if (heading is not null && records.Cell(table.OwnerPosition!.Value).IsEmpty)
        {
            (table.Owner, hasHeadings) = (heading, true);
            leftOut.TakeLastNoteAsHeading();
        }

        heading = null;
    }

    private void Begin(HeaderRow? next)
    {
        heading = null;
        if (next is not null && next != header)
        {
            DropDoubtful(true);
            table.Begin(found, header = next);
            (partStart, lastLine, width, hasHeadings) = (table.Count, next.Line, next.Headers.Count, false);
            headerHasFigures = next.Headers.Any(cell => cell.Text.Any(char.IsAsciiDigit));
        }
    }
}
