using System.Xml.Linq;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>Draws the limit of a clean test: a heavy line, with a green edge on its clean side.</summary>
internal static class LimitSvg
{
    public const double LineWidth = 2.8;

    // Half of this stroke is clipped away, which leaves the edge on the clean side.
    private const double EdgeWidth = 15;

    /// <param name="cleanOutline">A path whose inside, by the even-odd rule, is the clean region.</param>
    public static XElement Edge(string lines, string cleanOutline, Canvas canvas)
    {
        var id = $"{canvas.Id}-clean";
        return Svg(
            "g",
            ("class", "limit"),
            ("fill", "none"),
            ("stroke-linejoin", "round"),
            Svg("clipPath", ("id", id), Svg("path", ("d", cleanOutline), ("clip-rule", "evenodd"))),
            Svg(
                "path",
                ("d", lines),
                ("clip-path", $"url(#{id})"),
                ("stroke", Palette.CleanEdge),
                ("stroke-width", EdgeWidth)
            ),
            Svg("path", ("d", lines), ("stroke", Palette.Ink), ("stroke-width", LineWidth))
        );
    }

    /// <summary>The clean values of a chart, between its limits.</summary>
    public static XElement Band(CleanRange range, Canvas canvas)
    {
        var top = canvas.At(0, range.To).Y;
        var foot = Math.Min(canvas.At(0, range.From).Y, canvas.Height);
        return Svg("rect", ("y", top), ("width", canvas.Width), ("height", foot - top), ("fill", Palette.CleanGround));
    }

    public static XElement Word(Pixel place) =>
        Canvas.Outlined(place, "clean", ("fill", Palette.CleanText), ("font-weight", "bold"), ("font-style", "italic"));

    /// <summary>For the legend.</summary>
    public static XElement Sample() =>
        Svg(
            "g",
            Svg("path", ("d", "M1 2h24"), ("stroke", Palette.CleanEdge), ("stroke-width", EdgeWidth / 2)),
            Svg("path", ("d", "M1-3h24"), ("stroke", Palette.Ink), ("stroke-width", LineWidth))
        );
}
