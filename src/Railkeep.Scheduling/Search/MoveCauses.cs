namespace Railkeep.Scheduling.Search;

/// <summary>Why a visit did not keep the day or the level that the previous schedule gave it.</summary>
internal sealed class MoveCauses(Draft draft)
{
    private readonly Timeline time = draft.Site.Time;
    private readonly Dictionary<string, VehicleRules> vehicles = draft.Site.Vehicles.ToDictionary(rules => rules.Vehicle.Name);

    public Message Of(Visit visit, Visit old)
    {
        if (visit.Pinned)
        {
            return $"It is pinned.";
        }

        if (old.Start < draft.Site.Problem.From)
        {
            return Identities.IsOver(draft.Site.Problem, old)
                ? (Message)$"It was missed: the roster does not show it as done."
                : $"It was to be under way at the start, and the roster does not show it. Pin it if it has begun.";
        }

        if (visit.Level != old.Level)
        {
            return $"{visit.Level} now takes the place of {old.Level}.";
        }

        var rules = vehicles[visit.Vehicle];
        var (before, stay) = rules.Replay(draft.Routes[rules.Index]).First(one => time.Time(one.Stay!.Value.Start) == visit.Start);
        var (level, wanted) = (stay!.Value.Level, (int)Math.Min(time.At(old.Start), time.End - 1));
        var (midnight, isFirst) = (wanted - (wanted % time.PerDay), ReferenceEquals(before, rules.First));
        var (first, last) = (rules.EarliestHeld(before, level, wanted), rules.Latest(before, level));
        if (last < midnight || first >= midnight + time.PerDay)
        {
            return !isFirst ? (Message)$"Counted from the vehicle's visit before it, the old day is outside its window."
                : last < midnight ? (Message)$"It would be overdue on the old day: the vehicle has run more, or came in earlier, than planned."
                : $"The old day is too early: the vehicle has run less, or came in later, than planned.";
        }

        var (route, place) = (draft.Routes[rules.Index], rules.Levels[level].Place);
        var start = Math.Min(Math.Max(wanted, first), last);
        draft.Set(rules, [.. rules.Pins]);
        var cause = place.IsOpen(start) ? LateCauses.Bar(draft, rules, level, start) : LateCause.ShopShut;
        draft.Set(rules, route);
        return cause switch
        {
            LateCause.Search => $"Another day fits better with the vehicle's other visits.",
            LateCause.ShopShut => $"The shop {place.Shop?.Name} does not work at an hour of the old day that would be in time.",
            _ => LateCauses.Reason(cause, place.Shop?.Name),
        };
    }
}
