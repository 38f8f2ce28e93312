using System.Text.Json.Nodes;

namespace Railkeep.Cli.Tests.Spares;

public sealed class PoolingTests : IDisposable
{
    private const string Header = "part,depot,installed,removals_per_year,factory_share,depot_days,ship_days,factory_days";

    private readonly Scratch scratch = new();

    [Fact]
    public void Sherbrookes_five_bases_keep_two_of_seven_units_at_the_works()
    {
        scratch.Write("s.csv", Header + string.Concat(Enumerable.Range(0, 5).Select(i => $"\nMotor,D{i},100,23.2,0.8,3.65,3.65,9.238")));
        var pool = scratch.Json("spares @s.csv --central --units 7 --html @r.html")["central"]![0]!;
        Assert.Equal(2, (int)pool["centralStock"]!);
        Near.Equal(0.361534238, (double)pool["vehiclesWaiting"]!, 1e-8);
        Assert.Equal(["D0", "D1", "D2", "D3", "D4"], scratch.Json("spares @s.csv")["parts"]!.AsArray().Select(part => (string)part!["depot"]!));
    }

    [Theory]
    [InlineData("\na,N,9,9,1,9,1,9\na,n,9,9,1,9,1,9", "--central", "line 3", "already on line 2")]
    [InlineData("\na,N,9,9,1,9,1,9\na,,9,9,1,9,1,9", "--central", "line 3", "name their depot")]
    [InlineData("\na,,9,9,1,9,1,9", "--central", "s.csv", "each depot")]
    [InlineData("\na,N,9,9,1,9,1,9", "--central --budget 5", "line 2", "no price")]
    [InlineData("\na,N,9,9e6,1,9,1,90", "--central", "a has", "too many")]
    [InlineData("\na,N,9,9,1,9,1,9", "--units 3", "--units", "needs --central")]
    [InlineData(",dispersion\na,N,9,9,1,9,1,9,0.5", "", "line 2", "from 1 to 100")]
    public void Bad_input_is_refused_with_its_place(string rest, string options, string place, string words)
    {
        scratch.Write("s.csv", Header + rest);
        scratch.Run("spares @s.csv " + options).Refused(2, place, words);
    }

    [Fact]
    public void A_log_of_failures_in_threes_raises_the_stock_in_the_command_and_in_a_study()
    {
        var random = new Random(1);
        var days = Enumerable.Range(0, 120).Select(_ => new DateOnly(2022, 1, 1).AddDays(random.Next(1_095))).Order();
        var rows = days.SelectMany((day, i) => Enumerable.Range(3 * i, 3).Select(n => $"\nV{n % 40},{day:yyyy-MM-dd},Motor,failure"));
        scratch.Write("log.csv", "vehicle,date,component,event" + string.Concat(rows));
        scratch.Write("a.csv", "part,installed,removals_per_year,depot_days,component\nMotor,40,120,14,Motor");
        var (plain, measured) = (scratch.Json("spares @a.csv")["parts"]![0]!, scratch.Json("spares @a.csv --log @log.csv")["parts"]![0]!);
        Near.Equal(3, (double)measured["dispersion"]!, 0.3);
        Assert.True((int)measured["safetyStock"]! > (int)plain["safetyStock"]!);

        scratch.Write("parts.csv", "component,mean,sd,planned_cost,failure_cost\nMotor,400000,130000,900,4000");
        scratch.Write("study.yaml", Series("a.csv", 40, "") + "history: { table: log.csv, usage_per_day: 500, law: weibull }\n");
        Assert.Contains("come in lumps", scratch.Run("check @study.yaml").Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Two_series_that_share_a_pool_hold_fewer_units_and_wait_as_long_as_simulated(double dispersion)
    {
        JsonNode Plan(string shared, string stock, string options)
        {
            const string columns = "part,installed,removals_per_year,depot_days,price,component,dispersion,shared";
            scratch.Write("parts.csv", "component,mean,sd,planned_cost,failure_cost,repair,current\nMotor,400000,200000,900,4000,minimal,200000");
            scratch.Write("a.csv", $"{columns}\nMotor,60,90,20,2000000,Motor,{dispersion},{shared}");
            scratch.Write("b.csv", $"{columns}\nMotor,40,50,20,2000000,Motor,{dispersion},{shared}");
            var second = Series("b.csv", 40, "").Replace("\n", "\n    ", StringComparison.Ordinal);
            const string checks = "uncertainty: { draws: 0 }\nsimulation: { years: 60, replications: 12 }";
            scratch.Write("study.yaml", $"{Series("a.csv", 60, stock)}{checks}\nseries:\n  - name: B\n    {second}");
            return scratch.Json("plan @study.yaml " + options);
        }

        static JsonNode Pool(JsonNode plan, int series) => (series == 0 ? plan : plan["otherSeries"]![0]!)["spares"]![0]!;
        var (apart, together) = (Plan("no", "", "--quick"), Plan("yes", "", "--quick"));
        var stock = (int)Pool(together, 0)["safetyStock"]!;
        Assert.Equal(stock, (int)Pool(together, 1)["safetyStock"]!);
        Assert.True(stock < (int)Pool(apart, 0)["safetyStock"]! + (int)Pool(apart, 1)["safetyStock"]!);

        // The same as one pool with both series' removals.
        var removals = (double)Pool(together, 0)["removalsPerYear"]! + (double)Pool(together, 1)["removalsPerYear"]!;
        scratch.Write(
            "one.csv",
            FormattableString.Invariant($"part,installed,removals_per_year,depot_days,dispersion\nMotor,100,{removals},20,{dispersion}")
        );
        var one = scratch.Json("spares @one.csv")["parts"]![0]!;
        Assert.Equal((int)one["safetyStock"]!, stock);
        Near.Equal(
            (double)one["vehiclesWaiting"]!,
            (double)Pool(together, 0)["vehiclesWaiting"]! + (double)Pool(together, 1)["vehiclesWaiting"]!,
            1e-6
        );

        // A thin stock, so that there is waiting enough to measure.
        var thin = Plan("yes", ", fixed_stock: { Motor: 7 }", "");
        Near.Equal((double)thin["annualCost"]!["total"]!, (double)thin["simulation"]!["annualCost"]!, 0.02);
        Near.Equal(100 - (double)thin["fleet"]!["available"]!, 100 - (double)thin["simulation"]!["available"]!, 0.05);
    }

    public void Dispose() => scratch.Dispose();

    private static string Series(string spares, int vehicles, string keys) =>
        $$"""
            fleet: { vehicles: {{vehicles}}, required: {{vehicles * 6 / 10}}, usage_per_day: 500, downtime_cost_per_hour: 20 }
            components: parts.csv
            levels: [{ name: TO, min: 40000, max: 60000, current: 50000, visit_cost: 100, hours: 4 }]
            spares: { table: {{spares}}{{keys}} }

            """;
}
