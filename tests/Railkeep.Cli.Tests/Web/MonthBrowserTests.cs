using System.Globalization;
using System.Text.Json.Nodes;
using Railkeep.Files.Editing;
using static Microsoft.Playwright.Assertions;

namespace Railkeep.Cli.Tests.Web;

public sealed class MonthBrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const int Earlier = 360,
        Later = 400;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Next_month_takes_one_drop_and_at_most_three_clicks()
    {
        await using var visit = await Visit.Start(chromium, Imported());
        await visit.Page.EvaluateAsync("() => { window.clicks = 0; addEventListener('click', event => clicks += event.isTrusted, true); }");
        await visit.Upload(("orders-2.csv", InventedExports.Orders(Earlier, Later)), ("km-2.csv", InventedExports.Readings(Later)));
        await visit.Arrive("The depot today");
        await visit.See("The exports are added");
        await visit.Page.Locator("#outcome .decision").WaitForAsync();
        var status = await visit.Page.Locator("#outcome").InnerTextAsync();
        await PageAudit.Check(visit.Page);
        await visit.Press("Make the schedule");
        var schedule = JsonNode.Parse(await visit.Download("schedule.json"))!;

        Assert.InRange(await visit.Page.EvaluateAsync<int>("clicks"), 1, 3);
        Assert.Contains("2026-02-", status, StringComparison.Ordinal);
        Assert.StartsWith("2026-02-", (string)schedule["visits"]![0]!["start"]!, StringComparison.Ordinal);
        Assert.True(File.Exists(scratch["depot/schedules/2026-02-05.csv"]));
        await Expect(visit.Page.GetByText("The input has changed")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_plan_is_adopted_on_its_page_and_the_programme_survives_a_reload()
    {
        await using var visit = await Visit.Start(chromium, Imported());
        await visit.Go("Plan");
        await visit.Page.GetByText("More settings").ClickAsync();
        await visit.Field("Quick plan, without the checks").CheckAsync();
        await visit.Press("Run the plan");
        await visit.Page.GetByText("Adopt this plan, or start its trial").ClickAsync();
        await visit.Type("In force from", "");
        await visit.Press("Adopt the plan");
        await visit.SeeBeside("In force from", "Fill this in");
        await visit.Type("In force from", "2025-12-01");
        await visit.Press("Adopt the plan");
        await visit.See("This plan is adopted from 2025-12-01");
        Assert.True(File.Exists(scratch["depot/adopted.json"]));

        await visit.Go("Year's programme");
        await visit.Press("Draw up the programme");
        await visit.See("Visits and repair front");
        await visit.Page.ReloadAsync();
        await visit.See("Visits and repair front");
    }

    [Fact]
    public async Task A_visit_is_moved_pinned_and_set_free_from_the_chart()
    {
        await using var visit = await Visit.Start(chromium, Imported());
        await visit.Go("Schedule");
        await visit.Press("Make the schedule");
        var bar = visit.Page.Locator("[data-subject]").Last;
        var id = await bar.GetAttributeAsync("data-subject");
        async Task<JsonArray> Visits() => JsonNode.Parse(await visit.Download("schedule.json"))!["visits"]!.AsArray();
        static DateTime Start(JsonNode visit) => DateTime.Parse((string)visit["start"]!, CultureInfo.InvariantCulture);
        var before = (await Visits()).Single(one => (string)one!["id"]! == id)!;
        var (study, wanted) = (File.ReadAllText(scratch["depot/study.yaml"]), Start(before).AddDays(1));

        await bar.ClickAsync();
        await visit.Press("A day later");
        await Expect(visit.Field("Start of the visit")).ToHaveValueAsync(wanted.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture));
        await visit.Type("Bay", "99");
        await visit.Press("Pin and replan");
        await Expect(visit.Page.Locator(".pin .problem")).ToBeVisibleAsync();
        Assert.Equal(study, File.ReadAllText(scratch["depot/study.yaml"]));

        await visit.Type("Bay", "");
        await visit.Press("Pin and replan");
        await Expect(visit.Page.Locator(".pin")).ToHaveCountAsync(0);
        var pinned = (await Visits()).Single(one => (bool)one!["pinned"]!)!;
        Assert.Equal(((string)before["vehicle"]!, wanted), ((string)pinned["vehicle"]!, Start(pinned)));

        await visit.Page.Locator($"[data-subject='{pinned["id"]}']").Last.ClickAsync();
        await visit.Press("Unpin");
        await Expect(visit.Page.Locator(".pin")).ToHaveCountAsync(0);
        Assert.DoesNotContain(await Visits(), one => (bool)one!["pinned"]!);
    }

    private string Imported()
    {
        File.WriteAllBytes(scratch["orders.csv"], InventedExports.Orders(0, Earlier));
        File.WriteAllBytes(scratch["km.csv"], InventedExports.Readings(Earlier));
        scratch.Run("import @orders.csv @km.csv --out @depot --downtime-cost 50").Answered();
        var study = new YamlDraft("study.yaml", File.ReadAllText(scratch["depot/study.yaml"]));
        scratch.Write("depot/study.yaml", study.Set("schedule.days", "14").Set("schedule.time_limit", "1").Text);
        return scratch["depot"];
    }
}
