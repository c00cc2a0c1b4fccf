using Towtank.Studies.Analysis;

namespace Towtank.Reports.Figures;

internal enum Stroke
{
    Solid,

    /// <summary>For a limit.</summary>
    Heavy,
    Dashed,
    Dotted,
    None,

    /// <summary>Closed and filled, as for a hull's outline.</summary>
    Filled,
}

internal enum Marker
{
    /// <summary>Dots where the points are few enough to tell apart.</summary>
    Dot,

    /// <summary>For measurements.</summary>
    Square,

    /// <summary>The true value lies to the left.</summary>
    Left,

    /// <summary>The true value lies to the right.</summary>
    Right,
    None,
}

/// <summary>
/// A curve. Those with the same label share an entry of the legend, and one with an empty label has none.
/// </summary>
/// <param name="Data">In the order in which they are joined.</param>
internal sealed record Series(string Label, IReadOnlyList<Datum> Data)
{
    /// <summary>From <see cref="Palette"/>; left null, each label in the figure gets its own.</summary>
    public string? Colour { get; init; }

    public Stroke Stroke { get; init; } = Stroke.Solid;

    public Marker Marker { get; init; } = Marker.Dot;

    /// <summary>Whether the axes stretch to hold it. A guide line need not.</summary>
    public bool SetsRange { get; init; } = true;

    /// <summary>
    /// Whether points that are not sound are marked where they lie, since their y is known, and not at the foot.
    /// </summary>
    public bool FlagsInPlace { get; init; }

    /// <summary>A black line to judge others by. Without data, it is just an entry of the legend.</summary>
    public static Series Guide(string label, Stroke stroke, IEnumerable<Datum> data) =>
        Line(label, data) with
        {
            Colour = Palette.Ink,
            Stroke = stroke,
        };

    /// <summary>A plain line through points that are all sound.</summary>
    public static Series Line(string label, IEnumerable<Datum> data) => new(label, [.. data]) { Marker = Marker.None };
}

/// <summary>
/// A point of a curve. One that is not sound breaks the line and is marked at the foot of the plot; NaN only breaks it.
/// </summary>
internal readonly record struct Datum(double X, double Y, NodeState State = NodeState.Ok, PointLink? Point = null)
{
    /// <summary>What spoils the test here, whatever its value.</summary>
    public PointFlag? Hazard { get; init; }

    public bool IsDrawn => State == NodeState.Ok && double.IsFinite(X) && double.IsFinite(Y);
}
