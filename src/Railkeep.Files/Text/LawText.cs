using Railkeep.Lifetimes;

namespace Railkeep.Files.Text;

/// <summary>Reads a law written as "weibull:shape=3,scale=25" or "weibull:mean=400000,sd=133000".</summary>
internal static class LawText
{
    public static LifeLaw Read(string text)
    {
        if (text.Split(':', 2) is not [var family, var list])
        {
            throw new InputException($"\"{text}\" is not a law. Write it like weibull:shape=3,scale=25 or weibull:mean=400000,sd=133000.");
        }

        // A plan writes a law from records in this form.
        var isBathtub = family.Trim().Equals(Bathtub.Name, StringComparison.OrdinalIgnoreCase);
        var kind = isBathtub ? default : Words.Laws.Read(family.Trim());
        var names = isBathtub ? [.. Bathtub.TermNames] : Laws.ParameterNames(kind);
        Dictionary<string, double> given = [];
        foreach (var pair in Pairs(list))
        {
            if (
                pair.Split('=', StringSplitOptions.TrimEntries) is not [var name, var value]
                || !given.TryAdd(name.ToLowerInvariant(), NumberText.Typed(value, Bound.Any))
            )
            {
                throw WrongParameters(text, names);
            }
        }

        if (given.Count == names.Length && names.All(given.ContainsKey))
        {
            double[] values = [.. names.Select(name => given[name])];
            return isBathtub ? new Bathtub(values[0], values[1], values[2], values[3], values[4], values[5]) : Laws.Create(kind, values);
        }

        if (isBathtub || given.Count != 2 || !given.TryGetValue("mean", out var mean) || !given.TryGetValue("sd", out var deviation))
        {
            throw WrongParameters(text, names);
        }

        return kind != LawKind.Exponential || mean == deviation
            ? LifeLaw.FromMeanAndDeviation(kind, mean, deviation)
            : throw new InputException($"\"{text}\": an exponential law's deviation equals its mean. Leave out sd, or choose another law.");
    }

    private static InputException WrongParameters(string text, string[] names) =>
        new($"\"{text}\" does not give the law's parameters once each. Give either ({names}) or (mean, sd).");

    // A comma before a digit belongs to the number: shape=2,5,scale=25.
    private static IEnumerable<string> Pairs(string list)
    {
        var start = 0;
        for (var i = 0; i <= list.Length; i++)
        {
            if (i == list.Length || list[i] == ';' || (list[i] == ',' && !(i + 1 < list.Length && char.IsAsciiDigit(list[i + 1]))))
            {
                yield return list[start..i];
                start = i + 1;
            }
        }
    }
}
