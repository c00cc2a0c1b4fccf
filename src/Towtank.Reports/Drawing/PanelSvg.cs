using System.Xml.Linq;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>One plot with its axes and title.</summary>
internal sealed class PanelSvg
{
    public const double Left = 62,
        Right = 20;

    private const double Below = 52;

    private readonly Plot plot;
    private readonly Canvas canvas;

    public PanelSvg(Plot plot, string id, double width, Medium medium, Legend legend)
    {
        this.plot = plot;
        var places = PlacesIn(plot).ToList();
        var margin = plot is LineChart or ScatterMap ? 0.04 : 0;
        var x = AxisTicks.Fit(plot.X, places.Select(place => place.X), margin / 2);
        var y = AxisTicks.Fit(plot.Y, places.Select(place => place.Y), 1.5 * margin);
        var aspect = plot.Aspect
            ?? plot switch
            {
                FieldMap => Math.Clamp((y.To - y.From) / (x.To - x.From), 0.08, 1.2),
                _ => width < 300 ? 0.8 : 0.62,
            };
        canvas = new Canvas(id, width, Math.Round(width * aspect), x, y, medium, legend);
    }

    public double OuterWidth => Left + canvas.Width + Right;

    public double OuterHeight => Above + canvas.Height + Below;

    private double Above => 10 + (plot.Title is null ? 0 : 18) + (plot.Top is null ? 0 : 32);

    /// <param name="letter">What goes before the title, such as <c>(a) </c>.</param>
    public XElement Draw(Pixel corner, string letter)
    {
        var marks = Svg("g");
        var content = Svg(
            "g",
            ("clip-path", $"url(#{canvas.Id})"),
            plot switch
            {
                ContourMap map => new ContourSvg(map, canvas).Draw(marks),
                FieldMap map => FieldSvg.Draw(map, canvas),
                _ => GridLines(),
            }
        );
        if (plot is ScatterMap scatter)
            marks.Add(SpotSvg.Scatter(scatter, canvas));
        content.Add(plot.Series.Select(series => SeriesSvg.Draw(series, plot, canvas, marks)).ToList());
        return Svg(
            "g",
            ("transform", $"translate({new Pixel(corner.X + Left, corner.Y + Above)})"),
            Svg("clipPath", ("id", canvas.Id), Rectangle()),
            content,
            Rectangle(("fill", "none"), ("stroke", Palette.Ink), ("stroke-width", 0.8)),
            AxisAlong(canvas.X, plot.X.Label, canvas.Height, outwards: 1),
            plot.Top is { } top
                ? AxisAlong(
                    new AxisTicks(canvas.X.From * top.Factor, canvas.X.To * top.Factor),
                    top.Label,
                    0,
                    outwards: -1
                )
                : null,
            AxisUp(),
            plot.Title is null ? null : Title(letter + plot.Title),
            plot.Annotations.Select(Annotate),
            marks
        );
    }

    private static IEnumerable<Datum> PlacesIn(Plot plot) =>
        plot switch
        {
            ContourMap map => map.Nodes.Cast<Spot>().Select(spot => new Datum(spot.X, spot.Y)),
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

    private IEnumerable<double> TicksAlong(AxisTicks ruler) => ruler.Ticks((int)(canvas.Width / 42));

    private IEnumerable<double> TicksUp() => canvas.Y.Ticks((int)(canvas.Height / 28));

    private XElement Rectangle(params object?[] more) =>
        Svg("rect", ("width", canvas.Width), ("height", canvas.Height), more);

    private XElement Annotate(Annotation note) =>
        Canvas.Text(
            new Pixel(note.Across * canvas.Width, (1 - note.Up) * canvas.Height),
            "middle",
            note.Text,
            ("font-style", "italic")
        );

    // A long title shrinks to fit its panel.
    private XElement Title(string title) =>
        Canvas.Text(
            new Pixel(0, 18 - Above),
            "start",
            title,
            ("font-weight", "bold"),
            ("font-size", Math.Clamp((canvas.Width + 50) / (0.53 * title.Length), 8, 13))
        );

    private XElement GridLines()
    {
        var upright = TicksAlong(canvas.X).Select(x => $"M{Pixels(canvas.At(x, 0).X)} 0v{Pixels(canvas.Height)}");
        string Level(double y) => $"M0 {Pixels(canvas.At(0, y).Y)}h{Pixels(canvas.Width)}";
        return Svg(
            "g",
            Svg(
                "path",
                ("d", string.Concat(upright.Concat(TicksUp().Select(Level)))),
                ("stroke", "#e8eaed"),
                ("stroke-width", 0.8)
            ),
            canvas.Y.Holds(0) ? Svg("path", ("d", Level(0)), ("stroke", "#aab0b7"), ("stroke-width", 0.8)) : null
        );
    }

    private XElement AxisAlong(AxisTicks ruler, string label, double y, int outwards)
    {
        var ticks = TicksAlong(ruler)
            .Select(tick => (Text: ruler.Show(tick), X: canvas.Width * ruler.Share(tick)))
            .ToList();
        return Svg(
            "g",
            Svg(
                "path",
                ("d", string.Concat(ticks.Select(tick => $"M{new Pixel(tick.X, y)}v{4 * outwards}"))),
                ("stroke", Palette.Ink),
                ("stroke-width", 0.8)
            ),
            Svg(
                "g",
                ("font-size", 12),
                ticks.Select(tick => Canvas.Text(new Pixel(tick.X, y + (outwards > 0 ? 18 : -8)), "middle", tick.Text))
            ),
            Canvas.Text(new Pixel(canvas.Width / 2, y + (outwards > 0 ? 36 : -23)), "middle", ruler.Title(label))
        );
    }

    private XElement AxisUp()
    {
        var ticks = TicksUp().Select(tick => (Text: canvas.Y.Show(tick), canvas.At(0, tick).Y)).ToList();
        var offset = Math.Min(Left - 13, 16 + 6.7 * ticks.Select(tick => tick.Text.Length).DefaultIfEmpty().Max());
        return Svg(
            "g",
            Svg(
                "path",
                ("d", string.Concat(ticks.Select(tick => $"M0 {Pixels(tick.Y)}h-4"))),
                ("stroke", Palette.Ink),
                ("stroke-width", 0.8)
            ),
            Svg("g", ("font-size", 12), ticks.Select(tick => Canvas.Text(new Pixel(-7, tick.Y + 4), "end", tick.Text))),
            Canvas.Text(
                new Pixel(-canvas.Height / 2, -offset),
                "middle",
                canvas.Y.Title(plot.Y.Label),
                ("transform", "rotate(-90)")
            )
        );
    }
}
