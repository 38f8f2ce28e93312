using Railkeep.Messages;

namespace Railkeep.Files.Studies.Yaml;

/// <summary>A map in a study, with every value already read and checked against its key. An empty value counts as left out.</summary>
internal sealed class Section
{
    private readonly Dictionary<string, (object Value, Place Place)> values = [];

    public Section(Node node, IReadOnlyList<Key> keys)
    {
        Place = node.Place;
        foreach (var (name, value) in node.AsMap())
        {
            var key = keys.FirstOrDefault(key => key.Name == name)
                ?? throw value.Fault(
                    name.All(char.IsAsciiDigit)
                        ? (Message)$"A comma has cut a number in two. Write numbers without commas, and with a point for decimals."
                        : $"There is no such key here. {Spelling.Suggest(name, keys.Select(key => key.Name))}"
                );
            if (!value.IsEmpty)
            {
                values[name] = (key.ReadBoxed(value), value.Place);
            }
        }

        if (keys.FirstOrDefault(key => key.Required && !Has(key)) is { } missing)
        {
            throw Missing(missing);
        }
    }

    public Place Place { get; }

    public bool Has(Key key) => values.ContainsKey(key.Name);

    /// <summary>The key's place, or the section's own if it is left out.</summary>
    public Place PlaceOf(Key key) => Has(key) ? values[key.Name].Place : Place;

    public InputException Fault(Key key, Message problem) => new(problem, PlaceOf(key));

    public InputException Missing(Key key) => new($"The key \"{key.Name}\" is missing. Add it.", Place) { Missing = (InputKind.Key, key.Name) };

    public T Get<T>(Key<T> key) => Has(key) ? (T)values[key.Name].Value : throw Missing(key);

    public T Get<T>(Key<T> key, T otherwise) => Has(key) ? Get(key) : otherwise;

    public double? Find(Key<double> key) => Has(key) ? Get(key) : null;

    public int? Find(Key<int> key) => Has(key) ? Get(key) : null;

    public T? Find<T>(Key<T> key)
        where T : class => Has(key) ? Get(key) : null;

    /// <summary>Refuses a name that two sections of a list share, however it is spelt.</summary>
    public static IReadOnlyList<Section> Unique(IReadOnlyList<Section> sections, Key<string> name)
    {
        Dictionary<string, Section> seen = new(Names.Comparer);
        return sections.FirstOrDefault(section => !seen.TryAdd(section.Get(name), section)) is { } twin
            ? throw twin.Fault(
                name,
                $"\"{twin.Get(name)}\" is already on line {seen[twin.Get(name)].Place.Line:plain}. Remove one row, or give the two different names."
            )
            : sections;
    }
}
