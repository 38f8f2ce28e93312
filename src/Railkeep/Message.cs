using System.Runtime.CompilerServices;
using System.Text;
using Railkeep.Messages;

namespace Railkeep;

/// <summary>
/// Words for the user. The wording is kept apart from its values, so that it can be translated and its numbers
/// written as the reader's language writes them. <see cref="ToString"/> gives the English.
/// </summary>
[InterpolatedStringHandler]
public sealed class Message : IEquatable<Message>
{
    private readonly StringBuilder template;
    private readonly List<object?> values;

    internal Message(int literalLength, int formattedCount)
    {
        template = new StringBuilder(literalLength + (4 * formattedCount));
        values = new List<object?>(formattedCount);
    }

    /// <summary>The English wording with numbered holes, such as "Add {0:bay|bays}."; translations are keyed by it.</summary>
    internal string Template => template.ToString();

    internal IReadOnlyList<object?> Values => values;

    public bool Equals(Message? other) => other is not null && ToString() == other.ToString();

    public override bool Equals(object? obj) => Equals(obj as Message);

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Language.English.Say(this);

    internal void AppendLiteral(string text) => template.Append(text);

    /// <summary>Takes text, a number, a date, another message or a list of these. <see cref="Language.Write"/> lists the formats.</summary>
    internal void AppendFormatted(object? value, string? format = null)
    {
        template.Append('{').Append(values.Count).Append(format is null ? "" : ":").Append(format).Append('}');
        values.Add(value);
    }
}
