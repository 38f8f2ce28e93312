using Railkeep.Records;

namespace Railkeep.Files.Tables;

/// <summary>Copies the cells under some headers of one file or sheet into <see cref="OtherColumns"/>.</summary>
internal sealed class OtherCells(OtherColumns others, string file, IEnumerable<(int Index, Header Header)> headers)
{
    private readonly Kept[] kept =
    [
        .. from cell in headers
        let column = others.Named(cell.Header.Text)
        where column is not null
        group cell.Index by column into same
        select new Kept(same.First(), same.Key, same.Key.In(file)),
    ];

    public void Add(IRecords records)
    {
        foreach (var (position, column, lines) in kept)
        {
            if (!column.Overflows && records.Cell(position) is var cell && !Row.IsBlank(cell) && cell is not ("NULL" or "#N/A" or "#Н/Д"))
            {
                column.Set(lines, records.Line, cell);
            }
        }
    }

    private sealed record Kept(int Position, OtherColumn Column, List<ushort> Lines);
}
