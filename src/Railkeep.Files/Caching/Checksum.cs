using System.Security.Cryptography;

namespace Railkeep.Files.Caching;

internal static class Checksum
{
    /// <summary>The SHA-256 of the rest of a stream, in larger blocks than the framework would read.</summary>
    public static byte[] Of(Stream stream)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var block = new byte[1 << 16];
        while (stream.Read(block) is var count and > 0)
        {
            hash.AppendData(block, 0, count);
        }

        return hash.GetHashAndReset();
    }
}
