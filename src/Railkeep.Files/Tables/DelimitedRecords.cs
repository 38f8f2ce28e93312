using System.Text;
using Sylvan.Data.Csv;

namespace Railkeep.Files.Tables;

/// <summary>The records of a CSV or TSV file. The parser counts records, so lines are counted here.</summary>
internal sealed class DelimitedRecords(string name, Stream stream, Encoding encoding, char delimiter) : IRecords
{
    private const int LongestRecord = 1 << 20;

    private readonly long length = stream.Length;
    private CsvDataReader? reader;
    private int nextLine = 1;

    public DelimitedRecords(string name, byte[] bytes, Encoding encoding, char delimiter)
        : this(name, new MemoryStream(bytes), encoding, delimiter) { }

    public bool MayHaveBreaks { get; private set; }

    public string Name => name;

    public int Line { get; private set; }

    public Encoding Encoding => encoding;

    public char Delimiter => delimiter;

    /// <summary>The current record as the file has it, with its line ending.</summary>
    public ReadOnlySpan<char> Raw => reader!.GetRawRecordSpan();

    /// <summary>True where a quotation mark that is never closed has drawn the lines below into this record.</summary>
    public bool SwallowsRows => Raw.TrimEnd("\r\n") is var raw && raw.ContainsAny('\n', '\r') && !QuotesClose(raw);

    public int CellCount { get; private set; }

    public bool IsDelimited => true;

    public double ShareRead => (double)stream.Position / length;

    public bool Next()
    {
        Line = nextLine;
        try
        {
            // Lax quoting leaves an inch mark in a note as it is.
            reader ??= CsvDataReader.Create(
                new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16),
                new CsvDataReaderOptions
                {
                    HasHeaders = false,
                    Delimiter = delimiter,
                    CsvStyle = CsvStyle.Lax,

                    // The parser would pass over lines that start with #. No text holds this character.
                    Comment = '\uFFFF',
                    MaxBufferSize = LongestRecord,
                }
            );
            if (!reader.Read())
            {
                return false;
            }
        }
        catch (CsvFormatException)
        {
            throw new InputException($"The row has no end. Close its quotation mark, or save the table again as CSV or XLSX.", new Place(name, Line));
        }

        var raw = reader.GetRawRecordSpan();
        var text = raw is [.., '\r', '\n'] ? raw[..^2] : raw[..Math.Max(0, raw.Length - 1)];
        (CellCount, MayHaveBreaks) = (reader.RowFieldCount, text.ContainsAny('\n', '\r'));
        nextLine += !MayHaveBreaks ? 1 : Math.Max(1, raw.Count('\n') is var feeds and > 0 ? feeds : raw.Count('\r'));
        return true;
    }

    public ReadOnlySpan<char> Cell(int index) => index < CellCount ? reader!.GetFieldSpan(index).Trim() : [];

    public bool IsTyped(int index) => false;

    public bool Continues(int index) => false;

    public void Inspect(int width, InputFolder folder)
    {
        if (MayHaveBreaks)
        {
            InspectBreaks(Raw, Line, width, folder);
        }
    }

    public void Dispose()
    {
        reader?.Dispose();
        stream.Dispose();
    }

    public void InspectBreaks(ReadOnlySpan<char> raw, int line, int width, InputFolder folder)
    {
        raw = raw.TrimEnd("\r\n");
        if (!raw.ContainsAny('\n', '\r'))
        {
            return;
        }

        if (!QuotesClose(raw))
        {
            throw new InputException($"A quotation mark opens here and takes in the rows below. Close it or remove it.", new Place(name, line));
        }

        if (raw[raw.IndexOfAny('\n', '\r')..].Count(delimiter) >= width - 1 && raw.Count(delimiter) >= 2 * (width - 1))
        {
            folder.Warn(
                new Place(name, line),
                $"A quoted cell runs over several lines that look like rows. They are read as one row; check its quotation marks."
            );
        }
    }

    // A cell that spans lines is believed only if its closing mark ends the cell.
    private bool QuotesClose(ReadOnlySpan<char> raw)
    {
        for (var i = 0; i < raw.Length; i++)
        {
            if (raw[i] == '"' && (i == 0 || raw[i - 1] == delimiter))
            {
                var start = i++;
                while (i < raw.Length && (raw[i] != '"' || (i + 1 < raw.Length && raw[i + 1] == '"')))
                {
                    i += raw[i] == '"' ? 2 : 1;
                }

                if (i == raw.Length || (i + 1 < raw.Length && raw[i + 1] != delimiter && raw[start..i].ContainsAny('\n', '\r')))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
