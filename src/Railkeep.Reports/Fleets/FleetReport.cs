using Railkeep.Depots;
using Railkeep.Fleets;
using Railkeep.Messages;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Fleets;

internal static class FleetReport
{
    public static Document Write(FleetForecast fleet, CancellationToken cancellation)
    {
        var final = fleet.Final;
        return new Document($"How the fleet moves and settles")
        {
            Decision =
            [
                .. Verdict(fleet),
                $"After {final.Hour:exact} h, {final.InService:.1} are in service, {final.Reserve:.1} in reserve and {final.UnderRepair:.1} under repair.",
                Settling(fleet),
            ],
            Figures =
            [
                new($"In service", $"{final.InService:.1}", $"after {final.Hour:exact} h"),
                new($"Utilisation", $"{final.Utilisation:%}", $"the norm is {ServedFleet.LowNorm:%} to {ServedFleet.HighNorm:%}"),
                new($"Readiness", $"{final.Readiness:%}"),
                final.KnowsNeed
                    ? new($"Chance of too few vehicles", $"{final.ChanceOfShortage:%}", $"traffic needs {final.Needed}")
                    : new($"Share under repair", $"{final.ShareUnderRepair:%}"),
            ],
            Tables = fleet.Shops.Count > 0 ? [Measures(fleet), Shops(fleet)] : [Measures(fleet)],
            Evidence = FleetCharts.All(fleet, cancellation),
            Assumptions =
            [
                $"Mean numbers show no queue until a shop is full, so they understate waits and shortages; the depot command gives steady waits.",
                $"A band holds the figure on about 19 days in 20, taking vehicles to be independent. A full shop makes the true spread wider.",
                final.FollowsDemand
                    ? (Message)
                        $"Vehicles that traffic does not need stand in reserve and need no repairs. The steady state is that of the last demand."
                    : $"Traffic is taken to need {final.Needed:vehicle|vehicles}. The reserve counts as run out when fewer than that are ready.",
                $"For reference, the norms for the share under repair are 6.5% for diesels and 3.5% for electrics.",
            ],
        };
    }

    public static IEnumerable<Message> Verdict(FleetForecast fleet)
    {
        var steady = fleet.Steady;
        yield return fleet.Verdict switch
        {
            FleetVerdict.Balanced => $"The fleet is balanced: the shops keep up, and it settles with {steady.InService:.1} vehicles in service.",
            FleetVerdict.QueueingButStable =>
                $"The fleet is queueing but stable: up to {fleet.LongestQueue:.1} vehicles wait, and it settles with {steady.InService:.1} in service.",
            FleetVerdict.ShortOfBays when steady.Waiting == 0 && fleet.LongestQueue > 0 && fleet.Shops.All(shop => shop.TurnedAway == 0) =>
                $"The fleet is short of bays at the peak of traffic: up to {fleet.LongestQueue:.1} vehicles wait for a bay.",
            FleetVerdict.ShortOfBays =>
                $"The fleet is short of bays: it settles with {steady.InService:.1} vehicles in service and {steady.Waiting:.1} waiting for a bay.",
            _ =>
                $"The fleet is short of vehicles: the shops keep up, but it settles with {steady.Ready:.1} ready where traffic needs {steady.Needed}.",
        };
        foreach (var shop in fleet.Shops.Where(shop => shop.BaysNeeded > shop.Bays))
        {
            yield return $"The shop \"{shop.Shop}\" has {shop.Bays:bay|bays} and needs at least {shop.BaysNeeded}.";
        }

        foreach (var shop in fleet.Shops.Where(shop => shop.TurnedAway > 0))
        {
            yield return $"The cap on its queue makes the shop \"{shop.Shop}\" turn away {shop.TurnedAway:%} of its work. Those vehicles run on unrepaired.";
        }

        if (fleet.ReserveRunsOutHour == 0)
        {
            yield return $"There is no reserve at the start: only {fleet.Path[0].Ready:.1} vehicles are ready, and traffic needs {fleet.Path[0].Needed}.";
        }
        else if (fleet.ReserveRunsOutDay is { } day)
        {
            yield return steady.IsShort
                ? (Message)$"The reserve runs out on day {day}, and traffic is left short of the {steady.Needed:vehicle|vehicles} that it needs."
                : $"The reserve runs out on day {day}, but builds up again later.";
        }

        if (
            fleet.Verdict == FleetVerdict.ShortOfBays
            && SteadyFleet.Unhindered(fleet.Model, null) is var most
            && fleet.Model.Demand.Any(step => step.Vehicles > most)
        )
        {
            yield return $"Even with enough bays, only {most:.1} vehicles would be in service.";
        }
    }

    public static IEnumerable<Message> Doubts(FleetForecast fleet) =>
        fleet
            .Shops.Where(shop => shop.Load / shop.Bays is > 0.8 and <= 1)
            .Select(shop =>
                (Message)
                    $"The shop \"{shop.Shop}\" is loaded to {shop.Load / shop.Bays:%}. Mean numbers hide its everyday queue; the depot command shows it."
            );

    public static Message Settling(FleetForecast fleet) =>
        fleet.SettlingHours is { } hours
            ? (Message)$"A disturbance takes about {Numerals.Round(hours / 24, 2):day|days} to die away, so a change needs that much notice."
            : $"The fleet is on the edge of its bays: a backlog, once formed, does not clear.";

    private static Grid<Measure> Measures(FleetForecast fleet)
    {
        Measure[] rows =
        [
            new($"In service", moment => moment.InService, fleet.Final.InServiceBand, false),
            new($"In reserve", moment => moment.Reserve, null, false),
            new($"Under repair", moment => moment.UnderRepair, null, false),
            new($"Of those, waiting for a bay", moment => moment.Waiting, null, false),
            new($"Utilisation", moment => moment.Utilisation, fleet.Final.UtilisationBand, true),
            new($"Readiness", moment => moment.Readiness, fleet.Final.ReadinessBand, true),
            new($"Share under repair", moment => moment.ShareUnderRepair, fleet.Final.ShareUnderRepairBand, true),
            new($"Chance of too few vehicles", moment => moment.ChanceOfShortage, null, true),
        ];
        static Message Show(double? value, bool isShare) => isShare ? (Message)$"{value:%}" : $"{value:.1}";
        return Grid.Of(rows.Where(row => row.Value(fleet.Final) is not null))
            .Words($"Result", row => row.Name)
            .Quantity($"At the start", row => Show(row.Value(fleet.Path[0]), row.IsShare))
            .Quantity($"After {fleet.Final.Hour:exact} h", row => Show(row.Value(fleet.Final), row.IsShare))
            .Quantity($"Its 95% band", row =>
                row.Band is { } band ? (Message)$"{Show(band.Low, row.IsShare)} to {Show(band.High, row.IsShare)}" : null
            )
            .Quantity($"Steady state", row => Show(row.Value(fleet.Steady), row.IsShare));
    }

    private static Grid<ShopBalance> Shops(FleetForecast fleet) =>
        Grid.Of(fleet.Shops, $"Shops in the steady state")
            .Text($"Shop", shop => shop.Shop)
            .Number($"Bays", shop => shop.Bays)
            .Number($"Load", shop => shop.Load, ".2")
            .Number(fleet.Model.Demand.Count > 1 ? (Message)$"Bays needed at the peak of traffic" : $"Fewest bays that keep up", shop =>
                shop.BaysNeeded
            )
            .Number($"Vehicles waiting", shop => shop.Waiting, ".1")
            .Number($"Wait, h", shop => shop.WaitHours, ".1");

    private sealed record Measure(Message Name, Func<FleetMoment, double?> Value, FleetBand? Band, bool IsShare);
}
