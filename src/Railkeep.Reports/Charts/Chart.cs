using Railkeep.Reports.Documents;

namespace Railkeep.Reports.Charts;

/// <summary>A chart with labelled axes. Layers are drawn in order, and those with a label enter the legend.</summary>
internal sealed record Chart(Message Title, ChartAxis X, ChartAxis Y, IReadOnlyList<Layer> Layers) : Block
{
    /// <summary>True for a chart that shares its row with another.</summary>
    public bool Half { get; init; }

    /// <summary>In pixels; without it, a height that suits the chart's rows.</summary>
    public int? Height { get; init; }

    /// <summary>A sentence on how to read the chart.</summary>
    public Message? Note { get; init; }

    /// <summary>Horizontal bars, the first item on top.</summary>
    public static Chart Bars(
        Message title,
        Message quantity,
        IReadOnlyList<Message> items,
        params IReadOnlyList<(Message? Label, Ink Ink, IEnumerable<double> Values)> stacked
    )
    {
        var reached = new double[items.Count];
        var layers = stacked.Select(part => new Boxes(
            part.Label,
            [.. part.Values.Select((value, i) => Box.Bar(i, reached[i], reached[i] += value))],
            part.Ink
        ));
        return new Chart(title, new ChartAxis(quantity) { Min = 0 }, new ChartAxis(null) { Categories = items }, [.. layers]);
    }
}

internal sealed record ChartAxis(Message? Title)
{
    public double? Min { get; init; }

    public double? Max { get; init; }

    public bool Logarithmic { get; init; }

    /// <summary>True where only whole numbers make sense, as for bays.</summary>
    public bool Whole { get; init; }

    /// <summary>The format of tick labels, such as "%" or "plain".</summary>
    public string? Format { get; init; }

    /// <summary>Names for the positions 0, 1, 2…; on the vertical axis, from the top.</summary>
    public IReadOnlyList<Message>? Categories { get; init; }

    /// <summary>Ticks at chosen places, as on probability paper or a calendar.</summary>
    public IReadOnlyList<(double At, Message Label)>? Ticks { get; init; }
}
