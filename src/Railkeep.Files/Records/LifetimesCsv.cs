using System.Globalization;
using System.Text;
using Railkeep.Estimation;
using static Railkeep.Files.Text.FormulaGuard;

namespace Railkeep.Files.Records;

/// <summary>The lives found in a log, as a table that fit reads.</summary>
internal sealed class LifetimesCsv
{
    // With a byte-order mark, or Excel garbles Cyrillic names.
    private readonly StringBuilder text = new("\uFEFFcomponent,vehicle,entry,time,event\n");

    public void Add(LogSpell spell) =>
        text.Append(
            CultureInfo.InvariantCulture,
            $"{Quoted(spell.Component)},{Quoted(spell.Vehicle)},{spell.Entry:R},{spell.Age:R},{(spell.Failed ? 1 : 0)}\n"
        );

    public byte[] Bytes() => Encoding.UTF8.GetBytes(text.ToString());
}
