namespace Railkeep.Cli.Tests.Assets;

public sealed class DefectCommandTests : IDisposable
{
    private const string Header = "component,planned_cost,failure_cost,defect_rate,delay,detection,defect_cost,mean,sd\n";

    private readonly Scratch scratch = new();

    // From SciPy.
    [Fact]
    public void The_command_and_a_table_of_one_inspection_give_the_same_interval()
    {
        var alone = scratch.Json(
            "interval defects --defect-rate 0.00002 --delay exponential:mean=30000 --inspection-cost 150 --defect-cost 400 --failure-cost 9000"
        );
        Near.Equal(7888.63238, (double)alone["interval"]!, 1e-6);
        scratch.Write(
            "parts.csv",
            "component,planned_cost,failure_cost,defect_rate,delay,defect_cost\nRigging,0,9000,0.00002,exponential:mean=30000,400"
        );
        scratch.Write("levels.csv", "level,min,max,visit_cost\nA,1000,20000,150");
        var cycle = scratch.Json("cycle @parts.csv --levels @levels.csv --step 10");
        Assert.Equal(7890, (double)cycle["levels"]![0]!["interval"]!);
        Near.Equal(0.0477703658, (double)cycle["costRate"]!, 1e-6);
    }

    [Theory]
    [InlineData("Rigging,5,900,0.001,,,40,,", "no delay")]
    [InlineData("Rigging,5,900,0.001,exponential:mean=300,,,,", "no defect_cost")]
    [InlineData("Rigging,5,900,0.001,exponential:mean=300,80,40,,", "from 0.05 to 1")]
    [InlineData("Rigging,5,900,0.001,exponential:mean=300,,40,900,200", "renews nothing")]
    public void An_inspection_that_is_not_whole_is_refused(string row, string words)
    {
        scratch.Write("parts.csv", Header + row);
        scratch.Write("levels.csv", "level,min,max,visit_cost\nA,100,2000,150");
        scratch.Run("cycle @parts.csv --levels @levels.csv").Refused(2, "line 2", words);
    }

    [Fact]
    public void An_answer_beyond_the_log_says_so_and_goes_one_step_at_most()
    {
        File.Copy(Path.Combine(Scratch.Project, "examples", "inspections", "work-orders.csv"), scratch["log.csv"]);
        var answer = scratch.Json("interval defects --log @log.csv --inspection-cost 20000 --defect-cost 250 --failure-cost 6000");
        Assert.True((bool)answer["fit"]!["isBeyondReach"]!);
        Near.Equal(1.5 * (double)answer["fit"]!["reach"]!, (double)answer["fit"]!["nextStep"]!);
        Assert.Contains("beyond the records", (string)answer["warnings"]![0]!, StringComparison.Ordinal);
    }

    [Fact]
    public void The_example_s_fit_is_near_its_truth_and_its_simulation_agrees()
    {
        var study = Files.Studies.StudyFile.Load(Path.Combine(Scratch.Project, "examples", "inspections", "study.yaml"));
        var rigging = study.Series[0].Cycle.Components[0];

        // The log was drawn with 40 defects in a million km.
        Near.Equal(4e-5, rigging.Life.FinalHazard, 0.15);
        var plan = Railkeep.Planning.Planner.Plan(
            study with
            {
                Uncertainty = new() { Draws = 0 },
                Simulation = new() { Replications = 16 },
            },
            cancellation: TestContext.Current.CancellationToken
        );
        Near.Equal(plan.Proposed!.AnnualCost.Total, plan.Simulation!.AnnualCost, 0.02);
        Assert.True(plan.Proposed.Series[0].Cycle.Tasks[0].Interval < 20_000);
    }

    public void Dispose() => scratch.Dispose();
}
