namespace Towtank.Reports.Figures;

/// <summary>
/// Plots that share one legend and one colour bar. It becomes one SVG file, and one block of the page.
/// </summary>
/// <param name="Name">
/// The file's name without <c>.svg</c>: lower-case letters, digits and hyphens, unique in its report.
/// </param>
/// <param name="Caption">
/// What the reader should know to read it. The page shows it; the file has it as its description.
/// </param>
internal sealed record Figure(string Name, string Caption, IReadOnlyList<Plot> Panels)
{
    /// <summary>Panels side by side; left null, up to three.</summary>
    public int? Columns { get; init; }

    /// <summary>
    /// The panels are the frames of a film, each titled with its time. The page plays them, and the file shows four of
    /// them. Give them the same axes and scale, and no more than about forty.
    /// </summary>
    public bool IsAnimation { get; init; }

    /// <summary>Any text as a figure's name.</summary>
    public static string Slug(string text) =>
        string.Concat(text.ToLowerInvariant().Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));

    /// <summary>The names of a run of figures: <c>cw</c>, <c>cw-2</c>, <c>cw-3</c>.</summary>
    public static string Numbered(string name, int index) => index == 0 ? name : $"{name}-{index + 1}";
}

/// <summary>
/// An axis. A limit left null is taken from the data, and very large or small values are scaled by a power of ten.
/// </summary>
/// <param name="Label">With its unit: <c>Sinkage (mm)</c>.</param>
internal sealed record PlotAxis(string Label, double? From = null, double? To = null);

/// <summary>
/// A second scale along the top, whose values are those of the x axis times <paramref name="Factor"/>.
/// </summary>
internal sealed record TopAxis(string Label, double Factor);

/// <summary>
/// A word written on a plot, centred at shares of its width from the left and of its height from the foot.
/// </summary>
internal sealed record Annotation(string Text, double Across, double Up);

/// <summary>One pair of axes and what is drawn between them.</summary>
internal abstract record Plot(PlotAxis X, PlotAxis Y)
{
    public string? Title { get; init; }

    public TopAxis? Top { get; init; }

    /// <summary>The curves of a chart, or lines drawn over a map.</summary>
    public IReadOnlyList<Series> Series { get; init; } = [];

    public IReadOnlyList<Annotation> Annotations { get; init; } = [];

    /// <summary>The plot's height over its width; left null, it suits the kind of plot.</summary>
    public double? Aspect { get; init; }
}

/// <summary>Curves alone: see <see cref="Plot.Series"/>.</summary>
internal sealed record LineChart(PlotAxis X, PlotAxis Y) : Plot(X, Y);

/// <summary>A plot of values as colours.</summary>
internal abstract record ColourMap(PlotAxis X, PlotAxis Y, ColourScale Scale) : Plot(X, Y);

/// <summary>
/// Filled contours over a grid, at the levels of its scale. Cells with a corner that is not sound are not contoured.
/// </summary>
/// <param name="Nodes">Indexed [x, y], with x and y rising, at least two by two.</param>
internal sealed record ContourMap(PlotAxis X, PlotAxis Y, ColourScale Scale, Spot[,] Nodes) : ColourMap(X, Y, Scale);

/// <summary>A coloured dot for each of some scattered points. Where dots would overlap, the worst is drawn.</summary>
internal sealed record ScatterMap(PlotAxis X, PlotAxis Y, ColourScale Scale, IReadOnlyList<Spot> Spots)
    : ColourMap(X, Y, Scale);

/// <summary>A smooth picture of a field, to scale.</summary>
/// <param name="Samples">On a rectangular grid, evenly spaced or not, in any order. Some may be missing.</param>
internal sealed record FieldMap(PlotAxis X, PlotAxis Y, ColourScale Scale, IReadOnlyList<FieldSample> Samples)
    : ColourMap(X, Y, Scale);

internal readonly record struct FieldSample(double X, double Y, double Value);
