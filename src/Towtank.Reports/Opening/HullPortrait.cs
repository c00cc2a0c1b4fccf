using System.Xml.Linq;
using Towtank.Geometry;
using Towtank.Geometry.Hulls;
using Towtank.Numerics;
using Towtank.Reports.Drawing;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Opening;

/// <summary>A small, shaded picture of a hull: from the side, and from below its bow.</summary>
internal static class HullPortrait
{
    private const int Stations = 44;
    private const int Segments = 10;
    private const double Margin = 10;
    private const double MaxViewHeight = 90;
    private const double Gap = 12;

    public static XElement Draw(string name, Hull hull)
    {
        var mesh = hull.Panel(HullMesh.CosineStations(hull, Stations), Segments);
        List<Quad> panels = [.. mesh.Panels, .. mesh.Panels.Select(panel => panel.MirroredInY())];
        var eye = new Point3(0.62, -0.74, -0.26);
        var right = new Point3(-eye.Y, eye.X, 0);
        const double Width = FigureSvg.NarrowWidth;
        return FigureSvg.Picture(
            Width,
            [
                FigureSvg.Heading(name, Width),
                FigureSvg.Subheading(SetupText.Particulars(hull), Width),
                View(panels, new Point3(0, -1, 0), new Point3(1, 0, 0)),
                View(panels, eye / eye.Length, right / right.Length),
            ]
        );
    }

    /// <param name="eye">The direction from the hull to the viewer.</param>
    /// <param name="right">The direction that runs to the right in the picture.</param>
    private static Block View(List<Quad> panels, Point3 eye, Point3 right)
    {
        Pixel Project(Point3 point) => new(point.Dot(right), -point.Dot(eye.Cross(right)));
        static Point3[] Corners(Quad panel) => [panel.A, panel.B, panel.C, panel.D];
        var places = panels.SelectMany(Corners).Select(Project).ToList();
        var left = places.Min(place => place.X);
        var top = places.Min(place => place.Y);
        var width = places.Max(place => place.X) - left;
        var height = places.Max(place => place.Y) - top;
        var scale = Math.Min((FigureSvg.NarrowWidth - 2 * Margin) / width, MaxViewHeight / height);
        var indent = (FigureSvg.NarrowWidth - scale * width) / 2;

        XElement Paint(Quad panel)
        {
            var corners = Corners(panel)
                .Select(Project)
                .Select(place => new Pixel(indent + scale * (place.X - left), Gap + scale * (place.Y - top)));
            var light = Math.Pow(Math.Abs(panel.Normal.Dot(eye)), 2);
            var colour = Palette.Between(["#3d6485", "#cfe3f3"], double.IsFinite(light) ? Math.Min(light, 1) : 0);
            return Svg("path", ("d", Canvas.Path(corners) + "z"), ("fill", colour));
        }

        var painted = panels.OrderBy(panel => panel.Centroid.Dot(eye)).Select(Paint);
        return new Block(Svg("g", ("stroke", "#1b3a57"), ("stroke-width", 0.25), painted), scale * height + 2 * Gap);
    }
}
