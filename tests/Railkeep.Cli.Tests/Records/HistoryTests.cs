using System.Text.Json.Nodes;

namespace Railkeep.Cli.Tests.Records;

/// <summary>An exponential mean is the usage over the failures, so each rule can be checked by hand.</summary>
public sealed class HistoryTests : IDisposable
{
    private const string Log =
        "vehicle,odometer,component,event\nA,900,,reading\nA,100,Pump,failure\nA,300,Pump,planned\nA,450,pump ,failure\nA,40,,reading\nB,500,,reading\n";
    private const string Dated = "vehicle,date,odometer,component,event\nA,2024-01-01,1000,Pump,planned\n";

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("--repair renew", 1, 800, 60)]
    [InlineData("--repair minimal", 1, 600, 260)]
    [InlineData("--repair-of pump=minimal", 1, 600, 260)]
    [InlineData("--new-at-zero", 2, 1400, 0)]
    public void Lives_start_at_a_known_renewal(string options, int failures, double used, double leftOut)
    {
        var pump = Run(Log, options)["components"]![0]!;
        Assert.Equal((failures, used, leftOut), ((int)pump["failures"]!, (double)pump["usageUsed"]!, (double)pump["usageLeftOut"]!));
        Near.Equal(used / failures, Mean(pump));
    }

    [Theory]
    [InlineData("A,2024-01-11,20000,Pump,failure\nA,2024-01-21,3000,,reading\nA,2024-01-31,4000,,reading\n", "line 3: With 20,000 here")]
    [InlineData("A,2024-01-11,200,Pump,failure\nA,2024-01-31,4000,,reading\n", "line 3: With 200 here")]
    [InlineData("A,2024-01-11,,Pump,failure\nA,2024-01-31,4000,,reading\n", "line 3: The odometer of A is empty")]
    [InlineData("A,2024-01-11,2000,Pump,failure\nA,2024-01-31,4000,,reading\nA,2024-01-11,2000,Pump,failure\n", "line 5: This row repeats line 3")]
    [InlineData(
        "A,2024-01-11,2000,Pump,failure\nA,2024-01-31,4000,,reading\nB,2024-01-01,900,Pump,planned\nB,2024-01-09,5,Pump,failure\n",
        "line 6: The odometer of B runs backwards"
    )]
    public void Faults_are_mended_or_left_out_and_named_by_line(string rows, string words)
    {
        var result = Run(Dated + rows, "--lifetimes @lives.csv");
        Assert.Contains(words, (string)result["warnings"]![0]!, StringComparison.Ordinal);
        Assert.Equal(["\"Pump\",\"A\",0,1000,1", "\"Pump\",\"A\",0,2000,0"], File.ReadAllLines(scratch["lives.csv"])[1..]);
    }

    [Theory]
    [InlineData("", 30)]
    [InlineData("--unit hours", 720)]
    [InlineData("--from 2024-01-06 --until 2024-02-10", 35)]
    public void A_failure_in_both_files_counts_once(string options, double mean)
    {
        scratch.Write("failures.csv", "datetime,machineID,failure\n2024-01-11,1,Pump\n");
        var result = Run("date,loco,part\n01.01.2024,1,Pump\n11.01.2024,1,Pump\n31.01.2024,1,Pump\n", "--failures @failures.csv " + options);
        Near.Equal(mean, Mean(result["components"]![0]!));
        Assert.Equal(1, (int)result["quality"]!["renewalsAtFailures"]!);
    }

    [Fact]
    public void Latin_letters_typed_for_Cyrillic_ones_name_the_same_vehicle_and_part()
    {
        var result = Run("vehicle,odometer,component,event\n\u0422Е10,0,Насос,planned\nTЕ10,50,Hасос,failure\nте10,200,,reading\n", "");
        Assert.Equal(1, (int)result["quality"]!["vehicles"]!);
        Near.Equal(200, Mean(Assert.Single(result["components"]!.AsArray())!));
    }

    [Fact]
    public void A_digit_too_many_is_pointed_out_without_dates() =>
        Assert.Contains(
            "line 2: The odometer of A leaps",
            (string)Run(Log.Replace("900", "9000", StringComparison.Ordinal), "")["warnings"]![0]!,
            StringComparison.Ordinal
        );

    [Fact]
    public void Own_codes_names_and_positions_are_followed()
    {
        const string log = "vehicle,odometer,component,position,event\nA,0,Motor,1,ТР-1\nA,0,TM,2,ТР-1\nA,70,Motor,2,17\nA,100,,,reading\n";
        scratch.Write("a.csv", log);
        scratch.Run("history @a.csv").Refused(2, "line 4", "\"17\"", "--event");
        Near.Equal(200, Mean(Run(log, "--event 17=failure --rename TM=Motor")["components"]![0]!));
    }

    [Fact]
    public void The_lives_written_out_fit_to_the_same_laws()
    {
        var log = File.ReadAllText(Path.Combine(Scratch.Project, "examples", "records", "work-orders.csv"));
        scratch.Write("log.csv", log);
        var direct = scratch.Json("history @log.csv --repair minimal --lifetimes @lives.csv")["components"]![0]!;
        var again = scratch.Json("fit @lives.csv --by component --law weibull")["groups"]!
            .AsArray()
            .Single(group => (string)group!["group"]! == "Injector")!;
        Near.Equal((double)direct["parameters"]!["shape"]!, (double)again["parameters"]!["shape"]!);
    }

    public void Dispose() => scratch.Dispose();

    private static double Mean(JsonNode component) => (double)component["parameters"]!["mean"]!;

    private JsonNode Run(string log, string options)
    {
        scratch.Write("log.csv", log);
        return scratch.Json("history @log.csv --law exponential " + options);
    }
}
