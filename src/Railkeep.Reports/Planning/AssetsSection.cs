using Railkeep.Planning;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>The fixed assets' part of the plan's report and workbook.</summary>
internal static class AssetsSection
{
    /// <summary>Adds to the fleet's report, which has only its title where the study has no fleet.</summary>
    public static Document AddTo(Document report, Study study, Plan plan, Units units) => report;

    public static IEnumerable<Grid> Sheets(Study study, Plan plan, Units units) => [];
}
