using System.Globalization;
using System.Text.Json.Nodes;
using static Microsoft.Playwright.Assertions;

namespace Railkeep.Cli.Tests.Web;

public sealed class MonthBrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const int Earlier = 360;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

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
        return scratch["depot"];
    }
}
