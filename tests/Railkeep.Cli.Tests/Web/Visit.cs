using System.Collections.Concurrent;
using Microsoft.Playwright;
using Railkeep.Messages;
using Railkeep.Web.Hosting;
using Railkeep.Web.State;

namespace Railkeep.Cli.Tests.Web;

/// <summary>
/// A browser tab on a server of its own, used through the labels that a user sees. Each step waits for its result, never for a time.
/// </summary>
internal sealed class Visit(IPage page, WebServer server) : IAsyncDisposable
{
    private const float Patience = 120_000;

    private readonly ConcurrentQueue<string> mishaps = [];

    public IPage Page => page;

    public static async Task<Visit> Start(Chromium chromium, string path)
    {
        var page = await chromium.NewPage();
        var server = await WebServer.Start(Workspace.At(path, Language.English), 0);
        var visit = new Visit(page, server);
        page.SetDefaultTimeout(Patience);
        Assertions.SetDefaultExpectTimeout(Patience);
        page.PageError += (_, error) => visit.mishaps.Enqueue(error);
        page.Dialog += (_, dialog) => visit.Note(true, "A dialog opened: " + dialog.Message);
        page.Console += (_, line) => visit.Note(line.Type == "error", line.Text);
        page.Request += (_, request) => visit.Note(!request.Url.Contains(server.Address, StringComparison.Ordinal), "Asked for " + request.Url);
        await page.GotoAsync(server.Address);
        await page.Locator("h1:focus").WaitForAsync();
        return visit;
    }

    public ILocator Field(string label) => page.GetByLabel(label, new() { Exact = true });

    public Task Press(string button) => page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public Task Follow(string link) => page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).ClickAsync();

    public Task See(string words) => page.GetByText(words).Filter(new() { Visible = true }).First.WaitForAsync();

    /// <summary>Follows a link of the menu.</summary>
    public async Task Go(string name)
    {
        var link = page.Locator("#menu").GetByRole(AriaRole.Link, new() { Name = name, Exact = true });
        if (!await link.IsVisibleAsync())
        {
            await page.Locator("#menu summary").ClickAsync();
        }

        await link.ClickAsync();
        await Arrive(name);
    }

    /// <summary>A page is ready once its heading has the keyboard; any typing before that could be cut short.</summary>
    public Task Arrive(string title) => Assertions.Expect(page.Locator("h1:focus")).ToHaveTextAsync(title);

    public async Task Tab(string name)
    {
        var link = page.Locator(".tabs").GetByRole(AriaRole.Link, new() { Name = name, Exact = true });
        await link.ClickAsync();
        await Assertions.Expect(link).ToHaveAttributeAsync("aria-current", "page");
    }

    public async Task Type(string label, string text)
    {
        await Field(label).FillAsync(text);
        await Field(label).BlurAsync();
    }

    /// <summary>As Ctrl-V does, with this text on the clipboard.</summary>
    public async Task Paste(string label, string text)
    {
        await page.Context.GrantPermissionsAsync(["clipboard-write"]);
        await Field(label).FocusAsync();
        await page.EvaluateAsync("text => navigator.clipboard.writeText(text)", text);
        await page.Keyboard.PressAsync("ControlOrMeta+V");
    }

    public Task Upload(string name, byte[] content) => Upload((name, content));

    public Task Upload(params (string Name, byte[] Content)[] files) =>
        page.Locator("input[type=file]")
            .First.SetInputFilesAsync(files.Select(file => new FilePayload { Name = file.Name, MimeType = "text/csv", Buffer = file.Content }));

    /// <summary>Waits for an error that is tied to a field, as a screen reader finds it.</summary>
    public async Task SeeBeside(string label, string words)
    {
        await Assertions.Expect(Field(label)).ToHaveAttributeAsync("aria-invalid", "true");
        await Assertions.Expect(page.Locator("#" + await Field(label).GetAttributeAsync("aria-describedby"))).ToContainTextAsync(words);
    }

    public async Task<byte[]> Download(string name)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => page.Locator(".download", new() { HasText = name }).ClickAsync());
        Assert.Equal(name, download.SuggestedFilename);
        return await File.ReadAllBytesAsync(await download.PathAsync());
    }

    public async ValueTask DisposeAsync()
    {
        var seen = mishaps.ToList();
        await page.CloseAsync();
        await server.DisposeAsync();
        Assert.Empty(seen);
    }

    private void Note(bool wrong, string what)
    {
        if (wrong)
        {
            mishaps.Enqueue(what);
        }
    }
}
