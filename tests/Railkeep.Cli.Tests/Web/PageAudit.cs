using Microsoft.Playwright;

namespace Railkeep.Cli.Tests.Web;

/// <summary>
/// At both widths a page must fit, its controls must have names and take the keyboard, and its text must have WCAG's contrast of 4.5.
/// </summary>
internal static class PageAudit
{
    private const string Script = """
        () => {
          const faults = [], all = selector => [...document.querySelectorAll(selector)];
          const light = colour => colour.match(/[\d.]+/g).slice(0, 3).map(c => c / 255).map(c => c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)
            .reduce((sum, c, i) => sum + c * [0.2126, 0.7152, 0.0722][i], 0.05);
          const behind = e => getComputedStyle(e).backgroundColor === "rgba(0, 0, 0, 0)" ? behind(e.parentElement) : getComputedStyle(e).backgroundColor;
          if (document.documentElement.scrollWidth > innerWidth) faults.push("wider than the window");
          for (const e of all("input:not([type=hidden]), select, textarea, button, a, progress")) {
            if (!(e.ariaLabel || e.labels?.[0]?.textContent.trim() || (e.matches("button, a") && e.textContent.trim()))) faults.push("no name: " + e.outerHTML);
            if (e.tabIndex < 0 && !e.matches("progress")) faults.push("no keyboard: " + e.outerHTML);
          }
          for (const e of all(".app :not(svg *, option, :disabled)").filter(e => [...e.childNodes].some(n => n.nodeType === 3 && n.data.trim()))) {
            const ratio = light(getComputedStyle(e).color) / light(behind(e));
            if (Math.max(ratio, 1 / ratio) < 4.5) faults.push("too faint: " + e.outerHTML);
          }
          return faults.map(fault => `${location.pathname} at ${innerWidth}: ${fault}`);
        }
        """;

    public static async Task Check(IPage page)
    {
        foreach (var width in (int[])[800, 1280])
        {
            await page.SetViewportSizeAsync(width, 900);
            Assert.Empty(await page.EvaluateAsync<string[]>(Script));
        }
    }
}
