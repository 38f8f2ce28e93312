namespace Railkeep.Files.Output;

internal sealed record OutputFile(string Path, byte[] Content);

/// <summary>Writes a command's files whole or not at all, and never over an input.</summary>
internal static class OutputFiles
{
    // ENOSPC and Linux's EDQUOT; Windows' ERROR_HANDLE_DISK_FULL and ERROR_DISK_FULL.
    private static readonly int[] DiskFullCodes = [28, 122, unchecked((int)0x80070027), unchecked((int)0x80070070)];

    /// <param name="commit">A change that goes with the files. It is made once they are on the disk, and if it fails they are dropped.</param>
    public static void Write(IReadOnlyList<OutputFile> files, IReadOnlyList<string> inputs, Action? commit = null)
    {
        List<(string Draft, string Target)> staged = [];
        void Stage(OutputFile file)
        {
            var target = CheckTarget(file.Path, [.. inputs], staged.Select(earlier => earlier.Target));
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
            staged.Add((Path.Combine(folder, $".railkeep-{Guid.NewGuid():N}.tmp"), target));
            using var stream = new FileStream(staged[^1].Draft, FileMode.CreateNew, FileAccess.Write);

            // A private file stays private. A disk without such modes gives both files the same.
            if (
                !OperatingSystem.IsWindows()
                && File.Exists(target)
                && File.GetUnixFileMode(target) is var mode
                && mode != File.GetUnixFileMode(stream.SafeFileHandle)
            )
            {
                File.SetUnixFileMode(stream.SafeFileHandle, mode);
            }

            stream.Write(file.Content);
            stream.Flush(flushToDisk: true);
        }

        try
        {
            // Everything is written beside its target first, so that a full disk or a locked workbook changes nothing.
            foreach (var file in files)
            {
                Guard(file.Path, () => Stage(file));
            }

            commit?.Invoke();
            foreach (var (draft, target) in staged)
            {
                Guard(target, () => File.Move(draft, target, overwrite: true));
            }
        }
        finally
        {
            foreach (var (draft, _) in staged.Where(file => File.Exists(file.Draft)))
            {
                File.Delete(draft);
            }
        }
    }

    public static void Guard(string path, Action step) =>
        Guard(
            path,
            () =>
            {
                step();
                return true;
            }
        );

    /// <summary>Turns the system's refusal to write into one that names the file and the remedy.</summary>
    public static T Guard<T>(string path, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (IOException fault) when (DiskFullCodes.Contains(fault.HResult))
        {
            throw new InputException($"The disk is full, so this was not written. Free some space, and try again.", new Place(path));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException and not ArgumentOutOfRangeException)
        {
            throw new InputException(
                $"The file cannot be written ({fault.Message}). Close it if it is open in Excel, free some disk space, or choose another folder.",
                new Place(path)
            );
        }
    }

    private static string CheckTarget(string path, string[] inputs, IEnumerable<string> otherOutputs)
    {
        var target = InputFolder.RealPath(path);
        var names = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        if (inputs.Contains(target, names))
        {
            throw new InputException(
                $"This file is one of the inputs, and is never overwritten. Choose another name or folder for the output.",
                new Place(path)
            );
        }

        if (Directory.Exists(target) || otherOutputs.Contains(target, names) || target.StartsWith("/dev/", StringComparison.Ordinal))
        {
            throw new InputException($"This name belongs to a folder, a device or another output. Choose another.", new Place(path));
        }

        if (File.Exists(target))
        {
            File.Open(target, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        }

        return target;
    }
}
