using System.Text.Json.Nodes;
using static Microsoft.Playwright.Assertions;

namespace Railkeep.Cli.Tests.Web;

public sealed class ImportBrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const int Days = 400,
        Earlier = 320;

    // The page itself counts what the user does.
    private const string Counter = """
        () => {
          window.effort = [0, 0];
          addEventListener("click", () => effort[0]++, true);
          addEventListener("change", event => effort[1] += event.target.matches("[type=text], textarea"), true);
        }
        """;

    private static readonly int Failures = InventedExports.Failures(Days);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Two_dropped_files_lead_to_a_plan_in_at_most_eight_clicks_and_three_typed_values()
    {
        await using var visit = await Visit.Start(chromium, scratch.Root);
        await visit.Page.EvaluateAsync(Counter);
        await visit.Upload(("orders.csv", InventedExports.Orders(0, Days)), ("km.csv", InventedExports.Readings(Days)));
        await visit.See("10,000 km");
        await visit.See("40,000 km");
        await PageAudit.Check(visit.Page);

        await visit.Follow("Next: the labels");
        await visit.See($"Failures with a component: {Failures - InventedExports.SlangFaults} of {Failures}.");
        await PageAudit.Check(visit.Page);
        await visit.Press(InventedExports.Slang + ": a new component");
        await visit.See($"Failures with a component: {Failures} of {Failures}.");

        await visit.Follow("Next: the questions");
        await visit.Type("What does an hour of one vehicle out of service cost?", "55,5");
        await visit.Page.GetByLabel("does traffic need").FillAsync("10");
        await PageAudit.Check(visit.Page);
        await visit.Press("Save the answers and plan");
        await visit.Page.Locator("#outcome .decision").WaitForAsync();
        var effort = await visit.Page.EvaluateAsync<int[]>("effort");
        var plan = JsonNode.Parse(await visit.Download("plan.json"))!;

        Assert.InRange(effort[0], 1, 8);
        Assert.InRange(effort[1], 1, 3);
        Assert.Equal([10_000, 40_000], plan["current"]!["cycle"]!["levels"]!.AsArray().Select(level => (double)level!["interval"]!));
        Assert.Equal(10, (int)plan["fleet"]!["required"]!);
        Assert.Contains("downtime_cost_per_hour: 55.5", File.ReadAllText(scratch["depot/study.yaml"]), StringComparison.Ordinal);
        Assert.Contains("Gubbins", File.ReadAllText(scratch["depot/components.csv"]), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_misread_export_is_mended_on_the_page_and_later_ones_are_added_under_the_user_s_names()
    {
        static byte[] Misnamed(byte[] orders) =>
            [.. "Order,Vehicle,Type,Description,Start,End,Zzz"u8, .. orders[Array.IndexOf(orders, (byte)'\n')..]];
        await using var visit = await Visit.Start(chromium, scratch.Root);
        await visit.Upload("menu.csv", "Dish,Price\nSoup,3\n"u8.ToArray());
        await visit.See("This is not an export that can be read");
        await PageAudit.Check(visit.Page);
        Assert.Empty(Directory.EnumerateFileSystemEntries(scratch.Root));

        await visit.Upload(("orders.csv", Misnamed(InventedExports.Orders(0, Earlier))), ("km.csv", InventedExports.Readings(Earlier)));
        await visit.Type("A exam: name", "ТО-3");
        await visit.Field("ТО-3: name").WaitForAsync();
        await visit.Tab("Files and report");
        await visit.Page.GetByText("orders.csv: correct").ClickAsync();
        await visit.Field("Zzz").SelectOptionAsync("cost");
        await visit.See("Zzz → cost");
        await PageAudit.Check(visit.Page);

        await visit.Go("Edit the study");
        await visit.Tab("Levels");
        await visit.Type("B exam: Level", "ПР-1");
        await visit.Field("ПР-1: Level").WaitForAsync();
        await visit.Press("Save");
        await visit.See("Go to the plan");

        await visit.Follow("Start");
        await visit.See("Drop later exports here");
        await visit.Upload(("orders.csv", Misnamed(InventedExports.Orders(Earlier - 60, Days))), ("km.csv", InventedExports.Readings(Days)));
        await visit.See($"Orders: {2 * InventedExports.Failures(Earlier)} before, {2 * Failures} now");
        await visit.Go("Check the records");
        await Expect(visit.Field("ПР-1: name")).ToBeVisibleAsync();
        var levels = scratch.Json("import --out @depot")["levels"]!.AsArray();
        Assert.Equal([("ТО-3", 600), ("ПР-1", 2500)], levels.Select(level => ((string)level!["name"]!, (int)(double)level["visitCost"]!)));
    }
}
