namespace Railkeep.Files.Tables;

/// <summary>The rows of a text file or a sheet, read once from the top.</summary>
internal interface IRecords : IDisposable
{
    /// <summary>The file, and the sheet if it matters, as messages name it.</summary>
    string Name { get; }

    /// <summary>The line or sheet row on which the current record starts.</summary>
    int Line { get; }

    int CellCount { get; }

    /// <summary>False for a sheet, whose cells cannot slip sideways at a stray delimiter.</summary>
    bool IsDelimited { get; }

    /// <summary>How much of the file or sheet has been read, from 0 to 1.</summary>
    double ShareRead { get; }

    bool Next();

    ReadOnlySpan<char> Cell(int index);

    /// <summary>True where the cell holds a number or a date as such, so that its text is invariant.</summary>
    bool IsTyped(int index);

    /// <summary>True where the cell is the lower part of one merged down from a row above.</summary>
    bool Continues(int index);

    /// <summary>Refuses or warns of a record that may not be what its writer meant.</summary>
    void Inspect(int width, InputFolder folder);
}
