using System.Text;
using Railkeep.Files.Editing;
using Railkeep.Files.Tables;
using Railkeep.Web.State;

namespace Railkeep.Web.Tables;

/// <summary>A place where a study or a calculator wants a table: which file fills it, how that is read, and the edits to it.</summary>
internal class TableSlot(TableKind kind, StudyFolder folder, FileDrafts drafts)
{
    // No setting makes the reader pass over a header that it knows, so such a header is renamed.
    private const string Unused = "unused ";

    private (string Settings, byte[]? Bytes, TableDraft? Draft, InputException? Fault) parsed;

    public TableKind Kind => kind;

    public virtual TableSource? Source { get; set; }

    /// <summary>Typing that could not go into the file, by line and position.</summary>
    public Dictionary<(int Line, int Index), (string Text, Message Problem)> Refused { get; } = [];

    /// <summary>Null where there is no file, or it cannot be read as a table.</summary>
    public TableDraft? Draft => Parse().Draft;

    public InputException? Unreadable => Parse().Fault;

    /// <summary>The rows shown at once. A calculator's table stands among other fields.</summary>
    public virtual int PageSize => 6;

    public IEnumerable<string> Cells(string column) =>
        Draft?.Guessed.Where(read => read.Value == column).SelectMany(read => Draft.Rows, (read, row) => row[read.Key]) ?? [];

    public bool Holds(InputException? fault) => fault?.Place?.File is { } file && (file == Source?.Path || file == Draft?.Name);

    public void Use(string? path)
    {
        Refused.Clear();
        Source = path is null ? null : new TableSource(path);
    }

    public void StartBlank() =>
        Use(folder.Keep(kind.Name + ".csv", Encoding.UTF8.GetBytes("\uFEFF" + string.Join(',', kind.Usual.Select(column => column.Name)) + "\n")));

    /// <summary>Says which column stands at a position; empty for none.</summary>
    public void Map(int index, string column)
    {
        var header = Draft!.HeaderText(index);
        var columns = Source!.Columns.Where(pair => pair.Value != header && pair.Key != Draft.Guessed.GetValueOrDefault(index)).ToDictionary();
        if (column.Length > 0 && (header.Length == 0 || Draft.Header.Headers.Count(other => other.Text == header) > 1))
        {
            Write(Draft.WithCell(Draft.Header.Line, index, header = column));
        }

        if (column.Length > 0)
        {
            columns[column] = header;
        }

        Source = Source with { Columns = columns };
        if (column.Length == 0 && Draft.Guessed.ContainsKey(index))
        {
            Write(Draft.WithCell(Draft.Header.Line, index, Unused + header));
        }
    }

    public virtual void Type(int line, int index, string text) => Fill([(line, index, text)]);

    /// <summary>Rows are added where the block runs past the last.</summary>
    public void Paste(PastedBlock pasted)
    {
        var block = pasted.Fitted(Draft!.Width, (index, text) => Names.Same(text, Draft.HeaderText(index)));
        if (Draft.IsCut || block.Row + block.Rows.Count >= TableDraft.MostRows - Draft.Header.Line)
        {
            throw TooLong();
        }

        if (block.Row + block.Rows.Count - Draft.Rows.Count is > 0 and var lacking)
        {
            Write(Draft.WithNewRow(lacking));
        }

        // A line end in a cell would move the lines below, by which refused cells are known.
        var rows = Draft.Rows;
        Fill([.. block.Cells().Select(cell => (rows[cell.Row].Line, cell.Column, cell.Text.ReplaceLineEndings(" ")))]);
    }

    public void AddRow() => Write(Draft!.WithNewRow());

    public void AddColumn(string column) => Write(Draft!.WithCell(Draft.Header.Line, Draft.Width, column));

    public void RemoveRow(int line)
    {
        Refused.Clear();
        Write(Draft!.WithoutRow(line));
    }

    protected void Write(byte[] content)
    {
        if (Draft!.IsCut)
        {
            throw TooLong();
        }

        if (Draft.IsWorkbook)
        {
            var copy = folder.FreePath(Path.ChangeExtension(folder.Relative(Source!.Path), ".csv"));
            Source = Source with { Path = copy, Sheet = null, Encoding = null };
        }

        drafts.Write(Source!.Path, content);
    }

    private static InputException TooLong() =>
        new($"This table is too long to edit here, and only its first rows are shown. Edit it in a spreadsheet.");

    private void Fill(IReadOnlyList<(int Line, int Index, string Text)> typed)
    {
        var draft = Draft!;
        List<(int, int, string)> sound = [];
        foreach (var (line, index, text) in typed)
        {
            Refused.Remove((line, index));
            try
            {
                var isNumber = draft.Guessed.TryGetValue(index, out var column) && kind.HoldsNumbers(column);
                sound.Add((line, index, draft.Writable(isNumber ? draft.AsNumber(text) : text)));
            }
            catch (InputException fault)
            {
                Refused[(line, index)] = (text, fault.Problem);
            }
        }

        if (sound.Count > 0)
        {
            Write(draft.WithCells(sound));
        }
    }

    private (TableDraft? Draft, InputException? Fault) Parse()
    {
        if (Source is not { } source || StudyFolder.IsStudy(source.Path) || StudyFolder.IsOfType(source.Path, ".json"))
        {
            return (null, null);
        }

        var settings = string.Join(
            '\n',
            [source.Path, source.Sheet, source.Encoding, source.DecimalMark.ToString(), .. source.Columns.Select(pair => pair.ToString())]
        );
        byte[]? bytes = null;
        try
        {
            bytes = drafts.Read(source.Path);
            parsed =
                (settings, bytes) == (parsed.Settings, parsed.Bytes) ? parsed : (settings, bytes, new TableDraft(source, bytes, kind.Columns), null);
        }
        catch (InputException fault)
        {
            parsed = (settings, bytes, null, fault);
        }

        return (parsed.Draft, parsed.Fault);
    }
}
