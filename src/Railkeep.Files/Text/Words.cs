using System.Text;
using Railkeep.Lifetimes;

namespace Railkeep.Files.Text;

/// <summary>Words that many tables share, in English, Ukrainian and Russian.</summary>
internal static class Words
{
    public static Vocabulary<bool> YesOrNo { get; } = new((true, "yes|y|true|1|так|да|истина|істина"), (false, "no|n|false|0|ні|нет|ложь|хибність"));

    public static Vocabulary<LawKind> Laws { get; } =
        new(
            (LawKind.Weibull, "weibull|вейбулл|вейбулла|вейбул|вейбула"),
            (LawKind.Exponential, "exponential|експоненційний|експоненціальний|экспоненциальный"),
            (LawKind.Gamma, "gamma|гама|гамма"),
            (LawKind.Lognormal, "lognormal|log-normal|логнормальний|логнормальный"),
            (LawKind.LogLogistic, "loglogistic|log-logistic|логлогістичний|логлогистический"),
            (LawKind.Normal, "normal|нормальний|нормальный")
        );

    public static Vocabulary<RepairKind> Repairs { get; } =
        new((RepairKind.Minimal, "minimal|мінімальний|минимальный"), (RepairKind.Renew, "renew|renewal|заміна|замена"));

    /// <summary>Lower case, with one space between words whatever parted them, so that "Planned_Cost" and "planned cost" meet.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var c in text.ToLowerInvariant())
        {
            if (char.IsLetterOrDigit(c) && c != 'ʼ')
            {
                folded.Append(c == 'ё' ? 'е' : c);
            }
            else if (c is not ('\'' or '’' or 'ʼ') && folded.Length > 0 && folded[^1] != ' ')
            {
                folded.Append(' ');
            }
        }

        return folded.ToString().TrimEnd();
    }
}
