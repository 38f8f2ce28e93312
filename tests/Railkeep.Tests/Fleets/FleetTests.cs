using MathNet.Numerics.Distributions;
using Railkeep.Fleets;

namespace Railkeep.Tests.Fleets;

public sealed class FleetTests
{
    private static readonly FleetModel Simple = new(100, [new("Repair", StateKind.Repair, 190, 10) { Shop = "main" }]);

    [Fact]
    public void One_state_follows_its_closed_form()
    {
        var (fleet, rate) = (Forecast(Simple, 15), (1 / 190.0) + (1 / 10.0));
        Near.Equal(5 * (1 - Math.Exp(-15 * rate)), fleet.Final.UnderRepair, 1e-7);
        Near.Equal(-rate, fleet.Eigenvalues[0].Real, 1e-7);
        Near.Equal(Math.Log(20) / rate, fleet.SettlingHours!.Value, 1e-7);
        Near.Equal(Math.Log(20) / rate, fleet.SettledAtHour!.Value, 1e-4);
        Near.Equal(
            1 - Binomial.CDF(0.05, 100, 5),
            FleetForecast.Of(Simple, 0, needed: 95, TestContext.Current.CancellationToken).Steady.ChanceOfShortage!.Value
        );
        Assert.Null(fleet.Final.ChanceOfShortage);
        Assert.Equal(FleetVerdict.Balanced, fleet.Verdict);
    }

    [Fact]
    public void A_shared_shop_that_is_short_of_bays_matches_SciPy()
    {
        FleetState Repair(double every, double hours, double start, string? shop = null) =>
            new("", StateKind.Repair, every, hours) { Shop = shop, Start = start };
        FleetState[] states =
        [
            Repair(600, 12, 4, "light"),
            Repair(2_400, 30, 2, "light"),
            Repair(900, 16, 3, "light"),
            Repair(19_000, 96, 2),
            Repair(19_000, 192, 1),
            new("", StateKind.Reserve, 1_500, 200) { Start = 6 },
        ];
        var fleet = Forecast(new FleetModel(100, states) { Shops = [new("light", 3)] }, 300);
        Near.Equal(67.4996206415, fleet.Final.InService, 1e-7);
        Near.Equal(59.6685082873, fleet.Steady.InService);
        Near.Equal(119.02663913, fleet.ReserveRunsOutHour!.Value, 1e-4);
        Near.Equal(-0.0024762237, fleet.Eigenvalues[0].Real, 1e-5);
        Near.Equal(1_095.19, fleet.SettledAtHour!.Value, 1e-4);
        Assert.Equal((FleetVerdict.ShortOfBays, 5), (fleet.Verdict, fleet.Shops[0].BaysNeeded));
    }

    [Fact]
    public void A_rise_in_traffic_drains_the_reserve_at_the_rate_that_the_bays_fall_behind()
    {
        // 76 vehicles just fill 4 bays. With 85, the shop gains 85/190 - 4/10 vehicles an hour until 15 are in it.
        var model = new FleetModel(100, [Simple.States[0] with { Start = 4 }]) { Shops = [new("main", 4)], Demand = [new(0, 76), new(100, 85)] };
        var fleet = Forecast(model, 50);
        Near.Equal(100 + (11 / ((85 / 190.0) - 0.4)), fleet.ReserveRunsOutHour!.Value, 1e-4);
        Assert.Equal((FleetVerdict.ShortOfBays, 14), (fleet.Verdict, fleet.ReserveRunsOutDay));
        Assert.Equal(FleetVerdict.ShortOfBays, Forecast(model with { Demand = [new(0, 85), new(900, 60)] }, 50).Verdict);
        Assert.Equal(FleetVerdict.QueueingButStable, Forecast(model with { Demand = [new(0, 85), new(90, 60)] }, 50).Verdict);
        Assert.Equal(FleetVerdict.ShortOfVehicles, Forecast(Simple with { Demand = [new(0, 97)] }, 50).Verdict);
    }

    [Fact]
    public void A_cap_holds_the_queue_and_turns_work_away()
    {
        var fleet = Forecast(Simple with { Shops = [new("main", 3, QueueCap: 2)] }, 1_000);
        Near.Equal(95, fleet.Final.InService, 1e-7);
        Near.Equal(0.4, fleet.Shops[0].TurnedAway);
        Assert.InRange(fleet.LongestQueue, 2, 2 + 1e-6);
    }

    [Fact]
    public void The_direct_steady_state_is_where_the_equations_lead()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 40; trial++)
        {
            var states = Enumerable
                .Range(0, 5)
                .Select(k => new FleetState("", StateKind.Repair, random.Next(300, 2_000), random.Next(8, 60)) { Shop = k % 3 == 0 ? "a" : "b" });
            var model = new FleetModel(100, [.. states])
            {
                Shops =
                [
                    new("a", random.Next(2, 9), trial % 2 == 0 ? random.Next(9) : null),
                    new("b", random.Next(3, 12), trial % 3 == 0 ? random.Next(9) : null),
                ],
                Demand = trial % 5 < 2 ? [new(0, random.Next(50, 100))] : [],
            };
            var fleet = Forecast(model, 1e6);
            Near.Equal(fleet.Steady.InService, fleet.Final.InService, 1e-6);
            Near.Equal(fleet.Steady.UnderRepair, fleet.Final.UnderRepair, 1e-6);
            Assert.True(fleet.Eigenvalues[0].Real < 0);
        }
    }

    private static FleetForecast Forecast(FleetModel model, double hours) =>
        FleetForecast.Of(model, hours, null, TestContext.Current.CancellationToken);
}
