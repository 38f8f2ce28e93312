namespace Railkeep;

internal static class Heap
{
    private const long LargeBytes = 350_000_000;

    /// <summary>
    /// For the end of a stage that has left much old garbage. The collector would let the next stage grow on top of it, so that a national
    /// fleet took half as much memory again. It does nothing for a depot's records.
    /// </summary>
    public static void Shrink()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > LargeBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
