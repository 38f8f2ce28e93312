using Railkeep.Planning;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Assets;

/// <summary>How often to inspect for the defects that a log shows.</summary>
internal static class DefectFitReport
{
    private const int BandPoints = 60;

    public static Document Write(DefectAnalysis fit, Units units) =>
        new($"How often to inspect for defects")
        {
            Decision = [.. Decision(fit, units)],
            Tables =
            [
                DefectReport.Choices(
                    fit.Plan,
                    [
                        ($"Recommended", fit.NextStep),
                        ($"Today", fit.Plan.Current),
                        ($"Least expected cost", fit.Plan.Interval == fit.NextStep ? null : fit.Plan.Interval),
                    ],
                    units
                ),
                Estimates(fit, units),
            ],
            Evidence = Charts(fit, units),
            Assumptions =
            [
                .. DefectReport.Assumptions(fit.Plan, units),
                $"The log is taken to hold every inspection and every defect found. The fit allows for failures that give no warning, and for defects that are missed.",
            ],
        };

    private static IEnumerable<Message> Decision(DefectAnalysis fit, Units units)
    {
        var (plan, today) = (fit.Plan, fit.Plan.Current!.Value);
        if (fit.NextStep == today)
        {
            yield return $"Keep inspecting {fit.Component} every {units.Of(today)}. No other interval is sure enough to save.";
        }
        else
        {
            yield return $"Inspect {fit.Component} every {units.Of(fit.NextStep)}. {DefectReport.Effect(plan, fit.NextStep)}";
            foreach (var sentence in PolicyWords.AgainstToday(today, plan.CurrentCostRate, fit.NextStepCostRate, units, units.Rate))
            {
                yield return sentence;
            }

            yield return $"Allowing for what the log leaves in doubt, the chance of some saving is {fit.ChanceOfSaving:%}.";
        }

        if (plan.Interval is null)
        {
            yield return $"The expected cost is least with no inspections at all. {plan.Reason}";
        }

        yield return $"The log shows {fit.Found:defect|defects} found at {fit.Inspections:inspection|inspections}, and {fit.Failures:failure|failures} between them.";
    }

    private static Grid<(Message Name, double Value, ValueRange Range)> Estimates(DefectAnalysis fit, Units units)
    {
        var (rates, detections) = (fit.DefectRateRange, fit.DetectionRange);
        (Message Name, double Value, ValueRange Range)[] rows =
        [
            ($"Defects per {units.RateName}", units.RateUsage * fit.DefectRate, new(units.RateUsage * rates.From, units.RateUsage * rates.To)),
            (units.InUsage($"Median delay to failure"), fit.MedianDelay, fit.MedianDelayRange),
            ($"Chance of finding a defect", fit.Plan.Law.Draws.Average(flow => flow.Detection), detections),
        ];
        return Grid.Of(rows)
            .Words($"Result", row => row.Name)
            .Number($"Value", row => row.Value, "3")
            .Quantity($"90% range", row => $"{row.Range.From:3} – {row.Range.To:3}");
    }

    private static IEnumerable<Block> Charts(DefectAnalysis fit, Units units)
    {
        var span = Math.Max(2 * fit.Reach, Math.Min(DefectReport.Span(fit.Plan), 4 * Math.Max(fit.Reach, fit.Plan.Current!.Value)));
        Layer[] Doubt(Func<Lifetimes.DefectFlow, double, double> figure, int first) =>
            [
                new Band(
                    $"90% range",
                    [
                        .. from step in Enumerable.Range(first, BandPoints + 1 - first)
                        let interval = span * step / BandPoints
                        let range = fit.Range(flow => figure(flow, interval))
                        select (interval, range.From, range.To),
                    ]
                ),
                new Rule($"Experience covers", fit.Reach, Ink.Purple),
            ];
        yield return DefectReport.Costs(fit.Plan, span, fit.NextStep, Doubt(fit.CostRate, 2), units);
        yield return DefectReport.Shares(fit.Plan, span, fit.NextStep, Doubt((flow, interval) => flow.FailureRate(interval) / flow.Rate, 1), units);
    }
}
