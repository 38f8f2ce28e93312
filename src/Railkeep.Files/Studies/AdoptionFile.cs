using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Railkeep.Files.Output;
using Railkeep.Files.Studies.Yaml;
using Railkeep.Planning;
using Railkeep.Planning.Adopting;
using Railkeep.Scheduling;
using Railkeep.Status;

namespace Railkeep.Files.Studies;

/// <summary>The file beside a study that records the plans and trials that it has adopted. An import leaves it alone.</summary>
internal sealed record AdoptionFile(int Railkeep, IReadOnlyList<Adoption> Adopted)
{
    private const int Version = 1;

    private static AdoptionJson Json =>
        field ??= new(
            new JsonSerializerOptions
            {
                PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
                RespectNullableAnnotations = true,
                RespectRequiredConstructorParameters = true,
                AllowTrailingCommas = true,
                WriteIndented = true,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            }
        );

    /// <summary>Studies that share a folder each have their own.</summary>
    public static string PathOf(string study) =>
        Path.Combine(
            Path.GetDirectoryName(study) ?? "",
            Path.GetFileNameWithoutExtension(study) is var name && name == "study" ? "adopted.json" : name + "-adopted.json"
        );

    /// <summary>The study with the plan in force as today's practice.</summary>
    /// <param name="written">The same study before its laws were fitted.</param>
    public static Study Apply(Study study, Study written, Node document, InputFolder folder)
    {
        var path = PathOf(document.Place.File);
        var (entries, end) = (File.Exists(path) ? Read(path, folder.ReadBytes(path)) : [], StudyDates.EndOfRecords(written, document));
        var record = new AdoptionRecord(entries, end, StudyDates.Start(document), written);
        return new InForce(record, words => folder.Warn(new Place(path), words)).Apply(study);
    }

    /// <summary>Adds to the record, whole or not at all.</summary>
    public static string Add(string study, AdoptionRecord record, IEnumerable<Adoption> added)
    {
        var (path, file) = (PathOf(study), new AdoptionFile(Version, [.. record.Entries.Concat(added).OrderBy(entry => entry.From)]));
        OutputFiles.Write([new(path, [.. JsonSerializer.SerializeToUtf8Bytes(file, Json.AdoptionFile), (byte)'\n'])], []);
        return path;
    }

    /// <summary>Gives the vehicles of each trial of a level its interval, unless its stopping rule has been met.</summary>
    public static List<RosterVehicle> WithTrials(IEnumerable<RosterVehicle> roster, Study study, Place place, InputFolder folder)
    {
        var trials =
            study.Adoptions is { EndOfRecords: { } end } record && record.InForce.Any(entry => entry.Trial is not null)
                ? TrialProgress.Of(record, SeriesTrack.Of(study, end))
                : [];
        foreach (var trial in trials.Where(trial => trial is { State: not TrialState.Stopped, Design.IsLevel: false }).Select(trial => trial.Design))
        {
            folder.Warn(
                new Place(PathOf(place.File)),
                $"{trial.Name} is on trial at {trial.Interval:exact} on {trial.Vehicles:all}. Their work orders still list it at the fleet's interval; strike it out until it is due."
            );
        }

        return
        [
            .. roster.Select(vehicle =>
                TrialProgress.On(trials, vehicle.Name) is { } trial ? vehicle with { Trial = (trial.Name, trial.Interval) } : vehicle
            ),
        ];
    }

    private static List<Adoption> Read(string path, byte[] bytes)
    {
        static InputException Damaged(Place place) =>
            new($"This record of adopted plans is damaged. Restore it from a copy, or remove it to go back to the study's own intervals.", place);
        try
        {
            // An entry that is withdrawn by hand may leave its comma, and Notepad adds a byte-order mark.
            using var json = JsonDocument.Parse(bytes.AsMemory(bytes is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0), new() { AllowTrailingCommas = true });
            if (json.RootElement.GetProperty("railkeep").GetInt32() is var version and > Version)
            {
                throw new InputException(
                    $"This folder is in format {version}, and this Railkeep reads up to {Version}. Install a newer Railkeep.",
                    new Place(path)
                );
            }

            var entries = json.Deserialize(Json.AdoptionFile)!.Adopted;
            return entries.All(IsSound) ? [.. entries.OrderBy(entry => entry.From)] : throw Damaged(new Place(path));
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw Damaged(new Place(path, (int?)(fault as JsonException)?.LineNumber + 1));
        }
    }

    private static bool IsSound(Adoption? entry)
    {
        static bool Sound(double? interval) => interval is null || (interval > 0 && interval <= Bound.Positive.Most);
        static bool SoundSeries(AdoptedSeries? series) =>
            series is not null
            && series.Levels.All(level => level is not null && Sound(level.Interval) && Sound(level.Before))
            && series.Tasks.All(task => task is { FailureRate: >= 0 } && Sound(task.Interval) && Sound(task.Before))
            && series.Stocks.All(stock => stock is { Units: >= 0 });
        return entry is { From.Year: >= 1900 and < 9000 }
            && (entry.Plan is null) != (entry.Trial is null)
            && (entry.Plan is not { } plan || (plan.Series.All(SoundSeries) && plan.Shops.All(shop => shop is { Bays: >= 0 })))
            && (
                entry.Trial is not { } trial
                || (
                    trial is { Days: > 0 and < 100_000, Stops.Count: > 0 }
                    && Sound(trial.Interval)
                    && trial.Stops.All(stop => stop is { Failures: > 0 })
                    && trial.Vehicles.Concat(trial.Components).All(name => name is not null)
                )
            );
    }
}

[JsonSerializable(typeof(AdoptionFile))]
internal sealed partial class AdoptionJson : JsonSerializerContext;
