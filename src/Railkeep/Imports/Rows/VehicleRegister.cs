namespace Railkeep.Imports.Rows;

/// <summary>A vehicle or a fixed asset, with its rows from every export.</summary>
/// <param name="number">As the first export wrote it, without the series where that has a column of its own.</param>
internal sealed class ExportedVehicle(string number, int table)
{
    public string Number { get; } = number;

    /// <summary>The table that first named it.</summary>
    public int Table => table;

    /// <summary>Its name in the study.</summary>
    public string Name { get; set; } = number;

    public string? Series { get; set; }

    /// <summary>A second name, such as the description beside an equipment number.</summary>
    public string? Alias { get; set; }

    public double? Joined { get; set; }

    /// <summary>When the vehicle list says that it left; negative infinity where it says so without a date.</summary>
    public double? Withdrawn { get; set; }

    /// <summary>Its rows in vehicle lists.</summary>
    public List<(short Table, int Line)> ListedAt { get; } = [];

    public bool IsListed => ListedAt.Count > 0;

    public List<ExportedOrder> Orders { get; } = [];

    public List<UsageRow> Readings { get; } = [];

    public List<UsageRow> Periods { get; } = [];

    /// <summary>What a step of <see cref="DepotExports.ForEachVehicle"/> has to say of its rows.</summary>
    public List<RowNote> Notes { get; } = [];

    public void Note(short table, int line, RowFault fault, string? value = null) => Notes.Add(new RowNote(table, line, fault, value));
}

/// <summary>The vehicles of all exports. One file's "2TE116-1001" is another's "1001", or the description beside an equipment number.</summary>
internal sealed class VehicleRegister
{
    private const int FewestInSeries = 2,
        MostSeries = 20;

    private readonly List<ExportedVehicle> vehicles = [];
    private readonly Dictionary<string, List<ExportedVehicle>> byName = [];
    private readonly Dictionary<string, List<ExportedVehicle>> byLastNumber = [];
    private readonly HashSet<(ExportedVehicle, int)> claimed = [];

    public IReadOnlyList<ExportedVehicle> All => vehicles;

    /// <summary>Call it once for each spelling in a table.</summary>
    public ExportedVehicle Find(string name, string? series, string? alias, int table)
    {
        bool Fits(ExportedVehicle known) => series is null || known.Series is null || Names.Same(series, known.Series);
        ExportedVehicle? Named(string? written) =>
            written is not null && byName.GetValueOrDefault(Names.Key(written))?.FindAll(Fits) is [var only] ? only : null;

        // Within one table, different spellings are different vehicles, and many may share a description.
        bool IsFree(ExportedVehicle? known) => known is not null && known.Table != table && !claimed.Contains((known, table));
        var found = Named(name) ?? Named(series is null ? null : $"{series}-{name}") ?? (Named(alias) is var twin && IsFree(twin) ? twin : null);
        if (found is null && LastNumber(name) is { } number && byLastNumber.GetValueOrDefault(number) is { } alike)
        {
            bool IsBare(string? written) => written is not null && Names.Key(written.TrimStart('№', '#', ' ')) == number;
            found = alike.FindAll(known => Fits(known) && IsFree(known) && (IsBare(name) || (known.Series is null && IsBare(known.Number))))
                is [var match]
                ? match
                : null;
        }

        if (found is null)
        {
            vehicles.Add(found = new ExportedVehicle(name, table));
        }

        claimed.Add((found, table));
        found.Series ??= series;
        found.Alias ??= alias;
        foreach (var known in ((string?[])[name, alias, series is null ? null : $"{series}-{name}"]).OfType<string>())
        {
            Index(byName, Names.Key(known), found);
            Index(byLastNumber, LastNumber(known), found);
        }

        return found;
    }

    public void RemoveAll(Predicate<ExportedVehicle> unwanted) => vehicles.RemoveAll(unwanted);

    /// <summary>Gives each vehicle a name of its own, and a series from its name where no column gave one.</summary>
    public void Settle()
    {
        foreach (
            var vehicle in vehicles.GroupBy(vehicle => vehicle.Number, Names.Comparer).Where(twins => twins.Count() > 1).SelectMany(twins => twins)
        )
        {
            vehicle.Name = vehicle.Series is null ? vehicle.Number : $"{vehicle.Series}-{vehicle.Number}";
        }

        var unsorted = vehicles.FindAll(vehicle => vehicle.Series is null);
        var given = vehicles.Select(vehicle => vehicle.Series).OfType<string>().Distinct(Names.Comparer).ToList();
        if (given is [var only])
        {
            unsorted.ForEach(vehicle => vehicle.Series = Prefix(vehicle.Number) is { } own && !Names.Same(own, only) ? null : only);
        }

        if (!SortByPrefix(vehicles.FindAll(vehicle => vehicle.Series is null), vehicle => vehicle.Number))
        {
            SortByPrefix(vehicles.FindAll(vehicle => vehicle.Series is null), vehicle => vehicle.Alias);
        }

        vehicles.Sort((one, other) => string.CompareOrdinal(one.Name.PadLeft(64), other.Name.PadLeft(64)));
    }

    // Names of places or people have a different beginning each, which makes no series.
    private static bool SortByPrefix(List<ExportedVehicle> fleet, Func<ExportedVehicle, string?> nameOf)
    {
        var groups = fleet.GroupBy(vehicle => Prefix(nameOf(vehicle)) ?? "", Names.Comparer).ToList();
        var series = groups.FindAll(group => group.Key.Length > 0 && group.Count() >= FewestInSeries);
        if (
            series.Count is 0 or > MostSeries
            || (series.Count > 1 && (fleet.Count < 3 * series.Count || series.Exists(group => group.Key.Count(char.IsWhiteSpace) > 2)))
            || series.Sum(group => group.Count()) < 0.8 * fleet.Count
        )
        {
            return false;
        }

        foreach (var group in groups)
        {
            // A lone prefix that is nearly another's is a slip of the hand.
            var name = series.Contains(group)
                ? group.Key
                : Messages.Spelling.Nearest(group.Key, series.Select(known => known.Key)) ?? (group.Key.Length > 0 ? group.Key : null);
            group.ToList().ForEach(vehicle => vehicle.Series = name);
        }

        return true;
    }

    // "2TE116-1001" and "Class 66 #12" have one; "10004200" has none.
    private static string? Prefix(string? name)
    {
        var text = name.AsSpan();
        text = text is [.., >= '0' and <= '9', var section] && char.IsLetter(section) ? text[..^1] : text;
        var prefix = text.TrimEnd("0123456789");
        return prefix.Length < text.Length && prefix.TrimEnd(" -_/.#№–").ToString() is var series && series.Any(char.IsLetter) ? series : null;
    }

    private static string? LastNumber(string name) =>
        name.AsSpan(name.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1) is { IsEmpty: false } digits ? Names.Key(digits) : null;

    private static void Index(Dictionary<string, List<ExportedVehicle>> index, string? key, ExportedVehicle vehicle)
    {
        // Past two, a key is ambiguous whatever else has it, unless the series tells them apart.
        if (key is not null && (index.GetValueOrDefault(key) ?? (index[key] = [])) is { Count: <= MostSeries } list && !list.Contains(vehicle))
        {
            list.Add(vehicle);
        }
    }
}
