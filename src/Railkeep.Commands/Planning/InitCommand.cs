using Railkeep.Commands.Verbs;
using Railkeep.Files.Output;
using Railkeep.Reports.Documents;

namespace Railkeep.Commands.Planning;

internal sealed class InitCommand() : Verb("init")
{
    private static readonly Field<string> Folder = Field.Output("DIR", $"The folder for the new study.", "DIR") with { Required = true };

    private static readonly Field<string> Example = Field.Text(
        "example",
        $"The example to copy: {Examples.Names.Concat(Examples.Exports):all}. By default, {Examples.Usual}.",
        "NAME"
    );

    public override Message Summary => $"Start a study from an example.";

    public override IReadOnlyList<Field> Fields => [Folder, Example];

    public override bool HasReport => false;

    public override Answer Run(Request request)
    {
        var (folder, name) = (request.Get(Folder), request.Get(Example, Examples.Usual));
        IReadOnlyList<OutputFile> files = Examples.Copy(name, folder);
        var study = Examples.Exports.Contains(name, StringComparer.OrdinalIgnoreCase) ? null : Path.Combine(folder, Examples.StudyName);
        var json = new { Study = study, Files = files.Select(file => file.Path) };
        return new Answer(
            json,
            () =>
                new Document($"Study: {name}")
                {
                    Decision =
                    [
                        study is null
                            ? (Message)$"These are the exports of an invented depot. Give them to railkeep import."
                            : $"Put your own figures in {study} and its tables. To plan it, run: railkeep plan {study}",
                    ],
                }
        )
        {
            Files = _ => files,
        };
    }
}
