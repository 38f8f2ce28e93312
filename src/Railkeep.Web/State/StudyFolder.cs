using Railkeep.Files;
using Railkeep.Files.Caching;
using Railkeep.Files.Editing;

namespace Railkeep.Web.State;

/// <summary>The folder outside which a page reads and writes nothing.</summary>
internal sealed class StudyFolder(string root, ResultCache? cache = null)
{
    public const int LargestUploadMegabytes = 50;
    public const string TableTypes = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.xlsb,.ods",
        StudyTypes = ".yaml,.yml";

    // The folder and those directly below it, without following links.
    private static readonly EnumerationOptions Shallow = new()
    {
        RecurseSubdirectories = true,
        MaxRecursionDepth = 1,
        AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
    };

    public string Root => root;

    public static bool IsStudy(string path) => IsOfType(path, StudyTypes);

    public static bool IsOfType(string path, string types) => types.Split(',').Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>A name from a browser or a form, with no folder in it and nothing that a file system would refuse.</summary>
    public static string SafeName(string name)
    {
        var plain = string.Concat(name.Split('/', '\\')[^1].Select(c => char.IsControl(c) || "<>:\"|?*".Contains(c) ? '-' : c)).Trim('.', ' ', '-');
        return plain.Length == 0 ? "study" : plain[Math.Max(0, plain.Length - 100)..];
    }

    public InputFolder Reader() => new(root) { Cache = cache };

    public string Relative(string path) => Path.GetRelativePath(root, path).Replace('\\', '/');

    public IEnumerable<string> Files(string types) =>
        !Directory.Exists(root)
            ? []
            : Directory
                .EnumerateFiles(root, "*", Shallow)
                .Where(path => IsOfType(path, types) && !path.EndsWith(".schema.json", StringComparison.Ordinal))
                .Take(300)
                .Order(StringComparer.Ordinal);

    /// <summary>This folder and those directly below it.</summary>
    public IEnumerable<string> Folders() =>
        Directory.Exists(root)
            ? [root, .. Directory.EnumerateDirectories(root, "*", new EnumerationOptions { AttributesToSkip = Shallow.AttributesToSkip })]
            : [];

    public string FreePath(string name) => Numbered(name).First(path => !IsTaken(path));

    /// <summary>Stores a file under its name, or a numbered one if that holds something else. Nothing is overwritten.</summary>
    public string Keep(string name, byte[] content)
    {
        var path = Numbered(name).First(path => !IsTaken(path) || Holds(path, content));
        if (!IsTaken(path))
        {
            var drafts = new FileDrafts(root);
            drafts.Write(path, content);
            drafts.Save();
        }

        return path;
    }

    // A link that leads nowhere still takes its name.
    private static bool IsTaken(string path) => Path.Exists(path) || new FileInfo(path).LinkTarget is not null;

    private bool Holds(string path, byte[] content) =>
        new FileInfo(path) is { Exists: true, LinkTarget: null } file
        && file.Length == content.Length
        && Reader().ReadBytes(path).AsSpan().SequenceEqual(content);

    private IEnumerable<string> Numbered(string name) =>
        Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number =>
                Path.GetFullPath(
                    Path.Combine(
                        root,
                        number == 1 ? name : FormattableString.Invariant($"{Path.ChangeExtension(name, null)}-{number}{Path.GetExtension(name)}")
                    )
                )
            );
}
