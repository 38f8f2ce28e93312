using System.Numerics.Tensors;

namespace Railkeep.Estimation;

/// <summary>Something known of each part that may bear on its life: a quantity such as its load, or a word such as its supplier.</summary>
public sealed class Covariate
{
    private Covariate(string name) => Name = name;

    public string Name { get; }

    /// <summary>Null for words.</summary>
    internal double[]? Numbers { get; private init; }

    internal double Least { get; private init; }

    internal double Most { get; private init; }

    internal double Mean { get; private init; }

    /// <summary>The different words, in alphabetical order.</summary>
    internal IReadOnlyList<string> Words { get; private init; } = [];

    /// <summary>Each part's index into <see cref="Words"/>.</summary>
    internal int[] Codes { get; private init; } = [];

    internal int Length => Numbers?.Length ?? Codes.Length;

    public static Covariate OfNumbers(string name, ReadOnlySpan<double> values)
    {
        var numbers = GC.AllocateUninitializedArray<double>(values.Length);
        values.CopyTo(numbers);
        return values.IsEmpty
            ? new(name) { Numbers = numbers }
            : new(name)
            {
                Numbers = numbers,
                Least = Bound.Any.Check(TensorPrimitives.Min(values), name),
                Most = Bound.Any.Check(TensorPrimitives.Max(values), name),
                Mean = TensorPrimitives.Sum(values) / values.Length,
            };
    }

    /// <summary>Letter case, spaces and hyphens do not make another word.</summary>
    public static Covariate OfWords(string name, IReadOnlyList<string> values)
    {
        var same = values.Distinct().GroupBy(word => word, Names.Comparer).OrderBy(word => Alphabetical(word.Key), StringComparer.Ordinal).ToList();
        var codes = same.SelectMany((spellings, code) => spellings.Select(word => (word, code))).ToDictionary();
        return new(name) { Words = same.ConvertAll(word => word.Key), Codes = [.. values.Select(word => codes[word])] };
    }

    // Unicode has the Ukrainian letters and ё outside the run of the others.
    private static string Alphabetical(string word) =>
        string.Concat(
            word.ToUpperInvariant()
                .Select(letter => "ҐЄЁІЇ".IndexOf(letter, StringComparison.Ordinal) is var at and >= 0 ? $"{"ГЕЕИИ"[at]}\uFFF0{at}" : $"{letter}")
        );
}
