using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;
using ClosedXML.Excel;
using Railkeep.Cli.Tests.Imports;
using Railkeep.Files.Text;

namespace Railkeep.Cli.Tests.Robustness;

public sealed partial class UsersTextTests
{
    // Each holds "evil", by which it is found again.
    private static readonly string[] Texts =
    [
        "=evil(1)",
        "<script>evil()</script>",
        "@evil\u001B[2J\u0007\u009B\u202E",
        "-evil;=evil(2);\r\nBEGIN:VEVENT\n+evil",
        "'=evil\"><img evil=1 onerror=evil()>",
        "+evil</text></svg><evil>{0}&amp;]]>_x000D_^{\uFFFE",
    ];

    [Fact]
    public void Markup_formulas_and_control_characters_stay_text_in_every_output()
    {
        using var scratch = new Scratch();
        var depot = new InventedDepot(seed: 3, vehicles: Texts.Length, months: 16);
        static string Cell(int text, string rest = "") => $"\"{Texts[text % Texts.Length].Replace("\"", "\"\"", StringComparison.Ordinal)}{rest}\"";
        static string Vehicle(int number) => Cell(number, InventedDepot.Text($" {101 + number}"));
        scratch.Import(
            depot.OrderList(
                $"Order,Vehicle,Start,End,Work type,Description,Cost,Failure code,{Cell(1)}",
                order =>
                    $"{order.Number},{Vehicle(order.Vehicle)},{order.Start:yyyy-MM-dd HH:mm},{order.End:yyyy-MM-dd HH:mm},{(order.Level < 0 ? "Corrective" : "Planned")},{(order.Level < 0 ? Cell(order.Number, " " + Wording.English(order)) : Wording.English(order))},{order.Cost},{(order.Level < 0 ? Cell(order.Part) : "")},{Cell(order.Number % 4)}"
            ),
            depot.UsageList("Vehicle,Date,Odometer (km)", (v, month) => $"{Vehicle(v)},{month:yyyy-MM-dd},{depot.UsageAt(v, month):0}", 0, 17),
            "--downtime-cost 40 --required 4"
        );
        File.AppendAllText(scratch["study/rules.csv"], $"A exam,,{Cell(0, " A")},\nB exam,,{Cell(5, " B")},\ndoor,,,{Cell(2)}\n");
        scratch.Edit("study.yaml", "unit: km", "unit: km\nuncertainty: { draws: 0 }\nsimulation: { years: 1, replications: 2 }");
        string[] commands =
        [
            "import --out @study",
            "plan @study --out @plan --adopt 2025-05-01",
            "status @study --html @status.html",
            "status @study --vehicle =evil(1)~101 --html @vehicle.html",
            "schedule @study --days 30 --out @dates",
            "programme @study --out @year",
            "history @study/history.csv --lifetimes @lives.csv",
        ];
        foreach (var outcome in commands.Select(scratch.Run))
        {
            Assert.DoesNotMatch(Controls(), (outcome.Answered() + outcome.Errors).Replace(Environment.NewLine, "\n", StringComparison.Ordinal));
        }

        // The names come back from the tables as they went in.
        Assert.Contains("\"=evil(1) 101\"", scratch.Run("status @study --json").Answered(), StringComparison.Ordinal);
        string[] inputs = ["orders.csv", "usage.csv"];
        var outputs = Directory
            .GetFiles(scratch.Root, "*", SearchOption.AllDirectories)
            .Where(path => !inputs.Contains(Path.GetFileName(path)))
            .ToList();
        var shown = outputs.Where(path => Checked(path).Contains("evil", StringComparison.Ordinal)).Select(Path.GetExtension);
        Assert.Equal([".csv", ".html", ".ics", ".json", ".xlsx", ".yaml"], shown.Distinct().Order());
    }

    [Fact]
    public void The_formula_guard_comes_off_as_it_went_on()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 5000; trial++)
        {
            var text = new string(random.GetItems("=-'\";\n\r\ta".AsSpan(), random.Next(7)));
            Assert.Equal(text, FormulaGuard.Remove(FormulaGuard.Add(text)));
        }
    }

    // The file's text, once it is known to hold nothing that would run.
    private static string Checked(string path)
    {
        var text = File.ReadAllText(path);
        switch (Path.GetExtension(path))
        {
            case ".html":
                using (var page = new HtmlParser().ParseDocument(text))
                {
                    Assert.Empty(page.QuerySelectorAll("evil, [evil], [onerror]"));
                    Assert.DoesNotContain(page.Scripts, script => script.Text.Contains("evil", StringComparison.Ordinal));
                    return page.Body!.TextContent;
                }

            case ".xlsx":
                using (var book = new XLWorkbook(path))
                {
                    var cells = book.Worksheets.SelectMany(sheet => sheet.CellsUsed()).ToList();
                    Assert.All(cells.Where(cell => cell.HasFormula), cell => Assert.Matches(@"^SUM\([A-Z0-9:]+\)$", cell.FormulaA1));
                    Assert.All(cells, cell => Assert.DoesNotMatch(Controls(), cell.GetString()));
                    Assert.All(cells.Where(cell => cell.GetString().Length > 150), cell => Assert.True(cell.WorksheetRow().Height >= 45));
                    return string.Concat(cells.Select(cell => cell.GetString()));
                }

            case ".ics":
                var events = Ical.Net.Calendar.Load(text)!.Events;
                Assert.Equal(File.ReadLines(path).Count(line => line == "BEGIN:VEVENT"), events.Count);
                Assert.All(events, visit => Assert.DoesNotMatch(Controls(), visit.Summary));
                break;
            case ".csv":
                Assert.DoesNotMatch(Formula(), text);
                break;
            case ".json":
                Assert.NotNull(JsonNode.Parse(text));
                break;
        }

        return text;
    }

    [GeneratedRegex(@"[\p{Cc}\u202A-\u202E-[\n]]")]
    private static partial Regex Controls();

    // At the start of a cell, whichever separator the spreadsheet takes.
    [GeneratedRegex("""(^|[,;\t\r\n])"*[=+\-@]evil""")]
    private static partial Regex Formula();
}
