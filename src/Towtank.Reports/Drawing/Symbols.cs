using System.Xml.Linq;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>The marks that plots and legends share.</summary>
internal static class Symbols
{
    /// <summary>What a map shows around a flagged point. None of these is a colour of any scale.</summary>
    public static string GroundOf(PointFlag flag) =>
        flag switch
        {
            PointFlag.Pending => "#dddddd",
            PointFlag.Unresolved => "#f0e442",
            PointFlag.Failed => "#8c8c8c",
            PointFlag.NoValue => "#efece4",
            PointFlag.Aground => "#b59a6a",
            _ => "#b9a3d6",
        };

    /// <summary>A flag's outline as an SVG path, from its centre.</summary>
    public static string ShapeOf(PointFlag flag) =>
        flag switch
        {
            PointFlag.Pending => "m-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0",
            PointFlag.Unresolved => "m0-4.5 4.2 7.2h-8.4z",
            PointFlag.Failed => "m-3.5-3.5 7 7m0-7-7 7",
            PointFlag.NoValue => "m-3-.6h6v1.2h-6z",
            PointFlag.Aground => "m0 4.5 4.2-7.2h-8.4z",
            PointFlag.Choked => "m0-4.5 4.5 4.5-4.5 4.5-4.5-4.5z",
            PointFlag.ImpossibleReference => "m-4.5 0 2.25-3.9h4.5l2.25 3.9-2.25 3.9h-4.5z",
            _ => "m-3.2-3.2h6.4v6.4h-6.4z",
        };

    public static XElement Flag(PointFlag flag, Pixel place, string colour) =>
        Svg(
            "path",
            ("class", flag.Name()),
            ("d", $"M{place}{ShapeOf(flag)}"),
            ("fill", GroundOf(flag)),
            ("stroke", colour),
            ("stroke-width", flag == PointFlag.Failed ? 1.8 : 0.9)
        );

    public static XElement Dot(Pixel place, double radius, params object?[] more) =>
        Svg("circle", ("cx", Pixels(place.X)), ("cy", Pixels(place.Y)), ("r", radius), more);

    public static XElement Mark(Marker marker, Pixel place, string colour) =>
        marker == Marker.Dot
            ? Dot(place, 2.4, ("fill", colour))
            : Svg(
                "path",
                ("fill", "#fff"),
                ("stroke", colour),
                ("stroke-width", 1.3),
                (
                    "d",
                    $"M{place}"
                        + marker switch
                        {
                            Marker.Left => "m-5 0 8-4v8z",
                            Marker.Right => "m5 0-8-4v8z",
                            _ => "m-3-3h6v6h-6z",
                        }
                )
            );

    public static XElement Line(Stroke stroke, string path, string colour) =>
        stroke == Stroke.Filled
            ? Svg("path", ("d", path + "z"), ("fill", colour))
            : Svg(
                "path",
                ("d", path),
                ("fill", "none"),
                ("stroke", colour),
                ("stroke-width", stroke == Stroke.Heavy ? LimitSvg.LineWidth : 1.6),
                ("stroke-linejoin", "round"),
                (
                    "stroke-dasharray",
                    stroke switch
                    {
                        Stroke.Dashed => "6 4",
                        Stroke.Dotted => "1.5 3",
                        _ => null,
                    }
                )
            );

    public static XElement Hatching(string id) =>
        Svg(
            "pattern",
            ("id", id),
            ("width", 6),
            ("height", 6),
            ("patternUnits", "userSpaceOnUse"),
            ("patternTransform", "rotate(45)"),
            Svg("path", ("d", "M3 0v6"), ("stroke", Palette.Ink), ("stroke-opacity", 0.55), ("stroke-width", 0.9))
        );
}
