using Railkeep.Cli.Verbs;
using Railkeep.Cli.Web.Hosting;
using Railkeep.Cli.Web.State;

namespace Railkeep.Cli.Web;

internal sealed class ServeCommand() : Verb("serve")
{
    private static readonly Field<string> Study = Field.File("STUDY", $"The study to open, or a folder of studies; the current folder by default.");
    private static readonly Field<int> Port =
        Field.Whole("port", $"The port on this computer; by default 5180, or any free one if that is taken.", Bound.WholeBetween(0, 65_535));

    public override Message Summary => $"Open Railkeep in a browser on this computer.";

    public override IReadOnlyList<Field> Fields => [Study, Port];

    public override bool HasReport => false;

    public override Answer Run(Request request)
    {
        if (request.Has(CommandLine.Json))
        {
            throw new InputException($"The web app has no JSON to print. Leave out --json.");
        }

        if (Serve(request, Workspace.At(request.Get(Study, "."), request.Language)).GetAwaiter().GetResult())
        {
            // A signal is how a server is meant to end, whereas the tool reports it as work broken off.
            request.Announce($"Railkeep has stopped.");
            Environment.Exit(0);
        }

        throw new OperationCanceledException(request.Cancellation);
    }

    /// <returns>True if Ctrl-C or SIGTERM ended it.</returns>
    private static async Task<bool> Serve(Request request, Workspace workspace)
    {
        await using var server = await WebServer.Start(workspace, request.Find(Port));
        request.Announce($"Railkeep is running. Open {server.Address} in your browser.");
        request.Announce($"It keeps its files in {workspace.Root}. Press Ctrl-C to stop it.");
        WaitHandle.WaitAny([request.Cancellation.WaitHandle, server.Signalled.WaitHandle]);
        return server.Signalled.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(200));
    }
}
