using System.Runtime.ExceptionServices;

namespace Railkeep.Files.Tables;

/// <summary>The records of a long text file, decoded and split on another core while the reader is at the batch before.</summary>
internal sealed class RecordsAhead(DelimitedRecords source) : IRecords
{
    private Batch batch = new();
    private Task<Batch>? coming;
    private int index = -1,
        firstCell;

    public string Name => source.Name;

    public int Line { get; private set; }

    public int CellCount { get; private set; }

    public bool IsDelimited => true;

    public double ShareRead => batch.ShareRead;

    public bool Next()
    {
        while (++index >= batch.Records.Count)
        {
            batch.Fault?.Throw();
            if (batch.IsLast)
            {
                return false;
            }

            var spent = batch;
            (batch, index) = (coming?.GetAwaiter().GetResult() ?? new Batch().Fill(source), -1);
            coming = batch.IsLast ? null : Task.Run(() => spent.Fill(source));
        }

        (Line, firstCell, CellCount, _) = batch.Records[index];
        return true;
    }

    public ReadOnlySpan<char> Cell(int index) => index < CellCount ? batch.Cells[firstCell + index] : [];

    public bool IsTyped(int index) => false;

    public bool Continues(int index) => false;

    public void Inspect(int width, InputFolder folder)
    {
        if (batch.Records[index].Broken is { } raw)
        {
            source.InspectBreaks(raw, Line, width, folder);
        }
    }

    public void Dispose()
    {
        ((IAsyncResult?)coming)?.AsyncWaitHandle.WaitOne();
        source.Dispose();
    }

    /// <param name="Broken">The text of a record that spans lines.</param>
    private readonly record struct Record(int Line, int FirstCell, int Cells, string? Broken);

    private sealed class Batch
    {
        private const int MostLetters = 200_000,
            MostCells = 50_000;

        public List<Record> Records { get; } = [];

        public TextRun Cells { get; } = new();

        public double ShareRead { get; private set; }

        public bool IsLast { get; private set; }

        /// <summary>What stopped the reading. It waits its turn, so that a fault in an earlier row is the one reported.</summary>
        public ExceptionDispatchInfo? Fault { get; private set; }

        public Batch Fill(DelimitedRecords source)
        {
            Records.Clear();
            Cells.Clear();
            try
            {
                while (Cells.Letters < MostLetters && Cells.Count + Records.Count < MostCells && !(IsLast = !source.Next()))
                {
                    Records.Add(new(source.Line, Cells.Count, source.CellCount, source.MayHaveBreaks ? source.Raw.ToString() : null));
                    for (var cell = 0; cell < source.CellCount; cell++)
                    {
                        Cells.Add(source.Cell(cell));
                    }
                }

                ShareRead = source.ShareRead;
            }
            catch (InputException fault)
            {
                (Fault, IsLast) = (ExceptionDispatchInfo.Capture(fault), true);
            }

            return this;
        }
    }
}
