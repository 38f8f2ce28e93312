using System.Text;
using System.Text.Json.Nodes;
using Railkeep.Files.Caching;

namespace Railkeep.Cli.Tests;

/// <summary>A temporary folder in which a test writes files and runs the tool, in this process.</summary>
internal sealed class Scratch : IDisposable
{
    static Scratch() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The project's root, for its examples and docs.</summary>
    public static string Project { get; } = FindProject();

    public string Root { get; } = Directory.CreateTempSubdirectory("railkeep-").FullName;

    public ResultCache? Cache { get; set; }

    public string this[string name] => Path.Combine(Root, name);

    public string Write(string name, string text, string encoding = "utf-8")
    {
        File.WriteAllBytes(this[name], Encoding.GetEncoding(encoding).GetBytes(text));
        return this[name];
    }

    /// <summary>Runs a command line, split at spaces. "@name" stands for a file in this folder, and "~" for a space within an argument.</summary>
    public Outcome Run(string commandLine)
    {
        using StringWriter output = new(),
            errors = new();
        var args = commandLine
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(arg => arg.Replace('~', ' '))
            .Select(arg => arg[0] == '@' ? this[arg[1..]] : arg);
        var code = new Tool(output, errors) { Cache = Cache }.Run([.. args], TestContext.Current.CancellationToken);
        return new Outcome(code, output.ToString(), errors.ToString());
    }

    /// <summary>Runs a command that must answer, and parses its JSON.</summary>
    public JsonNode Json(string commandLine) => JsonNode.Parse(Run(commandLine + " --json").Answered())!;

    public void Dispose() => Directory.Delete(Root, recursive: true);

    private static string FindProject()
    {
        var folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "Railkeep.slnx")))
        {
            folder = Path.GetDirectoryName(folder)!;
        }

        return folder;
    }
}

internal sealed record Outcome(int Code, string Output, string Errors)
{
    public string Answered()
    {
        Assert.True(Code == 0, Errors);
        return Output;
    }

    /// <summary>Asserts the exit code, an empty standard output, and the words on standard error.</summary>
    public void Refused(int code, params string[] words)
    {
        Assert.True(Code == code, $"Exit {Code}: {Errors}{Output}");
        Assert.Empty(Output);
        Assert.All(words, word => Assert.Contains(word, Errors, StringComparison.Ordinal));
    }
}
