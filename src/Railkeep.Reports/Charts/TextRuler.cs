using OxyPlot;

namespace Railkeep.Reports.Charts;

/// <summary>Estimates the size of text for laying out a chart. The browser chooses the font, so none is needed here. It draws nothing.</summary>
internal sealed class TextRuler : PdfRenderContext
{
    public TextRuler()
        : base(1, 1, OxyColors.White) { }

    // The library's own widths cover Latin letters only.
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(
            fontSize
                * (text ?? "").Sum(c =>
                    c is ' ' or ',' or '.' or 'i' or 'l' or 'і' ? 0.32
                    : char.IsUpper(c) ? 0.72
                    : 0.6
                ),
            1.2 * fontSize
        );
}
