using Railkeep.Files.Caching;
using Railkeep.Files.Text;

namespace Railkeep.Files;

/// <summary>The one door to input files. It remembers what was read, so that no output replaces an input, and collects the readers' warnings.</summary>
/// <param name="fence">A folder outside which nothing may be read, or null.</param>
internal sealed class InputFolder(string? fence = null)
{
    private const long LargestFile = 1L << 30;

    private readonly List<string> read = [];
    private readonly List<Message> warnings = [];

    /// <summary>The full paths of the files read so far, with links followed.</summary>
    public IReadOnlyList<string> FilesRead => read;

    public IReadOnlyList<Message> Warnings => warnings;

    /// <summary>The unit of usage of the study being read, against which its tables' headers are held.</summary>
    public string? Unit { get; set; }

    /// <summary>Where it is set, it takes the SHA-256 of each file as it was read, by its full path.</summary>
    public OrderedDictionary<string, string>? Checksums { get; set; }

    /// <summary>Where it is set, it keeps a study's log and laws for the next command.</summary>
    public ResultCache? Cache { get; init; }

    /// <summary>The full path with every link on the way followed, so that two names of one file compare equal.</summary>
    public static string RealPath(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(RealPath(parent), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    public static bool IsInside(string folder, string path) =>
        RealPath(path).StartsWith(RealPath(folder) + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    public void Warn(Place place, Message warning) => warnings.Add(place.Say(warning));

    public void Warn(Message placed) => warnings.Add(placed);

    public byte[] ReadBytes(string path) => Read(path, stream => Take(stream, path, mayStay: false).Bytes);

    /// <summary>A table's file, which is left on disk if it is large.</summary>
    public FileContent Open(string path) => Read(path, stream => Take(stream, path, mayStay: true));

    public static InputException Unreadable(string path, Exception fault) =>
        new($"The file cannot be read ({fault.Message}). Check its permissions, and close other programs that hold it.", new Place(path));

    /// <summary>The SHA-256 of a file, which counts as read.</summary>
    public string ChecksumOf(string path) =>
        Read(
            path,
            stream =>
            {
                CheckSize(stream, path);
                var checksum = Convert.ToHexStringLower(Checksum.Of(stream));
                Checksums?.TryAdd(Path.GetFullPath(path), checksum);
                return checksum;
            }
        );

    private static InputException TooLarge(string path) =>
        new($"The file is over 1 GB. Split it, or leave out the columns that are not needed.", new Place(path));

    private static void CheckSize(Stream stream, string path)
    {
        if (stream.CanSeek && stream.Length > LargeText.LeastBytes)
        {
            LargeText.CheckRows(stream, path);
            _ = stream.Length <= LargestFile ? stream : throw TooLarge(path);
        }
    }

    private FileContent Take(FileStream stream, string path, bool mayStay)
    {
        CheckSize(stream, path);
        var content =
            mayStay && stream.CanSeek && stream.Length > LargeText.LeastBytes && LargeText.TellingHead(stream) is { } head
                ? new FileContent(head, stream)
                : new FileContent(ReadAll(stream) ?? throw TooLarge(path));
        if (!stream.CanSeek)
        {
            CheckSize(content.Open(), path);
        }

        Checksums?.TryAdd(Path.GetFullPath(path), content.Sha256);
        return content;
    }

    private T Read<T>(string path, Func<FileStream, T> take)
    {
        var place = new Place(path);
        try
        {
            if (fence is not null && !IsInside(fence, path))
            {
                throw new InputException($"This file is outside the study's folder. Copy it into that folder.", place);
            }

            if (Directory.Exists(path))
            {
                throw new InputException($"This is a folder. Name a file in it.", place);
            }

            // Shared for writing, since Excel keeps an open workbook that way.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            read.Add(stream.CanSeek ? RealPath(path) : path);
            return take(stream);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(
                !OperatingSystem.IsWindows() && path.Contains('\\', StringComparison.Ordinal)
                    ? (Message)$"There is no such file. Only Windows parts folders with backslashes; write / in their place, which works everywhere."
                    : $"There is no such file. Check its name and folder.",
                place
            );
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(path, fault);
        }
    }

    private static byte[]? ReadAll(FileStream stream)
    {
        if (stream.CanSeek && stream.Length > 0)
        {
            var bytes = stream.Length > LargestFile ? null : GC.AllocateUninitializedArray<byte>((int)stream.Length);
            stream.ReadExactly(bytes);
            return bytes;
        }

        // A pipe does not know its length.
        using var piped = new MemoryStream();
        var block = new byte[1 << 16];
        while (piped.Length < LargestFile - block.Length && stream.Read(block) is var count and > 0)
        {
            piped.Write(block, 0, count);
        }

        return piped.Length < LargestFile - block.Length ? piped.ToArray() : null;
    }
}
