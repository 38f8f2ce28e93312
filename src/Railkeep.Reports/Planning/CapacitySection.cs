using Railkeep.Planning;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>The deeper parts of the plan's report. Each follows the plain table under the heading Bays, Spares or Where the vehicles are.</summary>
internal static class CapacitySection
{
    public static IEnumerable<Block> Depot(Study study, Plan plan, Units units) => [];

    public static IEnumerable<Block> Spares(Study study, Plan plan, Units units) => [];

    public static IEnumerable<Block> Fleet(Study study, Plan plan, Units units) => [];
}
