namespace Railkeep.Reports.Documents;

/// <summary>A piece of a document's evidence.</summary>
internal abstract record Block;

/// <param name="Minor">True for a heading within a section.</param>
internal sealed record Heading(Message Text, bool Minor = false) : Block;

internal sealed record Paragraph(Message Text) : Block;

internal sealed record Bullets(IReadOnlyList<Message> Items) : Block;

/// <summary>Detail that a page shows on request, and prints in full.</summary>
internal sealed record Folded(Message Summary, IReadOnlyList<Block> Blocks) : Block;

/// <summary>A line to be filled in by hand.</summary>
internal sealed record Blank(Message Label) : Block;
