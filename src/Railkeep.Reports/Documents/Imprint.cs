namespace Railkeep.Reports.Documents;

/// <summary>When and by what a document was made, so that it can be filed and signed.</summary>
internal sealed record Imprint(DateOnly Date, string Version)
{
    public static IReadOnlyList<Message> UsualSigners => [$"Drawn up by", $"Checked by", $"Approved by"];

    public Message Line => $"Made on {Date} with Railkeep {Version}";

    /// <summary>A row for each signer, left blank to be filled in by hand.</summary>
    public static Grid Approval(IEnumerable<Message> signers, Message? caption = null) =>
        Grid.Of(signers, caption)
            .Words($"Role", role => role)
            .Text($"Post", _ => null)
            .Text($"Surname", _ => null)
            .Text($"Signature", _ => null)
            .Text($"Date", _ => null) with
        {
            IsForm = true,
        };
}
