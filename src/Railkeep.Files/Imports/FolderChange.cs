using System.Security.Cryptography;
using Railkeep.Files.Studies;
using static Railkeep.Files.Output.OutputFiles;

namespace Railkeep.Files.Imports;

/// <summary>
/// Changes several files of a folder all at once or not at all. They are written into a draft folder, and renaming that folder is the one step
/// that commits them. They are then moved into place; if that is cut short, the next import finishes it, and until then the study will not open.
/// </summary>
internal sealed class FolderChange : IDisposable
{
    /// <summary>Ends the name of a file that was edited while a change to it was waiting to be finished.</summary>
    public const string SetAside = ".edited";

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
        if (Directory.Exists(PendingIn(folder)))
        {
            using var held = Guard(folder, () => Lock(folder));

            // The import that held the lock may have finished meanwhile.
            if (Directory.Exists(PendingIn(folder)))
            {
                Guard(folder, () => SetEditsAside(folder));
                MoveIn(folder);
            }
        }
    }

    /// <summary>The same, unless another import is at work, the disk refuses, or a link leads out of the folder.</summary>
    public static void TryFinish(string folder)
    {
        try
        {
            if (
                Directory.Exists(PendingIn(folder))
                && Moves(folder).All(move => InputFolder.IsInside(folder, move.From) && InputFolder.IsInside(folder, move.To))
            )
            {
                Finish(folder);
            }
        }
        catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
        {
            // The change is still waiting, and the next attempt takes it up.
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
            Guard(folder, () => Directory.Move(draft, PendingIn(folder)));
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

    private static string PendingIn(string folder) => Path.Combine(folder, StudyFile.PendingImport);

    private static IEnumerable<(string From, string To)> Moves(string folder) =>
        Directory
            .GetFiles(PendingIn(folder), "*", SearchOption.AllDirectories)
            .Select(path => (path, Path.Combine(folder, Path.GetRelativePath(PendingIn(folder), path))));

    // The waiting files were made without these edits, and would wipe them out.
    private static void SetEditsAside(string folder)
    {
        foreach (var (_, path) in Moves(folder).Where(move => File.GetLastWriteTimeUtc(move.To) > File.GetLastWriteTimeUtc(move.From)))
        {
            var aside = path + SetAside;
            while (Path.Exists(aside))
            {
                aside += SetAside;
            }

            File.Move(path, aside);
        }
    }

    private static void MoveIn(string folder)
    {
        try
        {
            foreach (var (from, to) in Moves(folder))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(to)!);
                File.Move(from, to, overwrite: true);
            }

            Directory.Delete(PendingIn(folder), recursive: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"The import is saved, but its files cannot be moved into place ({fault.Message}). Close them or free some disk space, and finish it with: railkeep import --out \"{folder}\"",
                new Place(folder)
            );
        }
    }

    private void DeleteDraft()
    {
        if (Directory.Exists(draft))
        {
            Directory.Delete(draft, recursive: true);
        }
    }
}
