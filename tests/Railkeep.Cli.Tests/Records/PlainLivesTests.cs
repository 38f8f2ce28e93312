using System.Globalization;
using System.Text;
using Railkeep.Estimation;
using Railkeep.Files;
using Railkeep.Files.Records;
using Railkeep.Files.Tables;

namespace Railkeep.Cli.Tests.Records;

public class PlainLivesTests
{
    [Theory]
    [InlineData("time,event", "{0:F3},{1}\n", true)]
    [InlineData("time,event", "{0:R},{1}\r\n", true)]
    [InlineData("\uFEFFнапрацювання;відмова", "{0:F0};{1}\r\n", true)]
    [InlineData("time\tevent", "{0:F1}\t{1}\n", true)]
    [InlineData("time,censored", "{0:F1},{1}\n", false)]
    [InlineData("time,count", "{0:F1},{1}\n", false)]
    [InlineData("time,event", "{0:F1}, {1}\n", false)]
    public void TheShortWayIsTakenOnlyWhereItGivesTheGeneralReadersLives(string header, string row, bool isTaken)
    {
        var bytes = Encoding.UTF8.GetBytes(header + "\n" + Rows(row));
        var plain = PlainLives.Read(bytes, General);
        Assert.Equal(isTaken, plain is not null);
        AssertSame(General(bytes), plain);
    }

    [Fact]
    public void AnySlipFarDownLeavesTheFileToTheGeneralReaderOrChangesNothing()
    {
        var (random, sound, left) = (new Random(1), Encoding.UTF8.GetBytes("time;event\n" + Rows("{0:F2};{1}\n")), 0);
        for (var trial = 0; trial < 200; trial++)
        {
            var bytes = (byte[])sound.Clone();
            bytes[random.Next(bytes.Length - 1000, bytes.Length)] = random.GetItems("012.,;- e\"\r\n#"u8, 1)[0];
            var plain = PlainLives.Read(bytes, General);
            AssertSame(General(bytes), plain);
            left += plain is null ? 1 : 0;
        }

        Assert.InRange(left, 100, 199);
    }

    private static string Rows(string row)
    {
        var random = new Random(1);
        return string.Concat(
            Enumerable.Range(0, 500).Select(_ => string.Format(CultureInfo.InvariantCulture, row, 1 + (2000 * random.NextDouble()), random.Next(2)))
        );
    }

    private static LifeSample? General(byte[] bytes)
    {
        var folder = new InputFolder();
        try
        {
            return LifetimeTables.Read(folder, new TableSource("lives.csv") { Content = bytes }) is var sample && folder.Warnings.Count == 0
                ? sample
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static void AssertSame(LifeSample? general, LifeSample? plain)
    {
        if (plain is not null)
        {
            Assert.NotNull(general);
            Assert.Equal(general.Failed.Values.ToArray(), plain.Failed.Values.ToArray());
            Assert.Equal(general.Survived.Values.ToArray(), plain.Survived.Values.ToArray());
        }
    }
}
