using System.Text;
using Railkeep.Files.Output;
using Railkeep.Files.Studies;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Messages;

namespace Railkeep.Commands.Planning;

/// <summary>The example studies, which are built into the tool so that it needs no clone.</summary>
internal static class Examples
{
    public const string Usual = "2te116";
    public const string StudyName = "study.yaml";

    private const string SchemaLine = "# yaml-language-server: $schema=";

    private static readonly ILookup<string, (string File, string Resource)> Folders = typeof(Examples)
        .Assembly.GetManifestResourceNames()
        .Select(resource => (Parts: resource.Split('/', '\\'), Resource: resource))
        .Where(entry => entry.Parts is ["examples", _, _])
        .ToLookup(entry => entry.Parts[1], entry => (entry.Parts[2], entry.Resource), StringComparer.OrdinalIgnoreCase);

    public static IReadOnlyList<string> Names { get; } =
    [.. Folders.Where(folder => folder.Any(entry => entry.File == StudyName)).Select(folder => folder.Key).Order(StringComparer.Ordinal)];

    /// <summary>The examples that are raw exports, for import.</summary>
    public static IReadOnlyList<string> Exports { get; } = ["exports", "exports-uk"];

    /// <summary>An example's files for a new folder, with the schema beside them. Nothing that is already there is replaced.</summary>
    public static IReadOnlyList<OutputFile> Copy(string name, string folder)
    {
        var isStudy = Names.Contains(name, StringComparer.OrdinalIgnoreCase);
        if (!isStudy && !Exports.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException($"There is no example \"{name}\". {Spelling.Suggest(name, Names.Concat(Exports))}");
        }

        List<OutputFile> files =
        [
            .. Folders[name].Select(entry => new OutputFile(Path.Combine(folder, entry.File), Content(entry.File, entry.Resource))),
            .. isStudy ? [new(Path.Combine(folder, StudySchema.FileName), StudySchema.Write(StudyFile.Keys))] : Array.Empty<OutputFile>(),
        ];
        return files.Find(file => File.Exists(file.Path)) is { } taken
            ? throw new InputException($"This file is already there, and is not replaced. Choose an empty folder.", new Place(taken.Path))
            : files;
    }

    private static byte[] Content(string file, string resource)
    {
        using var content = new MemoryStream();
        using var stream = typeof(Examples).Assembly.GetManifestResourceStream(resource)!;
        stream.CopyTo(content);
        if (file != StudyName)
        {
            return content.ToArray();
        }

        var lines = Encoding.UTF8.GetString(content.ToArray()).Split('\n').Where(line => !line.StartsWith(SchemaLine, StringComparison.Ordinal));
        return Encoding.UTF8.GetBytes(string.Join('\n', lines.Prepend(SchemaLine + StudySchema.FileName)));
    }
}
