using Railkeep.Commands.Planning;
using Railkeep.Commands.Verbs;
using Railkeep.Files.Tables;
using Railkeep.Web.State;

namespace Railkeep.Web.Calculators;

/// <summary>A command as a page.</summary>
/// <param name="usual">The fields that are shown at once, in order. The rest are folded away.</param>
internal sealed class Calculator(Verb verb, Message title, string usual = "")
{
    public const string StudyField = "STUDY";

    public Verb Verb => verb;

    public Message Title => title;

    public string Address => verb.Name.Replace(' ', '-');

    /// <summary>The words on the button that runs it.</summary>
    public Message Action { get; init; } = $"Calculate";

    /// <summary>Values to try, as NAME=VALUE with spaces between. A file is one of the built-in examples, and a repeated field has commas.</summary>
    public string Example { get; init; } = "";

    /// <summary>The tab of the study that holds what only this page reads.</summary>
    public string? StudyTab { get; init; }

    /// <summary>True for a page that brings its answer up to date whenever it is opened.</summary>
    public bool RunsItself { get; init; }

    public Dictionary<string, TableKind> Tables { get; } = [];

    /// <summary>For the fields whose names mean something else in other commands.</summary>
    public Dictionary<string, Message> Labels { get; } = [];

    public bool NeedsStudy => verb.Fields.Any(one => one.Name == StudyField);

    public bool TakesLife => verb.Fields.Any(one => one.Name == CalculatorForm.Life);

    public IReadOnlyList<Field> UsualFields =>
        field ??= [.. usual.Split(' ').SelectMany(name => Shown.Where(one => one.Name == name)).Union(Shown.Where(one => one.Required))];

    public IReadOnlyList<Field> OtherFields => field ??= [.. Shown.Except(UsualFields).OrderBy(one => one.Kind == FieldKind.InputFile)];

    // Outputs are downloads, the settings for reading a table stand with the table, and the law to fit stands with the life.
    // Adopting has a form of its own, so that running a plan again never adopts it.
    private IReadOnlyList<Field> Shown =>
        field ??= [
            .. verb
                .Fields.Except(SharedFields.Table)
                .Except(Adopting.Fields)
                .Where(one =>
                    one.Kind != FieldKind.OutputPath
                    && one.Name != StudyField
                    && one.Name.Split('-') is not [_, "sheet" or "column"]
                    && !(TakesLife && one.Name == CalculatorForm.Law)
                ),
        ];

    public Message? LabelOf(string option) => Labels.GetValueOrDefault(option) ?? FieldLabels.Of(option);
}
