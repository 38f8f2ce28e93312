namespace Railkeep.Files.Output;

internal sealed record OutputFile(string Path, byte[] Content);

/// <summary>Writes a command's files whole or not at all, and never over an input.</summary>
internal static class OutputFiles
{
    public static void Write(IReadOnlyList<OutputFile> files, IReadOnlyList<string> inputs)
    {
        List<(string Draft, string Target)> staged = [];
        var current = "";
        try
        {
            // Everything is written beside its target first, so that a full disk or a locked workbook changes nothing.
            foreach (var file in files)
            {
                var target = CheckTarget(current = file.Path, [.. inputs], staged.Select(earlier => earlier.Target));
                var folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
                staged.Add((Path.Combine(folder, $".railkeep-{Guid.NewGuid():N}.tmp"), target));
                using var stream = new FileStream(staged[^1].Draft, FileMode.CreateNew, FileAccess.Write);
                stream.Write(file.Content);
                stream.Flush(flushToDisk: true);
            }

            foreach (var (draft, target) in staged)
            {
                File.Move(draft, current = target, overwrite: true);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"The file cannot be written ({fault.Message}). Close it if it is open in Excel, free some disk space, or choose another folder.",
                new Place(current)
            );
        }
        finally
        {
            foreach (var (draft, _) in staged.Where(file => File.Exists(file.Draft)))
            {
                File.Delete(draft);
            }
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
