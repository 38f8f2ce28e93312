using Railkeep.Commands.Verbs;
using Railkeep.Files.Assets;

namespace Railkeep.Commands.Assets;

/// <summary>An asset's settings as the options of a command.</summary>
internal sealed record OptionValues(Request Request) : AssetValues
{
    public static Field<double> FieldOf(Setting setting) =>
        Field.Number(setting.Option, setting.Help, setting.Bound) with
        {
            Placeholder = setting.Bound.Whole ? "N" : "NUMBER",
        };

    public override double? Find(Setting setting) => Request.Find(FieldOf(setting));

    public override string Label(string option) => "--" + option;

    public override InputException Fault(Setting? setting, Message problem) => new(problem);
}
