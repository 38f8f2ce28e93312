using System.Globalization;
using System.Text.RegularExpressions;

namespace Railkeep.Cli.Tests.Robustness;

/// <summary>Seeded damage to a file's text, and the rule that it must end in an answer or a refusal.</summary>
internal static partial class Damage
{
    private static readonly string[] Values =
    [
        .. "|-|0|1|-1|2|0.5|1e-300|1e-12|1e9|1e15|1e38|1e308|2147483647|99999999999999999999|NaN|1,234|5 тис. км|12:60|15%|#REF!|null|[]|{}|[null]|true".Split(
            '|'
        ),
        .. "0001-01-01|1899-12-30|1970-01-01|2024-02-30|2099-12-31|2499-12-31|9999-12-31 23:59|01/02/03|45385|P99999999D".Split('|'),
        .. "failure|planned|defect|other|reading|A exam|c EXAM|Doors|L-101|vehicle|Total|Разом|?|'|\"|\n|\0|\u001B|\u0301|\uFFFE|😀|{0}|a: b|a.b|../x|<|&".Split(
            '|'
        ),
        new('я', 3000),
    ];

    /// <summary>RAILKEEP_FUZZ=50 runs fifty times as many seeds.</summary>
    public static IEnumerable<int> Seeds(int usual) =>
        Enumerable.Range(0, usual * int.Parse(Environment.GetEnvironmentVariable("RAILKEEP_FUZZ") ?? "1", CultureInfo.InvariantCulture));

    /// <summary>One to three slips: in a value, in all the values like it, or in whole lines.</summary>
    public static string Done(string text, int seed, List<string> story)
    {
        var random = new Random(seed);
        for (var slips = random.Next(1, 4); slips > 0 && Value().Matches(text) is { Count: > 0 } values; slips--)
        {
            // Half of the slips fall near the top, where the headers and the user's own rules are.
            var old = values[random.Next(random.Next(2) == 0 ? values.Count : Math.Min(30, values.Count))];
            var value = random.Next(6) == 0 ? values[random.Next(values.Count)].Value : Values[random.Next(Values.Length)];
            var (start, end) = (text.LastIndexOf('\n', old.Index) + 1, text.IndexOf('\n', old.Index) is >= 0 and var feed ? feed + 1 : text.Length);
            (text, var what) = random.Next(14) switch
            {
                0 => (text[..old.Index], "cut off"),
                1 => (text.Remove(start, end - start), "line removed"),
                2 => (text.Insert(start, text[start..end]), "line doubled"),
                3 or 4 => (Value().Replace(text, other => other.Value == old.Value ? value : other.Value), "everywhere " + value),
                _ => (text.Remove(old.Index, old.Length).Insert(old.Index, value), value),
            };
            story.Add($"{old.Value[..Math.Min(old.Length, 30)]} → {what[..Math.Min(what.Length, 40)]}");
        }

        return text;
    }

    /// <summary>Damages a file afresh for each seed, in a folder that is otherwise as it was, and runs commands until one refuses.</summary>
    public static void Survives(this Scratch scratch, string file, int seeds, params string[] commands)
    {
        var kept = Directory.GetFiles(scratch.Root, "*", SearchOption.AllDirectories).ToDictionary(path => path, File.ReadAllBytes);
        var text = File.ReadAllText(scratch[file]);
        Assert.All(commands, command => scratch.Run(command).Answered());
        List<string> faults = [];
        foreach (var seed in Seeds(seeds))
        {
            Directory.GetFiles(scratch.Root, "*", SearchOption.AllDirectories).Except(kept.Keys).ToList().ForEach(File.Delete);
            kept.ToList().ForEach(pair => File.WriteAllBytes(pair.Key, pair.Value));
            List<string> story = [];
            scratch.Write(file, Done(text, seed, story));
            if (commands.Select(scratch.Run).FirstOrDefault(outcome => outcome.Code != 0) is { } refusal && !IsClear(refusal))
            {
                faults.Add($"{file}, seed {seed}: {string.Join("; ", story)}: {refusal.Errors.TrimEnd().Split('\n')[^1]}");
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static bool IsClear(Outcome refusal) => refusal.Code is 2 or 3 && !refusal.Errors.Contains("more memory", StringComparison.Ordinal);

    // A CSV cell, a JSON key or value, or an XML attribute's value or text.
    [GeneratedRegex("""[^\s,;"<>=:{}\[\]]([^\r\n,;"<>={}\[\]]*[^\s,;"<>=:{}\[\]])?""")]
    private static partial Regex Value();
}
