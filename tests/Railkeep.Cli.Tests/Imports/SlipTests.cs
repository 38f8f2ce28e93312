using System.Text.RegularExpressions;
using static Railkeep.Cli.Tests.Imports.InventedDepot;

namespace Railkeep.Cli.Tests.Imports;

/// <summary>The slips of real exports: each is named with its line, and the rest is kept.</summary>
public class SlipTests
{
    private static readonly InventedDepot Depot = new(seed: 3);

    [Theory]
    [InlineData("1,L-101,1900-01-01 00:00,,Corrective,door stuck,5", "placeholder")]
    [InlineData("1,L-101,2052-03-01 10:00,,Corrective,door stuck,5", "mistyped year")]
    [InlineData("1,L-101,2024-02-31 10:00,,Corrective,door stuck,5", "date cannot be read")]
    [InlineData("1,,2024-03-01 10:00,,Corrective,door stuck,5", "no vehicle")]
    [InlineData("1,L-101,2024-03-01 10:00,,Corrective,door, stuck,5", "more cells")]
    public void A_bad_order_is_listed_with_its_line_and_every_row_is_accounted_for(string row, string reason)
    {
        using var scratch = new Scratch();
        var result = scratch.Import(Depot.PlainOrders() + row + "\nTotal,,,,,,99\n", Depot.PlainReadings());
        Assert.Matches($"line {Depot.Orders.Count + 2}: .*{reason}", result.Warnings());
        var lines = scratch
            .Rows("labels.csv", "file")
            .Concat(scratch.Rows("left-out.csv", "file"))
            .Select(cells => int.Parse(cells["line"], System.Globalization.CultureInfo.InvariantCulture));
        Assert.Equal(Enumerable.Range(2, Depot.Orders.Count + 2), lines.Order());
        Assert.Equal(Intervals, result.Each<double>("levels", "current"));
    }

    [Theory]
    [InlineData(10, 10, 10.0, 0, "pace that no vehicle")]
    [InlineData(10, 10, 0.1, 0, "pace that no vehicle")]
    [InlineData(10, 10, 1, 25_000, "pace that no vehicle")]
    [InlineData(24, 24, 2.0, 0, "pace that no vehicle")]
    [InlineData(10, 24, 1, -600_000, "meter was changed")]
    [InlineData(10, 24, 1, 2_000_000, "meter was changed")]
    public void A_mistyped_reading_or_a_changed_meter_leaves_the_usage_right(int from, int until, double factor, double shift, string reason)
    {
        using var scratch = new Scratch();
        double Reading(int vehicle, DateTime month) =>
            500_000 + Depot.UsageAt(vehicle, month) is var km && vehicle == 0 && month >= Month(from) && month <= Month(until)
                ? (factor * km) + shift
                : 500_000 + Depot.UsageAt(vehicle, month);
        var result = scratch.Import(
            Depot.PlainOrders(),
            Depot.UsageList("Vehicle,Date,Odometer (km)", (v, m) => $"L-{101 + v},{m:yyyy-MM-dd},{Reading(v, m):0}", 0, 25)
        );
        Assert.Matches($"usage.csv, line {from + 2}: .*{reason}", result.Warnings());
        var odometers = scratch
            .Rows("history.csv", "vehicle")
            .Where(row => row["vehicle"] == "L-101")
            .Select(row => Files.Imports.PlainTable.Number(row["odometer"])!.Value)
            .ToList();
        Near.Equal(Depot.UsageAt(0, Month(24)), odometers[^1] - odometers[0], 1e-3);
    }

    [Fact]
    public void A_vehicle_that_left_is_not_planned_and_one_that_joined_is()
    {
        using var scratch = new Scratch();
        static string Cut(string text) => Regex.Replace(text, @"^.*(L-101,2025|L-102,2024).*\n", "", RegexOptions.Multiline);
        var result = scratch.Import(
            Cut(Depot.PlainOrders()),
            Cut(Depot.PlainReadings()).Replace("L-101,2026", "L-999,2026", StringComparison.Ordinal)
        );
        Assert.Equal(Depot.Vehicles - 1, (int)result["vehicles"]!);
        Assert.Equal("L-101", (string?)result["series"]![0]!["left"]![0]);
        Assert.StartsWith(
            "2025-01-01",
            scratch.Rows("history.csv", "vehicle").First(row => row["vehicle"] == "L-102")["date"],
            StringComparison.Ordinal
        );
        Assert.Contains("no work orders", result.Warnings(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_export_is_in_the_headline_and_usage_past_the_orders_is_not_counted()
    {
        using var scratch = new Scratch();
        var result = scratch.Import(
            Depot.PlainOrders(0, 8) + string.Join('\n', Depot.PlainOrders(12, 20).Split('\n').Skip(1)),
            Depot.PlainReadings()
        );
        Assert.Contains("no orders at all", result["cautions"]!.ToJsonString(), StringComparison.Ordinal);
        Assert.StartsWith("2025-08", (string?)result["until"], StringComparison.Ordinal);
    }

    [Fact]
    public void Work_on_single_parts_makes_no_levels()
    {
        using var scratch = new Scratch();
        var result = scratch.Import(
            Regex.Replace(
                Depot.PlainOrders(),
                @"(\d)(,L-.*),Corrective,[^,]*",
                match => $"{match.Groups[1]}{match.Groups[2]},Planned,Change pump P{1 + (match.Value[0] % 3)}"
            ),
            Depot.PlainReadings()
        );
        Assert.Equal(["A exam", "B exam", "C exam"], result.Each<string>("levels", "name"));
    }

    [Fact]
    public void A_type_named_like_a_level_is_a_failure_if_it_comes_at_random_and_names_faults()
    {
        using var scratch = new Scratch();
        var orders = Depot.PlainOrders().Replace("Corrective", "ТР-2", StringComparison.Ordinal).Replace("Planned", "M3", StringComparison.Ordinal);
        var result = scratch.Import(orders, Depot.PlainReadings());
        Assert.Equal(["A exam", "B exam", "C exam"], result.Each<string>("levels", "name"));
        Assert.Equal(Depot.Orders.Count(order => order.Level < 0), result.Each<int>("components", "failures").Sum());
    }

    [Fact]
    public void The_lines_of_one_order_count_once_and_their_costs_add_up()
    {
        using var scratch = new Scratch();
        var result = scratch.Import(Regex.Replace(Depot.PlainOrders(), @"(?m)^(\d.*),[^,]*,\d+$", "$0\n$1,labour,100"), Depot.PlainReadings());
        Assert.Equal(Costs.Select(cost => cost + 100), result.Each<double>("levels", "visitCost"));
        Assert.Equal(Depot.Orders.Count(order => order.Level < 0), result.Each<int>("components", "failures").Sum());
    }

    [Fact]
    public void A_clerk_s_text_stays_text()
    {
        using var scratch = new Scratch();
        scratch.Import(
            Depot
                .PlainOrders()
                .Replace("door stuck", "=cmd|<script>door</script>", StringComparison.Ordinal)
                .Replace("L-101", "@L: #1", StringComparison.Ordinal)
        );
        Assert.DoesNotContain("<script>door", scratch.Read("import.html"), StringComparison.Ordinal);
        Assert.All(["labels.csv", "rules.csv", "roster.csv", "history.csv"], name => Assert.DoesNotMatch("(?m)(^|,)\"?[=@]", scratch.Read(name)));
        scratch.Run("check @study").Answered();
    }

    [Fact]
    public void Damaged_exports_get_an_answer_or_a_refusal_and_never_a_fault()
    {
        var random = new Random(4);
        var small = new InventedDepot(seed: 4, vehicles: 3, months: 5);
        string[] junk =
        [
            "",
            "-",
            "0",
            "1e308",
            "-5",
            "9999-12-31",
            "\"",
            "'",
            "ь",
            ".",
            "A exam",
            "ТО-3",
            "#N/A",
            "13:00",
            "2024-01",
            new string('x', 300),
        ];
        string Damage(string text) =>
            string.Join(
                '\n',
                text.Split('\n')
                    .Select(line => string.Join(',', line.Split(',').Select(cell => random.Next(14) == 0 ? junk[random.Next(junk.Length)] : cell)))
            );
        for (var trial = 0; trial < 20; trial++)
        {
            using var scratch = new Scratch();
            scratch.Write("a.csv", Damage(small.PlainOrders()));
            scratch.Write("b.csv", Damage(small.PlainReadings()));
            var outcome = scratch.Run("import @a.csv @b.csv --out @study --json");
            Assert.True(outcome.Code is 0 or 2, $"Trial {trial}: {outcome.Errors}");
        }
    }
}
