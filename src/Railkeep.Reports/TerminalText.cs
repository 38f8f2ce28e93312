using System.Text;
using Railkeep.Messages;
using Railkeep.Reports.Documents;

namespace Railkeep.Reports;

/// <summary>A document's decision and main tables as plain text.</summary>
internal static class TerminalText
{
    private const int LineWidth = 100;
    private const int MostRows = 100;

    public static string Write(Document document, Language language)
    {
        var text = new StringBuilder();
        foreach (var sentence in document.Decision)
        {
            Wrap(text, Harmless(language.Say(sentence)));
        }

        foreach (var (i, caution) in document.Cautions.Index())
        {
            Wrap(text.Append(i == 0 ? "\n" : ""), "! " + Harmless(language.Say(caution)));
        }

        Block? before = null;
        foreach (var block in document.Brief.Concat(document.Tables))
        {
            text.Append(before is Heading || (before, block) is (Paragraph or Bullets, Paragraph) ? "" : "\n");
            WriteBlock(text, before = block, language);
        }

        return text.ToString();
    }

    /// <summary>Blanks the control and direction codes with which a name could repaint the terminal.</summary>
    public static string Harmless(string text) => string.Concat(text.Select(Printable.Of));

    private static void Wrap(StringBuilder text, string sentence)
    {
        while (sentence.Length > LineWidth && sentence.LastIndexOf(' ', LineWidth) is var cut and > 2)
        {
            text.Append(sentence, 0, cut).Append('\n');
            sentence = " " + sentence[cut..];
        }

        text.Append(sentence).Append('\n');
    }

    private static void WriteBlock(StringBuilder text, Block block, Language language)
    {
        switch (block)
        {
            case Heading heading:
                Wrap(text, Harmless(language.Say(heading.Text)).ToUpperInvariant());
                break;
            case Paragraph paragraph:
                Wrap(text, Harmless(language.Say(paragraph.Text)));
                break;
            case Bullets bullets:
                foreach (var item in bullets.Items)
                {
                    Wrap(text, "- " + Harmless(language.Say(item)));
                }

                break;
            case Grid grid:
                WriteGrid(text, grid, language);
                break;
        }
    }

    private static void WriteGrid(StringBuilder text, Grid grid, Language language)
    {
        if (grid.Caption is { } caption)
        {
            Wrap(text, Harmless(language.Say(caption)));
        }

        List<string[]> lines =
        [
            [.. grid.Columns.Select(column => Harmless(language.Say(column.Header)))],
            .. grid.Rows.Take(MostRows).Select(row => row.Select((cell, i) => Harmless(language.Write(cell, grid.Columns[i].Format))).ToArray()),
        ];
        var widths = grid.Columns.Select((_, i) => lines.Max(line => line[i].Length)).ToArray();
        lines.Insert(1, [.. widths.Select(width => new string('-', width))]);
        foreach (var line in lines)
        {
            var cells = line.Select((cell, i) => grid.Columns[i].IsNumeric ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]));
            text.Append(string.Join("  ", cells).TrimEnd()).Append('\n');
        }

        if (grid.Rows.Count > MostRows)
        {
            Wrap(text, language.Say($"… and {grid.Rows.Count - MostRows:more row|more rows}; --json or --html gives them all."));
        }
    }
}
