using System.Xml.Linq;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>Draws a plot's ticks, their numbers and the axes' labels.</summary>
internal static class AxisSvg
{
    // The least distances between ticks, and the width of a digit, in pixels.
    private const double SpacingAcross = 42;
    private const double SpacingUp = 28;
    private const double DigitWidth = 6.7;

    public static IEnumerable<XElement> All(Plot plot, Canvas canvas, PanelLayout layout)
    {
        yield return Across(canvas, canvas.X, plot.X.Label, canvas.Height, outwards: 1);
        foreach (var (index, scale) in plot.Top.Index())
        {
            var y = -index * PanelLayout.TopScaleHeight;
            yield return Across(canvas, canvas.X.Times(scale.Factor), scale.Label, y, outwards: -1);
            if (index > 0)
                yield return Strokes($"M0 {Pixels(y)}h{Pixels(canvas.Width)}", Palette.Ink);
        }

        yield return Up(canvas, canvas.Y, plot.Y.Label, layout.Left, outwards: -1);
        if (plot.Right is { } right)
            yield return Up(canvas, canvas.Y.Times(right.Factor), right.Label, layout.Right, outwards: 1);
    }

    public static XElement GridLines(Canvas canvas)
    {
        string Upright(double x) => $"M{Pixels(canvas.At(x, 0).X)} 0v{Pixels(canvas.Height)}";
        string Level(double y) => $"M0 {Pixels(canvas.At(0, y).Y)}h{Pixels(canvas.Width)}";
        var lines = TicksAcross(canvas, canvas.X).Select(Upright).Concat(TicksUp(canvas, canvas.Y).Select(Level));
        return Svg(
            "g",
            Strokes(string.Concat(lines), "#e8eaed"),
            canvas.Y.Holds(0) ? Strokes(Level(0), "#aab0b7") : null
        );
    }

    private static IEnumerable<double> TicksAcross(Canvas canvas, AxisTicks range) =>
        range.Ticks((int)(canvas.Width / SpacingAcross));

    private static IEnumerable<double> TicksUp(Canvas canvas, AxisTicks range) =>
        range.Ticks((int)(canvas.Height / SpacingUp));

    private static XElement Strokes(string path, string colour) =>
        Svg("path", ("d", path), ("stroke", colour), ("stroke-width", 0.8));

    /// <param name="outwards">1 below the plot, and −1 above it.</param>
    private static XElement Across(Canvas canvas, AxisTicks range, string label, double y, int outwards)
    {
        var ticks = TicksAcross(canvas, range).ToList();
        double X(double tick) => canvas.Width * range.Share(tick);
        var numbers = y + (outwards > 0 ? 18 : -7);
        return Svg(
            "g",
            Strokes(string.Concat(ticks.Select(tick => $"M{new Pixel(X(tick), y)}v{4 * outwards}")), Palette.Ink),
            Svg(
                "g",
                ("font-size", PanelLayout.TickSize),
                ticks.Select(tick => Canvas.Text(new Pixel(X(tick), numbers), "middle", range.Show(tick)))
            ),
            Canvas.Text(new Pixel(canvas.Width / 2, y + (outwards > 0 ? 36 : -21)), "middle", range.Title(label))
        );
    }

    /// <param name="outwards">−1 to the left of the plot, and 1 to its right.</param>
    private static XElement Up(Canvas canvas, AxisTicks range, string label, double room, int outwards)
    {
        var ticks = TicksUp(canvas, range).ToList();
        double Y(double tick) => canvas.Height * (1 - range.Share(tick));
        var x = outwards < 0 ? 0 : canvas.Width;
        var lines = PanelLayout.LabelUp(label, canvas.Height);
        lines = lines with { Lines = [.. lines.Lines.SkipLast(1), range.Title(lines.Lines.DefaultIfEmpty("").Last())] };
        var numbersWidth = DigitWidth * ticks.Select(tick => range.Show(tick).Length).DefaultIfEmpty().Max();
        var gap = Math.Min(room - lines.Height, 12 + numbersWidth);
        var baseline = outwards < 0 ? -gap - lines.Height + 12 : x + gap + 11;
        return Svg(
            "g",
            Strokes(string.Concat(ticks.Select(tick => $"M{new Pixel(x, Y(tick))}h{4 * outwards}")), Palette.Ink),
            Svg(
                "g",
                ("font-size", PanelLayout.TickSize),
                ticks.Select(tick =>
                    Canvas.Text(
                        new Pixel(x + 7 * outwards, Y(tick) + 4),
                        outwards < 0 ? "end" : "start",
                        range.Show(tick)
                    )
                )
            ),
            lines.Draw(new Pixel(-canvas.Height / 2, baseline), "middle", ("transform", "rotate(-90)"))
        );
    }
}
