using System.Diagnostics;
using System.Security.Cryptography;
using Railkeep.Planning.FromRecords;
using Railkeep.Records;

namespace Railkeep.Files.Caching;

/// <summary>
/// Keeps slow results between commands. A file is named by the SHA-256 of this build and of all that its result was worked out from, so it is
/// never stale. One that is missing, damaged or cannot be written only costs the time of the work.
/// </summary>
internal sealed record ResultCache(string Folder) : IResultCache
{
    private const string Extension = ".cache";
    private const int BufferBytes = 1 << 16;

    // The files used longest ago go first.
    private const long MostBytes = 2L << 30;
    private static readonly TimeSpan LongestUnused = TimeSpan.FromDays(60);

    /// <summary>Quicker work is done again each time.</summary>
    public TimeSpan WorthKeeping { get; init; } = TimeSpan.FromSeconds(0.3);

    /// <summary>The key of the log that later results are worked out from. It stands for the log among their inputs.</summary>
    private string Scope { get; init; } = "";

    /// <summary>In the user's own folder for such data, or where RAILKEEP_CACHE says; null if that says "off".</summary>
    public static ResultCache? OfUser() =>
        Environment.GetEnvironmentVariable("RAILKEEP_CACHE") switch
        {
            "off" => null,
            [_, ..] folder => new(folder),
            _ => Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify)
                is [_, ..] home
                ? new(Path.Combine(home, "Railkeep", "cache"))
                : null,
        };

    public T Recall<T>(object inputs, Func<T> work)
        where T : class => Recall(KeyOf(typeof(T), inputs), work, () => true);

    /// <summary>The same for a log, with the cache for what follows from it.</summary>
    /// <param name="inputs">Asked for again after the work, since a file may change while it is read.</param>
    public (T Log, ResultCache? Later) RecallLog<T>(Func<object> inputs, Func<T> work)
        where T : class
    {
        var (key, isSame) = (KeyOf(typeof(T), inputs()), true);
        var log = Recall(key, work, () => isSame = KeyOf(typeof(T), inputs()) == key);
        return (log, key is not null && isSame ? this with { Scope = key } : null);
    }

    private static bool IsOfDisk(Exception fault) =>
        fault is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;

    private static T? Load<T>(string path)
        where T : class
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, BufferBytes);
            using var input = new BinaryReader(file);
            if (!input.ReadBytes(SHA256.HashSizeInBytes).AsSpan().SequenceEqual(Checksum.Of(file)))
            {
                return null;
            }

            file.Position = SHA256.HashSizeInBytes;
            var value = new SnapshotReader(input).Read() as T;
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
            return value;
        }
        catch (Exception fault) when (IsOfDisk(fault))
        {
            return null;
        }
    }

    private T Recall<T>(string? key, Func<T> work, Func<bool> isStillTrue)
        where T : class
    {
        var path = Path.Combine(Folder, key + Extension);
        if (key is not null && File.Exists(path) && Load<T>(path) is { } kept)
        {
            return kept;
        }

        var clock = Stopwatch.StartNew();
        var result = work();
        if (clock.Elapsed is var taken && isStillTrue() && key is not null && taken >= WorthKeeping)
        {
            Keep(path, result);
        }

        return result;
    }

    // The rules of a log are functions of the components, which are among the inputs themselves. Null where the inputs are no plain data.
    private string? KeyOf(Type result, object inputs)
    {
        using var bytes = new MemoryStream();
        using var output = new BinaryWriter(bytes);
        try
        {
            output.Write(string.Join(' ', [Scope, result.FullName, .. Snapshot.Own.Select(own => own.ManifestModule.ModuleVersionId.ToString())]));
            new SnapshotWriter(output, value => value is Delegate or CancellationToken or IProgress<double> or WorkLog or ResultCache).Write(inputs);
            return Convert.ToHexStringLower(SHA256.HashData(bytes.ToArray()));
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    // The checksum is written last, so a file that was cut short, or that two commands wrote at once, is not believed.
    private void Keep(string path, object result)
    {
        try
        {
            Directory.CreateDirectory(Folder);
            var options = new FileStreamOptions
            {
                Mode = FileMode.Create,
                Access = FileAccess.ReadWrite,
                Share = FileShare.None,
                BufferSize = BufferBytes,
            };
            if (!OperatingSystem.IsWindows())
            {
                // The records are the user's alone.
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            }

            using (var file = new FileStream(path, options))
            {
                using var output = new BinaryWriter(file);
                file.Position = SHA256.HashSizeInBytes;
                new SnapshotWriter(output).Write(result);
                file.Position = SHA256.HashSizeInBytes;
                var checksum = Checksum.Of(file);
                file.Position = 0;
                output.Write(checksum);
            }

            Tidy();
        }
        catch (Exception fault) when (IsOfDisk(fault))
        {
            Discard(path);
        }
    }

    private static void Discard(string path)
    {
        try
        {
            File.Delete(path);
        }
        catch (Exception fault) when (IsOfDisk(fault))
        {
            // It has no checksum, and a later tidying removes it.
        }
    }

    // Only files named as this cache names them, in case the folder holds others.
    private void Tidy()
    {
        var files = new DirectoryInfo(Folder)
            .GetFiles("*" + Extension)
            .Where(file => file.Name.Length == (2 * SHA256.HashSizeInBytes) + Extension.Length);
        long total = 0;
        foreach (var file in files.OrderByDescending(file => file.LastWriteTimeUtc.Ticks))
        {
            if ((total += file.Length) > MostBytes || DateTime.UtcNow - file.LastWriteTimeUtc > LongestUnused)
            {
                Discard(file.FullName);
            }
        }
    }
}
