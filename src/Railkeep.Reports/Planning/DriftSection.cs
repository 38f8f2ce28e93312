using Railkeep.Cycles;
using Railkeep.Planning;
using Railkeep.Reports.Charts;
using Railkeep.Reports.Documents;
using Railkeep.Reports.Records;

namespace Railkeep.Reports.Planning;

/// <summary>The drifts that were fitted to records of consumption.</summary>
internal static class DriftSection
{
    public static IEnumerable<Block> Blocks(Study study, Plan plan, Units units)
    {
        foreach (var (i, series) in study.Series.Index())
        {
            foreach (var drift in series.Drifts)
            {
                var task = Component.IndexOf(series.Cycle.Components, drift.Component);
                Rule[] marks =
                [
                    new($"Today", plan.Current?.Series[i].Cycle.TaskIntervals[task] ?? TaskCost.Never, Ink.Today),
                    new($"Recommended", plan.Proposed!.Series[i].Cycle.TaskIntervals[task], Ink.Recommended),
                ];
                yield return new Heading(study.Own(series.Name, $"Drift of consumption: {drift.Component}"));
                yield return new Paragraph(DriftReport.Verdict(drift.Fit, units));
                yield return new Paragraph(
                    drift.Fit.IsShown
                        ? (Message)$"It is fitted to {drift.Source}. The plan is costed with it, and the range of the saving allows for its error."
                        : $"The plan takes no drift from {drift.Source}."
                );
                yield return DriftReport.Rise(drift.Fit, units, marks.Where(mark => mark.At < TaskCost.Never));
            }
        }
    }
}
