namespace Railkeep.Cli.Tests.Assets;

public sealed class ForecastCommandTests : IDisposable
{
    private const string Forecast = "forecast @register.csv --as-of 2027-01-01";
    private const string Types = "type,policy,life,planned_cost,failure_cost,current\nWire,minimal,\"weibull:shape=2,scale=10\",40,10,40\n";

    private readonly Scratch scratch = new();

    [Fact]
    public void The_ageing_table_meets_the_counts_of_the_Moscow_railway_substations()
    {
        (int Past, int All)[] published = [(401, 559), (325, 431), (1026, 2040), (221, 353), (167, 476), (167, 217), (192, 246), (283, 336)];

        // The dates are invented: a day more than 25 years back, and 25 years exactly.
        var rows = published.Select((type, i) => $"Тип {i};31.12.2001;{type.Past}\nТип {i};01.01.2002;{type.All - type.Past}\n");
        scratch.Write("register.csv", "Тип;Дата ввода;Количество\n" + string.Concat(rows));
        var types = scratch.Json(Forecast + " --html @report.html")["types"]!.AsArray();
        Assert.Equal(published, types.Select(type => ((int)type!["pastNormative"]!, (int)type["assets"]!)));
        Assert.Equal(0.717, (double)types[0]!["sharePastNormative"]!, 3);
    }

    [Theory]
    [InlineData("Wire,2031,,", "line 2, \"commissioned\"", "2031")]
    [InlineData("Wire,1990,1985,", "line 2, \"failed\"", "1985")]
    [InlineData("Wire,1990,,2", "line 2, \"last_overhaul\"", "Give both")]
    public void A_date_that_cannot_be_is_refused_with_its_cell(string row, string place, string words)
    {
        scratch.Write("register.csv", "type,commissioned,failed,overhauls\n" + row);
        scratch.Run(Forecast).Refused(2, place, words);
    }

    [Fact]
    public void A_type_on_one_side_only_is_reported_and_a_stray_cost_is_refused()
    {
        scratch.Write("register.csv", "type,age\nWires,30\n");
        scratch.Write("types.csv", Types);
        var warnings = scratch.Json(Forecast + " --types @types.csv")["warnings"]!.ToString();
        Assert.Contains("Did you mean", warnings, StringComparison.Ordinal);
        Assert.Contains("have no policy", warnings, StringComparison.Ordinal);

        scratch.Write("types.csv", Types.Replace("current", "overhaul_cost", StringComparison.Ordinal));
        scratch.Run(Forecast + " --types @types.csv").Refused(2, "line 2, \"overhaul_cost\"", "does not use");
    }

    [Fact]
    public void A_study_with_no_fleet_plans_its_assets_as_the_commands_do()
    {
        scratch.Write("register.csv", "type,age,count\nWire,30,3\nwire,5,2\n");
        scratch.Write("types.csv", Types);
        scratch.Write("study.yaml", "railkeep: 1\nassets: { types: types.csv, register: register.csv, as_of: 2027-01-01, years: 5, budget: 80 }\n");
        var assets = scratch.Json("plan @study.yaml --out @out")["assets"]!;

        // 40/t + t/10 is 4 at its best, and 5 at today's 40 years.
        Near.Equal(5 * 4, (double)assets["annualCost"]!);
        Near.Equal(5 * 1, (double)assets["annualSaving"]!);
        Assert.Equal(
            scratch.Json(Forecast + " --types @types.csv --years 5 --budget 80")["budgeted"]!.ToString(),
            assets["forecast"]!["budgeted"]!.ToString()
        );
        Assert.Equal(1, (double)assets["forecast"]!["budgeted"]!["years"]![0]!["backlog"]!);
    }

    [Fact]
    public void Assets_beside_a_fleet_keep_their_years_and_leave_its_plan_alone()
    {
        scratch.Run("init @depot --example chs2").Answered();
        var alone = scratch.Json("plan @depot --quick --out @out")["annualCost"]!.ToString();
        scratch.Write("depot/types.csv", Types);
        File.AppendAllText(scratch["depot/study.yaml"], "\nassets: { types: types.csv }\n");
        Assert.Equal(alone, scratch.Json("plan @depot --quick --out @out")["annualCost"]!.ToString());
        Assert.Contains("Renew every 20 years", File.ReadAllText(scratch["out/report.html"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("catenary")]
    [InlineData("substations")]
    public void The_examples_plan_without_a_warning(string example)
    {
        scratch.Run($"init @study --example {example}").Answered();
        var plan = scratch.Json("plan @study --out @out");
        Assert.Empty(plan["warnings"]!.AsArray());
        Assert.True((double)plan["assets"]!["annualSaving"]! > 0);
    }

    public void Dispose() => scratch.Dispose();
}
