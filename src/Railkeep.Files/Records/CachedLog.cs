using Railkeep.Files.Caching;
using Railkeep.Records;

namespace Railkeep.Files.Records;

/// <summary>A checked log with the warnings of its reading, as the cache keeps them.</summary>
internal sealed record CachedLog(WorkLog Log, Message[] Warnings)
{
    /// <summary>What <see cref="LogTables.Read(InputFolder, LogSource)"/> gives, and the cache for what follows from that log.</summary>
    public static (WorkLog Log, ResultCache? Later) Read(InputFolder folder, LogSource source)
    {
        // A pipe has no length, and cannot be read twice.
        string[] paths = source.Failures is { } failures ? [source.Orders.Path, failures.Path] : [source.Orders.Path];
        if (
            folder.Cache is not { } cache
            || !Array.TrueForAll(paths, path => File.Exists(path) && new FileInfo(InputFolder.RealPath(path)) is { Exists: true, Length: > 0 })
        )
        {
            return (LogTables.Read(folder, source), null);
        }

        var before = folder.Warnings.Count;
        var (kept, later) = cache.RecallLog(
            () => new object?[] { source, folder.Unit, Array.ConvertAll(paths, folder.ChecksumOf) },
            () => new CachedLog(LogTables.Read(folder, source), [.. folder.Warnings.Skip(before)])
        );
        Array.ForEach(kept.Warnings[(folder.Warnings.Count - before)..], folder.Warn);
        return (kept.Log, later);
    }
}
