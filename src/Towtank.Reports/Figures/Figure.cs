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
    /// <summary>What the figure shows, in a line above it.</summary>
    public string Title { get; init; } = "";

    /// <summary>The hull and the tank. The report fills this in, and <see cref="Definitions"/>.</summary>
    public string Subtitle { get; init; } = "";

    /// <summary>What the figure's symbols mean.</summary>
    public string Definitions { get; init; } = "";

    /// <summary>Panels side by side; left null, up to three.</summary>
    public int? Columns { get; init; }

    /// <summary>
    /// The panels are the frames of a film, each titled with its time. The page plays them, and the file shows four of
    /// them. Give them the same axes and scale, and no more than about forty.
    /// </summary>
    public bool IsAnimation { get; init; }

    /// <summary>The same figure, with the test that it shows named in its title.</summary>
    public Figure At(string? place) => place is null ? this : this with { Title = $"{Title}, at {place}" };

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

/// <summary>Another scale for an axis, whose values are the axis's times <paramref name="Factor"/>.</summary>
internal sealed record SecondScale(string Label, double Factor);

/// <summary>
/// Words on a plot, at shares of its width from the left and of its height from the foot. They run towards the middle.
/// </summary>
internal sealed record Annotation(string Text, double Across, double Up);

/// <summary>One pair of axes and what is drawn between them.</summary>
internal abstract record Plot(PlotAxis X, PlotAxis Y)
{
    public string? Title { get; init; }

    /// <summary>More scales for the x axis, from the plot upwards.</summary>
    public IReadOnlyList<SecondScale> Top { get; init; } = [];

    public SecondScale? Right { get; init; }

    /// <summary>The curves of a chart, or lines drawn over a map.</summary>
    public IReadOnlyList<Series> Series { get; init; } = [];

    public IReadOnlyList<Annotation> Annotations { get; init; } = [];

    /// <summary>The plot's height over its width; left null, it suits the kind of plot.</summary>
    public double? Aspect { get; init; }
}

/// <summary>Curves alone: see <see cref="Plot.Series"/>.</summary>
internal sealed record LineChart(PlotAxis X, PlotAxis Y) : Plot(X, Y)
{
    public CleanRange? Clean { get; init; }
}

/// <summary>The values of a chart's y at which a test is clean.</summary>
internal sealed record CleanRange(double From, double To);

/// <summary>A plot of values as colours.</summary>
internal abstract record ColourMap(PlotAxis X, PlotAxis Y, ColourScale Scale) : Plot(X, Y)
{
    /// <summary>The largest size of a clean test's value, in per cent.</summary>
    public double? Limit { get; init; }
}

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
