using System.Buffers.Text;
using System.Runtime.CompilerServices;
using Railkeep.Estimation;

namespace Railkeep.Files.Records;

/// <summary>
/// A long table of lives that a program wrote: under its header, nothing but an age and a 0 or 1 on each line. It is read straight from its
/// bytes, once the general reader has made the same lives of its first lines. Anything else in it leaves the whole file to that reader.
/// </summary>
internal static class PlainLives
{
    // A shorter file gains nothing, and a longer one may have more rows than a table is allowed.
    private const int LeastBytes = 1 << 16,
        MostBytes = 80_000_000;

    private const int HeadBytes = 1 << 11;

    // A double holds every whole number of this many digits, and the quotient of two such is rightly rounded.
    private const int ExactDigits = 15;

    // With fewer of either event, a last row of totals could pass for a life.
    private const int FewestOfEach = 3;

    public static bool MayBe(string path) => File.Exists(path) && new FileInfo(path).Length is >= LeastBytes and <= MostBytes;

    /// <param name="general">Reads some bytes as a table of lives; null where it has any doubt about them.</param>
    public static LifeSample? Read(byte[] bytes, Func<byte[], LifeSample?> general)
    {
        var head = bytes.AsSpan(0, Math.Min(bytes.Length, HeadBytes));
        var (start, end) = (head.IndexOf((byte)'\n') + 1, head.LastIndexOf((byte)'\n') + 1);
        if (end == start || head[start..end].LastIndexOfAny(",;\t"u8) is not (>= 0 and var last))
        {
            return null;
        }

        var delimiter = head[start + last];
        var mark = head[start..end].IndexOfAny(delimiter == ',' ? "."u8 : ".,"u8) is >= 0 and var first ? head[start + first] : -1;
        if (Parse(head[start..end], delimiter, mark) is not { } sample)
        {
            return null;
        }

        var whole = Task.Run(() => Parse(bytes.AsSpan(start), delimiter, mark));
        return
            general(bytes[..end]) is { } vouched
            && AreSame(sample, vouched)
            && whole.Result is { Failures: >= FewestOfEach, Survivors: >= FewestOfEach }
            ? whole.Result
            : null;
    }

    // Where both events are equally many and of the same ages, the lines do not show which is the failure.
    private static bool AreSame(LifeSample plain, LifeSample general) =>
        (plain.Failures, plain.Survivors) == (general.Failures, general.Survivors)
        && plain.Failed.Values.SequenceEqual(general.Failed.Values)
        && plain.Survived.Values.SequenceEqual(general.Survived.Values)
        && !plain.Failed.Values.SequenceEqual(plain.Survived.Values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LifeSample? Parse(ReadOnlySpan<byte> rows, byte delimiter, int mark)
    {
        var most = rows.Count((byte)'\n') + 1;
        var (failed, survived) = (GC.AllocateUninitializedArray<double>(most), GC.AllocateUninitializedArray<double>(most));
        var (failures, survivors) = (0, 0);
        for (var at = 0; at < rows.Length;)
        {
            var (from, digits, point) = (at, 0L, -1);
            for (; at < rows.Length; at++)
            {
                if ((uint)(rows[at] - '0') <= 9)
                {
                    digits = unchecked((10 * digits) + (rows[at] - '0'));
                }
                else if (rows[at] == mark && point < 0 && at > from)
                {
                    point = at;
                }
                else
                {
                    break;
                }
            }

            var age =
                at - from > ExactDigits ? Long(rows[from..at])
                : point < 0 ? digits
                : digits / Powers[at - point - 1];
            if (!(age > 0) || point == at - 1 || at + 1 >= rows.Length || rows[at] != delimiter || (uint)(rows[at + 1] - '0') > 1)
            {
                return null;
            }

            // Written to both columns and counted in one, without a branch that the processor could not predict.
            var hasFailed = rows[at + 1] - '0';
            failed[failures] = survived[survivors] = age;
            (failures, survivors, at) = (failures + hasFailed, survivors + 1 - hasFailed, at + 2);
            at += at < rows.Length && rows[at] == '\r' ? 1 : 0;
            if (at < rows.Length && rows[at++] != '\n')
            {
                return null;
            }
        }

        return new(new(failed.AsMemory(0, failures), null), new(survived.AsMemory(0, survivors), null), Ages.None, []);
    }

    private static ReadOnlySpan<double> Powers => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    // NaN for a decimal comma, and for more digits than any program writes.
    private static double Long(ReadOnlySpan<byte> text) =>
        text.Length <= 2 * ExactDigits && Utf8Parser.TryParse(text, out double value, out var read) && read == text.Length ? value : double.NaN;
}
