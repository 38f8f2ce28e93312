using Railkeep.Commands.Planning;
using Railkeep.Files.Editing;

namespace Railkeep.Cli.Tests.Web;

public sealed class YamlDraftTests
{
    [Theory]
    [InlineData("# top\nfleet: # assumed\n  vehicles: 96  # all\n", "fleet.vehicles", "90", "# top\nfleet: # assumed\n  vehicles: 90  # all\n")]
    [InlineData(
        "fleet:\r\n  vehicles: 96 # all\r\n\r\n# next\r\nunit: km",
        "fleet.required",
        "80",
        "fleet:\r\n  vehicles: 96 # all\r\n  required: 80\r\n\r\n# next\r\nunit: km"
    )]
    [InlineData("fleet: { vehicles: 96 } # c\n", "fleet.required", "80", "fleet: { vehicles: 96, required: 80 } # c\n")]
    [InlineData("fleet: # later\nunit: km\n", "fleet.vehicles", "5", "fleet: { vehicles: 5 } # later\nunit: km\n")]
    [InlineData("unit: km", "cycle.step", "500", "unit: km\ncycle: { step: 500 }")]
    [InlineData("name: 'Депо 🚂' # c\nunit: km\n", "unit", "год", "name: 'Депо 🚂' # c\nunit: год\n")]
    [InlineData("name: |\n  two\n  lines\nunit: km\n", "name", "a: \"b\" #1", "name: \"a: \\\"b\\\" #1\"\nunit: km\n")]
    [InlineData("levels:\n- name: A\n  min: 1\n- name: B\n", "levels.0.max", "2", "levels:\n- name: A\n  min: 1\n  max: 2\n- name: B\n")]
    [InlineData("a: &x\n  - { min: 1 }\nb: *x\n", "b.0.min", "2", "a: &x\n  - { min: 2 }\nb: *x\n")]
    [InlineData("a: &x 1\nb: *x\n", "a", "2", "a: &x 2\nb: *x\n")]
    [InlineData("a: &x { min: 1 }\nb: { <<: *x }\n", "b.min", "2", "a: &x { min: 1 }\nb: { <<: *x, min: 2 }\n")]
    [InlineData("fleet:\n  vehicles: 96\n  required: 85 # why\nunit: km\n", "fleet.required", null, "fleet:\n  vehicles: 96\n  # why\nunit: km\n")]
    [InlineData("a: { b: 1, c: 2, d: 3 }\n", "a.b", null, "a: { c: 2, d: 3 }\n")]
    [InlineData("a: { b: 1, # one\n     c: 2 }\n", "a.c", null, "a: { b: 1 # one\n          }\n")]
    [InlineData("unplanned: { hours: 3 }\nunit: km\n", "unplanned.hours", null, "unit: km\n")]
    [InlineData("levels:\n  - name: A\n    min: 1\n", "levels.0.name", null, "levels:\n  - name: \n    min: 1\n")]
    public void An_edit_changes_only_its_own_value(string before, string path, string? value, string after) =>
        Assert.Equal(after, new YamlDraft("s.yaml", before).Set(path, value).Text);

    [Theory]
    [InlineData("l:\n  - { name: A } # a\nu: km\n", 1, "l:\n  - { name: A } # a\n  - { name: N }\nu: km\n")]
    [InlineData("l:\n- name: A\n  min: 1\n", 0, "l:\n- { name: N }\n- name: A\n  min: 1\n")]
    [InlineData("l: [{ name: A }]\n", 1, "l: [{ name: A }, { name: N }]\n")]
    [InlineData("l: # none yet\nu: km\n", 0, "l: # none yet\n  - { name: N }\nu: km\n")]
    public void An_item_is_inserted_in_the_lists_own_style_and_can_be_removed_again(string before, int index, string after)
    {
        var longer = new YamlDraft("s.yaml", before).Insert("l", index, "N");
        Assert.Equal(after, longer.Text);
        Assert.Equal(before, longer.RemoveAt("l", index).Text);
    }

    [Theory]
    [InlineData("<script>alert(1)</script>")]
    [InlineData("=1+1")]
    [InlineData("null")]
    [InlineData("*a, b: [c] \\ #d")]
    public void Any_text_is_read_back_as_typed(string name) =>
        Assert.Equal(name, new YamlDraft("s.yaml", "l: [{ name: A, min: 1 }]").Set("l.0.name", name).Find("l.0.name")!.Text);

    [Fact]
    public void A_list_of_names_replaces_one_in_either_style()
    {
        Assert.Equal("s: { shifts: [24/7, day] }", new YamlDraft("s.yaml", "s: { shifts: [a] }").SetList("s.shifts", ["24/7", "day"]).Text);
        Assert.Equal("u: km\nshifts: [day]\n", new YamlDraft("s.yaml", "shifts:\n  - a\n  - b\nu: km\n").SetList("shifts", ["day"]).Text);
    }

    [Fact]
    public void An_edit_that_would_not_read_back_is_refused() =>
        Assert.Throws<InputException>(() => new YamlDraft("s.yaml", "a: &x { min: 1 }\nb: { <<: *x }\n").Set("b.min", null));

    [Fact]
    public void Every_value_of_every_example_can_be_changed_and_removed_with_all_comments_kept()
    {
        static IEnumerable<string> Paths(Files.Studies.Yaml.Node node, string path) =>
            node.Text is not null
                ? [path[1..]]
                : node.Entries?.SelectMany(entry => Paths(entry.Value, $"{path}.{entry.Key}"))
                    ?? (node.Items ?? []).Where(item => item.Text is null).SelectMany((item, i) => Paths(item, $"{path}.{i}"));

        foreach (var name in Examples.Names)
        {
            var study = new YamlDraft(name, File.ReadAllText(Path.Combine(Scratch.Project, "examples", name, Examples.StudyName)));
            foreach (var path in Paths(study.Root, ""))
            {
                Assert.Equal(
                    study.Text.Split('\n').Length - 1,
                    study.Set(path, "7777").Text.Split('\n').Zip(study.Text.Split('\n')).Count(lines => lines.First == lines.Second)
                );
                Assert.Equal(study.Text.Count('#'), study.Set(path, null).Text.Count('#'));
            }
        }
    }
}
