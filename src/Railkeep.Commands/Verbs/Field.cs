using Railkeep.Files.Text;

namespace Railkeep.Commands.Verbs;

internal enum FieldKind
{
    Value,
    Flag,
    InputFile,
    OutputPath,
}

/// <summary>An option or argument. Its text reaches our own parsers untouched, since the library's would read 1,5 as 15.</summary>
/// <param name="Name">An option's name without its dashes, or in capitals that of an argument.</param>
/// <param name="Help">One sentence; it names the default, if there is one.</param>
internal abstract record Field(string Name, Message Help, string Placeholder)
{
    public FieldKind Kind { get; init; }

    /// <summary>Marks the field in help. A command may also insist on a field by calling <see cref="Request.Get{T}(Field{T})"/>.</summary>
    public bool Required { get; init; }

    public bool Repeats { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    public bool IsArgument => char.IsUpper(Name[0]);

    /// <summary>As the user types it.</summary>
    public string Label => IsArgument ? Name : "--" + Name;

    public static Field<double> Number(string name, Message help, Bound bound, bool required = false) =>
        new(name, help, "NUMBER", text => NumberText.Typed(text, bound)) { Required = required };

    public static Field<int> Whole(string name, Message help, Bound bound, bool required = false) =>
        new(name, help, "N", text => (int)NumberText.Typed(text, bound)) { Required = required };

    public static Field<string> Text(string name, Message help, string placeholder = "TEXT") => new(name, help, placeholder, text => text);

    public static Field<T> Choice<T>(string name, Message help, Vocabulary<T> words) =>
        new(name, help, string.Join('|', words.Names), words.Read) { Choices = words.Names };

    public static Field<bool> Flag(string name, Message help) => new(name, help, "", _ => true) { Kind = FieldKind.Flag };

    public static Field<string> File(string name, Message help, bool required = false) =>
        Text(name, help, "FILE") with
        {
            Kind = FieldKind.InputFile,
            Required = required,
        };

    public static Field<string> Output(string name, Message help, string placeholder = "FILE") =>
        Text(name, help, placeholder) with
        {
            Kind = FieldKind.OutputPath,
        };

    /// <summary>A repeatable option of the form NAME=VALUE.</summary>
    public static Field<(string Name, T Value)> Pairs<T>(string name, Message help, string placeholder, Func<string, T> parse) =>
        new(name, help, placeholder, text =>
            text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value]
                ? (key, parse(value))
                : throw new InputException($"Write \"{text}\" in the form {placeholder}.")
        )
        {
            Repeats = true,
        };
}

internal sealed record Field<T>(string Name, Message Help, string Placeholder, Func<string, T> Parse) : Field(Name, Help, Placeholder);
