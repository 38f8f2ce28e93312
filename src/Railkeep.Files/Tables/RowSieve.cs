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
    private int sinceTotal = table.Count,
        partStart,
        width,
        lastLine;
    private bool lastHadNote,
        headerHasFigures,
        hasHeadings;

    // The last rows, if each is a lone text that could be a name. A header after them shows them to be titles, and so does the end after a gap.
    private int doubtful;
    private bool doubtfulAfterGap;

    // A lone name under the vehicle's header, which is a heading if the next row names no vehicle.
    private string? heading;

    public void Read()
    {
        for (var count = 0; records.Next(); count++)
        {
            if (count % 4096 == 0)
            {
                table.Source.Cancellation.ThrowIfCancellationRequested();
                table.Source.Progress?.Report(records.ShareRead);
            }

            if (RowKinds.FirstFilled(records) is >= 0 and var first)
            {
                Take(first);
                lastLine = records.Line;
            }
        }

        if (header is null)
        {
            Begin(found.Header);
        }

        DropDoubtful(doubtfulAfterGap);
        if (Sums.CloseUnlabelled(table, partStart))
        {
            leftOut.Totals.Add(table.RemoveLast());
        }

        leftOut.Warn();
    }

    private void Take(int first)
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
            TakeRow(first, header);
        }
    }

    private void TakeRow(int first, HeaderRow under)
    {
        TakeHeading();
        var shape = table.Add(records);
        var lead = records.Cell(first);
        var isUsual = shape.HasFigure && (!shape.HasBlank || IsUsual(shape));
        var isOrdinary = isUsual && !RowKinds.MayStartFurniture(lead) && !(headerHasFigures && under.MayStartWith(first, lead));
        var isFirst = table.Count == partStart + 1;
        if ((!isOrdinary && TakeOddLine(first, shape, under, isFirst)) || TakeTotal(under, shape, isFirst))
        {
            return;
        }

        records.Inspect(width, table.Folder);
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

        doubtful = 0;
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

        var isNote = RowKinds.IsPageFurniture(records) || RowKinds.IsComment(records, width) || (isAlone && top.IsTitle(first));
        if (!isNote && isAlone && first == table.OwnerPosition && (hasHeadings || table.Count == firstRow + 1))
        {
            heading = records.Cell(first).ToString();
        }
        else if (!isNote && !IsStrayText(first, isAlone, under))
        {
            return isAlone && under.Width > 1 && !shape.IsBlank && RowKinds.IsWords(records) && KeepInDoubt();
        }

        // A note with a stray quotation mark must not take rows out with it.
        records.Inspect(width, table.Folder);
        table.RemoveLast();
        leftOut.AddNote(records.Line, records.Cell(first));
        return true;
    }

    // Words alone cannot be a record, nor stand where numbers do; and a short line after a note is the rest of that note.
    private bool IsStrayText(int first, bool isAlone, HeaderRow under)
    {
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
        records.Inspect(width, table.Folder);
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

    private void TakeHeading()
    {
        if (table.OwnerPosition is not { } position || (heading is null && !hasHeadings))
        {
            return;
        }

        if (heading is not null && records.Cell(position).IsEmpty)
        {
            (table.Owner, hasHeadings) = (heading, true);
            leftOut.TakeLastNoteAsHeading();
        }

        heading = null;
    }

    private bool TakeTotal(HeaderRow under, RowShape shape, bool isFirst)
    {
        var label = RowKinds.TotalLabel(records, out var isSure, shape.Numbers);
        if (label < 0 && !(isFirst && under.IsNumberedBy(records)))
        {
            return false;
        }

        if (label < 0 || isSure || Sums.Close(table, sinceTotal) || Sums.Close(table, firstRow) || (isOfRecords && RowKinds.IsTotal(records)))
        {
            records.Inspect(width, table.Folder);
            leftOut.Totals.Add(table.RemoveLast());
            sinceTotal = table.Count;
            return true;
        }

        leftOut.LikeTotals.AddRange(isOfRecords ? [records.Line] : []);
        return false;
    }

    private void Begin(HeaderRow? next)
    {
        heading = null;
        if (next is not null && next != header)
        {
            DropDoubtful(true);
            table.Begin(found, header = next);
            (sinceTotal, partStart, width, doubtful, hasHeadings) = (table.Count, table.Count, next.Headers.Count, 0, false);
            headerHasFigures = next.Headers.Any(cell => cell.Text.Any(char.IsAsciiDigit));
        }
    }
}
