using System.Text;
using Railkeep.Files.Tables;
using Railkeep.Imports.Wording;

namespace Railkeep.Files.Exports;

/// <summary>The tables under Vocabulary, which are built into the library: components, kinds of work and the headers of exports.</summary>
internal static class ShippedVocabulary
{
    public static RailwayVocabulary Railway =>
        field ??= new(
            [
                .. Rows("components.csv")
                    .Select(row => new VocabularyEntry(
                        new Dictionary<string, string>
                        {
                            ["en"] = row[0],
                            ["uk"] = row[1],
                            ["ru"] = row[2],
                        },
                        Enum.Parse<Precision>(row[3], ignoreCase: true),
                        row[4].Length > 0 ? row[4] : null,
                        row[5] == "yes",
                        [.. row[6..].SelectMany(phrases => phrases.Split('|', StringSplitOptions.RemoveEmptyEntries))]
                    )),
            ],
            Rows("words.csv").SelectMany(row => row[1].Split(' ').Select(word => (Choice<WordRole>(row[0]), word)))
        );

    /// <summary>Each column's headers, the likeliest first. "~" marks the start of a word within a header; "?" one that the cells must bear out.</summary>
    public static IReadOnlyList<(ExportColumn Column, string[] Headers)> Headers =>
        field ??= [.. Rows("headers.csv").Select(row => (Choice<ExportColumn>(row[0]), row[1].Split('|')))];

    private static T Choice<T>(string name)
        where T : struct, Enum => Enum.Parse<T>(string.Concat(name.Where(char.IsLetter)), ignoreCase: true);

    private static List<string[]> Rows(string name)
    {
        using var content = new MemoryStream();
        using (var stream = typeof(ShippedVocabulary).Assembly.GetManifestResourceStream("vocabulary/" + name)!)
        {
            stream.CopyTo(content);
        }

        using var records = new DelimitedRecords(name, content.ToArray(), Encoding.UTF8, ',');
        List<string[]> rows = [];
        while (records.Next())
        {
            rows.Add(ExportSample.Cells(records));
        }

        return rows[1..];
    }
}
