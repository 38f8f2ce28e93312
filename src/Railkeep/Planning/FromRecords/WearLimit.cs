using Railkeep.Cycles;
using Railkeep.Estimation;

namespace Railkeep.Planning.FromRecords;

/// <summary>The usage that most units reach within a rejection limit caps a task's interval. It never lifts the table's limit.</summary>
internal static class WearLimit
{
    private const int FewestUnits = 3;

    public static Component Apply(Component part, WearRecords records, Action<Place, Message> warn)
    {
        void Warn(Message words) => warn(records.Place, $"{part.Name}: {words}");
        WearTrend wear;
        try
        {
            wear = WearTrend.Of(records.Readings, records.Limit, records.New, records.Share, records.Curve, FitOptions.Default);
        }
        catch (NoAnswerException none)
        {
            Warn($"{none.Reason} The readings set no limit on its interval.");
            return part;
        }

        wear.Warnings.ToList().ForEach(Warn);
        if (wear.Doubts.Count > 0)
        {
            Warn($"The wear trend is in doubt, so the plan takes no limit from it. Give a limit in the component table.");
            return part;
        }

        if (wear.Units.Count < FewestUnits)
        {
            Warn($"Readings of at least {FewestUnits} units are needed to assure a usage. The readings set no limit on its interval.");
            return part;
        }

        if (wear.UsageReached is not (> 0 and var reached))
        {
            throw new NoAnswerException(
                records.Place.Say(
                    $"The units differ so much that no usage keeps {wear.Share:%} of them within the limit of {wear.Limit:exact}. Go by each unit's own readings."
                )
            );
        }

        // Down to three digits, so that the limit that is printed is the one that is kept.
        var digit = Math.Pow(10, Math.Floor(Math.Log10(reached)) - 2);
        var limit = Math.Floor(reached / digit) * digit;
        return limit >= part.Limit
            ? part
            : part with
            {
                Limit = limit,
                LimitSource =
                    $"Wear readings of {wear.Units.Count:unit|units} in {records.Source}: {wear.Share:%} of units stay within {wear.Limit:exact} that long.",
            };
    }
}
