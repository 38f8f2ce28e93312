using System.Security.Cryptography;
using Railkeep.Files.Caching;

namespace Railkeep.Files;

/// <summary>A table's file. A large one of plain text stays on disk and is read as a stream, so that its bytes do not fill the memory.</summary>
internal sealed class FileContent(byte[] bytes)
{
    private readonly (string Path, long Length, DateTime Written)? onDisk;

    /// <param name="head">The file's first lines, which show its encoding.</param>
    public FileContent(byte[] head, FileStream file)
        : this(head) => onDisk = (file.Name, file.Length, File.GetLastWriteTimeUtc(file.SafeFileHandle));

    /// <summary>All of them, or the head of a file that stays on disk.</summary>
    public byte[] Bytes => bytes;

    public long Length => onDisk?.Length ?? bytes.Length;

    public string Sha256
    {
        get
        {
            if (field is null)
            {
                using var stream = onDisk is null ? null : Open();
                field = Convert.ToHexStringLower(stream is null ? SHA256.HashData(bytes) : Checksum.Of(stream));
            }

            return field;
        }
    }

    public Stream Open() =>
        onDisk is var (path, length, written) ? Guard(path, () => new UnchangedFile(path, length, written)) : new MemoryStream(bytes);

    private static T Guard<T>(string path, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw InputFolder.Unreadable(path, fault);
        }
    }

    // The file is read several times, and each reading must see what the first saw.
    private sealed class UnchangedFile(string path, long length, DateTime written)
        : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = Guard(Name, () => base.Read(buffer, offset, count));
            return Length == length && File.GetLastWriteTimeUtc(SafeFileHandle) == written
                ? read
                : throw new InputException($"This file was changed while it was being read. Run the command again.", new Place(Name));
        }
    }
}
