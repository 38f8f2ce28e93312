using Railkeep.Planning;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Planning;

/// <summary>Where each component's law came from.</summary>
internal static class LawSourcesSection
{
    public static IEnumerable<Block> Blocks(Study study, Units units) => [];
}
