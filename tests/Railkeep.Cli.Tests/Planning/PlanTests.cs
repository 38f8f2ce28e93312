using System.Text.Json.Nodes;
using ClosedXML.Excel;
using Railkeep.Commands.Planning;
using Railkeep.Files.Studies;
using Railkeep.Files.Studies.Yaml;

namespace Railkeep.Cli.Tests.Planning;

public sealed class PlanTests : IDisposable
{
    private const string Study = """
        railkeep: 1
        fleet: { vehicles: 40, required: 35, usage_per_day: 500, downtime_cost_per_hour: 100 }
        components: parts.csv
        cycle: { step: 1000 }
        levels:
          - { name: A, min: 5000, max: 30000, current: 10000, visit_cost: 900, hours: 10, shop: hall }
          - { name: B, min: 40000, max: 90000, current: 50000, visit_cost: 4000, hours: 40, shop: hall }
        unplanned: { share: 0.5, hours: 12, shop: hall }
        shops:
          - { name: hall, current_bays: 3, bay_cost_per_hour: 60, phases: 2 }
        uncertainty: { draws: 10 }
        simulation: { years: 2, replications: 4 }
        """;

    private const string Parts = """
        component,mean,sd,planned_cost,failure_cost,level,limit
        Brake,60000,20000,100,9000,A,
        Motor,300000,100000,900,40000,B,
        """;

    private readonly Scratch scratch = new();

    public PlanTests()
    {
        scratch.Write("study.yaml", Study);
        scratch.Write("parts.csv", Parts);
    }

    public static TheoryData<string> ExampleNames => [.. Examples.Names];

    [Theory]
    [InlineData("parts.csv", "failure_cost", "loss", 2, "parts.csv, line 1|no column \"failure_cost\"|\"loss\"|columns: { failure_cost:")]
    [InlineData("parts.csv", ",900,", ",-900,", 2, "parts.csv, line 3, \"planned_cost\"|-900|zero or more")]
    [InlineData("parts.csv", ",B,", ",C,", 2, "parts.csv, line 3, \"level\"|no level \"C\"")]
    [InlineData("parts.csv", "Motor", "brake", 2, "line 3|already on line 2")]
    [InlineData("parts.csv", "A,", "A,700", 3, "Brake|700|5,000|Lower")]
    [InlineData("study.yaml", "min: 5000", "min: 50000", 2, "study.yaml, line 6, \"min\"|above its max")]
    [InlineData("study.yaml", "vehicles:", "vehicels:", 2, "study.yaml, line 2|Did you mean \"vehicles\"")]
    [InlineData("study.yaml", "min: 40000, max: 90000", "min: 6000, max: 9000", 3, "cannot nest|B")]
    [InlineData("study.yaml", "shop: hall }\nshops", "shop: hal }\nshops", 2, "line 8|Did you mean \"hall\"")]
    [InlineData("study.yaml", "max: 30000", "max: 30,000", 2, "line 6|comma")]
    [InlineData("study.yaml", "cycle: {", "components: b.csv\ncycle: {", 2, "line 4|already on line 3")]
    [InlineData("study.yaml", "cycle: { step: 1000 }", "cycle: { step: 1000", 2, "study.yaml, line|not valid YAML")]
    [InlineData("study.yaml", "railkeep: 1", "railkeep: 2\nnovelty: 1", 2, "format 2|newer")]
    [InlineData("study.yaml", "parts.csv", "none.csv", 2, "none.csv|no such file")]
    [InlineData("study.yaml", "required: 35", "required: 40", 3, "required 40 of 40|a fleet of 4|required lowered to 3")]
    [InlineData("study.yaml", "current_bays: 3", "bays: 0", 3, "more work than its bays|1 bay in hall")]
    public void Bad_input_names_its_place_and_remedy_and_leaves_earlier_outputs_alone(string file, string good, string bad, int code, string words)
    {
        Directory.CreateDirectory(scratch["out"]);
        scratch.Write("out/plan.json", "earlier");
        scratch.Write(file, File.ReadAllText(scratch[file]).Replace(good, bad, StringComparison.Ordinal));
        scratch.Run("plan @study.yaml --out @out").Refused(code, words.Split('|'));
        Assert.Equal(["earlier"], Directory.GetFiles(scratch["out"]).Select(File.ReadAllText));
    }

    [Theory]
    [InlineData(
        "a: &a [1,1,1,1,1,1,1,1,1]\nb: &b [*a,*a,*a,*a,*a,*a,*a,*a,*a]\nc: &c [*b,*b,*b,*b,*b,*b,*b,*b,*b]\nd: &d [*c,*c,*c,*c,*c,*c,*c,*c,*c]\ne: &e [*d,*d,*d,*d,*d,*d,*d,*d,*d]\nf: [*e,*e,*e,*e,*e,*e,*e,*e,*e]",
        "aliases"
    )]
    [InlineData("a: [[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]", "nests")]
    [InlineData("a: &a [*a]", "alias")]
    [InlineData("", "not a study")]
    public void Endless_or_empty_YAML_is_refused(string text, string words)
    {
        scratch.Write("study.yaml", text);
        scratch.Run("check @study.yaml").Refused(2, words);
    }

    [Theory]
    [InlineData(
        "study.yaml",
        "shops:\n",
        "shops:\n  - { name: idle, current_bays: 3, bay_cost_per_hour: 60 }\n",
        "plan @study.yaml --quick --out @out",
        "No work goes to the shop idle"
    )]
    [InlineData(
        "parts.csv",
        "limit\nBrake,60000,20000,100,9000,A,",
        "current\nBrake,60000,20000,100,9000,A,1000",
        "plan @study.yaml --quick --out @out",
        "dropped digit"
    )]
    [InlineData("parts.csv", "B,", "B,45000", "simulate @study.yaml --plan current", "past their limits: Motor")]
    [InlineData("study.yaml", "current_bays: 3", "current_bays: 0", "simulate @study.yaml --against current", "Today: A shop cannot keep up")]
    [InlineData("study.yaml", "required: 35", "required: 40", "check @study.yaml", "none to spare")]
    [InlineData("study.yaml", "railkeep: 1", "prices: { fuel: 50 }", "check @study.yaml", "play no part: fuel")]
    public void A_likely_slip_gets_a_warning(string file, string good, string doubtful, string command, string words)
    {
        scratch.Write(file, File.ReadAllText(scratch[file]).Replace(good, doubtful, StringComparison.Ordinal));
        Assert.Contains(words, scratch.Json(command)["warnings"]!.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_study_of_the_three_required_keys_costs_what_the_cycle_command_gives()
    {
        scratch.Write("levels.csv", "level,min,max,visit_cost\nA,5000,30000,900\nB,40000,90000,4000\n");
        scratch.Write("study.yaml", "fleet: { vehicles: 10, required: 8, usage_per_day: 500 }\ncomponents: parts.csv\nlevels: levels.csv\n");
        var (plan, cycle) = (scratch.Json("plan @study.yaml --out @out"), scratch.Json("cycle @parts.csv --levels @levels.csv"));
        Near.Equal(8 * 500 * 365 * (double)cycle["costRate"]!, (double)plan["annualCost"]!["total"]!);
        Assert.Equal((10, null), ((double)plan["fleet"]!["available"]!, plan["current"]));
    }

    [Fact]
    public void Failure_costs_and_drift_are_built_from_their_parts()
    {
        scratch.Write("levels.csv", "level,min,max,visit_cost\nA,1000,1000,0\n");
        scratch.Write(
            "parts.csv",
            "component,life,planned_cost,limit,repair_cost,downtime_hours,line_share,fuel_drift,fuel_use\nP,exponential:mean=500,0,1000,100,4,0.5,1e-6,3\n"
        );
        const string prices =
            "--price downtime_per_hour=10 --price relief_per_km=2 --price relief_per_hour=30 --price train_stop=50 --price train_per_hour=200";
        var rates = scratch.Json($"cycle @parts.csv --levels @levels.csv {prices} --price fuel=40")["costRates"]!;
        Near.Equal((100 + 40 + (0.5 * (100 + 15 + (5.72 * 50) + 380))) / 500, (double)rates["failures"]!);
        Near.Equal(40e-6 * 1000 / 2, (double)rates["energy"]!);
        Near.Equal(120, (double)rates["baseEnergy"]!);
        scratch.Run($"cycle @parts.csv --levels @levels.csv {prices}").Refused(2, "line 2", "--price fuel=");
    }

    [Fact]
    public void The_workbook_has_the_plan_s_numbers_and_keeps_names_as_text()
    {
        scratch.Write(
            "parts.csv",
            Parts.Replace("Brake", "=1+1", StringComparison.Ordinal).Replace("Motor", "<script>x</script>", StringComparison.Ordinal)
        );
        var plan = scratch.Json("plan @study.yaml --out @out");
        using var book = new XLWorkbook(scratch["out/plan.xlsx"]);
        Assert.Superset(
            new HashSet<string> { "Cycle", "Work lists", "Task-by-visit matrix", "Bays", "Costs", "Inputs" },
            book.Worksheets.Select(sheet => sheet.Name).ToHashSet()
        );
        var formulas = book.Worksheets.SelectMany(sheet => sheet.CellsUsed()).Where(cell => cell.HasFormula);
        Assert.All(formulas, cell => Assert.Matches(@"^SUM\([A-Z]+\d+:[A-Z]+\d+\)$", cell.FormulaA1));
        Assert.Equal("=1+1", book.Worksheet("Task-by-visit matrix").Cell(2, 1).GetText());
        Near.Equal((double)plan["annualCost"]!["total"]!, book.Worksheet("Costs").LastRowUsed()!.Cell(3).GetDouble());
        Assert.DoesNotContain("<script", File.ReadAllText(scratch["out/report.html"]), StringComparison.Ordinal);
        Assert.True(JsonNode.DeepEquals(plan, JsonNode.Parse(File.ReadAllText(scratch["out/plan.json"]))));
    }

    [Fact]
    public void A_workbook_that_is_open_elsewhere_stops_every_output()
    {
        scratch.Run("plan @study.yaml --quick --out @out").Answered();
        scratch.Write("out/report.html", "earlier");
        using (File.Open(scratch["out/plan.xlsx"], FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            scratch.Run("plan @study.yaml --quick --out @out").Refused(2, "plan.xlsx", "Excel");
        }

        Assert.Equal(("earlier", 4), (File.ReadAllText(scratch["out/report.html"]), Directory.GetFiles(scratch["out"]).Length));
    }

    [Fact]
    public void A_saved_plan_simulates_as_the_proposed_one_does()
    {
        var plan = scratch.Json("plan @study.yaml --out @out");
        var saved = scratch.Json("simulate @study.yaml --plan @out/plan.json --against current");
        Assert.Equal((double)plan["simulation"]!["annualCost"]!, (double)saved["annualCost"]!);
        Assert.Equal((double)plan["simulatedSaving"]!["mean"]!, (double)saved["annualSaving"]!["mean"]!);
        scratch.Write("parts.csv", Parts.Replace("Motor", "Engine", StringComparison.Ordinal));
        scratch.Run("simulate @study.yaml --plan @out/plan.json").Refused(2, "Engine", "Motor");
    }

    [Fact]
    public void A_scenario_is_the_plan_of_the_changed_study()
    {
        scratch.Write(
            "study.yaml",
            Study + "\nscenarios:\n  - { name: dear, downtime_cost: 3, traffic: 0.8 }\n  - { name: shut, shops: { hall: { bays: 0 } } }\n"
        );
        var scenarios = scratch.Json("plan @study.yaml --out @out")["scenarios"]!;
        scratch.Write(
            "study.yaml",
            Study
                .Replace("per_hour: 100", "per_hour: 300", StringComparison.Ordinal)
                .Replace("required: 35", "required: 28", StringComparison.Ordinal)
        );
        Near.Equal(
            (double)scratch.Json("plan @study.yaml --quick --out @out")["annualCost"]!["total"]!,
            (double)scenarios[0]!["plan"]!["annualCost"]!["total"]!
        );
        Assert.Contains("1 bay in hall", (string)scenarios[1]!["obstacle"]!, StringComparison.Ordinal);
    }

    [Fact]
    public void With_no_spread_the_ranges_close_on_the_plan()
    {
        scratch.Write("study.yaml", Study.Replace("draws: 10", "draws: 3, life: 0, shape: 0", StringComparison.Ordinal));
        var plan = scratch.Json("plan @study.yaml --out @out");
        Assert.All(["from", "to"], end => Near.Equal((double)plan["annualSaving"]!, (double)plan["uncertainty"]!["saving"]![end]!));
        Assert.Equal((1, 0), ((double)plan["uncertainty"]!["chanceOfSaving"]!, (double)plan["uncertainty"]!["annualRegret"]!));
    }

    [Theory]
    [MemberData(nameof(ExampleNames))]
    public void Every_example_plans_near_its_bound_and_agrees_with_its_simulation(string name)
    {
        scratch.Run($"init @e --example {name}").Answered();
        scratch.Run("check @e").Answered();
        scratch.Run($"init @e --example {name}").Refused(2, "already there");
        var study = StudyFile.Load(scratch["e"]) with
        {
            Uncertainty = new() { Draws = 0 },
            Scenarios = [],
        };
        var plan = Railkeep.Planning.Planner.Plan(study, null, TestContext.Current.CancellationToken);
        if (plan.Proposed is not { } proposed)
        {
            Assert.NotNull(plan.Assets);
            return;
        }

        Assert.InRange(plan.Optimality!.Gap, 0, 0.005);
        Assert.False(plan.Optimality.InTurn < plan.Optimality.LowerBound * (1 - 1e-9));
        Assert.Contains(plan.Advice!.Safety, part => part.Critical);
        Assert.All(plan.Advice.Safety, part => Assert.False(part.Rate > part.TodayRate * (1 + 1e-9)));
        Near.Equal(proposed.AnnualCost.Total, plan.Simulation!.AnnualCost, 0.02);
        Near.Equal(proposed.Fleet.Available, plan.Simulation.Available, 0.01);
    }

    [Fact]
    public void The_examples_schema_is_the_one_that_init_writes() =>
        Assert.Equal(StudySchema.Write(StudyFile.Keys), File.ReadAllBytes(Path.Combine(Scratch.Project, "examples", StudySchema.FileName)));

    public void Dispose() => scratch.Dispose();
}
