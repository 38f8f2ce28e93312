namespace Railkeep.Cli.Tests.Schedules;

public sealed class MaintainabilityTests : IDisposable
{
    private const string Timed = "unit,main,auxiliary,dismantling,fitting,adjusting,checking,checking_auxiliary\n";

    private readonly Scratch scratch = new();

    public MaintainabilityTests()
    {
        scratch.Write("new.csv", Timed + "Motor,8,2,1,3,1,1,1\n");
        scratch.Write("base.csv", "unit,access,removal,interchange,testability\nmotor,0.5,0.5,0.5,0.5\nGearbox,0.1,0.9,0.1,0.1\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Timed_labour_gives_the_indices_the_composite_and_the_hours()
    {
        var rating = scratch.Json("maintainability @new.csv --base @base.csv --hours ТО-3=12 --hands-on 0.6");
        Assert.Equal([0.8, 0.4, 0.75, 0.5], rating["series"]!.AsObject().Select(index => Math.Round((double)index.Value!, 9)));

        // (5 × 0.8 + 0.6 + 0.75 + 2 × 0.5)/9, against the motor alone in the base.
        Assert.Equal(6.35 / 9, (double)rating["work"]![0]!["composite"]!, 9);
        Assert.Equal(12 * (0.4 + (0.6 * 4.5 / 6.35)), (double)rating["work"]![0]!["hours"]!, 9);
        Assert.Contains("Gearbox", (string)rating["warnings"]![0]!, StringComparison.Ordinal);
    }

    [Fact]
    public void More_labour_takes_longer_though_its_indices_are_better()
    {
        scratch.Write("base.csv", Timed + "E,30,20,5,7,6,3,1\nF,10,10,2,3,1,1,1\n");
        scratch.Write("new.csv", Timed + "E,90,30,10,14,6,9,1\nF,30,10,4,6,1,3,1\n");
        var work = scratch.Json("maintainability @new.csv --base @base.csv --hours TO-3=12 --hands-on 0.5")["work"]![0]!;
        Assert.True((double)work["ratio"]! > 1);
        Assert.Equal(6 + (6 * 160 / 70.0), (double)work["hours"]!, 9);
    }

    [Fact]
    public void A_series_against_itself_changes_nothing() =>
        Assert.All(scratch.Json("maintainability @base.csv --base @base.csv --weights TR-2=1,2,3,4")["work"]!.AsArray(), work =>
            Assert.Equal(1, (double)work!["hoursFactor"]!, 12)
        );

    [Fact]
    public void Shorter_visits_shrink_the_busy_bays_in_proportion()
    {
        scratch.Write("parts.csv", "component,mean,sd,planned_cost,failure_cost\nFilter,50000,20000,10,900\n");
        scratch.Write(
            "study.yaml",
            """
            fleet: { vehicles: 130, required: 100, usage_per_day: 500, downtime_cost_per_hour: 10 }
            components: parts.csv
            levels: [{ name: TO-3, interval: 10000, visit_cost: 100, hours: 48 }]
            shops: [{ name: shop, bay_cost_per_hour: 10 }]
            """
        );
        var answer = scratch.Json("maintainability @new.csv --base @base.csv --study @study.yaml");
        var shop = answer["depot"]!["shops"]![0]!;

        // Five visits a day of two days each.
        Assert.Equal(10 * (double)answer["work"]![0]!["hoursFactor"]!, (double)shop["busyBays"]!, 6);
        Assert.True((int)shop["bays"]! < (int)shop["baseBays"]!);
    }

    [Theory]
    [InlineData(Timed + "Motor,1,1,2,3,1,1,1\n", "", "more than the unit's whole labour")]
    [InlineData("unit,access\nMotor,1.2\n", "", "out of range")]
    [InlineData("unit,colour\nMotor,red\n", "", "gives no index")]
    [InlineData("unit,access\nMotor,1\n", "--hours TO-3=12", "needs --base")]
    [InlineData("unit,access\nMotor,1\n", "--weights TO-3=1:2", "not four weights")]
    public void Bad_input_is_refused(string table, string options, string words)
    {
        scratch.Write("new.csv", table);
        scratch.Run("maintainability @new.csv " + options).Refused(2, words);
    }
}
