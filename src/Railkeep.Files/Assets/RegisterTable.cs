using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Messages;
using Railkeep.Planning.Assets;
using Railkeep.Policies;

namespace Railkeep.Files.Assets;

/// <summary>A register of fixed assets: each one's type and commissioning date, and what has happened to it.</summary>
/// <param name="RecordsSince">The day from which failures were written down; null if they always were.</param>
internal sealed record RegisterTable(DateOnly AsOf, DateOnly? RecordsSince)
{
    private static readonly TableColumn Commissioned = new(
        "commissioned",
        "commissioning date|installed|year|"
            + "дата введення|рік введення|введено в експлуатацію|дата ввода|год ввода|введен в эксплуатацию|дата ввода в эксплуатацию"
    );

    private static readonly TableColumn Age = new("age", "вік|возраст");
    private static readonly TableColumn Failed = new("failed", "failure date|дата відмови|дата отказа");
    private static readonly TableColumn Withdrawn = new("withdrawn", "retired|дата списання|дата списания");
    private static readonly TableColumn Overhauls = new("overhauls", "кількість капремонтів|число капремонтов|количество капремонтов");
    private static readonly TableColumn LastOverhaul = new("last_overhaul", "останній капремонт|последний капремонт");

    public static TableKind Kind { get; } =
        new("register", [TypeTable.Type, Commissioned, Age, TypeTable.Count, Failed, Withdrawn, Overhauls, LastOverhaul])
        {
            Usual = [TypeTable.Type, Commissioned, TypeTable.Count],
            Text = [TypeTable.Type, Commissioned, Failed, Withdrawn, LastOverhaul],
        };

    public static DateOnly ReadDate(string text) =>
        DateText.Typed(text) is { Year: >= 1800 and <= 3000 } day
            ? DateOnly.FromDateTime(day)
            : throw new InputException($"{text} is out of range. Give a date in the years 1800 to 3000.");

    /// <param name="types">A type in this list that the register lacks is reported, since it is most often a misspelling.</param>
    public AssetRegister Read(InputFolder folder, TableSource source, IReadOnlyList<TypeRow> types)
    {
        if (RecordsSince > AsOf)
        {
            throw new InputException($"The records begin on {RecordsSince}, after the register's date of {AsOf}. Correct one of the two.");
        }

        var table = folder.ReadTable(source, Kind.Columns);
        table.Require(TypeTable.Type, table.Has(Age) ? Age : Commissioned);
        var register = new AssetRegister([.. table.Select(Read)], AsOf);
        if (types.FirstOrDefault(type => type.Count is not null) is { } counted)
        {
            folder.Warn(counted.Row.Place(TypeTable.Count), $"The register says how many there are of each type, so this column is not used.");
        }

        var names = register.Assets.Select(asset => asset.Type).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var type in types.Where(type => !names.Contains(type.Type.Name)))
        {
            folder.Warn(type.Row.Place(TypeTable.Type), $"The register has no \"{type.Type.Name}\". {Spelling.Suggest(type.Type.Name, names)}");
        }

        return register;
    }

    // By the calendar, so that an asset is 25 on its twenty-fifth anniversary whatever the leap days.
    private static double YearsBetween(DateOnly from, DateOnly to)
    {
        var whole = to.Year - from.Year - (from.AddYears(to.Year - from.Year) > to ? 1 : 0);
        return whole + ((to.DayNumber - from.AddYears(whole).DayNumber) / 366.0);
    }

    private RegisteredAsset Read(Row row)
    {
        var byAge = !row.Has(Commissioned) && row.Has(Age);
        var given = byAge ? row.Number(Age, RegisteredAsset.Years) : 0;
        var born = byAge ? AsOf.AddDays(-(int)(given * 365.25)) : Day(row, Commissioned, AsOf.AddYears(-(int)RegisteredAsset.Years.Most), AsOf);
        var state =
            row.Has(Failed) ? AssetState.Failed
            : row.Has(Withdrawn) ? AssetState.Withdrawn
            : AssetState.InService;
        var endColumn = state == AssetState.Failed ? Failed : Withdrawn;
        var end = state == AssetState.InService ? AsOf : Day(row, endColumn, born, AsOf);
        if (end < RecordsSince)
        {
            throw row.Fault(endColumn, $"This asset left service before the records began on {RecordsSince}. Remove the row, or correct that date.");
        }

        var age = byAge && state == AssetState.InService ? given : YearsBetween(born, end);
        var overhauls = row.OptionalWhole(Overhauls, OverhaulOptions.OverhaulCount) ?? (row.Has(LastOverhaul) ? 1 : 0);
        if (overhauls > 0 != row.Has(LastOverhaul))
        {
            throw row.Fault(LastOverhaul, $"The number of overhauls and the date of the last one disagree. Give both, or neither.");
        }

        return new RegisteredAsset(row.Text(TypeTable.Type), age, row.OptionalWhole(TypeTable.Count, Bound.Count) ?? 1, state)
        {
            WatchedFrom = RecordsSince > born ? Math.Min(age, YearsBetween(born, RecordsSince.Value)) : 0,
            Overhauls = overhauls,
            OverhauledAt = overhauls > 0 ? Math.Min(age, YearsBetween(born, Day(row, LastOverhaul, born, end))) : 0,
        };
    }

    /// <summary>A date, or a bare year, which stands for its middle.</summary>
    private static DateOnly Day(Row row, TableColumn column, DateOnly earliest, DateOnly latest)
    {
        var text = row.Text(column);

        // A spreadsheet may write a year as 1972.0 or 1 972.
        var number = NumberText.Read(text);
        var year = (int)(number.HasTwoReadings ? Math.Max(number.WithPoint, number.WithComma) : number.Value);
        var isYear = year is >= 1 and <= 9999 && (year == number.WithPoint || year == number.WithComma);
        var day = isYear ? new DateOnly(year, 7, 1) : DateOnly.FromDateTime(row.Date(column));
        day = isYear && year == earliest.Year && day < earliest ? earliest : day;
        day = isYear && year == latest.Year && day > latest ? latest : day;
        return day >= earliest && day <= latest
            ? day
            : throw row.Fault(column, $"{text} is out of range. Give a date from {earliest} to {latest}, or change the register's date.");
    }
}
