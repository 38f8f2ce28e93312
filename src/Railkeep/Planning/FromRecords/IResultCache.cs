namespace Railkeep.Planning.FromRecords;

/// <summary>Remembers what was worked out from one log.</summary>
internal interface IResultCache
{
    /// <param name="inputs">All that the work reads besides the log.</param>
    /// <param name="work">Gives plain data, and changes nothing else.</param>
    T Recall<T>(object inputs, Func<T> work)
        where T : class;
}
