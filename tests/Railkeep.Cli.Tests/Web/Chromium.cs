using Microsoft.Playwright;

namespace Railkeep.Cli.Tests.Web;

/// <summary>The system's own Chromium or Chrome, started once for all the browser tests.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] UsualPaths =
    [
        "/usr/bin/chromium",
        "/usr/bin/google-chrome",
        "/usr/bin/chromium-browser",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        @"C:\Program Files\Google\Chrome\Application\chrome.exe",
    ];

    private static readonly string[] Arguments =
    [
        "--no-sandbox",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private IPlaywright? driver;
    private IBrowser? browser;

    public async ValueTask InitializeAsync()
    {
        // scripts/test sets the variable empty where it found no browser that starts.
        if ((Environment.GetEnvironmentVariable("CHROMIUM") ?? UsualPaths.FirstOrDefault(File.Exists)) is { Length: > 0 } path)
        {
            driver = await Playwright.CreateAsync();
            browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = Arguments });
        }
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        driver?.Dispose();
    }

    /// <summary>Skips the test where there is no browser, except in CI, where that is a failure.</summary>
    public Task<IPage> NewPage()
    {
        const string missing = "Chromium was not found. Install it, or set CHROMIUM to its path.";
        Assert.False(browser is null && Environment.GetEnvironmentVariable("CI") == "true", missing);
        Assert.SkipWhen(browser is null, missing);
        return browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1280, Height = 900 },
            }
        );
    }
}
