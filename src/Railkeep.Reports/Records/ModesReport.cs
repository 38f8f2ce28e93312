using Railkeep.Estimation;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Records;

/// <summary>A part's modes of failure: what prevents each, and what that would gain.</summary>
internal static class ModesReport
{
    private const int MostTold = 3,
        MostDrawn = 6;

    public static Document Write(FailureModes fit, Units units) =>
        new($"The modes of failure")
        {
            Decision = [.. Decision(fit, units)],
            Tables =
            [
                Grid.Of(fit.Modes)
                    .Text($"Mode", mode => mode.Name)
                    .Number($"Failures", mode => mode.Group.Sample.Failures)
                    .Number($"Shape", mode => mode.Analysis?.WearOut.WeibullShape?.Value, ".2")
                    .Words($"Wears out", mode => FitWords.Short(mode.Analysis?.WearOut.Verdict ?? AgeEffect.Unclear))
                    .Number(units.InUsage($"B10 without it"), mode => mode.Without?.B10, "3")
                    .Quantity(units.InUsage($"Mean life without it"), mode => mode.Without is { } rest ? Mean(rest) : null),
            ],
            Evidence = Evidence(fit, units),
            Assumptions =
            [
                $"Each mode is fitted with the others' failures taken as survivors. That holds if the modes are independent, which the records cannot show: where they share a cause, removing one gains less.",
                $"Where over a fifth of the parts would outlive the oldest on record, the mean life is given as a lower bound that counts no usage beyond that age.",
                GroupFitReport.ShapeNote,
                FitWords.BoundsMethod(fit.Confidence),
            ],
        };

    private static Message Mean(CombinedLife life) => life.OutlivesRecords ? (Message)$"over {life.MeanWithinRecords:3}" : $"{life.MeanLife:3}";

    private static IEnumerable<Message> Decision(FailureModes fit, Units units)
    {
        foreach (
            var modes in fit
                .Modes.GroupBy(mode => mode.Analysis?.WearOut.Verdict ?? AgeEffect.Unclear)
                .OrderBy(modes => modes.Key != AgeEffect.WearsOut)
        )
        {
            var (names, share) = (modes.Select(mode => mode.Name).ToList(), modes.Sum(mode => (double)mode.Group.Sample.Failures) / fit.Failures);
            yield return modes.Key switch
            {
                AgeEffect.WearsOut => $"Planned renewal can prevent these modes, which come with age: {names} ({share:%} of the failures).",
                AgeEffect.EarlyFailures =>
                    $"These modes strike new parts most, so planned renewal would add to them: {names} ({share:%} of the failures).",
                AgeEffect.Assumed => $"The shape was fixed for these, so wear-out is your assumption: {names}.",
                _ => $"These modes are not proved to come with age, so planned renewal may not prevent them: {names} ({share:%} of the failures).",
            };
        }

        Message Usage(CombinedLife life) =>
            life.OutlivesRecords
                ? $"at least {units.Usage(life.MeanWithinRecords)} ({units.Usage(life.MeanLife)} if the laws hold beyond the records)"
                : units.Usage(life.MeanLife);
        yield return $"With all its modes, one part in ten fails by {units.Usage(fit.Combined.B10)}, and the mean life is {Usage(fit.Combined)}.";
        foreach (
            var mode in fit.Modes.Where(mode => mode.Without is not null).OrderByDescending(mode => mode.Without!.MeanWithinRecords).Take(MostTold)
        )
        {
            yield return $"Without {mode.Name}, one in ten would fail by {units.Usage(mode.Without!.B10)}, and the mean life would be {Usage(mode.Without)}.";
        }

        yield return $"This rests on {fit.Failures:failure|failures} among {fit.Failures + fit.Survivors:part|parts}.";
    }

    private static IEnumerable<Block> Evidence(FailureModes fit, Units units)
    {
        var (end, age) = (fit.Sample.OldestAge, new ChartAxis(units.InUsage($"Age")) { Min = 0 });
        var drawn = fit.Modes.OrderByDescending(mode => mode.Group.Sample.Failures).Take(MostDrawn).ToList();
        List<(double, double)> Curve(Func<double, double> of, double from = 0) => [.. FitCharts.Spread(from, end).Select(at => (at, of(at)))];
        yield return new Chart(
            $"Parts still working",
            age,
            new ChartAxis($"Share still working") { Format = "%", Max = 1 },
            [
                FitCharts.Records($"Records", fit.Sample, fit.Combined.Survival(fit.Sample.YoungestAge), Ink.Muted),
                new Line($"All modes", Curve(fit.Combined.Survival)),
                .. drawn
                    .Where(mode => mode.Without is not null)
                    .Select((mode, i) => new Line($"Without {mode.Name}", Curve(mode.Without!.Survival), Inks.Nth(i + 1)) { Dashed = true }),
            ]
        )
        {
            Half = true,
        };

        var (per, rate) = FitCharts.RateAxis(end, units);
        yield return new Chart(
            $"Failure rate by age",
            age,
            rate,
            [
                new Line($"All modes", Curve(at => per * fit.Modes.Sum(mode => mode.Life.Hazard(at)), end / 100)),
                .. drawn.Select(
                    (mode, i) => new Line($"{mode.Name}", Curve(at => per * mode.Life.Hazard(at), end / 100), Inks.Nth(i + 1)) { Dashed = true }
                ),
            ]
        )
        {
            Half = true,
            Note = $"Planned renewal helps only where the rate rises.",
        };
        foreach (var block in GroupFitReport.Evidence([.. fit.Modes.Select(mode => mode.Group)], fit.Confidence, units))
        {
            yield return block;
        }
    }
}
