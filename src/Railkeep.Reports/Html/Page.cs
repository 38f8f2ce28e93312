using Railkeep.Messages;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Html;

/// <summary>A document in a language. Razor makes components and their parameters public; this wrapper keeps the document model internal.</summary>
public sealed class Page
{
    internal Page(Document document, Language language) => (Document, Language) = (document, language);

    internal Document Document { get; }

    internal Language Language { get; }
}
