using System.Xml.Linq;
using Towtank.Geometry.Hulls;
using Towtank.Reports.Drawing;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Opening;

/// <summary>
/// Draws a tank's cross-section to scale. A model too small to be seen there is drawn again, enlarged.
/// </summary>
internal static class TankSectionSvg
{
    private const double Width = FigureSvg.NarrowWidth;
    private const double Margin = 12;
    private const double MaxHeight = 135;
    private const double Freeboard = 8;
    private const string WaterColour = "#dcecf8";
    private const string PlateColour = "#d55e00";

    // Water without walls or a bottom is drawn this many of the model's breadths wide, or of its draughts deep.
    private const double OpenBreadths = 10;
    private const double OpenDraughts = 4;

    // In pixels: a narrower model is enlarged, to this breadth, in a window of this size.
    private const double MinModelWidth = 24;
    private const double EnlargedModelWidth = 56;
    private static readonly Pixel Window = new(120, 62);

    public static XElement Draw(string name, TankSection section)
    {
        var hull = section.Hull;
        var half = double.IsFinite(section.Breadth) ? section.Breadth / 2 : OpenBreadths * hull.Breadth / 2;
        var depth = double.IsFinite(section.Depth) ? section.Depth : Math.Max(OpenDraughts * hull.Draught, half / 2);
        var middle = double.IsFinite(section.Breadth) ? (section.Bed[0].Y + section.Bed[^1].Y) / 2 : 0;
        var scale = Math.Min((Width - 2 * Margin) / (2 * half), MaxHeight / depth);
        var land = Math.Max(0, section.Bed.Max(point => point.Z));
        var surface = 2 * Freeboard + scale * land;
        var bed = section
            .Bed.Select(point => new SectionPoint(
                Math.Clamp(point.Y, middle - half, middle + half),
                Math.Max(point.Z, -depth)
            ))
            .ToList();
        var whole = Scene(section, bed, "tank-water", new Pixel(Width / 2 - scale * middle, surface), scale);
        List<Block> blocks =
        [
            FigureSvg.Heading(name, Width),
            FigureSvg.Subheading(Sizes(section), Width),
            new(whole, surface + scale * depth + Freeboard),
        ];
        if (hull.PiercesSurface && scale * hull.Breadth < MinModelWidth)
        {
            // The window goes into the water where there is room for it, and otherwise beneath the tank.
            var fits =
                scale * (depth - (section.FalseBottom?.Depth ?? hull.Draught)) > Window.Y + 2 * Freeboard
                && scale * 2 * half > 2 * Window.X;
            var corner = new Pixel(
                Width / 2 - (fits ? scale * half - Freeboard : Window.X / 2),
                fits ? -Window.Y - 2 * Freeboard : 0
            );
            blocks.Add(new Block(Enlarged(section, bed, corner, scale), fits ? 0 : Window.Y + Freeboard));
        }

        return FigureSvg.Picture(Width, blocks);
    }

    private static string Sizes(TankSection section)
    {
        var breadth = double.IsFinite(section.Breadth) ? $"{SetupText.Metres(section.Breadth)} wide" : "No walls";
        var depth = double.IsFinite(section.Depth) ? $"{SetupText.Metres(section.Depth)} deep" : "deep water";
        return section.FalseBottom is { } plate
            ? $"{breadth}, {depth}; false bottom (orange) {SetupText.Metres(plate.Breadth)} wide, "
                + $"{SetupText.Metres(plate.Depth)} down"
            : $"{breadth}, {depth}";
    }

    private static XElement Enlarged(TankSection section, List<SectionPoint> bed, Pixel corner, double tankScale)
    {
        var hull = section.Hull;
        var under = Math.Min(section.FalseBottom?.Depth ?? section.Depth, 2 * hull.Draught);
        var scale = Math.Min(EnlargedModelWidth / hull.Breadth, (Window.Y - 3 * Freeboard) / under);
        var origin = new Pixel(Window.X / 2 - scale * section.Offset + Freeboard, 2 * Freeboard);
        XElement Frame(params object?[] more) => Svg("rect", ("width", Window.X), ("height", Window.Y), more);
        return Svg(
            "g",
            ("transform", $"translate({corner})"),
            Frame(("fill", "#fff")),
            Svg("svg", ("width", Window.X), ("height", Window.Y), Scene(section, bed, "tank-enlarged", origin, scale)),
            Frame(("fill", "none"), ("stroke", Palette.Grey)),
            Canvas.Text(new Pixel(4, 12), "start", $"× {NumberText.Number(scale / tankScale, 2)}", ("font-size", 11))
        );
    }

    /// <param name="origin">Where the tank's centre line meets the surface.</param>
    private static XElement Scene(TankSection section, List<SectionPoint> bed, string kind, Pixel origin, double scale)
    {
        Pixel At(SectionPoint point) => new(origin.X + scale * point.Y, origin.Y - scale * point.Z);
        XElement Line(IEnumerable<Pixel> points, string colour, double width) =>
            Svg("path", ("d", Canvas.Path(points)), ("fill", "none"), ("stroke", colour), ("stroke-width", width));
        XElement Wall(SectionPoint foot) =>
            Line([At(foot), At(foot) with { Y = Math.Min(At(foot).Y, origin.Y - Freeboard) }], Palette.Ink, 2);

        var starboard = bed[0];
        var port = bed[^1];
        var bounds = bed.Select(At).Prepend(At(starboard with { Z = 0 })).Append(At(port with { Z = 0 })).ToList();
        var wetted = Wetted(bed).Select(At).Prepend(bounds[0]).Append(bounds[^1]);
        var side = section.Hull.Section(0, 24);
        var outline = side.Reverse().Select(point => point with { Y = -point.Y }).Concat(side);
        return Svg(
            "g",
            ("class", kind),
            Svg("path", ("d", Canvas.Path(wetted) + "z"), ("fill", WaterColour)),
            double.IsFinite(section.Depth) ? Line(bed.Select(At), Palette.Ink, 2) : null,
            double.IsFinite(section.Breadth) ? new[] { Wall(starboard), Wall(port) } : null,
            section.FalseBottom is { } plate
                ? Line(
                    [At(new(-plate.Breadth / 2, -plate.Depth)), At(new(plate.Breadth / 2, -plate.Depth))],
                    PlateColour,
                    2
                )
                : null,
            Svg(
                "path",
                ("d", Canvas.Path(outline.Select(point => At(point with { Y = point.Y + section.Offset }))) + "z"),
                ("fill", "#1b3a57")
            )
        );
    }

    // The bed, cut off at the surface.
    private static IEnumerable<SectionPoint> Wetted(List<SectionPoint> bed)
    {
        for (var i = 0; i < bed.Count; i++)
        {
            if (i > 0 && bed[i - 1].Z * bed[i].Z < 0)
                yield return new SectionPoint(
                    double.Lerp(bed[i - 1].Y, bed[i].Y, bed[i - 1].Z / (bed[i - 1].Z - bed[i].Z)),
                    0
                );
            yield return bed[i] with
            {
                Z = Math.Min(bed[i].Z, 0),
            };
        }
    }
}
