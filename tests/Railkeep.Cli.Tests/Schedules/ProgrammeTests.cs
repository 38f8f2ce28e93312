using System.Text.Json.Nodes;
using ClosedXML.Excel;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace Railkeep.Cli.Tests.Schedules;

public sealed class ProgrammeTests : IDisposable
{
    // A stay of one day after each 19 of running, and of five at every fourth: a cycle of 84 days.
    private const string Levels = """
        levels:
          - { name: A, min: 5000, max: 20000, current: 9500, visit_cost: 100, hours: 24, shop: shed }
          - { name: B, min: 20000, max: 80000, current: 38000, visit_cost: 1000, hours: 120, shop: shed }
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void One_vehicle_s_year_is_as_counted_by_hand()
    {
        var year = Programme("L1,500,0,0");
        var (a, b) = (year["levels"]![0]!, year["levels"]![1]!);

        // B starts on days 79, 163, 247 and 331; A on 19, 39 and 59 of each cycle, and once more on day 355.
        Assert.Equal([13, 4], [(int)a["visits"]!, (int)b["visits"]!]);
        Assert.Equal(["2027-03-21", "2027-06-13", "2027-09-05", "2027-11-28"], Column(year["heavyRepairs"], "date"));
        Assert.Equal([0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1, 0], b["byMonth"]!.AsArray().Select(visits => (int)visits!));
        Assert.Equal(4 * 5 / 365.0, (double)b["front"]!, 12);
        Assert.Equal(33 / 365.0 / 2, (double)year["shareAtPlannedVisits"]!, 12);
        Assert.Equal(500 * (365 - 33), (double)year["usage"]!, 6);
        Assert.Equal((13 * 100) + (4 * 1000), (double)year["budget"]!["visits"]!, 6);
        Assert.Equal(4 * 70, (double)year["budget"]!["plannedWork"]!, 6);
        Assert.Equal(33 * 24, (double)year["shops"]![0]!["hoursNeeded"]!, 4);
        Assert.Equal((double)year["budget"]!["total"]!, year["months"]!.AsArray().Sum(month => (double)month!["cost"]!), 6);
    }

    [Fact]
    public void The_front_goes_by_the_shop_s_working_days()
    {
        var year = Programme(
            "L1,500,0,0",
            shop: ", shifts: [days]",
            schedule: ", holidays: [2027-01-01, 2027-01-02], closures: [{ shop: shed, bay: 1, from: 2027-02-01, to: 2027-02-07 }]",
            more: "shifts: [{ name: days, hours_per_day: 8, days_per_week: 5 }]"
        );
        var level = year["levels"]![0]!;

        // 2027 has 261 weekdays, and its 2 January is a Saturday.
        Assert.Equal((int)level["visits"]! * 3 / 260.0, (double)level["front"]!, 12);
        Assert.Equal(8 * ((2 * 260) - 5), (double)year["shops"]![0]!["hoursOpen"]!);
    }

    [Fact]
    public void An_overdue_repair_comes_first_a_pin_moves_one_and_a_stored_vehicle_has_none()
    {
        var year = Programme("L1,500,100,39000\nL2,0,9000,37000\nL3,500,0,0", schedule: ", pinned: [{ vehicle: L3, level: B, start: 2027-03-26 }]");
        var repairs = year["heavyRepairs"]!.AsArray();

        Assert.Equal(("L1", "2027-01-01", true), ((string)repairs[0]!["vehicle"]!, (string)repairs[0]!["date"]!, (bool)repairs[0]!["overdue"]!));
        Assert.DoesNotContain("L2", Column(repairs, "vehicle"));
        var pinned = repairs.Where(repair => (string)repair!["vehicle"]! == "L3").Select(repair => (string)repair!["date"]!);
        Assert.Equal(["2027-03-26", "2027-06-18"], pinned.Take(2));
        Assert.Contains("overdue already", year["warnings"]!.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Labour_counts_each_operation_as_often_as_it_is_done_and_a_short_crew_heads_the_answer()
    {
        scratch.Write(
            "operations.csv",
            "operation,component,level,trade,crew,unit_hours\nLook over,,A,Fitter,2,3\nChange the pump,Pump,,Fitter,1,10\nTest,,B,Electrician,1,5\n"
        );
        var year = Programme("L1,500,0,0", more: "cards: { operations: operations.csv }\ncrews: [{ trade: fitter, people: 1, hours_per_year: 100 }]");

        Assert.Equal([(17 * 6) + (4 * 10), 4 * 5], year["trades"]!.AsArray().Select(trade => (double)trade!["labourHours"]!));
        Assert.Equal(1.42, (double)year["trades"]![0]!["peopleNeeded"]!, 12);
        Assert.StartsWith("The depot cannot carry out", scratch.Run("programme @study.yaml --out @out").Answered(), StringComparison.Ordinal);
    }

    [Fact]
    public void With_a_known_constant_failure_rate_the_range_is_Poisson_s()
    {
        var year = Programme("L1,500,0,0", more: "uncertainty: { life: 0, shape: 0 }");
        var (budget, mean) = (year["budget"]!, 500 * (365 - 33) / 2000.0);
        double Failures(string end) => ((double)budget["range"]![end]! - (double)budget["total"]! + (double)budget["failures"]!) / 40;
        int Quantile(double chance) => Enumerable.Range(0, 200).First(count => Poisson.CDF(mean, count) >= chance);

        Assert.Equal(mean, (double)year["failures"]!, 6);
        Assert.InRange(Failures("from") - Quantile(0.05), -1.5, 1.5);
        Assert.InRange(Failures("to") - Quantile(0.95), -1.5, 1.5);
    }

    [Theory]
    [InlineData("current")]
    [InlineData("proposed")]
    public void A_fleet_spread_evenly_over_its_cycle_has_the_plan_s_mean_year(string cycle)
    {
        var example = Path.Combine(Scratch.Project, "examples", "2te116").Replace(' ', '~');
        var whole = scratch.Json($"plan {example} --quick --out @plan");
        var plan = cycle == "current" ? whole["current"]! : whole;
        var intervals = plan["cycle"]!["levels"]!.AsArray().Select(level => (double)level!["interval"]!).ToList();
        const int vehicles = 96;
        string Row(int i) =>
            string.Join(',', intervals.Select(interval => Invariant($"{Math.Round(intervals[^1] * (i + 0.5) / vehicles) % interval}")));
        scratch.Write("even.csv", "vehicle,TO-3,TR-1,TR-2,TR-3\n" + string.Concat(Enumerable.Range(0, vehicles).Select(i => $"L{i},{Row(i)}\n")));
        var year = scratch.Json($"programme {example} --roster @even.csv --cycle {cycle} --out @out");

        Assert.Equal(85 * 500 * 365, (double)year["usage"]!, 3);
        foreach (var level in year["levels"]!.AsArray())
        {
            var mean = (double)level!["visitsInMeanYear"]!;
            Assert.InRange((int)level["visits"]! - mean, -2 - (0.01 * mean), 2 + (0.01 * mean));
        }

        foreach (var item in (string[])["visits", "plannedWork", "failures", "bays", "spares"])
        {
            Assert.InRange((double)year["budget"]![item]! / (double)plan["annualCost"]![item]!, 0.98, 1.02);
        }

        Assert.InRange((double)year["shareOutOfOrder"]! / (1 - ((double)plan["fleet"]!["available"]! / vehicles)), 0.98, 1.02);
    }

    [Fact]
    public void A_calendar_level_of_a_second_series_comes_though_its_vehicle_stands()
    {
        Programme("L1,500,0,0");
        scratch.Write("none.csv", "component,mean,sd,planned_cost,failure_cost\nHorn,90000,30000,1,10\n");
        scratch.Write("both.csv", "vehicle,series,usage_per_day,A,B,M,M date\nL1,Main,500,0,0,,\nS1,Shunter,0,,,0,2026-12-22\n");
        var study = File.ReadAllText(scratch["study.yaml"]).Replace("fleet: {", "fleet: { name: Main,", StringComparison.Ordinal);
        scratch.Write(
            "study.yaml",
            study
                + """
                series:
                  - name: Shunter
                    fleet: { vehicles: 1, required: 1, usage_per_day: 100 }
                    components: none.csv
                    levels: [{ name: M, max_days: 30, visit_cost: 5 }]
                """
        );
        var year = scratch.Json("programme @study.yaml --roster @both.csv --out @out");

        // On days 20, 50 … 350.
        Assert.Equal([13, 4, 12], year["levels"]!.AsArray().Select(level => (int)level!["visits"]!));
        Assert.Equal(["Main", "Main", "Shunter"], Column(year["levels"], "series"));
    }

    [Fact]
    public void The_workbook_can_be_filed()
    {
        Programme("L1,500,0,0");
        using var book = new XLWorkbook(scratch["out/programme.xlsx"]);
        var months = book.Worksheet("Visits by month");

        Assert.Equal(("SUM(B2:B13)", 13.0), (months.Cell("B14").FormulaA1, months.Cell("B14").GetDouble()));
        Assert.True(book.Worksheet("Heavy repairs").AutoFilter.IsEnabled);
        Assert.Equal("Approval", book.Worksheets.Last().Name);
    }

    private static IEnumerable<string> Column(JsonNode? rows, string key) => rows!.AsArray().Select(row => (string)row![key]!);

    private JsonNode Programme(string roster, string shop = "", string schedule = "", string more = "")
    {
        scratch.Write("components.csv", "component,life,planned_cost,failure_cost,level,current\nPump,exponential:mean=2000,70,40,B,38000\n");
        scratch.Write("roster.csv", $"vehicle,usage_per_day,A,B\n{roster}\n");
        scratch.Write(
            "study.yaml",
            $$"""
            fleet: { vehicles: 2, required: 1, usage_per_day: 450, downtime_cost_per_hour: 10 }
            components: components.csv
            {{Levels}}
            shops: [{ name: shed, current_bays: 2, bay_cost_per_hour: 1{{shop}} }]
            schedule: { roster: roster.csv, start: 2027-01-01{{schedule}} }
            {{more}}
            """
        );
        return scratch.Json("programme @study.yaml --out @out");
    }
}
