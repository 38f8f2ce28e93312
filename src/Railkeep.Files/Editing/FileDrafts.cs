using Railkeep.Files.Output;

namespace Railkeep.Files.Editing;

/// <summary>Unsaved changes to the files of one folder. Each file is replaced whole, and only if it is still as it was read.</summary>
internal sealed class FileDrafts(string fence)
{
    private static readonly Lock OneSaveAtATime = new();
    private readonly Dictionary<string, (byte[]? OnDisk, byte[] Draft)> files = [];

    public bool HasChanges => Changed.Any();

    private IEnumerable<string> Changed =>
        files.Where(file => file.Value.OnDisk is not { } old || !old.AsSpan().SequenceEqual(file.Value.Draft)).Select(file => file.Key);

    public byte[] Read(string path)
    {
        if (!files.TryGetValue(path, out var file))
        {
            var bytes = new InputFolder(fence).ReadBytes(path);
            files[path] = file = (bytes, bytes);
        }

        return file.Draft;
    }

    /// <summary>A file that was not read first is taken to be new.</summary>
    public void Write(string path, byte[] content) => files[path] = (files.GetValueOrDefault(path).OnDisk, content);

    /// <summary>Forgets the files that have no changes, so that they are read again.</summary>
    public void Refresh()
    {
        foreach (var path in files.Keys.Except(Changed).ToList())
        {
            files.Remove(path);
        }
    }

    public void Discard() => files.Clear();

    public void Save()
    {
        lock (OneSaveAtATime)
        {
            // A study is written after the tables that it points to.
            var changed = Changed.OrderBy(path => Path.GetExtension(path) is ".yaml" or ".yml").ToList();
            changed.ForEach(CheckUntouched);
            OutputFiles.Write([.. changed.Select(path => new OutputFile(path, files[path].Draft))], []);
            changed.ForEach(path => files[path] = (files[path].Draft, files[path].Draft));
        }
    }

    private void CheckUntouched(string path)
    {
        if (!InputFolder.IsInside(fence, path))
        {
            throw new InputException($"This file is outside the study's folder. Copy it into that folder.", new Place(path));
        }

        var (then, now) = (files[path].OnDisk, File.Exists(path) ? new InputFolder(fence).ReadBytes(path) : null);
        if (then is null != now is null || !then.AsSpan().SequenceEqual(now))
        {
            throw new InputException(
                $"This file has changed on disk since it was opened here, so nothing was saved. Discard your changes to load it again.",
                new Place(path)
            );
        }
    }
}
