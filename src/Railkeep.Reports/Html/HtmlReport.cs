using System.Net;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Railkeep.Messages;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Html;

/// <summary>One HTML file that needs no network, runs no script and prints well.</summary>
internal static class HtmlReport
{
    public static string Styles => Resource("report.css");

    public static byte[] Write(Document document, Language language) =>
        Write<DocumentView>(new Page(document, language), language.Say(document.Title), language, Styles);

    /// <summary>Renders a component that has one parameter, named Page.</summary>
    public static byte[] Write<TView>(object page, string title, Language language, string styles)
        where TView : IComponent
    {
        using var services = new ServiceCollection().AddSingleton(HtmlEncoder.Create(UnicodeRanges.All)).BuildServiceProvider();
        using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        var parameters = ParameterView.FromDictionary(new Dictionary<string, object?> { ["Page"] = page });
        var body = renderer
            .Dispatcher.InvokeAsync(async () => (await renderer.RenderComponentAsync<TView>(parameters)).ToHtmlString())
            .GetAwaiter()
            .GetResult();
        return Encoding.UTF8.GetBytes(
            $"""
            <!DOCTYPE html>
            <html lang="{language.Code}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <title>{WebUtility.HtmlEncode(title)}</title>
            <style>{styles}</style>
            </head>
            <body>{body}</body>
            </html>

            """
        );
    }

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
