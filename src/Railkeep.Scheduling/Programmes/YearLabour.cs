using Railkeep.Cards;

namespace Railkeep.Scheduling.Programmes;

/// <summary>The person-hours of the planned visits, by trade, from the operations of the work cards.</summary>
internal static class YearLabour
{
    public static List<TradeYear> Of(IReadOnlyList<SeriesYear> fleet, IReadOnlyList<CardSet> cards, IReadOnlyList<Crew> crews)
    {
        var hours = fleet.SelectMany(series => Hours(series, cards)).ToLookup(work => work.Trade ?? "", work => work.Hours, Names.Comparer);
        return
        [
            .. from trade in hours.Select(work => work.Key).Union(hours.Count > 0 ? crews.Select(crew => crew.Trade) : [], Names.Comparer)
            let crew = crews.FirstOrDefault(one => Names.Same(one.Trade, trade))
            let total = hours[trade].Sum()
            orderby total descending
            select new TradeYear(trade.Length > 0 ? trade : null, total, total / (crew?.HoursPerYear ?? Crew.UsualHours), crew?.People),
        ];
    }

    // An operation that is due only at some visits is done usage / interval times in all, of which the visits that always hold it take their part.
    private static IEnumerable<(string? Trade, double Hours)> Hours(SeriesYear series, IReadOnlyList<CardSet> cards) =>
        from level in series.Levels
        from operation in cards.Where(set => set.Series == level.Series && set.Level == level.Name).SelectMany(set => set.Operations)
        where operation.LabourHours is not null
        group (level.Visits, operation.OnlyEvery) by (
            operation.Name,
            operation.Component,
            operation.Level,
            operation.Trade,
            operation.LabourHours
        ) into same
        let always = same.Where(at => at.OnlyEvery is null).Sum(at => at.Visits)
        let times = Math.Clamp(series.Usage / same.Min(at => at.OnlyEvery) ?? 0, always, same.Sum(at => at.Visits))
        select (same.Key.Trade, times * same.Key.LabourHours!.Value);
}
