using Railkeep.Cycles;
using Railkeep.Planning;

namespace Railkeep.Reports.Planning;

internal static class PlanWords
{
    /// <summary>Puts the series' name first, where the study has several.</summary>
    public static Message Own(this Study study, string? series, Message words) =>
        study.Series.Count > 1 && series is not null ? $"{series}: {words}" : words;

    extension(Plan plan)
    {
        /// <summary>True where there is a today to compare with, and the plan differs from it.</summary>
        public bool HasChange => plan.Advice?.Kind is AdviceKind.Change or AdviceKind.MustChange;
    }

    extension(VehicleSeries series)
    {
        /// <summary>As the user knows them, each once.</summary>
        public List<Component> ListedComponents => [.. series.Cycle.Components.Where(part => !part.IsFurtherShare)];
    }

    extension(SeriesPlan series)
    {
        public double FailuresPerYear => series.AnnualUsage * series.Cycle.Tasks.Sum(task => task.FailureRate);
    }
}
