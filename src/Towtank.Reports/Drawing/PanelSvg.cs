using System.Xml.Linq;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>One plot with its axes and title.</summary>
internal sealed class PanelSvg
{
    // The share of the range that is left free around dots, at the top and foot and at the sides.
    private const double MarginUp = 0.06;
    private const double MarginAcross = 0.02;

    private readonly Plot plot;
    private readonly PanelLayout layout;
    private readonly Canvas canvas;

    public PanelSvg(Plot plot, string id, PanelLayout layout, Medium medium, Legend legend)
    {
        this.plot = plot;
        this.layout = layout;
        var places = PlacesIn(plot).ToList();
        var hasDots = plot is LineChart or ScatterMap;
        var x = AxisTicks.Fit(plot.X, places.Select(place => place.X), hasDots ? MarginAcross : 0);
        var y = AxisTicks.Fit(plot.Y, places.Select(place => place.Y), hasDots ? MarginUp : 0);
        var aspect =
            plot is FieldMap && plot.Aspect is null
                ? Math.Clamp((y.To - y.From) / (x.To - x.From), 0.08, 1.2)
                : layout.AspectOf(plot);
        canvas = new Canvas(id, layout.Width, Math.Round(layout.Width * aspect), x, y, medium, legend);
    }

    public double OuterHeight => Above + canvas.Height + PanelLayout.Below;

    private double Above => 10 + layout.TitleHeight + plot.Top.Count * PanelLayout.TopScaleHeight;

    /// <param name="letter">What goes before the title, such as <c>(a) </c>.</param>
    public XElement Draw(Pixel corner, string letter)
    {
        var marks = Svg("g");
        var content = Svg(
            "g",
            ("clip-path", $"url(#{canvas.Id})"),
            plot is LineChart { Clean: { } band } ? LimitSvg.Band(band, canvas) : null,
            plot switch
            {
                ContourMap map => new ContourSvg(map, canvas).Draw(marks),
                FieldMap map => FieldSvg.Draw(map, canvas),
                _ => AxisSvg.GridLines(canvas),
            }
        );
        if (plot is ScatterMap scatter)
            marks.Add(SpotSvg.Scatter(scatter, canvas));
        content.Add(plot.Series.Select(series => SeriesSvg.Draw(series, plot, canvas, marks)).ToList());
        return Svg(
            "g",
            ("transform", $"translate({new Pixel(corner.X + layout.Left, corner.Y + Above)})"),
            Svg("clipPath", ("id", canvas.Id), Rectangle()),
            content,
            Rectangle(("fill", "none"), ("stroke", Palette.Ink), ("stroke-width", 0.8)),
            AxisSvg.All(plot, canvas, layout),
            plot.Title is null
                ? null
                : layout.Title(letter + plot.Title).Draw(new Pixel(0, 15 - Above), "start", ("font-weight", "bold")),
            plot.Annotations.Select(Annotate),
            marks
        );
    }

    private static IEnumerable<Datum> PlacesIn(Plot plot) =>
        plot switch
        {
            ContourMap map => new[]
            {
                map.Nodes[0, 0],
                map.Nodes[map.Nodes.GetUpperBound(0), map.Nodes.GetUpperBound(1)],
            }.Select(spot => new Datum(spot.X, spot.Y)),
            ScatterMap map => map.Spots.Select(spot => new Datum(spot.X, spot.Y)),
            FieldMap map => map.Samples.Select(sample => new Datum(sample.X, sample.Y)),
            _ => plot
                .Series.Where(series => series.SetsRange)
                .SelectMany(series =>
                    series.Data.Select(datum =>
                        datum.IsDrawn || series.FlagsInPlace ? datum : datum with { Y = double.NaN }
                    )
                ),
        };

    private XElement Rectangle(params object?[] more) =>
        Svg("rect", ("width", canvas.Width), ("height", canvas.Height), more);

    private XElement Annotate(Annotation note) =>
        Canvas.Text(
            new Pixel(note.Across * canvas.Width, (1 - note.Up) * canvas.Height),
            note.Across < 0.5 ? "start" : "end",
            note.Text,
            ("font-style", "italic")
        );
}
