namespace Railkeep.Reports.Documents;

/// <summary>An answer laid out for a reader, in no particular medium or language. The decision comes first, then the evidence, then what it rests on.</summary>
internal sealed record Document(Message Title)
{
    /// <summary>A few sentences: what to do, what it gains, how sure that is.</summary>
    public IReadOnlyList<Message> Decision { get; init; } = [];

    /// <summary>The warnings that change the decision. They stand beside it, and are not repeated with the others.</summary>
    public IReadOnlyList<Message> Cautions { get; init; } = [];

    /// <summary>True where the decision is no good news, so that a page does not show it in green.</summary>
    public bool IsAdverse { get; init; }

    /// <summary>The headline numbers of a page.</summary>
    public IReadOnlyList<Figure> Figures { get; init; } = [];

    /// <summary>Shown with the decision, in the terminal too.</summary>
    public IReadOnlyList<Grid> Tables { get; init; } = [];

    /// <summary>The rest of the first pages, shown in the terminal too. Where there is any, the evidence is an appendix.</summary>
    public IReadOnlyList<Block> Brief { get; init; } = [];

    /// <summary>For a document that is to be filed.</summary>
    public Imprint? Imprint { get; init; }

    /// <summary>Those who sign it, before the evidence. Their block is only printed.</summary>
    public IReadOnlyList<Message> Signers { get; init; } = [];

    /// <summary>Shown on pages only. Pass an iterator, so that charts cost nothing in the terminal.</summary>
    public IEnumerable<Block> Evidence { get; init; } = [];

    public IReadOnlyList<Message> Assumptions { get; init; } = [];

    public IReadOnlyList<Message> Warnings { get; init; } = [];
}

internal sealed record Figure(Message Label, Message Value, Message? Note = null);
