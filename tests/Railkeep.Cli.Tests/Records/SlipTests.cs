using Railkeep.Files.Studies;

namespace Railkeep.Cli.Tests.Records;

public sealed class SlipTests : IDisposable
{
    private const string Study =
        "fleet: { vehicles: 5, required: 4, usage_per_year: 146000, downtime_cost_per_hour: 10 }\nhistory: { table: log.csv }\n"
        + "levels: [{ name: TO-3, min: 50, max: 200, current: 100, visit_cost: 1 }, { name: TR-1, min: 100, max: 400, current: 200, visit_cost: 1 }]\n";

    private readonly Scratch scratch = new();

    // The pump is new at 0 and 200, so it is watched for 300 at either level, and 2 failures give a mean of 150.
    [Theory]
    [InlineData("planned,tr 1,", "planned,ТО-3,")]
    [InlineData("TR-1,,", "TO 3,,")]
    [InlineData("planned,,TR-1", "planned,,ТО-3")]
    [InlineData(",,TR1", ",TO-3,")]
    public void A_whole_visit_is_understood_wherever_its_level_is_written(string higher, string lower)
    {
        scratch.Write(
            "log.csv",
            $"vehicle,odometer,event,level,component\nA,0,{higher}\nA,100,{lower}\nA,200,{higher}\nA,150,failure,,Pump\nA,280,failure,,Pump\nA,300,reading,,\n"
        );
        foreach (var (level, renewals, oldest) in new[] { ("TO-3", 3, "50"), ("TR-1", 2, "150") })
        {
            var pump = scratch.Json($"history @log.csv --law exponential --level-of pump={level} --lifetimes @lives.csv")["components"]![0]!;
            Assert.Equal(renewals, (int)pump["plannedRenewals"]!);
            Near.Equal(150, (double)pump["parameters"]!["mean"]!);
            Assert.Contains($"\"Pump\",\"A\",0,{oldest},1", File.ReadAllLines(scratch["lives.csv"]));
        }
    }

    [Fact]
    public void Failures_at_one_odometer_on_different_dates_are_both_real()
    {
        const string failure = ",500,failure,Pump\n";
        scratch.Write(
            "log.csv",
            $"vehicle,date,odometer,event,component\nA,2024-01-01 08:00,0,planned,Pump\nA,2024-01-05 08:00{failure}A,2024-01-05 19:00{failure}A,2024-01-05 19:00{failure}"
        );
        var result = scratch.Json("history @log.csv --law exponential --repair minimal");
        Assert.Equal((2, 1), ((int)result["components"]![0]!["failures"]!, (int)result["quality"]!["duplicates"]!));
    }

    [Fact]
    public void A_log_of_failures_alone_needs_the_users_word_and_is_warned_of()
    {
        scratch.Write("log.csv", "vehicle,date,component\nA,2024-01-01,Pump\nA,2024-01-11,Pump\nA,0,Pump\n");
        scratch.Run("history @log.csv").Refused(2, "--all-failed");
        var result = scratch.Json("history @log.csv --all-failed --law exponential --until 2024-01-31");
        Near.Equal(30, (double)result["components"]![0]!["parameters"]!["mean"]!);
        Assert.All(
            (string[])["no planned renewals", "line 4"],
            words => Assert.Contains(words, result["warnings"]!.ToString(), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_study_takes_its_components_and_their_costs_from_the_log()
    {
        const string log =
            "vehicle,odometer,event,level,component,cost,hours\nA,0,planned,TR-1,,9,1\nA,50,failure,,Pump,100,2\nA,90,failure,,pump,300,4\nA,100,reading,,,,\n";
        scratch.Write("log.csv", log);
        var series = StudyFile.Load(scratch.Write("study.yaml", Study)).Series[0];
        Assert.Equal(
            ("Pump", 230, true, 100),
            (
                series.Cycle.Components[0].Name,
                series.Cycle.Components[0].FailureCost,
                series.Cycle.Components[0].StaysAtLevel,
                series.Fleet.UsagePerDay
            )
        );

        scratch.Write("log.csv", log.Replace("cost", "note", StringComparison.Ordinal));
        scratch.Run("check @study.yaml").Refused(2, "cost column", "failure_cost");
        scratch.Write("log.csv", log.Replace("TR-1", "KR", StringComparison.Ordinal));
        scratch.Run("check @study.yaml").Refused(2, "line 2", "no level \"KR\"");
    }

    [Fact]
    public void Two_series_may_not_share_a_name()
    {
        scratch.Write("log.csv", "vehicle,odometer,event,component,cost\nA,0,planned,Pump,1\nA,50,failure,Pump,5\n");
        scratch.Write("study.yaml", "name: ЧМЕ-3\n" + Study + "series:\n  - name: чме 3\n    " + Study.ReplaceLineEndings("\n    "));
        scratch.Run("check @study.yaml").Refused(2, "Two series");
    }

    // With a shape of 1 the scale is the usage watched over the failures.
    [Theory]
    [InlineData("unit,time,event,count\nA,300,failure,3\nA,900,failure,0\nB,600,end,2\n", "", 700)]
    [InlineData("unit,time,event,entry\nA,300,failure,100\nA,900,end,\nB,600,end,400\n", "", 1000)]
    [InlineData("unit,start,stop,event\nA,100,300,1\nA,300,900,0\n", "--column entry=start --event 1=failure --event 0=end", 800)]
    [InlineData("unit,time,event\nA,50,preventive\nA,100,start\nA,300,failure\nA,900,end\n", "", 800)]
    public void Trend_reads_counts_entries_and_codes(string table, string options, double scale)
    {
        scratch.Write("repairs.csv", table);
        Near.Equal(scale, (double)scratch.Json("trend @repairs.csv --shape 1 " + options)["parameters"]!["scale"]!);
    }

    [Fact]
    public void Late_entry_counts_in_the_mean_cumulative_curve_and_in_the_test_of_trend()
    {
        scratch.Write("repairs.csv", "unit,time,event,entry\nA,100,failure,0\nA,400,end,0\nB,300,failure,200\nB,400,end,200\n");
        var result = scratch.Json("trend @repairs.csv");
        Assert.Equal([1, 1.5], result["meanCumulative"]!.AsArray().Select(step => (double)step!["failures"]!));
        Near.Equal(-100 / Math.Sqrt(((400 * 400) + (200 * 200)) / 12.0), (double)result["laplace"]!["statistic"]!);
    }

    [Theory]
    [InlineData("trend", "unit,time,event,No. of faults (qty)\nA,3,failure,4\nA,9,end,0\n", "qty")]
    [InlineData("history", "vehicle,odometer,event,component,Side\nA,0,planned,P,L\nA,9,failure,P,R\nA,19,failure,P,R\n", "\"Side\" is not read")]
    [InlineData(
        "history",
        "vehicle,date,event,component,Odo at job\nA,2024-01-01,planned,P,50\nA,2024-01-09,failure,P,900\n",
        "\"Odo at job\" is not read"
    )]
    public void A_column_that_looks_needed_is_not_passed_over(string command, string table, string words)
    {
        scratch.Write("table.csv", table);
        Assert.Contains(
            scratch.Json($"{command} @table.csv --shape 2")["warnings"]!.AsArray(),
            warning => ((string)warning!).Contains(words, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Turnbulls_upper_bound_never_rises()
    {
        scratch.Write("lives.csv", "lower,upper,count\n0,100,40\n100,200,30\n200,300,29\n300,400,1\n");
        var highs = scratch.Json("fit @lives.csv --law weibull")["survival"]!.AsArray().Select(step => (double)step!["high"]!).ToList();
        Assert.Equal(highs.OrderDescending(), highs);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, -1)]
    [InlineData(2, 1)]
    [InlineData(2, -10)]
    public void A_mistyped_year_in_a_depots_log_is_mended(int column, int years)
    {
        string Log(int slip) =>
            "arrived,started,finished\n"
            + string.Concat(
                Enumerable
                    .Range(0, 60)
                    .Select(visit =>
                        string.Join(
                            ',',
                            Enumerable
                                .Range(0, 3)
                                .Select(step =>
                                    new DateTime(2025, 3, 1)
                                        .AddHours((9 * visit) + (step * (1 + (visit % 4))))
                                        .AddYears(visit == 30 && step == column ? slip : 0)
                                        .ToString("s")
                                )
                        ) + "\n"
                    )
            );
        scratch.Write("clean.csv", Log(0));
        scratch.Write("slip.csv", Log(years));
        var (clean, mended) = (scratch.Json("depot --log @clean.csv --bays 2").AsObject(), scratch.Json("depot --log @slip.csv --bays 2").AsObject());
        Assert.Contains("line 32", (string)mended["warnings"]![0]!, StringComparison.Ordinal);
        Assert.True(clean.Remove("warnings") && mended.Remove("warnings"));
        Assert.Equal(clean.ToString(), mended.ToString());
    }

    [Fact]
    public void A_plan_takes_no_limit_from_a_doubtful_wear_trend()
    {
        scratch.Write("log.csv", "vehicle,odometer,event,component,cost\nA,0,planned,Pump,1\nA,50,failure,Pump,5\n");
        var readings =
            from unit in Enumerable.Range(1, 6)
            from step in Enumerable.Range(0, 5)
            select $"{unit},{7000 + (10 * step)},{330 - (step * (10 + unit))}\n";
        scratch.Write("wear.csv", "unit,usage,value\n" + string.Concat(readings));
        double? Limit(string more) =>
            StudyFile
                .Load(scratch.Write("study.yaml", $"{Study}wear: [{{ component: Pump, table: wear.csv, limit: 250{more} }}]"))
                .Series[0]
                .Cycle.Components[0]
                .Limit;
        Assert.Null(Limit(""));
        Assert.InRange(Limit(", new: 330")!.Value, 45, 55);
    }

    public void Dispose() => scratch.Dispose();
}
