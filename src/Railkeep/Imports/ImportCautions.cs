using Railkeep.Imports.Labels;
using Railkeep.Imports.Rows;

namespace Railkeep.Imports;

/// <summary>What the user should know before relying on an import.</summary>
internal static class ImportCautions
{
    /// <summary>Those that could change a decision, for the headline.</summary>
    public static IEnumerable<Message> Grave(ImportResult result)
    {
        foreach (var table in result.Files)
        {
            var lost = result
                .RowNotes.Where(group => group.File == table.Name && group.LeftOut && !group.Fault.IsRoutine() && group.Fault != RowFault.Repeated)
                .ToList();
            if (lost.Sum(group => group.Rows) is var rows && rows > Math.Max(2, 0.05 * table.Rows))
            {
                yield return $"{rows} of the {table.Rows:row|rows} of {table.Name} are left out, most for this reason: {lost.MaxBy(group => group.Rows)!.Reason}";
            }
        }

        if (result.Labels.Unexplained is [_, ..] types)
        {
            yield return $"Nothing shows whether these types of order are planned work or failures, so they count as neither: {types}. Give each a rule.";
        }

        var loose =
            result.Orders.Planned - result.Exports.Vehicles.All.Sum(vehicle => vehicle.Orders.Count(order => order.Label.IsVisit && order.Counts));
        if (result.Levels.Count > 0 && loose > 0.1 * result.Orders.Planned)
        {
            yield return $"{loose:planned order|planned orders} of {result.Orders.Planned} name no level, so the plan leaves out their cost. If they are visits, give them a rule.";
        }

        foreach (var series in result.Series.Where(series => series.Visits.Surplus.Count > 0))
        {
            yield return $"{series.Name} has more kinds of visit than a cycle can have, and these rarest are not planned: {series.Visits.Surplus}. Merge them with rules.";
        }

        if (result.Orders.Failures == 0)
        {
            yield return $"No order is a failure. A plan weighs visits against failures, so import the unplanned work too, or give its type a rule.";
        }
    }

    public static IEnumerable<Message> Lesser(ImportResult result, IReadOnlyList<Correction> unmatched)
    {
        foreach (var group in result.RowNotes.Where(group => !group.Fault.IsRoutine()))
        {
            var place = new Place(group.File, group.Lines[0]);
            Message what = group.LeftOut ? (Message)$"The row is left out. {group.Reason}" : group.Reason;
            yield return place.Say(group.Rows == 1 ? what : $"{what} The same holds for {group.Rows - 1:more row|more rows}.");
        }

        if (result.Exports.Unit is null && result.Unit != "days")
        {
            yield return $"No export names the unit of usage. By its size it is taken to be {result.Unit}.";
        }

        foreach (var series in result.Series.Where(series => series.CanPlan))
        {
            foreach (var (k, level) in series.Levels.Index())
            {
                if (level.Usual is null)
                {
                    yield return $"The records hold only {level.Intervals:whole interval|whole intervals} of {level.Name}, so its interval is estimated from the number of visits. Check it.";
                }

                if (series.Roster.Where(row => row.LastVisits[k] is null).Select(row => row.Vehicle).ToList() is [_, ..] unseen)
                {
                    yield return $"No {level.Name} is on record for these vehicles, so the roster counts only their usage on record, and they may be due sooner: {unseen}. Correct roster.csv.";
                }
            }
        }

        foreach (var series in result.Series.Where(series => result.CanPlan && !series.CanPlan && series.Vehicles > 0))
        {
            yield return $"{series.Name} has no planned visits, no failures or no usage on record, and is left out of the study.";
        }

        if (unmatched.Count > 0)
        {
            var orders = unmatched.Select(correction => (Message)$"{correction.Vehicle} {correction.Start:day}");
            yield return $"These corrections fit no order, and are kept in case one comes: {orders}.";
        }
    }
}
