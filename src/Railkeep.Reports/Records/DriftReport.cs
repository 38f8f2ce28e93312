using Railkeep.Estimation;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Records;

/// <summary>How consumption grows with the usage since a service.</summary>
internal static class DriftReport
{
    private const int Points = 40,
        Bands = 15;

    /// <param name="price">What turns the file's unit of consumption into money per unit of usage.</param>
    public static Document Write(ConsumptionDrift fit, double? price, Units units) =>
        new($"Drift of consumption")
        {
            Decision = [.. Decide(fit, price, units)],
            Cautions = fit.Warnings,
            Evidence = Evidence(fit, units),
            Assumptions =
            [
                $"Each vehicle has its own level of consumption, and so has each month where there are dates. The bounds allow for vehicles that drift at different rates.",
                $"The whole rise is put down to this one service. If the same visit restores other parts, or a vehicle's duties change as it runs, their effect is in it too.",
            ],
        };

    public static Message Verdict(ConsumptionDrift fit, Units units)
    {
        var (reach, (low, high)) = (units.Of(Messages.Numerals.Round(fit.Reach, 3)), fit.RiseBounds);
        return !(fit.Base > 0)
                ? (Message)
                    $"By {reach} after a service, consumption changes by {fit.Rise:2}, and with {fit.Confidence:%} confidence by {low:2} to {high:2}."
            : fit.IsShown
                ? (Message)
                    $"By {reach} after a service, consumption rises by {fit.Rise / fit.Base:%}, and with {fit.Confidence:%} confidence by {low / fit.Base:%} to {high / fit.Base:%}."
            : $"The records show no rise in consumption beyond chance. With {fit.Confidence:%} confidence it is at most {Math.Max(0, high) / fit.Base:%} by {reach} after a service.";
    }

    /// <param name="marks">Intervals to mark, such as today's.</param>
    public static Chart Rise(ConsumptionDrift fit, Units units, params IEnumerable<Rule> marks)
    {
        var curve = Enumerable
            .Range(0, Points + 1)
            .Select(i => fit.Reach * i / Points)
            .Select(usage => (Usage: usage, Rise: fit.RiseAt(usage)))
            .ToList();
        var rises = fit.Panel.Rises(fit.Drift, fit.Drift2).Where(reading => reading.Usage <= fit.Reach).OrderBy(reading => reading.Usage).ToList();
        var means = rises
            .Chunk(1 + (rises.Count / Bands))
            .Select(band => (Usage: band.Average(one => one.Usage), Rise: band.Average(one => one.Rise)));
        var whole = fit.Base > 0 ? fit.Base : 1;
        return new Chart(
            $"Consumption against usage since service",
            new ChartAxis(units.InUsage($"Usage since service")) { Min = 0 },
            new ChartAxis($"Rise in consumption") { Format = fit.Base > 0 ? "%" : null },
            [
                new Band($"{fit.Confidence:%} bounds", [.. curve.Select(at => (at.Usage, at.Rise.Low / whole, at.Rise.High / whole))]),
                new Line($"Fitted rise", [.. curve.Select(at => (at.Usage, at.Rise.Value / whole))]) { Dashed = !fit.IsShown },
                new Dots($"Means of the readings", [.. means.Select(band => (band.Usage, band.Rise / whole))], Ink.Muted),
                .. marks,
            ]
        )
        {
            Note = $"Each vehicle's own level is taken out of the readings, and each month's where there are dates.",
        };
    }

    private static IEnumerable<Block> Evidence(ConsumptionDrift fit, Units units)
    {
        yield return Rise(fit, units);
    }

    private static IEnumerable<Message> Decide(ConsumptionDrift fit, double? price, Units units)
    {
        yield return Verdict(fit, units);
        yield return $"That rests on {fit.Readings:reading|readings} of {fit.Vehicles:vehicle|vehicles}, and says nothing of longer intervals. Just after a service they consume {fit.Base:4}.";
        if (fit.IsShown && price is { } money)
        {
            yield return $"For the component table, drift is {money * fit.Drift:3} and drift2 is {money * fit.Drift2:3}, for all the like parts of a vehicle together.";
        }

        if (fit.IsShown)
        {
            yield return $"To plan with it, name this file under \"consumption\" in the study.";
        }
    }
}
