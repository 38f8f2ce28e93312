using System.Globalization;
using Railkeep.Files.Studies;

namespace Railkeep.Cli.Tests.Imports;

public sealed class FoundDefectTests : IDisposable
{
    private const string Header = "Unit no,Work type,Description,Actual start,Downtime hours,Total cost";
    private const int Vehicles = 4;
    private const int Visits = 12;

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("A exam", "CM", "compressor leak found at A exam", 72, "defect")]
    [InlineData("A exam", "CM", "A exam: found compressor leaking", 1, "defect")]
    [InlineData("A exam", "Follow-up", "compressor leak", 2, "defect")]
    [InlineData("A exam", "CM", "compressor leak", 1, "defect")]
    [InlineData("A exam", "CM", "compressor leak", 72, "failure")]
    [InlineData("A exam", "CM", "compressor leak found after A exam", 72, "failure")]
    [InlineData("A exam", "CM", "compressor leak found by driver", 1, "failure")]
    [InlineData("A exam", "CM", "compressor oil found at low level", 72, "failure")]
    [InlineData("A exam", "CM", "compressor leak found at daily inspection", 480, "failure")]
    [InlineData("ТО-3", "Позаплановий", "Під час огляду: тріщина компресора", 72, "defect")]
    [InlineData("ТО-3", "Позаплановий", "Течія компресора після ТО-3", 72, "failure")]
    [InlineData("ТО-3", "Выявлено при ТО", "Течь компрессора", 72, "defect")]
    [InlineData("ТО-3", "Неплановый", "Обнаружена течь компрессора в пути следования", 1, "failure")]
    public void A_fault_is_a_defect_only_where_a_visit_found_it(string level, string type, string text, int hoursAfter, string expected)
    {
        Import(level, type, text, hoursAfter);
        var labels = File.ReadLines(scratch["depot/labels.csv"]).Where(line => line.Contains(text, StringComparison.Ordinal)).ToList();
        Assert.Equal(Vehicles * Visits / 2, labels.Count);
        Assert.All(labels, line => Assert.Contains($",{expected},", line, StringComparison.Ordinal));
    }

    [Fact]
    public void The_study_inspects_for_them_and_counts_their_hours_once()
    {
        Import("A exam", "CM", "compressor leak found at A exam", 1);
        var cycle = StudyFile.Load(scratch["depot/study.yaml"]).Series[0].Cycle;
        var part = Assert.Single(cycle.Components, part => part.IsInspection);
        Assert.Equal((300, 2, "A exam"), (part.DefectCost, part.DefectHours, part.Level));
        Near.Equal(4, cycle.Levels[0].Hours);
        Near.Equal(5, cycle.Levels[0].Hours + part.HoursAt(30), 0.05);
    }

    [Fact]
    public void A_renewal_that_the_user_priced_stays_one_and_a_rule_overrules()
    {
        Import("A exam", "CM", "compressor leak", 72);
        var table = File.ReadAllLines(scratch["depot/components.csv"]);
        File.WriteAllLines(
            scratch["depot/components.csv"],
            [table[0], .. table[1..].Select(line => line.Replace(",,,", ",50,,", StringComparison.Ordinal))]
        );
        File.AppendAllText(scratch["depot/rules.csv"], "leak,defect,,,,,,\n");
        Assert.Equal(Vehicles * Visits / 2, (int)Import("A exam", "CM", "compressor leak", 72)["orders"]!["defects"]!);
        var study = StudyFile.Load(scratch["depot/study.yaml"]);
        Assert.DoesNotContain(study.Series[0].Cycle.Components, part => part.IsInspection);
        Assert.Contains(study.Warnings, warning => warning.ToString().Contains("planned as renewals", StringComparison.Ordinal));
    }

    public void Dispose() => scratch.Dispose();

    // A visit every 30 days takes 4 hours, and every other one 2 more for a fault. A door fails in between.
    private System.Text.Json.Nodes.JsonNode Import(string level, string type, string text, int hoursAfter)
    {
        List<string> lines = [Header];
        for (var vehicle = 0; vehicle < Vehicles; vehicle++)
        {
            for (var visit = 0; visit < Visits; visit++)
            {
                var start = new DateTime(2024, 1, 1, 8, 0, 0).AddDays((30 * visit) + (7 * vehicle));
                void Add(string kind, string words, double after, int hours, int cost) =>
                    lines.Add(
                        string.Create(
                            CultureInfo.InvariantCulture,
                            $"DMU-70{vehicle},{kind},{words},{start.AddHours(after):yyyy-MM-dd HH:mm},{hours},{cost}"
                        )
                    );
                Add("Planned", level, 0, visit % 2 == 0 ? 6 : 4, 900);
                if (visit % 2 == 0)
                {
                    Add(type, text, hoursAfter, 2, 300);
                }
                else
                {
                    Add("Breakdown", "door jammed", 100 + (37 * visit), 5, 2000);
                }
            }
        }

        scratch.Write("orders.csv", string.Join('\n', lines));
        return scratch.Json("import @orders.csv --out @depot --downtime-cost 50");
    }
}
