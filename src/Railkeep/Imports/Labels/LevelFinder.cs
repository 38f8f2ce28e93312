using Railkeep.Imports.Wording;

namespace Railkeep.Imports.Labels;

/// <summary>A level's name within a sentence.</summary>
/// <param name="Key">Equal for all spellings of one level.</param>
/// <param name="IsCoded">True for "TO-3" or "B exam", which can be nothing else; false for "minor service".</param>
internal sealed record LevelMention(string Key, int First, int Last, bool IsCoded);

/// <summary>Finds the name of a level in a type of order, a job plan or a text.</summary>
internal sealed class LevelFinder(Corpus corpus)
{
    private const WordRole Unspecific = WordRole.Filler | WordRole.Planned | WordRole.Failure | WordRole.Action | WordRole.Symptom | WordRole.Other;

    /// <summary>"ТР-1" is typed in Latin letters by look as TP-1 and by sound as TR-1.</summary>
    public static string KeyOf(string name) =>
        Names.Key(name).Replace(".", "", StringComparison.Ordinal) is var key && key is ['T' or 'K', 'R', ..] && key.Length <= 4
            ? key[0] + "P" + key[2..]
            : Names.Key(name).Replace(".", "", StringComparison.Ordinal);

    public LevelMention? Find(int sentence)
    {
        var words = corpus[sentence].ToArray();
        string Word(int at) => at >= 0 && at < words.Length ? corpus.Words[words[at]].TrimEnd('.') : "";
        bool Is(int at, WordRole role) => at >= 0 && at < words.Length && (corpus.Roles[words[at]] & role) != 0;
        bool IsNumber(int at, int digits = 7) => Word(at) is [>= '0' and <= '9', ..] and not Tokens.AnyNumber && Word(at).Length <= digits;
        bool IsLetter(int at) => Word(at) is [var letter] && char.IsLetter(letter) && (letter <= 'z' || letter is 'а' or 'б' or 'с');
        string Joined(int first, int last) => string.Concat(Enumerable.Range(first, last - first + 1).Select(Word));

        for (var at = 0; at < words.Length; at++)
        {
            // The English "to" is a level only at the start, or after words such as "scheduled".
            if (Is(at, WordRole.LevelCode) && IsNumber(at + 1, 3) && !Is(at + 2, WordRole.Period) && Word(at + 1)[0] != '0')
            {
                if (
                    Word(at) is not ("to" or "is")
                    || Enumerable
                        .Range(0, at)
                        .All(before => Is(before, WordRole.Planned | WordRole.Visit) || !char.IsLetter(Word(before).FirstOrDefault()))
                )
                {
                    var last = Word(at + 2) is "р" or "с" or "у" or "a" or "b" && at + 3 == words.Length ? at + 2 : at + 1;
                    return new(KeyOf(Joined(at, last)), at, last, true);
                }
            }

            // ТОЗ and ТО-З, with the letter for the digit.
            if (
                Word(at) is "тоз" or "трз" or "прз"
                || (Is(at, WordRole.LevelCode) && Word(at).Length == 2 && Word(at + 1) == "з" && at + 2 == words.Length)
            )
            {
                var last = Word(at).Length == 3 ? at : at + 1;
                return new(KeyOf(Joined(at, last)), at, last, true);
            }
        }

        LevelMention? worded = null;
        for (var at = 0; at < words.Length; at++)
        {
            if (Is(at, WordRole.Level))
            {
                return new(KeyOf(Word(at)), at, at, true);
            }

            if (Is(at, WordRole.Periodic))
            {
                var first = IsNumber(at - 1, 2) || Word(at - 1) is "semi" or "half" or "bi" or "six" or "three" or "two" ? at - 1 : at;
                worded = worded is { IsCoded: true }
                    ? worded
                    : new(KeyOf(Joined(first, at - 1) + Stems.Of(Word(at))), first, Is(at + 1, WordRole.Visit) ? at + 1 : at, true);
            }

            if (!Is(at, WordRole.Visit))
            {
                continue;
            }

            // "A exam" and "exam A" are one level, and so are "A exam" and "A examination".
            if (IsLetter(at - 1) || (IsLetter(at - 2) && IsNumber(at - 1, 1)))
            {
                var first = IsLetter(at - 1) ? at - 1 : at - 2;
                return new(KeyOf(Joined(first, at - 1)), first, at, true);
            }

            if (Is(at - 1, WordRole.Period) && (IsNumber(at - 2) || (Word(at - 2) == "k" && IsNumber(at - 3))))
            {
                var first = IsNumber(at - 2) ? at - 2 : at - 3;
                return new(KeyOf(Joined(first, at - 2) + Word(at - 1)[0]), first, at, true);
            }

            if (IsNumber(at + 1) && Is(at + 2, WordRole.Period))
            {
                return new(KeyOf(Word(at + 1) + Word(at + 2)[0]), at, at + 2, true);
            }

            // In "service T2516" the letter begins a vehicle's number.
            if ((IsLetter(at + 1) && Word(at + 2) is not (Tokens.AnyNumber or [>= '0' and <= '9', _, ..])) || IsNumber(at + 1, 1))
            {
                var last = IsLetter(at + 1) && IsNumber(at + 2, 1) ? at + 2 : at + 1;
                return new(KeyOf((IsLetter(at + 1) ? "" : Stems.Of(Word(at))) + Joined(at + 1, last)), at, last, true);
            }

            var qualified = Word(at - 1) is { Length: > 1 } before && char.IsLetter(before[0]) && !Is(at - 1, Unspecific);
            if (qualified || !Is(at, Unspecific))
            {
                worded ??= new(KeyOf((qualified ? Stems.Of(Word(at - 1)) : "") + Stems.Of(Word(at))), qualified ? at - 1 : at, at, false);
            }
        }

        return worded;
    }

    /// <summary>For a level that is named in no known way: the sentence without its numbers and idle words, if anything is left.</summary>
    public LevelMention? Remainder(int sentence)
    {
        const int mostWords = 4;
        var kept = corpus[sentence]
            .ToArray()
            .Index()
            .Where(word => !Tokens.IsNumber(corpus.Words[word.Item]) && (corpus.Roles[word.Item] & (WordRole.Filler | WordRole.Planned)) == 0)
            .ToList();
        return kept.Count is > 0 and <= mostWords
            ? new(KeyOf(string.Concat(kept.Select(word => Stems.Of(corpus.Words[word.Item])))), kept[0].Index, kept[^1].Index, false)
            : null;
    }

    /// <summary>The mention as the clerk typed it.</summary>
    public static string Spelling(string text, LevelMention mention)
    {
        var tokens = Tokens.Of(text);
        return mention.Last < 0 ? text : text[tokens[mention.First].Where.Start..tokens[mention.Last].Where.End];
    }
}
