using System.Security.Cryptography;
using Railkeep.Files.Studies;

namespace Railkeep.Files.Imports;

/// <summary>
/// Changes several files of a folder all at once or not at all. They are written into a draft folder, and renaming that folder is the one step
/// that commits them. They are then moved into place; if that is cut short, the next import finishes it, and until then the study will not open.
/// </summary>
internal sealed class FolderChange : IDisposable
{
    private const string DraftName = ".import-draft",
        LockName = ".import-lock";

    private readonly string folder;
    private readonly string draft;
    private readonly bool isNew;
    private readonly FileStream held;

    public FolderChange(string folder)
    {
        (this.folder, draft, isNew) = (folder, Path.Combine(folder, DraftName), !Directory.Exists(folder));
        held = Guard(
            folder,
            () =>
            {
                Directory.CreateDirectory(folder);
                return Lock(folder);
            }
        );
        Guard(draft, DeleteDraft);
    }

    /// <summary>The files that differ from those in the folder.</summary>
    public List<string> Changed { get; } = [];

    /// <summary>Completes a change that was committed and then cut short.</summary>
    public static void Finish(string folder)
    {
        if (Directory.Exists(Path.Combine(folder, StudyFile.PendingImport)))
        {
            using var held = Guard(folder, () => Lock(folder));
            MoveIn(folder);
        }
    }

    public static string Sha256(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Sha256(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 20);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    public string? Write(string name, byte[] content) => Write(name, stream => stream.Write(content));

    /// <summary>A file that would not change is left alone. Several may be written at once.</summary>
    /// <param name="needsSum">True to be given the file's checksum.</param>
    public string? Write(string name, Action<Stream> write, bool needsSum = false) =>
        Guard(
            Path.Combine(folder, name),
            () =>
            {
                var (path, target) = (Path.Combine(draft, name), Path.Combine(folder, name));
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                using var file = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read | FileShare.Delete, bufferSize: 0);
                write(file);
                file.Position = 0;
                var mayBeSame = File.Exists(target) && new FileInfo(target).Length == file.Length;
                var sum = needsSum || mayBeSame ? Convert.ToHexStringLower(SHA256.HashData(new BufferedStream(file, 1 << 20))) : null;
                if (mayBeSame && Sha256(target) == sum)
                {
                    File.Delete(path);
                    return sum;
                }

                // A table that is open in Excel cannot be replaced, and that must show before anything is committed.
                if (File.Exists(target))
                {
                    File.Open(target, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
                }

                file.Flush(flushToDisk: true);
                lock (Changed)
                {
                    Changed.Add(name);
                }

                return sum;
            }
        );

    public void Commit()
    {
        if (Changed.Count > 0)
        {
            Guard(
                folder,
                () =>
                {
                    Directory.Move(draft, Path.Combine(folder, StudyFile.PendingImport));
                    return true;
                }
            );
            MoveIn(folder);
        }
    }

    public void Dispose()
    {
        DeleteDraft();
        held.Dispose();
        if (isNew && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    private static FileStream Lock(string folder) =>
        new(Path.Combine(folder, LockName), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);

    private static void MoveIn(string folder)
    {
        var pending = Path.Combine(folder, StudyFile.PendingImport);
        foreach (var path in Directory.GetFiles(pending, "*", SearchOption.AllDirectories))
        {
            var target = Path.Combine(folder, Path.GetRelativePath(pending, path));
            Guard(
                target,
                () =>
                {
                    Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                    File.Move(path, target, overwrite: true);
                    return true;
                }
            );
        }

        Directory.Delete(pending, recursive: true);
    }

    private static T Guard<T>(string path, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException and not ArgumentOutOfRangeException)
        {
            throw new InputException(
                $"The file cannot be written ({fault.Message}). Close it if it is open in Excel, free some disk space, or choose another folder.",
                new Place(path)
            );
        }
    }

    private bool DeleteDraft()
    {
        var exists = Directory.Exists(draft);
        if (exists)
        {
            Directory.Delete(draft, recursive: true);
        }

        return exists;
    }
}
