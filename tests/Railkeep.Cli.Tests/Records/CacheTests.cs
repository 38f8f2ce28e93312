using Railkeep.Files.Caching;

namespace Railkeep.Cli.Tests.Records;

public sealed class CacheTests : IDisposable
{
    private readonly Scratch scratch = new();

    public CacheTests()
    {
        var random = new Random(1);
        var rows =
            from vehicle in Enumerable.Range(1, 8)
            from visit in Enumerable.Range(1, 10)
            from row in (string[])[$"{10_000 * visit},planned", $"{(10_000 * visit) + random.Next(1_000, 9_900)},failure"]
            select $"V{vehicle},Pump,{row}\n";
        scratch.Write("log.csv", "vehicle,component,odometer,event\n" + string.Concat(rows));
        scratch.Write("parts.csv", "component,planned_cost,failure_cost\nPump,100,900\n");
        scratch.Write(
            "study.yaml",
            """
            fleet: { vehicles: 8, required: 6, usage_per_day: 100, downtime_cost_per_hour: 10 }
            components: parts.csv
            history: { table: log.csv }
            levels: [{ name: A, min: 5000, max: 20000, current: 10000, visit_cost: 100 }]
            """
        );
        scratch.Cache = new ResultCache(scratch["cache"]) { WorthKeeping = TimeSpan.Zero };
    }

    private string[] Kept => Directory.GetFiles(scratch["cache"]);

    private string Log => scratch["log.csv"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AKeptLogAndItsLawsGiveTheSameAnswerAndWarningsAsAFreshReading()
    {
        // A repeated row, so that there is a finding to keep.
        File.AppendAllLines(Log, [.. File.ReadLines(Log).Where(row => row.Contains("failure", StringComparison.Ordinal)).Take(1)]);
        var first = Simulate();
        Assert.Contains("counted once", first, StringComparison.Ordinal);
        Assert.Equal(2, Kept.Length);

        // With nothing worth keeping, only reading a file back gives it a new time.
        scratch.Cache = scratch.Cache! with
        {
            WorthKeeping = TimeSpan.MaxValue,
        };
        Array.ForEach(Kept, path => File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch));
        Assert.Equal(first, Simulate());
        Assert.All(Kept, path => Assert.True(File.GetLastWriteTimeUtc(path) > DateTime.UnixEpoch));

        scratch.Cache = null;
        Assert.Equal(first, Simulate());
    }

    [Fact]
    public void AChangeThatKeepsTheLogsLengthAndTimeIsSeen()
    {
        var (before, written) = (Simulate(), File.GetLastWriteTimeUtc(Log));
        var rows = File.ReadAllText(Log).Split("failure");
        File.WriteAllText(Log, string.Join("planned", rows[..20]) + "planned" + string.Join("failure", rows[20..]));
        File.SetLastWriteTimeUtc(Log, written);
        var after = Simulate();
        Assert.NotEqual(before, after);
        scratch.Cache = null;
        Assert.Equal(after, Simulate());
    }

    [Fact]
    public void AFileThatIsDamagedOrCannotBeWrittenOnlyCostsTime()
    {
        var first = Simulate();
        var (flipped, cut) = (File.ReadAllBytes(Kept[0]), File.ReadAllBytes(Kept[1]));
        flipped[flipped.Length / 2] ^= 1;
        File.WriteAllBytes(Kept[0], flipped);
        File.WriteAllBytes(Kept[1], cut[..(cut.Length / 2)]);
        Assert.Equal(first, Simulate());

        scratch.Cache = scratch.Cache! with { Folder = scratch.Write("a-file", "") };
        Assert.Equal(first, Simulate());
    }

    [Fact]
    public void AnyChangeInTheInputsIsAnotherResult()
    {
        var calls = 0;
        string Recall(params object?[] inputs) => scratch.Cache!.Recall(inputs, () => $"call {++calls}");
        Assert.Equal("call 1", Recall(new Place("a", 1), new List<double?> { 1, null }));
        Assert.Equal("call 1", Recall(new Place("a", 1), new List<double?> { 1, null }));
        Assert.Equal("call 2", Recall(new Place("a", 2), new List<double?> { 1, null }));
        Assert.Equal("call 3", Recall(new Place("a", 1), new List<double?> { 1, 0 }));

        // What cannot be looked into is never taken to be the same.
        Assert.Equal("call 4", Recall(new Version()));
        Assert.Equal("call 5", Recall(new Version()));
    }

    private string Simulate() => scratch.Run("simulate @study.yaml --years 1 --replications 2 --json").Answered();
}
