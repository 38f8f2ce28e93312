using Railkeep.Planning;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

internal static class RecordSection
{
    public static IEnumerable<Message> Gaps(Study study, Plan plan) => [];

    public static IEnumerable<Block> InBrief(Study study, Plan plan, Units units) => [];

    public static IEnumerable<Block> Blocks(Study study, Plan plan, Units units) => [];

    public static IEnumerable<Grid> Sheets(Study study, Plan plan, Units units) => [];
}
