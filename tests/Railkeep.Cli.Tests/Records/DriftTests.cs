using System.Text;

namespace Railkeep.Cli.Tests.Records;

public sealed class DriftTests : IDisposable
{
    private const string Records = "consumption: [{ component: Injectors, table: fuel.csv, per: 100 }]";

    private readonly Scratch scratch = new();

    [Fact]
    public void Dated_consumption_gives_a_study_the_plan_of_the_same_drift_typed_in()
    {
        // 0.0001 litres per 100 km for each km, at 2 a litre, over four injectors.
        WriteRecords(rise: 1e-4);
        var (fitted, typed) = (Plan(Records, 0), Plan("", 1e-4 / 100 * 2 / 4));
        Near.Equal(1e-4, (double)fitted["drifts"]![0]!["fit"]!["drift"]!, 1e-6);
        Near.Equal((double)typed["annualCost"]!["energy"]!, (double)fitted["annualCost"]!["energy"]!, 1e-6);
        Assert.True((double)fitted["annualCost"]!["energy"]! > 0);
    }

    [Fact]
    public void Records_without_a_drift_give_none_and_a_plan_past_them_says_so()
    {
        WriteRecords(rise: 0);
        var plan = Plan(Records, 0);
        Assert.Equal(0, (double)plan["annualCost"]!["energy"]!);
        Assert.Contains("shows no rise", plan["warnings"]!.ToJsonString(), StringComparison.Ordinal);
        Assert.Contains("shows its consumption only up to", plan["advice"]!.ToJsonString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("consumption: [{ component: Injectors, table: fuel.csv }]", "per")]
    [InlineData("consumption: [{ component: Injectors, table: fuel.csv, per: 100, of: oil }]", "need a price")]
    public void Records_that_cannot_be_turned_into_money_are_refused(string keys, string words)
    {
        WriteRecords(rise: 0);
        WriteStudy(keys, 0);
        scratch.Run("check @study.yaml").Refused(2, "study.yaml", words);
    }

    [Fact]
    public void The_example_gives_its_drift_in_money_and_a_table_without_usage_is_refused()
    {
        // It was drawn with a rise of 5% of 3.1 litres a km in 80,000 km.
        File.Copy(Path.Combine(Scratch.Project, "examples", "records", "fuel.csv"), scratch["example.csv"]);
        Near.Equal(2 * 0.05 * 3.1 / 80_000, (double)scratch.Json("wear @example.csv --consumption --unit-price 2 --html @r.html")["drift"]!, 0.25);
        WriteRecords(rise: 0);
        scratch.Run("wear @fuel.csv --consumption").Refused(2, "fuel.csv", "since the service");
    }

    public void Dispose() => scratch.Dispose();

    // Each vehicle runs 500 km a day, and is serviced every 100 days.
    private void WriteRecords(double rise)
    {
        var (log, fuel, start) = (
            new StringBuilder("vehicle,date,odometer,component,event"),
            new StringBuilder("vehicle,date,consumption"),
            new DateOnly(2024, 1, 1)
        );
        for (var v = 0; v < 8; v++)
        {
            for (var day = 12 * v; day <= 600; day += 100)
            {
                log.Append(FormattableString.Invariant($"\nV{v},{start.AddDays(day):yyyy-MM-dd},{500 * day},Injectors,planned"));
            }

            for (var day = 5; day < 500; day += 10)
            {
                var rate = 280 + (5 * v) + start.AddDays(day).Month + (rise * 500 * ((day + 100 - (12 * v)) % 100));
                fuel.Append(FormattableString.Invariant($"\nV{v},{start.AddDays(day):yyyy-MM-dd},{rate:F5}"));
            }
        }

        scratch.Write("log.csv", log.ToString());
        scratch.Write("fuel.csv", fuel.ToString());
    }

    private void WriteStudy(string keys, double drift)
    {
        scratch.Write(
            "parts.csv",
            FormattableString.Invariant(
                $"component,mean,sd,planned_cost,failure_cost,count,current,drift\nInjectors,900000,300000,900,1000,4,50000,{drift}"
            )
        );
        scratch.Write(
            "study.yaml",
            $$"""
            fleet: { vehicles: 8, required: 6, usage_per_day: 500, downtime_cost_per_hour: 20 }
            components: parts.csv
            levels: [{ name: TO, min: 30000, max: 75000, current: 50000, visit_cost: 100, hours: 4 }]
            history: { table: log.csv, law: weibull }
            prices: { fuel: 2 }
            {{keys}}
            """
        );
    }

    private System.Text.Json.Nodes.JsonNode Plan(string keys, double drift)
    {
        WriteStudy(keys, drift);
        return scratch.Json("plan @study.yaml --quick --html @r.html");
    }
}
