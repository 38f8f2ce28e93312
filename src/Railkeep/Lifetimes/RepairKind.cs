namespace Railkeep.Lifetimes;

/// <summary>What the repair of a failure does to the part's age.</summary>
public enum RepairKind
{
    /// <summary>The part is patched and its age runs on.</summary>
    Minimal,

    /// <summary>The part is as good as new.</summary>
    Renew,
}
