using System.Text.Json.Nodes;
using Railkeep.Files.Imports;

namespace Railkeep.Cli.Tests.Imports;

/// <summary>Imports into a scratch folder's "study", and reads what was written there.</summary>
internal static class ImportedFiles
{
    public static JsonNode Import(this Scratch scratch, string orders, string? usage = null, string options = "")
    {
        scratch.Write("orders.csv", orders);
        scratch.Write("usage.csv", usage ?? "");
        return scratch.Json($"import @orders.csv {(usage is null ? "" : "@usage.csv")} --out @study {options}");
    }

    public static List<Dictionary<string, string>> Rows(this Scratch scratch, string name, string column) =>
        [.. PlainTable.Stream(name, File.ReadAllBytes(scratch["study/" + name]), [column], []).Select(row => row.Cells)];

    public static string Read(this Scratch scratch, string name) => File.ReadAllText(scratch["study/" + name]);

    public static void Edit(this Scratch scratch, string name, string from, string to)
    {
        Assert.Contains(from, scratch.Read(name), StringComparison.Ordinal);
        File.WriteAllText(scratch["study/" + name], scratch.Read(name).Replace(from, to, StringComparison.Ordinal));
    }

    /// <summary>Every file of the study with its checksum.</summary>
    public static List<string> Snapshot(this Scratch scratch) =>
        [.. Directory.GetFiles(scratch["study"], "*", SearchOption.AllDirectories).Order().Select(path => $"{path} {FolderChange.Sha256(path)}")];

    public static List<T> Each<T>(this JsonNode result, string list, string key) =>
        [.. result[list]!.AsArray().Select(item => item![key]!.GetValue<T>())];

    public static int Failures(this JsonNode result, string component) =>
        result["components"]!.AsArray().Where(part => (string?)part!["component"] == component).Sum(part => (int)part!["failures"]!);

    public static string Warnings(this JsonNode result) => string.Join('\n', result["warnings"]!.AsArray().Select(warning => (string?)warning));
}
