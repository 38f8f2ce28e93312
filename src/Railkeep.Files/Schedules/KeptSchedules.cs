using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Railkeep.Files.Output;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Files.Tables;
using Railkeep.Scheduling;

namespace Railkeep.Files.Schedules;

/// <summary>
/// The schedules that a study keeps in its folder, one for each first day. Each is in force until the next begins. Beside them stands the
/// one that the newest was replanned from, with a digest of its inputs, so that the same run again starts from the same place.
/// </summary>
internal sealed class KeptSchedules(string home)
{
    private const string DayFormat = "yyyy-MM-dd";

    private static readonly JsonSerializerOptions AnyNumber = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<DateOnly> Starts =>
        Directory.Exists(home) ? [.. Directory.GetFiles(home, "*.csv").Select(DayOf).OfType<DateOnly>().Order()] : [];

    private string BasisPath => Path.Combine(home, "replanned-from.csv");

    private string DigestPath => Path.Combine(home, "replanned-from.sha256");

    /// <summary>Studies that share a folder each have their own.</summary>
    public static KeptSchedules Of(Section root)
    {
        var study = Path.GetFileNameWithoutExtension(root.Place.File);
        return new(TableKeys.Resolve(root.Place, study == "study" ? "schedules" : study + "-schedules"));
    }

    /// <summary>Of all that decides a schedule but the previous one.</summary>
    public static string Digest(ScheduleProblem problem, double seconds, int seed)
    {
        var tolerances = problem.Series.SelectMany(series => series.Levels).Select(level => new[] { level.UsageTolerance, level.DaysTolerance });
        object[] inputs = [problem with { Previous = [] }, tolerances.ToList(), problem.KeepsReserve, problem.HeldEarly, seconds, seed];
        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(inputs, AnyNumber)));
    }

    public IReadOnlyList<Visit> Read(InputFolder folder, DateOnly start) => Read(folder, PathOf(start));

    /// <summary>The visits to replan from: the schedule in force on a day, or if these very inputs made that one, what it was made from.</summary>
    public IReadOnlyList<Visit> Previous(InputFolder folder, DateOnly start, string digest)
    {
        var earlier = Starts.Where(day => day <= start).ToList();
        var isRepeat =
            earlier.Contains(start)
            && File.Exists(BasisPath)
            && File.Exists(DigestPath)
            && Encoding.UTF8.GetString(folder.ReadBytes(DigestPath)).Trim() == digest;
        return isRepeat ? Read(folder, BasisPath)
            : earlier is [.., var last] ? Read(folder, last)
            : [];
    }

    /// <summary>Returns the schedule's path. It is moved into place last, so a run that is cut short leaves the old one in force.</summary>
    /// <param name="inputs">Files that must not be replaced.</param>
    public string Keep(ScheduleProblem problem, Schedule schedule, string digest, IReadOnlyList<string> inputs)
    {
        OutputFiles.Write(
            [
                new(BasisPath, VisitTable.Write(problem.Previous)),
                new(DigestPath, Encoding.UTF8.GetBytes(digest + "\n")),
                new(PathOf(schedule.Start), VisitTable.Write(schedule.Visits)),
            ],
            inputs
        );
        return PathOf(schedule.Start);
    }

    private static IReadOnlyList<Visit> Read(InputFolder folder, string path) => VisitTable.Read(folder, new TableSource(path));

    private static DateOnly? DayOf(string path) =>
        DateOnly.TryParseExact(Path.GetFileNameWithoutExtension(path), DayFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
            : null;

    private string PathOf(DateOnly start) => Path.Combine(home, start.ToString(DayFormat, CultureInfo.InvariantCulture) + ".csv");
}
