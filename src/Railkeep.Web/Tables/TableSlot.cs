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

    public void Type(int line, int index, string text)
    {
        Refused.Remove((line, index));
        try
        {
            Write(
                Draft!.WithCell(
                    line,
                    index,
                    Draft.Guessed.TryGetValue(index, out var column) && kind.HoldsNumbers(column) ? Draft.AsNumber(text) : text
                )
            );
        }
        catch (InputException fault)
        {
            Refused[(line, index)] = (text, fault.Problem);
        }
    }

    public void AddRow() => Write(Draft!.WithNewRow());

    public void AddColumn(string column) => Write(Draft!.WithCell(Draft.Header.Line, Draft.Width, column));

    public void RemoveRow(int line)
    {
        Refused.Clear();
        Write(Draft!.WithoutRow(line));
    }

    private void Write(byte[] content)
    {
        if (Draft!.IsCut)
        {
            throw new InputException($"This table is too long to edit here, and only its first rows are shown. Edit it in a spreadsheet.");
        }

        if (Draft.IsWorkbook)
        {
            var copy = folder.FreePath(Path.ChangeExtension(folder.Relative(Source!.Path), ".csv"));
            Source = Source with { Path = copy, Sheet = null, Encoding = null };
        }

        drafts.Write(Source!.Path, content);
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
