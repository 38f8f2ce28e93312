using Railkeep.Cycles;
using Railkeep.Files.Text;

namespace Railkeep.Files.Cycles;

internal static class CycleWords
{
    public static Vocabulary<Packaging> Packagings { get; } = new((Packaging.Levels, "levels"), (Packaging.Any, "any"));
}
