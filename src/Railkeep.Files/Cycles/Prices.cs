using Railkeep.Cycles;
using Railkeep.Files.Tables;
using Railkeep.Messages;

namespace Railkeep.Files.Cycles;

/// <summary>The prices that turn a component table's hours, line failures and consumption into money.</summary>
internal sealed class Prices(IReadOnlyDictionary<string, double> given, bool inStudy)
{
    public const string Downtime = "downtime_per_hour";

    private readonly HashSet<string> used = [];

    public static IReadOnlyList<string> Names { get; } =
    [
        "fuel",
        "power",
        "oil",
        Downtime,
        "relief_per_km",
        "relief_per_hour",
        "train_stop",
        "train_per_hour",
        "relief_km",
        "relief_hours",
        "stops",
        "train_hours",
    ];

    public bool InStudy => inStudy;

    /// <summary>The prices that no cell has called for.</summary>
    public IReadOnlyList<string> Unused => [.. given.Keys.Where(name => !used.Contains(name))];

    public static string Known(string name) =>
        Names.Contains(name) ? name : throw new InputException($"\"{name}\" is not known here. {Spelling.Suggest(name, Names)}");

    /// <summary>A cell's quantity times its price, which must then have been given.</summary>
    public double Cost(Row row, TableColumn quantity, string price) =>
        row.OptionalNumber(quantity, Bound.NotNegative) is { } amount and > 0 ? amount * Get(price, row, quantity) : 0;

    public double LineFailureCost(Row row, TableColumn share)
    {
        if (row.OptionalNumber(share, Bound.Share) is not ({ } chance and > 0))
        {
            return 0;
        }

        var usual = new LineFailure(
            Get("relief_per_km", row, share),
            Get("relief_per_hour", row, share),
            Get("train_stop", row, share),
            Get("train_per_hour", row, share)
        );
        used.UnionWith(["relief_km", "relief_hours", "stops", "train_hours"]);
        var line = usual with
        {
            ReliefKm = given.GetValueOrDefault("relief_km", usual.ReliefKm),
            ReliefHours = given.GetValueOrDefault("relief_hours", usual.ReliefHours),
            Stops = given.GetValueOrDefault("stops", usual.Stops),
            TrainHours = given.GetValueOrDefault("train_hours", usual.TrainHours),
        };
        return chance * line.Cost;
    }

    private double Get(string name, Row row, TableColumn needs)
    {
        used.Add(name);
        var setting = inStudy ? $"prices: {{ {name}: … }}" : $"--price {name}=…";
        return given.TryGetValue(name, out var price) ? price : throw row.Fault(needs, $"This cell needs a price. Give it with {setting}.");
    }
}
