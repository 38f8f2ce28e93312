using Railkeep.Cycles;
using Railkeep.Files.Studies;

namespace Railkeep.Cli.Tests.Records;

public sealed class StudyRecordsTests : IDisposable
{
    private static readonly string Example = Path.Combine(Scratch.Project, "examples", "from-log", "study.yaml");

    private readonly Scratch scratch = new();

    [Fact]
    public void The_messy_workbook_gives_back_the_laws_that_it_was_drawn_from()
    {
        var study = StudyFile.Load(Example);
        var parts = study.Series[0].Cycle.Components.ToDictionary(part => part.Name);
        foreach (
            var (name, shape, scale) in new[]
            {
                ("Injectors", 2.8, 95_000),
                ("Fuel filter", 2.2, 38_000),
                ("Compressor", 1.9, 120_000),
                ("Water pump", 2.4, 230_000),
            }
        )
        {
            var (life, errors) = (parts[name].Life.Parameters, parts[name].Evidence!.StandardErrors);
            Assert.InRange((life["shape"] - shape) / errors[0], -3, 3);
            Assert.InRange((life["scale"] - scale) / errors[1], -3, 3);
        }

        Assert.Equal(0, parts["Turbocharger"].Evidence!.Failures);
        Assert.InRange(parts["Turbocharger"].Life.Mean, 500_000, 1_400_000);
        Assert.Contains(study.Warnings, warning => warning.ToString().Contains("mostly assumed: Turbocharger (0)", StringComparison.Ordinal));

        // Flanges lose 8 mm at 32 ± 4.5 mm a million km, so nine in ten reach 212,000 km.
        Near.Equal(212_000, parts["Wheel profiles"].Limit!.Value, 0.1);
        Assert.Contains("flanges.csv", parts["Wheel profiles"].LimitSource!.ToString(), StringComparison.Ordinal);
        Assert.DoesNotContain(study.Warnings, warning => warning.ToString().Contains("of units", StringComparison.Ordinal));
    }

    [Fact]
    public void A_doubt_about_many_components_is_one_warning_that_names_them_all()
    {
        var names = Enumerable.Range(1, 30).Select(i => $"P{i}").ToList();
        scratch.Write("parts.csv", "component,mean,sd,planned_cost,failure_cost\n" + string.Concat(names.Select(name => $"{name},500,200,1,9\n")));
        scratch.Write(
            "log.csv",
            "vehicle,odometer,component,event\n"
                + string.Concat(
                    names.Select((name, i) => $"A,5,{name},failure\nB,{100 + i},{name},planned\nC,200,{name},planned\nD,200,{name},planned\n")
                )
        );
        var study =
            "fleet: { vehicles: 5, usage_per_day: 100 }\ncomponents: parts.csv\nlevels: [{ name: A, min: 10, max: 100, visit_cost: 1 }]\n"
            + "history: { table: log.csv, law: exponential, min_failures: 1, new_at_zero: true }";
        var warnings = StudyFile.Load(scratch.Write("study.yaml", study)).Warnings.Select(warning => warning.ToString());
        Assert.EndsWith(
            string.Join(", ", names) + ".",
            Assert.Single(warnings, words => words.Contains("far beyond", StringComparison.Ordinal)),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("1,minimal", 1000)]
    [InlineData("4,minimal", 4000)]
    [InlineData("4,renew", 77)]
    public void Like_parts_without_positions_share_the_failures_or_keep_the_table(string cells, double mean) =>
        Near.Equal(mean, Load(cells, "history: { table: log.csv, law: exponential, min_failures: 1, usage_per_day: 100 }").Life.Mean);

    [Theory]
    [InlineData("history: { table: log.csv }", "usage_per_day")]
    [InlineData("history: { table: log.csv, usage_per_day: 1, shapes: { Pomp: 2 } }", "Did you mean \"Pump\"")]
    [InlineData("wear: [{ component: Pomp, table: log.csv, limit: 1 }]", "Did you mean \"Pump\"")]
    public void Doubtful_keys_are_refused(string keys, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Load("1,renew", keys)).Message, StringComparison.Ordinal);

    [Fact]
    public void Wear_never_lifts_the_tables_limit()
    {
        File.Copy(Path.Combine(Scratch.Project, "examples", "records", "flanges.csv"), scratch["wear.csv"]);
        Assert.Equal(500, Load("1,renew", "wear: [{ component: Pump, table: wear.csv, limit: 25 }]").Limit);
    }

    public void Dispose() => scratch.Dispose();

    private Component Load(string countAndRepair, string keys)
    {
        scratch.Write("parts.csv", $"component,mean,sd,planned_cost,failure_cost,limit,count,repair\nPump,77,30,1,9,500,{countAndRepair}\n");
        scratch.Write("log.csv", "vehicle,date,component,event\nA,2024-01-01,Pump,planned\nA,2024-01-05,Pump,failure\nA,2024-01-11,,reading\n");
        var study =
            "fleet: { vehicles: 5, usage_per_day: 100 }\ncomponents: parts.csv\nlevels: [{ name: A, min: 10, max: 100, visit_cost: 1 }]\n" + keys;
        return StudyFile.Load(scratch.Write("study.yaml", study)).Series[0].Cycle.Components[0];
    }
}
