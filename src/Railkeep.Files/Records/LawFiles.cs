using System.Text;
using System.Text.Json;
using Railkeep.Estimation;
using Railkeep.Files.Tables;
using Railkeep.Files.Text;
using Railkeep.Lifetimes;

namespace Railkeep.Files.Records;

/// <summary>A life law from a file: the saved output of fit --json, or a table of lifetimes, which is fitted as fit would.</summary>
internal static class LawFiles
{
    /// <param name="kind">The law to take or fit; without it, the best by AICc.</param>
    public static LifeLaw Read(InputFolder folder, TableSource source, LawKind? kind)
    {
        var place = new Place(source.Path);
        var bytes = folder.ReadBytes(source.Path);
        if (AsJson(bytes) is { } json)
        {
            return InputException.At(place, () => Saved(json, kind, warning => folder.Warn(place, $"{warning}")));
        }

        var analysis = LifeAnalysis.Of(LifetimeTables.Read(folder, source with { Content = bytes }), kind);
        foreach (var warning in analysis.FitWarnings())
        {
            folder.Warn(place, warning.Words);
        }

        if (analysis.WearOut.Verdict == AgeEffect.Unclear)
        {
            folder.Warn(place, $"These records do not prove that the part wears out, so planned renewal may gain nothing.");
        }

        return analysis.Best.Life!;
    }

    // Windows PowerShell saves redirected output as UTF-16.
    private static string? AsJson(byte[] bytes)
    {
        var head = bytes.AsSpan(0, Math.Min(bytes.Length, 64));
        var encoding = head is [0xFF, 0xFE, ..] ? Encoding.Unicode : Encoding.UTF8;
        return encoding.GetString(head).TrimStart('\uFEFF').TrimStart().StartsWith('{') ? encoding.GetString(bytes).TrimStart('\uFEFF') : null;
    }

    private static LifeLaw Saved(string json, LawKind? kind, Action<string> warn)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            var root = document.RootElement;
            if (
                root.TryGetProperty("groups", out _)
                || root.TryGetProperty("components", out _)
                || root.TryGetProperty("effects", out _)
                || root.TryGetProperty("modes", out _)
            )
            {
                throw new InputException(
                    $"This file holds the laws of several groups. Copy the life of the one that you need, such as weibull:shape=3,scale=25."
                );
            }

            LawKind KindOf(JsonElement fit) => Words.Laws.Read(fit.GetProperty("law").GetString() ?? "");
            JsonElement[] fits = root.TryGetProperty("ranking", out var ranking) ? [root, .. ranking.EnumerateArray()] : [root];
            var chosen = Array.FindIndex(fits, fit => kind is null || KindOf(fit) == kind) is var index and >= 0
                ? fits[index]
                : throw new InputException($"This saved fit has no {Laws.Name(kind!.Value)} law. Run fit again with that law.");
            var values = Laws.ParameterNames(KindOf(chosen)).Select(name => chosen.GetProperty("parameters").GetProperty(name)).ToList();
            if (values.Any(value => value.ValueKind == JsonValueKind.Null))
            {
                throw new InputException(
                    $"This saved fit has only a lower bound, since nothing had failed. Write a law with that bound as its scale."
                );
            }

            if (root.TryGetProperty("warnings", out var warnings))
            {
                warnings.EnumerateArray().Select(warning => warning.ToString()).ToList().ForEach(warn);
            }

            var life = Laws.Create(KindOf(chosen), [.. values.Select(value => value.GetDouble())]);
            return life.SeenUpTo(chosen.TryGetProperty("oldestAge", out var oldest) ? oldest.GetDouble() : null);
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException($"This is not a saved fit. Save the output of railkeep fit FILE --json, or give a table of lifetimes.");
        }
    }
}
