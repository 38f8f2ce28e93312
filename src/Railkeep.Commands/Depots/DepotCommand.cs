using Railkeep.Commands.Verbs;
using Railkeep.Depots;
using Railkeep.Files.Depots;
using Railkeep.Reports.Depots;

namespace Railkeep.Commands.Depots;

internal sealed class DepotCommand() : Verb("depot")
{
    private static readonly Field<double> Rate = Field.Number(
        "arrival-rate",
        $"Arrivals an hour; with --vehicles, for each vehicle in service.",
        Depot.Rates
    );
    private static readonly Field<double> Hours = Field.Number("hours", $"The mean hours in a bay.", Depot.Rates);
    private static readonly Field<int> Phases = Field.Whole(
        "phases",
        $"The Erlang phases of the bay time; 1 by default, and 2 or 3 suit most depots.",
        Depot.PhaseRange
    );
    private static readonly Field<int> Bays = Field.Whole("bays", $"The number of bays; without it they are chosen by cost.", Depot.BayCounts);
    private static readonly Field<int> Places = Field.Whole("waiting-places", $"Room for waiting vehicles; unlimited by default.", Depot.Places);
    private static readonly Field<int> Vehicles = Field.Whole("vehicles", $"A finite fleet, whose arrivals fall as the depot fills.", Depot.Fleets);
    private static readonly Field<double> Waiting = Field.Number("waiting-cost", $"The cost of one vehicle waiting for an hour.", Bound.Positive);
    private static readonly Field<double> Idle = Field.Number(
        "idle-cost",
        $"The cost of one bay and its crew standing idle for an hour.",
        Bound.Positive
    );
    private static readonly Field<double> TurnedAway = Field.Number("turned-away-cost", $"The cost of each vehicle turned away.", Bound.NotNegative);
    private static readonly Field<double> Shift = Field.Number(
        "shift",
        $"A working day in hours, to set against work round the clock. May be repeated.",
        ShiftPattern.Days
    ) with
    {
        Repeats = true,
    };

    private static readonly Field<int> FleetSize = Field.Whole(
        "fleet-size",
        $"The vehicles that give this flow, for utilisation and fleet sizes.",
        Depot.Fleets
    );
    private static readonly Field<double> Elsewhere = Field.Number(
        "share-elsewhere",
        $"The share of the fleet under repair in other shops; 0 by default.",
        Bound.Share
    );
    private static readonly Field<double> Running = Field.Number(
        "running-cost",
        $"The depot's running cost in a year, for the cost per visit.",
        Bound.NotNegative
    );
    private static readonly Field<double> Capital = Field.Number("capital", $"The value of the depot's buildings and plant.", Bound.NotNegative);
    private static readonly Field<double> CapitalRate = Field.Number("capital-rate", $"The yearly return on capital; 0.15 by default.", Bound.Share);
    private static readonly Field<string> Log = Field.File(
        "log",
        $"A table with arrived, started, finished and kind, in place of the rate and hours."
    );

    public override Message Summary => $"Waits, the best number of bays and shifts, and how well a depot is run.";

    public override IReadOnlyList<Field> Fields =>
        [
            Rate,
            Hours,
            Phases,
            Bays,
            Places,
            Vehicles,
            Waiting,
            Idle,
            TurnedAway,
            Shift,
            FleetSize,
            Elsewhere,
            Running,
            Capital,
            CapitalRate,
            .. DepotSimulator.Fields,
            Log,
            SharedFields.Currency,
            .. SharedFields.Table,
        ];

    public override Answer Run(Request request)
    {
        request.Exclude(Log, [Rate, Hours, Vehicles, .. DepotSimulator.Fields]);
        request.Exclude(Vehicles, FleetSize);
        request.Exclude(DepotSimulator.BayTime, Phases);
        request.OnlyWith(Log, SharedFields.Table);
        request.OnlyWith(Waiting, Idle, TurnedAway, Shift);
        request.OnlyWith(Places, TurnedAway);
        request.OnlyWith(Capital, CapitalRate);
        request.OnlyWith(request.Has(Vehicles) ? Vehicles : FleetSize, Elsewhere);
        var costs = request.Has(Waiting) ? new DepotCosts(request.Get(Waiting), request.Get(Idle)) { TurnedAway = request.Get(TurnedAway, 0) } : null;
        return request.Has(Log) ? FromLog(request, costs) : FromRates(request, costs);
    }

    private static Answer FromRates(Request request, DepotCosts? costs)
    {
        var rate = request.Get(Rate);
        var law = request.Find(DepotSimulator.BayTime);
        var hours = law is null ? request.Get(Hours) : DepotSimulator.MeanOf(law, request.Find(Hours));
        if (costs is null && !request.Has(Bays))
        {
            throw new InputException($"Give --bays, or give --waiting-cost and --idle-cost to have the bays chosen.");
        }

        var depot = new Depot(rate, hours, request.Get(Bays, 1))
        {
            Phases = request.Get(Phases, 1),
            WaitingPlaces = request.Find(Places),
            Vehicles = request.Find(Vehicles),
        };
        var solver = DepotSimulator.Solver(request, law);
        var review = DepotReview.Of(Ask(request, depot, costs) with { ChoosesBays = !request.Has(Bays) }, solver);
        return new Answer(review.Queue, () => DepotReport.Write(review, law, request.Units()))
        {
            MoreJson = [review],
            Warnings = [.. review.Warnings, .. DepotSimulator.Doubts(request, review.Depot, review.Queue)],
        };
    }

    private static Answer FromLog(Request request, DepotCosts? costs)
    {
        var log = DepotLogTable
            .Read(request.Folder, request.Source(Log))
            .Review(request.Find(Bays), request.Find(Phases), request.Find(Places), costs, request.Cancellation);
        var solver = DepotSimulator.Solver(request, null);
        var review = DepotReview.Of(Ask(request, log.Depot, costs), solver);
        return new Answer(review.Queue, () => LogReport.Write(log, DepotReport.Write(review, null, request.Units()), costs is not null))
        {
            MoreJson =
            [
                new
                {
                    log.Depot.ArrivalRate,
                    log.Depot.Hours,
                    log.Depot.Phases,
                    log.Band.BestLoad,
                },
                review,
                log,
            ],
            Warnings = [.. log.Warnings, .. review.Warnings],
        };
    }

    private static DepotQuestion Ask(Request request, Depot depot, DepotCosts? costs) =>
        new(depot, costs)
        {
            Fleet = (depot.Vehicles ?? request.Find(FleetSize)) is { } vehicles ? new ServedFleet(vehicles, request.Get(Elsewhere, 0)) : null,
            Shifts = request.All(Shift),
            AnnualCost =
                request.Has(Running) || request.Has(Capital)
                    ? request.Get(Running, 0) + (request.Get(CapitalRate, 0.15) * request.Get(Capital, 0))
                    : null,
        };
}
