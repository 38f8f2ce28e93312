using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using Microsoft.Playwright;
using Railkeep.Web.Calculators;
using Railkeep.Web.State;
using Railkeep.Web.Studies;
using static Microsoft.Playwright.Assertions;

namespace Railkeep.Cli.Tests.Web;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Markup = "<script>alert(1)</script>",
        Formula = "=1+1";

    private const string SmallStudy = """
        # Written by hand.
        name: Small depot
        unit: km
        fleet: { vehicles: 20, required: 16, usage_per_day: 500, downtime_cost_per_hour: 50 } # counted in May
        components: components.csv
        levels:
          - { name: A, min: 5000, max: 30000, current: 10000, visit_cost: 500, hours: 10, shop: light }
          - { name: B, min: 40000, max: 200000, current: 80000, visit_cost: 4000, hours: 40, shop: light }
        shops:
          - { name: light, current_bays: 2, bay_cost_per_hour: 20 }
        uncertainty: { draws: 10 }
        simulation: { years: 2, replications: 2 }
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task From_an_empty_study_and_a_Windows_1251_upload_through_its_errors_to_a_downloaded_plan()
    {
        const string export =
            "Вузли депо\r\nВузол;Ресурс;СКВ;Планова вартість;Вартість відмови;Інвентарний\r\n"
            + "Паливний насос;90 000;30000;120,5;2400;007\r\nФільтр;багато;9000;15;700;008\r\n";
        await using var visit = await Visit.Start(chromium, scratch.Root);
        await visit.Type("Title", "Депо");
        await visit.Press("Create the study");
        await visit.Arrive("Edit the study");
        await visit.Type("Vehicles in the fleet", "20");
        await visit.Press("Save");
        await visit.SeeBeside("Usage a day, km", "Fill this in.");
        await visit.Type("Usage a day, km", "450,5");

        await visit.Tab("Levels");
        await visit.Press("Add a row: Repair levels");
        await visit.Type("Level 1: Shortest interval, km", "5 000");
        await visit.Type("Level 1: Longest interval, km", "30000");
        await visit.Type("Level 1: Cost of a visit", "300");

        await visit.Tab("Components");
        await visit.Upload("вузли.csv", Encoding.GetEncoding(1251).GetBytes(export));
        await Expect(visit.Field("Вузол, line 3")).ToHaveValueAsync("Паливний насос");
        await Expect(visit.Field("What the column \"СКВ\" holds")).ToHaveValueAsync("sd");
        await visit.Press("Save");
        await visit.See("No column is read as \"Mean life\"");
        await visit.Field("What the column \"Ресурс\" holds").SelectOptionAsync("mean");
        await visit.Press("Save");
        await visit.SeeBeside("Ресурс, line 4", "\"багато\" is not a number");
        await PageAudit.Check(visit.Page);
        await visit.Type("Ресурс, line 4", "40000.5");
        await visit.Press("Save");
        await visit.Page.GetByRole(AriaRole.Link, new() { Name = "Go to the plan" }).ClickAsync();
        await visit.Press("Run the plan");
        var (downloaded, printed) = (JsonNode.Parse(await visit.Download("plan.json"))!, scratch.Json("plan @Депо --out @out"));

        Assert.True(
            JsonNode.DeepEquals(printed["cycle"], downloaded["cycle"]) && JsonNode.DeepEquals(printed["annualCost"], downloaded["annualCost"])
        );
        Assert.Contains("Паливний насос", Encoding.UTF8.GetString(await visit.Download("report.html")), StringComparison.Ordinal);
        Assert.Contains("usage_per_day: 450.5", File.ReadAllText(scratch["Депо/study.yaml"]), StringComparison.Ordinal);
        Assert.Equal(
            Encoding.GetEncoding(1251).GetBytes(export.Replace("багато", "40000,5", StringComparison.Ordinal)),
            File.ReadAllBytes(scratch["Депо/вузли.csv"])
        );
    }

    [Fact]
    public async Task Markup_and_formulas_in_names_stay_text_on_pages_and_in_downloads()
    {
        await using var visit = await Visit.Start(chromium, WriteSmallStudy());
        await visit.Go("Edit the study");
        await visit.Type("Title", Markup);
        await visit.Tab("Components");
        await visit.Type("component, line 2", Markup);
        await visit.Type("component, line 3", Formula);
        await visit.Press("Save");
        await visit.Go("Plan");
        await visit.Press("Run the plan");
        await Expect(visit.Page.Locator(".report")).ToContainTextAsync(Formula);
        await Expect(visit.Page.Locator(".report")).ToContainTextAsync(Markup);
        Assert.DoesNotContain("<script", Encoding.UTF8.GetString(await visit.Download("report.html")), StringComparison.Ordinal);
        AssertText(await visit.Download("plan.xlsx"));
        await Expect(visit.Page.Locator(".app script")).ToHaveCountAsync(0);

        await visit.Go("Work cards");
        await visit.Press("Make the cards");
        Assert.Contains("&lt;script&gt;", Encoding.UTF8.GetString(await visit.Download("cards.html")), StringComparison.Ordinal);

        await visit.Go("Edit the study");
        await visit.Tab("Roster");
        await visit.Type("First day", "2027-01-04");
        await visit.Upload("roster.csv", Encoding.UTF8.GetBytes($"vehicle,A,B\n{Formula},9000,9000\n{Markup},2000,2000\n"));
        await Expect(visit.Field("vehicle, line 2")).ToHaveValueAsync(Formula);
        await visit.Press("Save");
        await visit.Go("Schedule");
        await visit.Press("Make the schedule");
        AssertText(await visit.Download("schedule.xlsx"));
        Assert.DoesNotContain("<script", Encoding.UTF8.GetString(await visit.Download("schedule.html")), StringComparison.Ordinal);
        Assert.DoesNotMatch("(?m)(^|,)\"?=", Encoding.UTF8.GetString(await visit.Download("schedule.csv")));
        await Expect(visit.Page.Locator(".app script")).ToHaveCountAsync(0);

        await visit.Go("What if");
        foreach (var name in (string[])[Markup, Formula])
        {
            await visit.Type("Name of this scenario", name);
            await visit.Press("Pin it");
            await visit.Field("Remove " + name).WaitForAsync();
        }

        Assert.DoesNotContain("<script", Encoding.UTF8.GetString(await visit.Download("what-if.html")), StringComparison.Ordinal);
        AssertText(await visit.Download("what-if.xlsx"));
        await Expect(visit.Page.Locator(".app script")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_what_if_agrees_with_a_plan_of_the_changed_study_and_can_be_pinned()
    {
        await using var visit = await Visit.Start(chromium, WriteSmallStudy());
        await visit.Go("What if");
        await visit.See("the same as the optimum");
        await visit.Type("Bays in light", "0");
        await visit.See("cannot keep up");
        await visit.Type("Bays in light", "many");
        await visit.SeeBeside("Bays in light", "not a number");
        await visit.Field("Choose the best intervals for me").CheckAsync();
        await visit.Type("Bays in light", "5");
        await visit.See("a year more than the optimum");
        await visit.Press("Pin it");
        await visit.Press("Back to the optimum");
        await visit.See("the same as the optimum");
        var pinned = JsonNode.Parse(await visit.Download("what-if.json"))!["scenarios"]![3]!;

        scratch.Write("five.yaml", SmallStudy.Replace("current_bays: 2", "bays: 5", StringComparison.Ordinal));
        Assert.Equal(
            (double)scratch.Json("plan @five.yaml --quick --out @out")["annualCost"]!["total"]!,
            (double)pinned["annualCost"]!["total"]!,
            1e-3
        );
    }

    [Fact]
    public async Task A_save_keeps_comments_and_refuses_a_file_that_changed_meanwhile()
    {
        var file = WriteSmallStudy();
        await using var visit = await Visit.Start(chromium, file);
        await visit.Go("Edit the study");
        await visit.Type("Vehicles in the fleet", "21");
        await visit.See("There are unsaved changes.");
        File.AppendAllText(file, "\n# Added in an editor.");
        await visit.Press("Save");
        await visit.See("changed on disk");
        await visit.Press("Discard changes");
        await Expect(visit.Field("Vehicles in the fleet")).ToHaveValueAsync("20");
        await visit.Type("Vehicles in the fleet", "22");
        await visit.See("There are unsaved changes.");
        await visit.Press("Save");
        await visit.See("Everything is saved.");

        Assert.Equal(
            SmallStudy.Replace("vehicles: 20", "vehicles: 22", StringComparison.Ordinal) + "\n# Added in an editor.",
            File.ReadAllText(file)
        );
    }

    [Fact]
    public async Task Blocks_from_a_spreadsheet_fill_both_kinds_of_grid_and_the_plan_survives_a_reload()
    {
        await using var visit = await Visit.Start(chromium, WriteSmallStudy());
        await visit.Go("Edit the study");
        await visit.Tab("Components");
        await visit.Paste("component, line 3", "a\t1\t2\t3\t4\t5\r\n");
        await visit.See("Nothing was pasted");
        await visit.Paste("component, line 3", "Fan 12\"\t50 000\t9000\t15,5\t700\r\nBrush, carbon\t60000\t9000\t5\t300\r\n");
        await Expect(visit.Field("component, line 4")).ToHaveValueAsync("Brush, carbon");
        await visit.Tab("Scenarios");
        await visit.Press("Add a row: Scenarios");
        await visit.Paste("Scenario 1: Scenario", "Slump\t0,7\nBoom\t1,1\n");
        await visit.Type("Boom: Factor on the cost of failures", "2");
        await visit.Press("Save");
        await visit.See("Everything is saved.");
        await visit.Go("Plan");
        await visit.Press("Run the plan");
        var plan = await visit.Download("plan.json");
        await visit.Page.ReloadAsync();
        await visit.Arrive("Plan");

        Assert.Equal(plan, await visit.Download("plan.json"));
        Assert.Equal(["Slump", "Boom"], JsonNode.Parse(plan)!["scenarios"]!.AsArray().Select(scenario => (string)scenario!["name"]!));
        Assert.Equal(
            ["\"Fan 12\"\"\",50000,9000,15.5,700", "\"Brush, carbon\",60000,9000,5,300"],
            File.ReadAllLines(scratch["components.csv"])[2..]
        );
    }

    [Fact]
    public async Task A_long_run_shows_its_progress_and_can_be_cancelled()
    {
        var study = WriteSmallStudy();
        File.WriteAllText(study, SmallStudy.Replace("vehicles: 20, required: 16", "vehicles: 200, required: 160", StringComparison.Ordinal));
        await using var visit = await Visit.Start(chromium, study);
        await visit.Go("Simulation");
        await visit.Type("Years to simulate", "50");
        await visit.Page.GetByText("More settings").ClickAsync();
        await visit.Type("Replications", "10000");
        await visit.Type("Processor cores", "1");
        await visit.Press("Simulate");
        await visit.Page.Locator("progress[value]").WaitForAsync();
        await visit.Press("Cancel");
        await visit.See("Stopped.");
        await Expect(visit.Page.Locator("progress")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_calculator_works_by_keyboard_and_follows_the_language_in_all_but_its_json()
    {
        await using var visit = await Visit.Start(chromium, scratch.Root);
        await visit.Go("Bays and queues");
        foreach (var text in (string[])["0,2", "-12", "2", "3"])
        {
            await visit.Page.Keyboard.PressAsync("Tab");
            await visit.Page.Keyboard.TypeAsync(text);
        }

        await visit.Page.Keyboard.PressAsync("Enter");
        await visit.SeeBeside("Hours in a bay", "-12");
        await Expect(visit.Field("Hours in a bay")).ToBeFocusedAsync();
        await visit.Page.Keyboard.PressAsync("Control+A");
        await visit.Page.Keyboard.TypeAsync("12\n");
        var json = await visit.Download("depot.json");
        var wait = (double)JsonNode.Parse(json)!["meanWaitHours"]!;
        Assert.Equal((double)scratch.Json("depot --arrival-rate 0.2 --hours 12 --phases 2 --bays 3")["meanWaitHours"]!, wait);

        await visit.Press("Українська");
        await Expect(visit.Page.Locator("html")).ToHaveAttributeAsync("lang", "uk");
        await Expect(visit.Page.Locator(".decision")).ToContainTextAsync(FormattableString.Invariant($"{wait:G3}").Replace('.', ','));
        Assert.Contains("<html lang=\"uk\">", Encoding.UTF8.GetString(await visit.Download("depot.html")), StringComparison.Ordinal);
        Assert.Equal(json, await visit.Download("depot.json"));
    }

    [Fact]
    public async Task A_calculator_takes_a_life_from_an_uploaded_table_and_marks_only_what_is_wrong()
    {
        await using var visit = await Visit.Start(chromium, scratch.Root);
        await visit.Go("Renew at a set age");
        await visit.Type("Cost of planned work", "10");
        await visit.Field("How the life is known").SelectOptionAsync("file");
        await visit.See("Lifetimes, or a saved fit");
        await visit.Upload("lives.csv", "Run;event\n80;1\n95;1\n-110;1\n120;0\n101;1\n"u8.ToArray());
        await visit.Field("What the column \"Run\" holds").SelectOptionAsync("time");
        await visit.Field("Kind of law").SelectOptionAsync("weibull");
        await visit.Press("Calculate");
        await visit.SeeBeside("Run, line 4", "-110");
        await visit.Type("Run, line 4", "110");
        await visit.Press("Calculate");
        await visit.SeeBeside("Cost of a failure", "Fill this in.");
        await Expect(visit.Page.Locator(".problem")).ToHaveCountAsync(1);
        await visit.Type("Cost of a failure", "200");
        await visit.Press("Calculate");

        var printed = scratch.Json(
            "interval age --life @calculations/lives.csv --column time=Run --law weibull --planned-cost 10 --failure-cost 200"
        );
        Assert.Equal((double)printed["interval"]!, (double)JsonNode.Parse(await visit.Download("interval-age.json"))!["interval"]!);
    }

    [Fact]
    public async Task An_upload_that_is_too_large_or_of_another_kind_is_refused_and_a_whole_study_is_taken()
    {
        var (study, empty) = (WriteSmallStudy(), Directory.CreateDirectory(scratch["empty"]));
        using (var huge = File.Create(scratch["huge.csv"]))
        {
            huge.SetLength(((long)StudyFolder.LargestUploadMegabytes << 20) + 1);
        }

        await using var visit = await Visit.Start(chromium, empty.FullName);
        await visit.Page.Locator("input[type=file]").SetInputFilesAsync([study, scratch["huge.csv"]]);
        await visit.See("An upload can be up to 50 MB");
        await visit.Upload("notes.html", [1]);
        await visit.See("This kind of file is not read here");
        Assert.Empty(empty.EnumerateFileSystemInfos());

        await visit.Page.Locator("input[type=file]").SetInputFilesAsync([study, scratch["components.csv"]]);
        await visit.See("Go to the plan");
        Assert.Equal(SmallStudy, File.ReadAllText(scratch["empty/study/study.yaml"]));
    }

    [Fact]
    public async Task Every_page_fits_is_labelled_and_answers_its_example()
    {
        await using var visit = await Visit.Start(chromium, scratch.Root);
        await PageAudit.Check(visit.Page);
        await visit.Page.GetByRole(AriaRole.Button, new() { Name = "2TE116" }).ClickAsync();
        foreach (var tab in StudyForm.Tabs)
        {
            await visit.Tab(tab.Title.ToString());
            await PageAudit.Check(visit.Page);
        }

        await visit.Go("What if");
        await visit.See("Side by side");
        await PageAudit.Check(visit.Page);
        foreach (var calculator in Catalogue.Calculators)
        {
            await visit.Go(calculator.Title.ToString());
            if (!calculator.NeedsStudy)
            {
                await visit.Press("Try an example");
                await visit.Page.Locator("#outcome .decision, .failure").First.WaitForAsync();
                Assert.Empty(await visit.Page.Locator(".failure, .problem").AllInnerTextsAsync());
            }

            await PageAudit.Check(visit.Page);
        }
    }

    private static void AssertText(byte[] workbook)
    {
        using var book = new XLWorkbook(new MemoryStream(workbook));
        var cells = book.Worksheets.SelectMany(sheet => sheet.CellsUsed()).ToList();

        // Railkeep's own totals are the only formulas.
        Assert.All(cells.Where(cell => cell.HasFormula), cell => Assert.Matches(@"^SUM\([A-Z]+\d+:[A-Z]+\d+\)$", cell.FormulaA1));
        Assert.Contains(cells, cell => cell.Value.IsText && cell.GetText() == Formula);
    }

    private string WriteSmallStudy()
    {
        scratch.Write("components.csv", "component,mean,sd,planned_cost,failure_cost\nPump,90000,30000,120,2400\nFilter,40000,9000,15,700\n");
        return scratch.Write("study.yaml", SmallStudy);
    }
}
