using System.Text.Json.Nodes;
using Railkeep.Files.Studies;
using Railkeep.Reports.Translations;
using Railkeep.Web.State;
using Railkeep.Web.Studies;
using Railkeep.Web.Tables;

namespace Railkeep.Cli.Tests.Web;

public sealed class StudyFormTests : IDisposable
{
    private const string Study = """
        fleet: { vehicles: 20, required: 16, usage_per_day: 500, downtime_cost_per_hour: 50 }
        components: components.csv
        levels:
          - { name: A, min: 5000, max: 30000, current: 10000, visit_cost: 500, hours: 10, shop: LIGHT } # as the foreman writes it
          - { name: B, min: 40000, max: 200000, current: 80000, visit_cost: 4000, hours: 40, shop: heavy }
        shops:
          - { name: light, current_bays: 2, bay_cost_per_hour: 20, shifts: [day, 24/7], current_shift: day }
          - { name: heavy, current_bays: 1, bay_cost_per_hour: 20 }
        shifts: [{ name: day, hours_per_day: 12 }]
        scenarios: [{ name: Flood, shops: { light: { closed_bays: 1 } } }]
        schedule:
          roster: roster.csv
          start: 2027-01-04
          pinned: [{ vehicle: V1, level: A, start: 2027-01-06 }]
          closures: [{ shop: light, from: 2027-01-20 }]
        """;

    private readonly Scratch scratch = new();

    public StudyFormTests()
    {
        scratch.Write("components.csv", "component,mean,sd,planned_cost,failure_cost,level\nA,90000,30000,120,2400,B\nFilter,40000,9000,15,700,A\n");
        scratch.Write("roster.csv", "vehicle,since A,B\nV1,9000,9000\n");
        scratch.Write("study.yaml", Study);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Renaming_a_shop_a_level_or_a_pattern_renames_its_uses_and_nothing_else()
    {
        var study = Open();
        study.Type("shops.0.name", "Цех 1");
        study.Type("levels.0.name", "");
        study.Type("levels.0.name", "ТО-3");
        study.Type("shifts.0.name", "long");
        study.Save();

        Assert.Null(study.Fault);
        var expected = System.Text.RegularExpressions.Regex.Replace(Study, "light|LIGHT", "Цех 1");
        Assert.Contains("{ Цех 1: { closed_bays: 1 } }", study.Text, StringComparison.Ordinal);
        Assert.Equal(expected.Split("Цех 1").Length, study.Text.Split("Цех 1").Length);
        Assert.Equal(("ТО-3", "long, 24/7"), (study.Value("schedule.pinned.0.level"), study.Value("shops.0.shifts")));
        Assert.Equal("vehicle,ТО-3,B", File.ReadAllLines(scratch["roster.csv"])[0]);
        Assert.Equal(["A,90000,30000,120,2400,B", "Filter,40000,9000,15,700,ТО-3"], File.ReadAllLines(scratch["components.csv"])[1..]);
    }

    [Fact]
    public void Taking_another_shop_s_name_moves_no_work_to_it()
    {
        var study = Open();
        study.Type("shops.0.name", "heavy");
        Assert.NotNull(study.ProblemAt("shops.0.name"));
        Assert.Equal("LIGHT", study.Value("levels.0.shop"));
    }

    [Fact]
    public void Holidays_closures_and_pins_from_the_form_are_kept_by_the_schedule()
    {
        var study = Open();
        study.Type("schedule.holidays", "2027-01-07\n08.01.2027");
        new KeyRows(study, "schedule.closures").Paste(PastedBlock.Read("1,0\nheavy\t1\t2027-02-01\t2027-02-03\r\n"), key => key.Name);
        study.Type("schedule.pinned.0.start", "2027-01-05");
        study.Save();

        Assert.Null(study.Fault);
        Assert.Equal(("2027-01-07, 08.01.2027", "2027-02-03"), (study.Value("schedule.holidays"), study.Value("schedule.closures.1.to")));
        var visits = scratch.Json("schedule @study.yaml --days 10 --out @out")["visits"]!.AsArray();
        Assert.StartsWith("2027-01-05", (string)visits[0]!["start"]!, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_key_of_the_schema_is_on_a_tab()
    {
        static IEnumerable<string> Paths(JsonNode? schema, string path) =>
            (schema?["properties"]?.AsObject() ?? []).SelectMany(key =>
                Paths(key.Value, StudyForm.Join(path, key.Key))
                    .Concat(Paths(key.Value!["items"], StudyForm.Join(path, key.Key) + ".0"))
                    .Append(StudyForm.Join(path, key.Key))
            );
        var paths = Paths(JsonNode.Parse(Files.Studies.Yaml.StudySchema.Write(StudyFile.Keys)), "").ToList();
        Assert.Contains("schedule.closures.0.bay", paths);
        Assert.All(paths, path => Assert.NotNull(StudyForm.KeyAt(path)));
        Assert.Equal(["railkeep", "series"], paths.Where(path => StudyForm.TabOf(path) == StudyForm.TextTab));
    }

    [Theory]
    [InlineData("a\tb\r\n1\t\r\n", "a|b/1|")]
    [InlineData("\"two\nlines, \"\"quoted\"\"\"\t5\" pipe\n\"Salut\"\tx", "two\nlines, \"quoted\"|5\" pipe/\"Salut\"|x")]
    [InlineData("1\n\n3\n", "1//3")]
    public void A_pasted_block_is_split_as_a_spreadsheet_joined_it(string clipboard, string cells) =>
        Assert.Equal(cells, string.Join('/', PastedBlock.Read("0,0\n" + clipboard).Rows.Select(row => string.Join('|', row))));

    [Fact]
    public void The_browser_advises_no_option_and_no_command_line()
    {
        // The terminal's own words, such as the command to run next, and the comments in a study's file are never shown as advice.
        string[] terminal = ["Railkeep.Cli.", "TerminalText", "WebServer", "InitCommand", "StudyText"];
        foreach (var language in Languages.All.Select(known => Languages.Of(known.Code)))
        {
            var shown = MessageTemplates
                .All.Where(found => !terminal.Any(found.Value.Contains))
                .Select(found => PageWords.Of($"{language.Translations.GetValueOrDefault(found.Key, found.Key)}", language));
            Assert.Equal("", string.Join('\n', shown.Where(text => PageWords.Option().IsMatch(text) || text.Contains("railkeep "))));
        }
    }

    private StudyDraft Open() => new(scratch["study.yaml"], new StudyFolder(scratch.Root));
}
