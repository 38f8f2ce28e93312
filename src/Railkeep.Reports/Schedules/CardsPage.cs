using Railkeep.Cards;
using Railkeep.Messages;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Html;

namespace Railkeep.Reports.Schedules;

/// <summary>The printable cards in a language. It is public only because a Razor component's parameter must be.</summary>
public sealed class CardsPage
{
    private CardsPage(Imprint imprint, IReadOnlyList<CardSet> sets, bool proposed, Units units, Language language) =>
        (Imprint, Sets, Proposed, Units, Language) = (imprint, sets, proposed, units, language);

    internal static Message Disclaimer => $"The cards follow the structure of GOST 3.1118 route cards. They are not its official forms.";

    internal Imprint Imprint { get; }

    internal IReadOnlyList<CardSet> Sets { get; }

    internal bool Proposed { get; }

    internal Units Units { get; }

    internal Language Language { get; }

    /// <summary>Why a set, or a work order made from it, has no place to sign.</summary>
    internal static Message WhyDraft(CardSet set) =>
        set.Guessed.Count > 0
            ? (Message)$"Draft, not for signing. It is only a guess when these are done: {set.Guessed}. Give the level and today's interval of each in the component table."
            : $"Draft, not for signing. No task is known for this visit. Give each component its level, or add a table of operations.";

    internal static byte[] Write(string name, Imprint imprint, IReadOnlyList<CardSet> sets, bool proposed, Units units, Language language) =>
        HtmlReport.Write<CardsView>(
            new CardsPage(imprint, sets, proposed, units, language),
            language.Say($"Work cards: {name}"),
            language,
            HtmlReport.Resource("cards.css")
        );
}
