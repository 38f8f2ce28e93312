using Railkeep.Depots;
using Railkeep.Fleets;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Fleets;

internal static class FleetCharts
{
    public static IEnumerable<Block> All(FleetForecast fleet, CancellationToken cancellation)
    {
        yield return InService(fleet);
        yield return OverTime(
            fleet,
            $"Utilisation",
            new ChartAxis($"In service, over all but the reserve") { Format = "%" },
            new Strip($"Norm", ServedFleet.LowNorm, ServedFleet.HighNorm, Ink.Recommended, Level: true),
            Spread(fleet, moment => moment.UtilisationBand),
            Curve(fleet, null, moment => moment.Utilisation, Ink.Main)
        );
        yield return OverTime(
            fleet,
            $"Readiness",
            new ChartAxis($"In service or in reserve") { Format = "%" },
            Spread(fleet, moment => moment.ReadinessBand),
            Curve(fleet, null, moment => moment.Readiness, Ink.Main)
        );
        yield return OverTime(
            fleet,
            $"Vehicles out of service",
            new ChartAxis($"Vehicles") { Min = 0 },
            [
                .. fleet
                    .Model.States.Index()
                    .OrderByDescending(state => fleet.Final.States[state.Index].Vehicles)
                    .Take(8)
                    .OrderBy(state => state.Index)
                    .Select((state, i) => Curve(fleet, state.Item.Label, moment => moment.States[state.Index].Vehicles, Inks.Nth(i))),
            ]
        );
        if (fleet.Final.KnowsNeed)
        {
            var chances = Curve(fleet, null, moment => moment.ChanceOfShortage!.Value, Ink.Danger);
            yield return OverTime(fleet, $"Chance of too few vehicles", new ChartAxis($"Chance") { Min = 0, Format = "%" }, chances);
        }

        yield return new Heading($"Stability");
        if (fleet.SettledAtHour is { } hour)
        {
            yield return new Paragraph($"From this start, the fleet is close to its steady state by day {(int)(hour / 24) + 1}.");
        }

        yield return new Chart(
            $"Phase portrait",
            new ChartAxis($"Vehicles under repair") { Min = 0 },
            new ChartAxis($"Vehicles in service"),
            [
                .. PhasePortrait
                    .Paths(fleet, cancellation)
                    .Select((path, i) => new Line(i == 0 ? (Message)$"From other starts" : null, path, Ink.Muted) { Faint = true }),
                new Line($"This fleet", [.. fleet.Path.Select(moment => (moment.UnderRepair, moment.InService))]),
                new Dots($"Start", [(fleet.Path[0].UnderRepair, fleet.Path[0].InService)], Ink.Today) { Large = true },
                new Dots($"Steady state", [(fleet.Steady.UnderRepair, fleet.Steady.InService)], Ink.Recommended) { Large = true },
            ]
        );
        yield return new Folded($"States and eigenvalues", [States(fleet), Eigenvalues(fleet)]);
    }

    public static Chart InService(FleetForecast fleet) =>
        OverTime(
            fleet,
            $"Vehicles for traffic",
            new ChartAxis($"Vehicles"),
            [
                Spread(fleet, moment => new FleetBand(moment.ReadinessBand.Low * moment.Vehicles, moment.ReadinessBand.High * moment.Vehicles)),
                Curve(fleet, $"Ready: in service or in reserve", moment => moment.Ready, Ink.Main),
                Curve(fleet, $"In service", moment => moment.InService, Ink.Sky),
                Curve(fleet, $"Needed", moment => moment.Needed, Ink.Today) with
                {
                    Dashed = true,
                },
                .. fleet.ReserveRunsOutHour <= fleet.Final.Hour
                    ? [new Rule($"The reserve runs out", fleet.ReserveRunsOutHour.Value / 24, Ink.Danger)]
                    : Array.Empty<Layer>(),
            ]
        ) with
        {
            Half = false,
        };

    private static Chart OverTime(FleetForecast fleet, Message title, ChartAxis y, params Layer[] layers) =>
        new(title, new ChartAxis($"Days from the start") { Min = 0, Max = fleet.Final.Hour > 0 ? fleet.Final.Hour / 24 : null }, y, layers)
        {
            Half = true,
        };

    private static Line Curve(FleetForecast fleet, Message? label, Func<FleetMoment, double> value, Ink ink) =>
        new(label, [.. fleet.Path.Select(moment => (moment.Hour!.Value / 24, value(moment)))], ink);

    private static Band Spread(FleetForecast fleet, Func<FleetMoment, FleetBand> band) =>
        new($"95% band", [.. fleet.Path.Select(moment => (moment.Hour!.Value / 24, band(moment).Low, band(moment).High))]);

    private static Grid<(Message Label, StateCount Final, StateCount Steady)> States(FleetForecast fleet) =>
        Grid.Of(fleet.Model.States.Select((state, i) => (state.Label, Final: fleet.Final.States[i], Steady: fleet.Steady.States[i])))
            .Words($"State", state => state.Label)
            .Quantity($"After {fleet.Final.Hour:exact} h", state => $"{state.Final.Vehicles:.1} ± {state.Final.Spread:.1}")
            .Quantity($"Steady state", state => $"{state.Steady.Vehicles:.1} ± {state.Steady.Spread:.1}");

    private static Grid<Eigenvalue> Eigenvalues(FleetForecast fleet) =>
        Grid.Of(fleet.Eigenvalues, $"Eigenvalues at the steady state; a negative real part dies away")
            .Number($"Real part, per hour", root => root.Real)
            .Number($"Imaginary part, per hour", root => root.Imaginary)
            .Number($"Time constant, h", root => root.Real < -Rounding.Long ? -1 / root.Real : null, "3");
}
