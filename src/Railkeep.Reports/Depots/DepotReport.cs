using Railkeep.Depots;
using Railkeep.Lifetimes;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Depots;

internal static class DepotReport
{
    /// <param name="bayTime">The bay time's law, where it is not Erlang.</param>
    public static Document Write(DepotReview review, LifeLaw? bayTime, Units units) =>
        new($"Depot capacity")
        {
            Decision = [.. Decide(review, units)],
            Figures = [.. Headline(review, units)],
            Tables = [.. Tables(review, units)],
            Evidence = DepotCharts.All(review, units),
            Assumptions = [.. Assume(review, bayTime)],
        };

    public static Message Waits(QueueResult queue) =>
        queue.ChanceOfWaiting == 0 ? $"With {queue.Bays:bay|bays}, no vehicle waits for a bay."
        : queue.Wait90Hours == 0
            ? (Message)
                $"With {queue.Bays:bay|bays}, {queue.ChanceOfWaiting:%} of vehicles have to wait, and the mean wait over all is {queue.MeanWaitHours:3} h."
        : $"With {queue.Bays:bay|bays}, a vehicle waits {queue.MeanWaitHours:3} h on average, and nine in ten wait no more than {queue.Wait90Hours:3} h.";

    public static Message Judge(double load, EfficientBand band) =>
        (band.From, band.To) switch
        {
            ({ } from, { } to) when load < from =>
                $"The depot is under-used: its load (the bays kept busy, on average) is {load}, and these bays are efficient at {from} to {to}.",
            ({ } from, { } to) when load > to =>
                $"The depot is overloaded: its load (the bays kept busy, on average) is {load}, and these bays are efficient at {from} to {to}.",
            ({ } from, { } to) =>
                $"The load (the bays kept busy, on average) is {load}. That suits these bays, which are efficient at {from} to {to}.",
            _ => $"No load is efficient: the loss is near its least only at loads that the bays cannot serve.",
        };

    private static IEnumerable<Message> Decide(DepotReview review, Units units)
    {
        var queue = review.Queue;
        if (review.Choice is { Best: var least, Admitting: { } admitting })
        {
            yield return $"It takes {admitting.Bays:bay|bays} to turn away only {admitting.TurnedAway:%} of arrivals.";
            yield return $"The loss is least with {least.Bays:bay|bays}, but only because {least.TurnedAway:%} are then turned away at no charge.";
        }
        else if (review is { Choice.Best: var best, CostPerHour: { } loss })
        {
            var saving = units.Money((loss - best.CostPerHour) * Year.Hours);
            yield return review.Question.ChoosesBays || best.Bays == queue.Bays
                ? (Message)
                    $"The best number of bays is {best.Bays}. Waiting vehicles and idle bays then lose {units.Money(best.CostPerHour)} an hour."
                : $"Change from {queue.Bays} to {best.Bays:bay|bays}. That cuts the loss to waiting vehicles and idle bays by {saving} a year.";
            if (best.Bays != queue.Bays)
            {
                yield return $"The mean wait would then be {best.MeanWaitHours:3} h.";
            }

            if (best.Bays > 1 && (review.Depot with { Bays = best.Bays - 1 }).IsOverloaded)
            {
                yield return $"With fewer than {best.Bays:bay|bays}, the queue would grow without end.";
            }
        }

        yield return Waits(queue);
        if (review.Depot.WaitingPlaces is not null)
        {
            yield return $"{queue.TurnedAway:%} of arrivals find no place and are turned away.";
        }

        if (review.EfficientBand is { } band)
        {
            yield return Judge(queue.Load, band);
        }

        if (review.FleetSizes is { } sizes)
        {
            yield return $"A depot with {queue.Bays:bay|bays} suits a fleet of {sizes.Least} to {sizes.Most:vehicle|vehicles}.";
        }

        if (review.BestShift is { } shift)
        {
            yield return $"Of the shift patterns, the best is {shift.Bays:bay|bays} working {shift.HoursADay} h a day.";
        }

        if (queue.Method == QueueMethod.Simulation)
        {
            yield return !ExactQueue.CanSolve(review.Depot)
                ? (Message)$"The chain is too large to solve exactly, so it was simulated."
                : $"These figures are simulated.";
            yield return queue.MeanWaitMargin is { } margin
                ? (Message)$"The mean wait is good to ±{margin:2} h (95%)."
                : $"The run was too short for this load, so the true waits may be much longer.";
        }
    }

    private static IEnumerable<Figure> Headline(DepotReview review, Units units)
    {
        yield return new Figure($"Bays", $"{review.Queue.Bays}", $"{1 - (review.Queue.IdleBays / review.Queue.Bays):%} of the time in use");
        yield return new Figure($"Mean wait", $"{review.Queue.MeanWaitHours:3} h", $"{review.Queue.ChanceOfWaiting:%} of vehicles wait");
        yield return new Figure($"Throughput", $"{review.Queue.ThroughputPerDay:3} a day");
        if (review.CostPerHour is { } loss)
        {
            yield return new Figure($"Loss an hour", units.Money(loss));
        }
    }

    private static IEnumerable<Grid> Tables(DepotReview review, Units units)
    {
        var limited = review.Depot.WaitingPlaces is not null;
        yield return Grid.Facts(Facts(review, units), $"With {review.Queue.Bays:bay|bays}");
        if (review.BayOptions.Count > 1)
        {
            yield return Grid.Of(review.BayOptions, $"Number of bays")
                .Number($"Bays", option => option.Bays)
                .Number(units.InMoney($"Loss an hour"), option => option.CostPerHour, "3")
                .Number($"Mean wait, h", option => option.MeanWaitHours, ".2")
                .Number($"Mean queue", option => option.MeanQueue, ".2")
                .Number($"Idle bays", option => option.IdleBays, ".2")
                .When(limited, grid => grid.Number($"Turned away", option => option.TurnedAway, "%"))
                .Words(
                    $"Note",
                    option =>
                        option.Bays == review.BestBays ? (Message)$"least loss"
                        : option.Bays == review.Depot.Bays ? (Message)$"today"
                        : null
                );
        }

        if (review.Shifts.Count > 0)
        {
            yield return Grid.Of(review.Shifts, $"Shift patterns; the full loss adds the vehicles that stand in closed bays")
                .Number($"Hours a day", shift => shift.HoursADay)
                .Number($"Bays", shift => shift.Bays)
                .Number(units.InMoney($"Loss an hour"), shift => shift.CostPerHour, "3")
                .Number(units.InMoney($"Full loss"), shift => shift.FullCostPerHour, "3")
                .Number($"Mean stay, h", shift => shift.MeanStayHours, ".1")
                .When(limited, grid => grid.Number($"Turned away", shift => shift.TurnedAway, "%"))
                .When(review.Utilisation is not null, grid => grid.Number($"Utilisation", shift => shift.Utilisation, "%"));
        }
    }

    private static IEnumerable<Figure> Facts(DepotReview review, Units units)
    {
        var queue = review.Queue;
        Figure?[] facts =
        [
            new($"Load, bays' worth of work", $"{queue.Load}"),
            new($"Throughput", $"{queue.ThroughputPerDay:3} a day"),
            new($"Turned away", $"{queue.TurnedAway:%}"),
            new($"Chance of waiting", $"{queue.ChanceOfWaiting:%}"),
            new($"Mean wait", $"{queue.MeanWaitHours:3} h"),
            .. review.WaitPercentiles.Select(wait => new Figure($"{wait.Share:%} wait no more than", $"{wait.Hours:3} h")),
            new($"Mean stay", $"{queue.MeanStayHours:3} h"),
            new($"Mean queue", $"{queue.MeanQueue:vehicle|vehicles}"),
            new($"Idle bays", $"{queue.IdleBays}"),
            review.CostPerHour is { } loss ? new($"Loss an hour", units.Money(loss)) : null,
            review.BestLoad is { } load ? new($"Best load", $"{load}") : null,
            review.QualityOfControl is { } quality ? new($"Loss over that at the best load", $"{quality:.2}") : null,
            review.ThroughputRatio is { } ratio ? new($"Throughput over that at the best load", $"{ratio:.2}") : null,
            review.Utilisation is { } share ? new($"Utilisation", $"{share:%}") : null,
            review.CostPerVisit is { } cost ? new($"Cost per visit", units.Money(cost)) : null,
            new($"Method", queue.Method == QueueMethod.Exact ? (Message)$"exact" : $"simulation"),
        ];
        return facts.OfType<Figure>();
    }

    private static IEnumerable<Message> Assume(DepotReview review, LifeLaw? bayTime)
    {
        var depot = review.Depot;
        yield return depot.Vehicles is { } vehicles
            ? (Message)$"Each vehicle in service, of a fleet of {vehicles}, arrives at random, once in {1 / depot.ArrivalRate} h on average."
            : $"Vehicles arrive at random, {24 * depot.ArrivalRate} a day on average. Scheduled arrivals would wait less.";
        yield return bayTime is null
            ? (Message)
                $"A job takes {depot.Hours} h on average, by an Erlang law of {depot.Phases:phase|phases}. Vehicles are served in the order of arrival."
            : $"A job takes {depot.Hours} h on average, by the law {bayTime}. Vehicles are served in the order of arrival.";
        yield return depot.WaitingPlaces is { } places
            ? (Message)$"There is room for {places:vehicle|vehicles} to wait."
            : $"There is room for any queue.";
        if (review.Question.Costs is { } costs)
        {
            yield return $"An hour's loss is {costs.Waiting:exact} for each waiting vehicle and {costs.Idle:exact} for each idle bay.";
            yield return $"The cost of building a bay is not included.";
            yield return $"A load counts as efficient if the loss is at most {EfficientBand.Allowance} times its least.";
        }

        if (review.EfficientBand?.Method == QueueMethod.Simulation)
        {
            yield return $"The best load, the efficient loads and the design charts come from short simulations, and are good to a few per cent.";
        }

        if (review.Shifts.Count > 0)
        {
            yield return $"A shorter working day stretches each job and cuts the idle cost in proportion.";
            yield return $"A pattern must keep utilisation at {ServedFleet.LowNorm:%} if any can.";
        }
    }
}
