using Railkeep.Estimation;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;

namespace Railkeep.Files.Records;

/// <summary>Tables of lifetimes with further columns that may explain them.</summary>
internal static class CauseTables
{
    private const string AsWords = "=words";

    // A column of three to so many whole numbers may be of depots or batches.
    private const int MostCodes = 8;

    /// <param name="written">Each column's header, with "=words" after it where its numbers are only names.</param>
    public static (LifeRows Lives, List<Covariate> Covariates) WithCovariates(
        InputFolder folder,
        TableSource source,
        IReadOnlyList<string> written,
        bool allFailed
    )
    {
        static bool IsMarked(string name) => name.EndsWith(AsWords, StringComparison.OrdinalIgnoreCase);
        TableColumn[] columns = [.. written.Select(name => new TableColumn((IsMarked(name) ? name[..^AsWords.Length] : name).Trim()))];
        if (columns.CountBy(column => Words.Fold(column.Name)).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new InputException($"The covariate {twice} is given twice. Give it once.");
        }

        var (lives, table) = LifetimeTables.ReadRows(folder, source, columns, allFailed);
        return (lives, [.. columns.Zip(written, (column, name) => Read(table, column, IsMarked(name)))]);
    }

    public static (LifeRows Lives, List<string?> Modes) WithModes(InputFolder folder, TableSource source, string header, bool allFailed)
    {
        var mode = new TableColumn(header);
        var (lives, table) = LifetimeTables.ReadRows(folder, source, [mode], allFailed, mode);
        return (lives, [.. table.Select((row, i) => lives.Failed[i] ? row.OptionalText(mode) : null)]);
    }

    private static Covariate Read(Table table, TableColumn column, bool asWords)
    {
        const int looked = 1_000;
        var name = table.HeaderOf(column).Text;
        if (table.Where(row => !row.Has(column)).Take(1).ToList() is [var blank])
        {
            // Leaving such rows out would bias the fit wherever the failed parts are the better recorded.
            throw blank.Fault(
                column,
                $"A covariate must be known for every part, working or failed. Fill it in, or remove the row. If only failures have it, try --modes."
            );
        }

        var some = table.Where((_, i) => i % (1 + (table.Count / looked)) == 0).ToList();
        if (asWords || 2 * some.Count(row => NumberText.Read(row.Peek(column)).IsNumber) <= some.Count)
        {
            return Covariate.OfWords(name, [.. table.Select(row => row.Text(column))]);
        }

        var numbers = new double[table.Count];
        try
        {
            for (var i = 0; i < numbers.Length; i++)
            {
                numbers[i] = table[i].Number(column, Bound.Any);
            }
        }
        catch (InputException fault)
        {
            throw new InputException($"{fault.Problem} If the column holds names, write {column.Name + AsWords}.", fault.Place);
        }

        if (Array.TrueForAll(numbers, double.IsInteger) && numbers.Distinct().Take(MostCodes + 1).Count() is > 2 and <= MostCodes)
        {
            table.Folder.Warn(table.HeaderPlace, $"{name} is read as a quantity. If its numbers are only names, write {column.Name + AsWords}.");
        }

        return Covariate.OfNumbers(name, numbers);
    }
}
