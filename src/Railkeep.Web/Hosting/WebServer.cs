using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Railkeep.Web.State;

namespace Railkeep.Web.Hosting;

/// <summary>
/// The web app on the loopback address. It takes no settings from files or the environment, so nothing can make it listen elsewhere.
/// </summary>
internal sealed class WebServer(WebApplication app) : IAsyncDisposable
{
    private const int UsualPort = 5180;

    // Room for the text of the largest study. Uploads come in small pieces and have their own limit.
    private const int LargestMessage = 5 << 20;

    public string Address => app.Urls.Single() + "/";

    /// <summary>Cancelled by Ctrl-C or SIGTERM.</summary>
    public CancellationToken Signalled => app.Lifetime.ApplicationStopping;

    /// <param name="port">0 for any free one; null for the usual one if it is free.</param>
    public static async Task<WebServer> Start(Workspace workspace, int? port)
    {
        // A plan keeps a thread busy on every core, and the pool adds more too slowly for a Cancel button.
        ThreadPool.SetMinThreads((2 * Environment.ProcessorCount) + 4, Environment.ProcessorCount);
        var app = Build(workspace, port ?? UsualPort);
        try
        {
            await app.StartAsync();
            return new WebServer(app);
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            await app.DisposeAsync();
            return port is null
                ? await Start(workspace, 0)
                : throw new InputException($"Port {port:plain} is in use or not allowed. Choose another with --port.");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private static WebApplication Build(Workspace workspace, int port)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions
            {
                ApplicationName = typeof(WebServer).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
                EnvironmentName = Environments.Production,
            }
        );
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = LargestMessage;
            });
        builder.Logging.AddSimpleConsole().SetMinimumLevel(LogLevel.Error).AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        builder
            .Services.AddRouting()
            .AddSingleton(workspace)
            .AddScoped<Session>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2))
            .Configure<KeyManagementOptions>(keys => keys.XmlRepository = new KeysInMemory())
            .AddRazorComponents()
            .AddInteractiveServerComponents(circuits => circuits.DisconnectedCircuitRetentionPeriod = TimeSpan.FromHours(1))
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = LargestMessage);

        var app = builder.Build();
        app.Use(LocalOnly.Guard);
        app.UseRouting();
        app.UseAntiforgery();
        app.MapGet("/assets/{name}", Asset);
        app.MapGet("/_framework/{name}", Asset);
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode(server => server.ContentSecurityFrameAncestorsPolicy = "'none'");
        return app;
    }

    private static Task Asset(HttpContext context)
    {
        var name = (string)context.Request.RouteValues["name"]!;
        var type = Path.GetExtension(name) switch
        {
            ".css" => "text/css",
            ".js" => "text/javascript",
            _ => "image/svg+xml",
        };
        var result =
            name == "report.css" ? Results.Text(Reports.Html.HtmlReport.Styles, type)
            : typeof(WebServer).Assembly.GetManifestResourceStream("web/" + name) is { } stream ? Results.Stream(stream, type)
            : Results.NotFound();
        return result.ExecuteAsync(context);
    }
}
