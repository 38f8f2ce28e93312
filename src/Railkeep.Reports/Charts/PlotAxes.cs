using OxyPlot;
using OxyPlot.Axes;
using Railkeep.Messages;

namespace Railkeep.Reports.Charts;

/// <summary>Turns a chart's axes into the plotting library's, with numbers in the reader's language.</summary>
internal static class PlotAxes
{
    private const int LongestLabel = 38;

    public static Axis Create(ChartAxis source, bool upright, Language language)
    {
        var ticks = source.Ticks ?? source.Categories?.Select((label, i) => ((double)i, label)).ToList();
        Axis axis = source.Logarithmic && ticks is null ? new DecadeAxis() : new EvenAxis(ticks?.Select(tick => tick.At).ToList());
        axis.Position = upright ? AxisPosition.Left : AxisPosition.Bottom;
        axis.Title = source.Title is null ? null : Clean(language.Say(source.Title));
        axis.AxisTitleDistance = 8;
        axis.IntervalLength = upright ? 45 : 85;
        axis.Minimum = source.Min ?? (source.Categories is null ? double.NaN : -0.6);
        axis.Maximum = source.Max ?? (source.Categories is null ? double.NaN : source.Categories.Count - 0.4);
        axis.MinimumPadding = axis.MaximumPadding = upright ? 0.05 : 0.02;
        axis.MinimumMajorStep = source.Whole ? 1 : 0;
        axis.MinorTickSize = 0;
        axis.TicklineColor = OxyColor.Parse("#9aa5b0");
        axis.MajorGridlineStyle = source.Categories is null ? LineStyle.Solid : LineStyle.None;
        axis.MajorGridlineColor = OxyColor.Parse("#e6eaee");
        (axis.StartPosition, axis.EndPosition) = upright && source.Categories is not null ? (1, 0) : (0, 1);
        axis.LabelFormatter = at =>
            Shorten(
                Clean(
                    ticks is null
                        ? Number(Math.Abs(at) < Rounding.Long * axis.ActualMajorStep && !source.Logarithmic ? 0 : at, source.Format, language)
                        : language.Say(ticks.MinBy(tick => Math.Abs(tick.At - at)).Label)
                )
            );
        return axis;
    }

    /// <summary>Makes an axis without fixed ends reach a value that no series has.</summary>
    public static void Reach(Axis axis, double value) => (axis as IReaching)?.Values.Add(value);

    /// <summary>XML cannot hold control characters.</summary>
    public static string Clean(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => rune.Value is < 0x20 or 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    private static string Number(double value, string? format, Language language) =>
        format == "%" ? language.Write(100 * value, "9") + "%" : language.Write(value, format ?? "9");

    private static string Shorten(string label) => label.Length <= LongestLabel ? label : Clean(label[..(LongestLabel - 1)]) + "…";

    private interface IReaching
    {
        List<double> Values { get; }
    }

    private sealed class EvenAxis(List<double>? ticks) : LinearAxis, IReaching
    {
        public List<double> Values { get; } = [];

        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            base.GetTickValues(out majorLabelValues, out majorTickValues, out _);
            minorTickValues = [];
            if (ticks is not null)
            {
                majorLabelValues = majorTickValues = [.. ticks.Where(tick => tick >= ClipMinimum && tick <= ClipMaximum)];
            }
        }

        protected override double CalculateActualMinimum()
        {
            Values.ForEach(Include);
            return base.CalculateActualMinimum();
        }

        protected override double CalculateActualMaximum()
        {
            Values.ForEach(Include);
            return base.CalculateActualMaximum();
        }
    }

    /// <summary>A logarithmic axis with ticks at 1, 2 and 5 where it spans few decades.</summary>
    private sealed class DecadeAxis : LogarithmicAxis
    {
        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            var (low, high) = (Math.Log10(ClipMinimum), Math.Log10(ClipMaximum));
            double[] digits =
                high - low > 3 ? [1]
                : high - low > 1 ? [1, 2, 5]
                : [1, 1.5, 2, 3, 4, 5, 7];
            var every = (int)Math.Ceiling((high - low + 0.1) / 7);
            minorTickValues = [];
            majorLabelValues = majorTickValues =
                high - low < 0.4
                    ? AxisUtilities.CreateTickValues(ClipMinimum, ClipMaximum, Math.Pow(10, Math.Round(Math.Log10((ClipMaximum - ClipMinimum) / 3))))
                    :
                    [
                        .. Enumerable
                            .Range((int)Math.Floor(low), (int)(high - low) + 2)
                            .Where(power => power % every == 0)
                            .SelectMany(power => digits.Select(digit => digit * Math.Pow(10, power)))
                            .Where(tick => tick >= ClipMinimum && tick <= ClipMaximum),
                    ];
        }
    }
}
