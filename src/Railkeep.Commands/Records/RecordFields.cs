using System.Text.Json;
using Railkeep.Commands.Verbs;
using Railkeep.Estimation;
using Railkeep.Files.Tables;

namespace Railkeep.Commands.Records;

/// <summary>What the commands on records have in common.</summary>
internal static class RecordFields
{
    public static Field<double> Shape { get; } = Field.Number("shape", $"Fix the shape, where failures are few or none.", FitOptions.Shapes);

    public static Field<double> Confidence { get; } =
        Field.Number("confidence", $"The confidence of bounds; 0.95 by default.", FitOptions.Confidences);

    public static FitOptions Fitting(this Request request) =>
        new()
        {
            Shape = request.Find(Shape),
            Confidence = request.Get(Confidence, FitOptions.Default.Confidence),
            Cancellation = request.Cancellation,
        };

    /// <summary>A table that may be long enough to need a gauge.</summary>
    public static TableSource LongSource(this Request request, Field<string> file) =>
        request.Source(file) with
        {
            Progress = request.Progress($"Reading {request.Get(file)}"),
            Cancellation = request.Cancellation,
        };

    /// <summary>A group's JSON: its own keys, then those that fit gives for a single sample.</summary>
    public static Dictionary<string, object?> Json(object own, GroupFit group)
    {
        object fit =
            group.Analysis?.Best
            ?? (object)
                new
                {
                    Law = (string?)null,
                    Life = (string?)null,
                    Parameters = (object?)null,
                };
        var keys = new Dictionary<string, object?>();
        foreach (
            var part in new[]
            {
                own,
                fit,
                new
                {
                    group.Sample.Failures,
                    group.Sample.Survivors,
                    group.Analysis?.WearOut,
                    group.Reason,
                },
            }
        )
        {
            foreach (var property in part.GetType().GetProperties())
            {
                keys.TryAdd(JsonNamingPolicy.CamelCase.ConvertName(property.Name), property.GetValue(part));
            }
        }

        return keys;
    }
}
