using Railkeep.Commands.Verbs;
using Railkeep.Web.Hosting;
using Railkeep.Web.State;

namespace Railkeep.Cli;

internal sealed class ServeCommand() : Verb("serve")
{
    private static readonly Field<string> Study = Field.File("STUDY", $"The study to open, or a folder of studies; the current folder by default.");
    private static readonly Field<int> Port = Field.Whole(
        "port",
        $"The port on this computer; by default 5180, or any free one if that is taken.",
        Bound.WholeBetween(0, 65_535)
    );

    public override Message Summary => $"Open Railkeep in a browser on this computer.";

    public override IReadOnlyList<Field> Fields => [Study, Port];

    public override bool HasReport => false;

    public override Answer Run(Request request)
    {
        if (request.Has(CommandLine.Json))
        {
            throw new InputException($"The web app has no JSON to print. Leave out --json.");
        }

        var workspace = Workspace.At(request.Get(Study, "."), request.Language);
        workspace.Cache = request.Folder.Cache;
        Serve(request, workspace).GetAwaiter().GetResult();
        request.Announce($"Railkeep has stopped.");
        return Answer.None;
    }

    private static async Task Serve(Request request, Workspace workspace)
    {
        await using var server = await WebServer.Start(workspace, request.Find(Port));
        request.Announce($"Railkeep is running. Open {server.Address} in your browser.");
        request.Announce($"It keeps its files in {workspace.Root}. Press Ctrl-C to stop it.");
        WaitHandle.WaitAny([request.Cancellation.WaitHandle, server.Signalled.WaitHandle]);
    }
}
