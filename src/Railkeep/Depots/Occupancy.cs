namespace Railkeep.Depots;

/// <summary>A log replayed: how many vehicles were waiting, and how many were in bays, at every moment.</summary>
internal sealed class Occupancy
{
    private readonly DateTime[] times;
    private readonly (int Waiting, int InBays)[] counts;

    /// <param name="visits">A visit with no start is left out, and a job with no finish runs to the end.</param>
    public Occupancy(IEnumerable<DepotVisit> visits)
    {
        var changes = visits
            .Where(visit => visit.Started is not null)
            .SelectMany(visit =>
                new (DateTime At, int Waiting, int InBays)[]
                {
                    (visit.Arrived, 1, 0),
                    (visit.Started!.Value, -1, 1),
                    (visit.Finished ?? DateTime.MaxValue, 0, -1),
                }
            )
            .GroupBy(change => change.At)
            .OrderBy(moment => moment.Key)
            .ToList();
        times = [DateTime.MinValue, .. changes.Select(moment => moment.Key)];
        counts = new (int, int)[times.Length];
        for (var i = 1; i < times.Length; i++)
        {
            counts[i] = (
                counts[i - 1].Waiting + changes[i - 1].Sum(change => change.Waiting),
                counts[i - 1].InBays + changes[i - 1].Sum(change => change.InBays)
            );
        }
    }

    public int MostInBays => counts.Max(count => count.InBays);

    /// <summary>The spells between two moments, each with its share of that time.</summary>
    public IEnumerable<(int Waiting, int InBays, double Share)> Between(DateTime from, DateTime to)
    {
        var found = Array.BinarySearch(times, from);
        for (var i = found >= 0 ? found : ~found - 1; from < to && i < times.Length && times[i] < to; i++)
        {
            var (start, end) = (times[i] > from ? times[i] : from, i + 1 < times.Length && times[i + 1] < to ? times[i + 1] : to);
            yield return (counts[i].Waiting, counts[i].InBays, (end - start) / (to - from));
        }
    }
}
