namespace Railkeep.Reports.Charts;

/// <summary>Colours by meaning, the same in every chart. <see cref="Inks.Nth"/> gives one to each of several like series.</summary>
internal enum Ink
{
    Main,
    Today,
    Recommended,
    Purple,
    Sky,
    Gold,
    Danger,
    Muted,
}

internal static class Inks
{
    // Apart in lightness as well as hue, for colour-blind readers and grey printers.
    private static readonly string[] Colours = ["#1f5f99", "#c75b00", "#0b7d5b", "#8e4fa0", "#4aa3d4", "#b08a00", "#b3261e", "#76808a"];

    public static Ink Nth(int index) => (Ink)(index % Colours.Length);

    public static string Colour(this Ink ink) => Colours[(int)ink];
}

/// <summary>Something drawn on a chart. Points that are not finite are left out.</summary>
internal abstract record Layer(Message? Label, Ink Ink);

internal sealed record Line(Message? Label, IReadOnlyList<(double X, double Y)> Points, Ink Ink = Ink.Main) : Layer(Label, Ink)
{
    public bool Dashed { get; init; }

    /// <summary>True where each value holds until the next point.</summary>
    public bool Stepped { get; init; }

    /// <summary>True for one of many lines in the background.</summary>
    public bool Faint { get; init; }
}

internal sealed record Dots(Message? Label, IReadOnlyList<(double X, double Y)> Points, Ink Ink = Ink.Main) : Layer(Label, Ink)
{
    /// <summary>True for a point that the reader should find first, such as today's or the recommended one.</summary>
    public bool Large { get; init; }
}

internal sealed record Band(Message? Label, IReadOnlyList<(double X, double Low, double High)> Points, Ink Ink = Ink.Main) : Layer(Label, Ink);

/// <summary>A line across the whole chart, upright at an x or level at a y.</summary>
internal sealed record Rule(Message? Label, double At, Ink Ink, bool Level = false) : Layer(Label, Ink);

/// <summary>A shaded strip across the whole chart, upright between two x or level between two y.</summary>
internal sealed record Strip(Message? Label, double From, double To, Ink Ink, bool Level = false) : Layer(Label, Ink);

internal sealed record Boxes(Message? Label, IReadOnlyList<Box> Items, Ink Ink = Ink.Main) : Layer(Label, Ink);

internal readonly record struct Box(double X0, double X1, double Y0, double Y1)
{
    /// <summary>What it stands for: a key by which a page knows it, and the words shown under the pointer.</summary>
    public (string Key, Message Words)? Subject { get; init; }

    /// <summary>A horizontal bar in a row.</summary>
    public static Box Bar(double row, double from, double to) => new(from, to, row - 0.35, row + 0.35);

    /// <summary>An upright bar at an x.</summary>
    public static Box Column(double x, double from, double to) => new(x - 0.38, x + 0.38, from, to);
}
