using Railkeep.Files.Output;
using Railkeep.Reports.Documents;

namespace Railkeep.Commands.Verbs;

/// <param name="Json">The result; its public properties are the JSON keys, and so a promise.</param>
/// <param name="Report">Lays the result out; not called for --json alone.</param>
internal sealed record Answer(object Json, Func<Document> Report)
{
    /// <summary>From a command that has said all it had to say as it ran.</summary>
    public static Answer None { get; } = new(new(), () => new Document($""));

    /// <summary>The result's warnings. Those of the files read are added to them.</summary>
    public IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>More objects whose properties join those of <see cref="Json"/>.</summary>
    public IReadOnlyList<object> MoreJson { get; init; } = [];

    /// <summary>The files to write, given the finished answer in each of its forms.</summary>
    public Func<Rendering, IEnumerable<OutputFile>>? Files { get; init; }

    /// <summary>For a command that keeps a folder of its own: changes it, all at once, and returns the files that changed.</summary>
    public Func<IReadOnlyList<string>>? Commit { get; init; }
}
