using Railkeep.Files;
using Railkeep.Messages;

namespace Railkeep.Commands.Verbs;

/// <summary>What the user gave a command, and the means to read files, show progress and stop.</summary>
/// <param name="given">The text of each field that was given, by the field's name.</param>
internal sealed class Request(IReadOnlyDictionary<string, string[]> given, InputFolder folder)
{
    public InputFolder Folder => folder;

    public Language Language { get; init; } = Language.English;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Makes a gauge for a named piece of work, which takes the share done from any thread.</summary>
    public Func<Message, IProgress<double>?> Progress { get; init; } = _ => null;

    /// <summary>Tells the user something at once, for a command that runs until it is stopped.</summary>
    public Action<Message> Announce { get; init; } = _ => { };

    public bool Has(Field field) => given.ContainsKey(field.Name);

    /// <summary>The value of a field that this use of the command needs.</summary>
    public T Get<T>(Field<T> field) =>
        Has(field) ? All(field)[^1] : throw new InputException($"{field.Label} is needed. {field.Help}") { Missing = (InputKind.Option, field.Name) };

    public T Get<T>(Field<T> field, T otherwise) => Has(field) ? Get(field) : otherwise;

    public double? Find(Field<double> field) => Has(field) ? Get(field) : null;

    public int? Find(Field<int> field) => Has(field) ? Get(field) : null;

    public T? Find<T>(Field<T> field)
        where T : class => Has(field) ? Get(field) : null;

    public IReadOnlyList<T> All<T>(Field<T> field) =>
        [.. given.GetValueOrDefault(field.Name, []).Select(text => InputException.At(new Place(field.Label), () => field.Parse(text)))];

    /// <summary>Refuses fields that would be ignored beside another, so that none is dropped in silence.</summary>
    public void Exclude(Field field, params IEnumerable<Field> others)
    {
        if (Has(field) && others.FirstOrDefault(Has) is { } other)
        {
            throw new InputException($"{other.Label} does not go with {field.Label}. Leave out one of them.");
        }
    }

    /// <summary>Refuses fields that mean nothing without another.</summary>
    public void OnlyWith(Field field, params IEnumerable<Field> dependants)
    {
        if (!Has(field) && dependants.FirstOrDefault(Has) is { } dependant)
        {
            throw new InputException($"{dependant.Label} needs {field.Label}. Add it, or leave out {dependant.Label}.");
        }
    }
}
