using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Railkeep.Messages;
using Railkeep.Web.Hosting;
using Railkeep.Web.State;

namespace Railkeep.Cli.Tests.Web;

public sealed partial class ServerTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        client.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public async Task Only_its_own_host_and_origin_are_answered()
    {
        await using var server = await WebServer.Start(new Workspace(scratch.Root, Language.English), 0);
        var port = new Uri(server.Address).Port;
        async Task<HttpStatusCode> Ask(string path, string header, string value)
        {
            using var request = new HttpRequestMessage(path.Length == 0 ? HttpMethod.Get : HttpMethod.Post, server.Address + path);
            request.Headers.Add(header, value);
            return (await client.SendAsync(request, Stop)).StatusCode;
        }

        Assert.StartsWith("http://127.0.0.1:", server.Address, StringComparison.Ordinal);
        foreach (var path in (string[])["", "_blazor/negotiate"])
        {
            Assert.Equal(HttpStatusCode.OK, await Ask(path, "Host", $"localhost:{port}"));
            Assert.Equal(HttpStatusCode.OK, await Ask(path, "Origin", $"http://127.0.0.1:{port}"));
            Assert.Equal(HttpStatusCode.Forbidden, await Ask(path, "Host", $"elsewhere.example:{port}"));
            Assert.Equal(HttpStatusCode.Forbidden, await Ask(path, "Origin", "http://elsewhere.example"));
            Assert.Equal(HttpStatusCode.Forbidden, await Ask(path, "Origin", $"http://127.0.0.1:{port + 1}"));
            Assert.Equal(HttpStatusCode.Forbidden, await Ask(path, "Origin", "null"));
        }
    }

    [Fact]
    public async Task A_taken_port_and_a_missing_study_are_refused()
    {
        await using var server = await WebServer.Start(new Workspace(scratch.Root, Language.English), 0);

        scratch.Run($"serve @. --port {new Uri(server.Address).Port}").Refused(2, "in use", "--port");
        scratch.Run("serve @none.yaml").Refused(2, "none.yaml", "no such file");
    }

    [Fact]
    public async Task The_tool_serves_from_any_folder_writes_nothing_unasked_and_stops_on_a_signal()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such signals.");
        var dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(dotnet, [typeof(Tool).Assembly.Location, "serve", "--port", "0"])
        {
            WorkingDirectory = scratch.Root,
            RedirectStandardOutput = true,
            Environment = { ["HOME"] = scratch.Root, ["ASPNETCORE_URLS"] = "not an address" },
        };
        using var tool = Process.Start(start)!;
        try
        {
            var address = Address().Match((await tool.StandardOutput.ReadLineAsync(Stop))!).Value;
            Assert.Contains("Start from an example", await client.GetStringAsync(address, Stop), StringComparison.Ordinal);
            Assert.Contains("Blazor", await client.GetStringAsync(address + "_framework/blazor.web.js", Stop), StringComparison.Ordinal);

            using var kill = Process.Start("sh", ["-c", $"kill -TERM {tool.Id.ToString(CultureInfo.InvariantCulture)}"]);
            await tool.WaitForExitAsync(Stop).WaitAsync(TimeSpan.FromMinutes(1), Stop);
            Assert.Equal(0, tool.ExitCode);
            Assert.Empty(Directory.EnumerateFileSystemEntries(scratch.Root));
        }
        finally
        {
            tool.Kill();
        }
    }

    [GeneratedRegex(@"http://\S+")]
    private static partial Regex Address();
}
