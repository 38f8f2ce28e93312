namespace Railkeep.Cli.Tests.Spares;

public sealed class SparesTests : IDisposable
{
    private const string Header = "part,installed,removals_per_year,depot_days";

    private readonly Scratch scratch = new();

    [Fact]
    public void The_example_has_pools_levels_monthly_counts_transport_and_a_budget()
    {
        File.Copy(Path.Combine(Scratch.Project, "examples", "depot", "spares.csv"), scratch["s.csv"]);
        var answer = scratch.Json("spares @s.csv --margin 1200 --budget 3000000 --vehicles 60 --html @r.html");
        var parts = answer["parts"]!.AsArray();
        Assert.Equal(
            ["Traction motor", "Wheelset (plain bearings)", "Wheelset (roller bearings)", "Compressor", "Bogie"],
            parts.Select(part => (string)part!["part"]!)
        );
        Near.Equal(13 / (105 / 12.0), (double)parts[0]!["peakFactor"]!);
        Assert.Equal("road", (string)parts[1]!["batch"]!["best"]!["transport"]!);

        // (3.5 × 40 + 8 × 20)/252 = 1.19, so two sets of two.
        Assert.Equal(4, (int)parts[4]!["processStock"]!);
        Assert.InRange((double)answer["budget"]!["spent"]!, 3e6 - 150_000, 3e6);
        Assert.Empty(answer["warnings"]!.AsArray());
    }

    [Fact]
    public void A_Ukrainian_table_is_read()
    {
        scratch.Write("s.csv", "Агрегат;Встановлено;Замін за рік;Коефіцієнт нерівномірності;Днів у депо\nКомпресор;192;24;1,2;4\n", "windows-1251");
        Near.Equal(0.959530565727, (double)scratch.Json("spares @s.csv")["parts"]![0]!["cover"]!);
    }

    [Theory]
    [InlineData("\na,9,9,9\nA,9,9,9", "", "line 3", "already on line 2")]
    [InlineData(",factory_share\na,9,9,9,0.5", "", "factory_days", "no column")]
    [InlineData(",peak_factor\na,9,9,9,0.5", "", "line 2", "from 1 to 12")]
    [InlineData(",repair_prices\na,9,9,9,5=10; 2=20", "", "line 2", "do not rise")]
    [InlineData("\na,9,9e12,9", "", "line 2", "the limit")]
    [InlineData("\na,9,9,9", "--budget 5", "line 2", "no price")]
    public void Bad_tables_are_refused_with_their_place(string rest, string options, string place, string words)
    {
        scratch.Write("s.csv", Header + rest);
        scratch.Run("spares @s.csv " + options).Refused(2, place, words);
    }

    [Fact]
    public void The_classic_stock_keeps_its_own_confidence_and_an_unpriced_stock_has_no_value()
    {
        // m = 1000 × 50/(1000 + 50) = 47.6, and m + 1.65·√(m·1000/1050) = 58.7. The exact stock is the 0.999 quantile of Poisson(50).
        scratch.Write("s.csv", Header + "\na,1000,365,50");
        var part = scratch.Json("spares @s.csv --confidence 0.999")["parts"]![0]!;
        Assert.Equal((73, 59), ((int)part["safetyStock"]!, (int)part["classicSafetyStock"]!));
        Assert.Null(part["value"]);
    }

    public void Dispose() => scratch.Dispose();
}
