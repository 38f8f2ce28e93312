using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;
using Railkeep.Messages;

namespace Railkeep.Reports.Charts;

/// <summary>Draws a chart as SVG to stand inline in a page. The page adds the title and the legend, where long text can wrap.</summary>
internal static class ChartSvg
{
    private const double NarrowestTarget = 7;

    public static string Draw(Chart chart, Language language)
    {
        var width = chart.Half ? 450 : 920;
        var height =
            chart.Height
            ?? (
                chart.Y.Categories is { } rows ? 64 + (24 * rows.Count)
                : chart.Half ? 270
                : 330
            );
        var model = new PlotModel
        {
            DefaultFont = "inherit",
            DefaultFontSize = 12.5,
            TextColor = OxyColor.Parse("#28323c"),
            PlotAreaBorderColor = OxyColor.Parse("#9aa5b0"),
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            Padding = new OxyThickness(4, 10, 22, 4),
        };
        model.Axes.Add(PlotAxes.Create(chart.X, upright: false, language));
        model.Axes.Add(PlotAxes.Create(chart.Y, upright: true, language));
        foreach (var layer in chart.Layers)
        {
            Add(model, layer, chart);
        }

        var exporter = new SvgExporter
        {
            Width = width,
            Height = height,
            IsDocument = false,
            TextMeasurer = new TextRuler(),
        };
        var root = Inline(exporter.ExportToString(model), width, height, PlotAxes.Clean(language.Say(chart.Title)));
        root.Add(Subjects(chart, model, language, root.Name.Namespace));
        return root.ToString(SaveOptions.DisableFormatting);
    }

    // A clear patch over each box that stands for something: wide enough to point at, but only halfway to its neighbours in the row.
    // The axes have their scales only after the export.
    private static IEnumerable<XElement> Subjects(Chart chart, PlotModel model, Language language, XNamespace svg)
    {
        var (x, y) = (model.Axes[0], model.Axes[1]);
        foreach (
            var row in chart.Layers.OfType<Boxes>().SelectMany(boxes => boxes.Items).Where(box => box.Subject is not null).GroupBy(box => box.Y0)
        )
        {
            var boxes = row.OrderBy(box => box.X0).ToList();
            double Between(int i) => x.Transform((boxes[i].X1 + boxes[i + 1].X0) / 2);
            foreach (var (i, box) in boxes.Index())
            {
                var area = new OxyRect(x.Transform(box.X0, box.Y0, y), x.Transform(box.X1, box.Y1, y));
                var margin = Math.Max(0, NarrowestTarget - area.Width) / 2;
                var left = Math.Max(area.Left - margin, i > 0 ? Between(i - 1) : 0);
                var right = Math.Min(area.Right + margin, i + 1 < boxes.Count ? Between(i) : double.PositiveInfinity);
                yield return new XElement(
                    svg + "rect",
                    new XAttribute("x", Math.Round(left, 1)),
                    new XAttribute("y", Math.Round(area.Top, 1)),
                    new XAttribute("width", Math.Round(Math.Max(0, right - left), 1)),
                    new XAttribute("height", Math.Round(area.Height, 1)),
                    new XAttribute("fill", "transparent"),
                    new XAttribute("data-subject", PlotAxes.Clean(box.Subject!.Value.Key)),
                    new XElement(svg + "title", PlotAxes.Clean(language.Say(box.Subject.Value.Words)))
                );
            }
        }
    }

    private static void Add(PlotModel model, Layer layer, Chart chart)
    {
        var colour = OxyColor.Parse(layer.Ink.Colour());
        bool Shows(double x, double y) => double.IsFinite(x + y) && (x > 0 || !chart.X.Logarithmic) && (y > 0 || !chart.Y.Logarithmic);
        switch (layer)
        {
            case Line line:
                var curve = line.Stepped ? new StairStepSeries() : new LineSeries();
                curve.Color = line.Faint ? OxyColor.FromAColor(110, colour) : colour;
                curve.StrokeThickness = line.Faint ? 1 : 2;
                curve.LineStyle = line.Dashed ? LineStyle.Dash : LineStyle.Solid;
                curve.Points.AddRange(line.Points.Where(point => Shows(point.X, point.Y)).Select(point => new DataPoint(point.X, point.Y)));
                model.Series.Add(curve);
                break;
            case Dots dots:
                var scatter = new ScatterSeries
                {
                    MarkerType = dots.Large && dots.Ink == Ink.Today ? MarkerType.Square : MarkerType.Circle,
                    MarkerFill = colour,
                    MarkerSize = dots.Large ? 5.5 : 2.6,
                };
                scatter.Points.AddRange(dots.Points.Where(point => Shows(point.X, point.Y)).Select(point => new ScatterPoint(point.X, point.Y)));
                model.Series.Add(scatter);
                break;
            case Band band:
                var area = new AreaSeries
                {
                    Fill = OxyColor.FromAColor(45, colour),
                    Color = OxyColors.Transparent,
                    Color2 = OxyColors.Transparent,
                };
                var edges = band.Points.Where(point => Shows(point.X, point.Low) && Shows(point.X, point.High)).ToList();
                area.Points.AddRange(edges.Select(point => new DataPoint(point.X, point.Low)));
                area.Points2.AddRange(edges.Select(point => new DataPoint(point.X, point.High)));
                model.Series.Add(area);
                break;
            case Boxes boxes:
                var bars = new RectangleBarSeries
                {
                    FillColor = colour,
                    StrokeThickness = 0,
                    LabelFormatString = null,
                };
                foreach (var box in boxes.Items.Where(box => Shows(box.X0, box.Y0) && Shows(box.X1, box.Y1)))
                {
                    bars.Items.Add(new RectangleBarItem(box.X0, box.Y0, box.X1, box.Y1));
                }

                model.Series.Add(bars);
                break;
            case Rule rule when double.IsFinite(rule.At):
                var direction = rule.Level ? LineAnnotationType.Horizontal : LineAnnotationType.Vertical;
                model.Annotations.Add(
                    new LineAnnotation
                    {
                        Type = direction,
                        X = rule.At,
                        Y = rule.At,
                        Color = colour,
                        StrokeThickness = 1.6,
                        LineStyle = LineStyle.Dash,
                    }
                );
                PlotAxes.Reach(model.Axes[rule.Level ? 1 : 0], rule.At);
                break;
            case Strip strip when double.IsFinite(strip.From + strip.To):
                var shade = strip.Level
                    ? new RectangleAnnotation { MinimumY = strip.From, MaximumY = strip.To }
                    : new RectangleAnnotation { MinimumX = strip.From, MaximumX = strip.To };
                (shade.Fill, shade.Layer) = (OxyColor.FromAColor(36, colour), AnnotationLayer.BelowAxes);
                model.Annotations.Add(shade);
                break;
        }
    }

    // The chart scales with the page, and its clip paths are named after its content, so that no other chart has those names.
    private static XElement Inline(string svg, int width, int height, string title)
    {
        var root = XElement.Parse(svg.TrimStart('\uFEFF'));
        var prefix = "c" + Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(svg)), 0, 5);
        foreach (var attribute in root.Descendants().Attributes().Where(attribute => attribute.Name == "id" || attribute.Name == "clip-path"))
        {
            attribute.Value = attribute.Value.Replace("clipPath", prefix + "-", StringComparison.Ordinal);
        }

        root.ReplaceAttributes(
            new XAttribute("viewBox", FormattableString.Invariant($"0 0 {width} {height}")),
            new XAttribute("role", "img"),
            new XAttribute("aria-label", title)
        );
        return root;
    }
}
