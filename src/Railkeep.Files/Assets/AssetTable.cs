using Railkeep.Files.Records;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;

namespace Railkeep.Files.Assets;

/// <summary>A table with an asset in each row: its name, its law, and a policy's settings as columns.</summary>
internal sealed class AssetTable
{
    private const int MostAssets = 100_000;

    private static readonly TableColumn Life = new("life", "life law|закон розподілу|закон відмов|закон распределения|закон отказов");
    private static readonly TableColumn Family = new("law", "family|закон|вид закону|вид закона");
    private static readonly TableColumn Mean = new("mean", "середнє|середній ресурс|среднее|средний ресурс");
    private static readonly TableColumn Deviation = new("sd", "deviation|скв|відхилення|ско|отклонение");

    private readonly InputFolder folder;
    private readonly Dictionary<(string, LawKind?), LifeLaw> fitted = [];

    /// <param name="name">The column that names the rows.</param>
    public AssetTable(InputFolder folder, TableSource source, TableColumn name, IEnumerable<TableColumn> columns)
    {
        this.folder = folder;
        Rows = folder.ReadTable(source, [name, Life, Family, Mean, Deviation, .. columns]).Require(name).RequireUnique(name);
        if (Rows.Count > MostAssets)
        {
            throw new InputException($"The table has {Rows.Count} rows, and {MostAssets} is the most. Split it.", new Place(Rows.File));
        }
    }

    public static TableColumn Asset { get; } =
        new("asset", "name|component|type|vehicle|об'єкт|назва|вузол|тип|обладнання|объект|название|наименование|узел|оборудование");

    public Table Rows { get; }

    public static bool HasLaw(Row row) => row.Has(Life) || row.Has(Mean);

    /// <summary>Does a row's work, and gives any refusal the row's place.</summary>
    public static T At<T>(Row row, Func<T> work)
    {
        try
        {
            return InputException.At(row.Place(), work);
        }
        catch (NoAnswerException fault)
        {
            throw new NoAnswerException(row.Place().Say(fault.Reason));
        }
    }

    /// <param name="shared">Fills the cells that are empty.</param>
    public AssetValues Values(Row row, AssetValues? shared = null) =>
        new RowValues(row, shared) { Law = ReadLaw(row) ?? shared?.Law, Unit = shared?.Unit };

    private LifeLaw? ReadLaw(Row row)
    {
        LawKind? kind = row.Has(Family) ? row.Word(Family, Words.Laws) : null;
        if (!row.Has(Life))
        {
            return !row.Has(Mean) && !row.Has(Deviation)
                ? null
                : InputException.At(row.Place(Mean), () =>
                    LifeLaw.FromMeanAndDeviation(
                        kind ?? LawKind.Weibull,
                        row.Number(Mean, Bound.Positive),
                        kind == LawKind.Exponential ? 0 : row.Number(Deviation, Bound.Positive)
                    )
                );
        }

        if (row.Has(Mean) || row.Has(Deviation))
        {
            throw row.Fault(Life, $"The row has both a law and a mean or sd. Leave out one of them.");
        }

        if (!LawSource.IsFile(row.Text(Life)))
        {
            var life = row.Parse(Life, LawText.Read);
            return (kind ?? life.Kind) == life.Kind ? life : throw row.Fault(Family, $"The row names two different laws. Leave out one of them.");
        }

        var path = Path.Combine(Path.GetDirectoryName(Rows.File) ?? "", row.Text(Life));
        if (!File.Exists(path))
        {
            throw row.Fault(Life, $"\"{row.Text(Life)}\" is neither a law nor a file beside this table. Write a law like weibull:shape=3,scale=25.");
        }

        return fitted.TryGetValue((path, kind), out var law) ? law : fitted[(path, kind)] = LawFiles.Read(folder, new TableSource(path), kind);
    }

    private sealed record RowValues(Row Row, AssetValues? Shared) : AssetValues
    {
        public override double? Find(Setting setting) => Row.OptionalNumber(setting.Column, setting.Bound) ?? Shared?.Find(setting);

        public override string Label(string option) => option.Replace('-', '_');

        public override InputException Fault(Setting? setting, Message problem) => Row.Fault(setting?.Column, problem);
    }
}
