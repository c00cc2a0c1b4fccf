using System.Xml.Linq;
using Towtank.Geometry;
using Towtank.Numerics;
using Towtank.Reports.Drawing;
using static Towtank.Reports.Markup;

namespace Towtank.Reports;

/// <summary>Draws a body's panels as SVG: from the side, from below, and each end from its quarter.</summary>
internal static class HullPicture
{
    private const double Width = 1200;
    private const double Margin = 30;
    private const int MaxPanels = 12_000;

    /// <param name="Eye">The direction from the body to the viewer.</param>
    /// <param name="Right">The direction in space that runs to the right on the page.</param>
    private sealed record View(string Caption, Point3 Eye, Point3 Right)
    {
        public Point3 Project(Point3 point) => new(point.Dot(Right), -point.Dot(Eye.Cross(Right)), point.Dot(Eye));
    }

    /// <summary>The panels are those of both sides. Of a very fine mesh only the largest are drawn.</summary>
    public static string Draw(string title, IEnumerable<Quad> panels)
    {
        var all = panels.OrderByDescending(panel => panel.Area).Take(MaxPanels).ToList();
        var aft = all.SelectMany(Corners).Min(p => p.X);
        var fore = all.SelectMany(Corners).Max(p => p.X);
        var page = Svg(
            "svg",
            ("font-family", "sans-serif"),
            ("font-size", 14),
            Svg("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")),
            Text(title, Margin, 32, size: 18)
        );

        var whole = Width - 2 * Margin;
        var half = Width / 2 - 1.5 * Margin;
        var side = new View(
            "From starboard: the bow is to the right and the waterline on top",
            new(0, -1, 0),
            new(1, 0, 0)
        );
        var top = Add(page, all, side, new(Margin, 66, whole));
        top = Add(page, all, new View("From below", new(0, 0, -1), new(1, 0, 0)), new(Margin, top, whole));

        var end = 0.2 * (fore - aft);
        var underStern = Add(
            page,
            all.FindAll(panel => panel.Centroid.X < aft + end),
            Quarter("Stern", -1),
            new(Margin, top, half)
        );
        var underBow = Add(
            page,
            all.FindAll(panel => panel.Centroid.X > fore - end),
            Quarter("Bow", 1),
            new(half + 2 * Margin, top, half)
        );
        var height = Math.Ceiling(Math.Max(underStern, underBow));
        var box = $"0 0 {new Pixel(Width, height)}";
        page.Add(new XAttribute("width", Width), new XAttribute("height", height), new XAttribute("viewBox", box));
        return page.ToString();
    }

    private static View Quarter(string caption, int end)
    {
        var eye = new Point3(0.6 * end, -0.8, -0.3);
        var right = new Point3(0.8, 0.6 * end, 0);
        return new View(caption, eye / eye.Length, right);
    }

    /// <summary>
    /// Paints the panels from back to front, and returns the height at which the next view can start.
    /// </summary>
    private static double Add(XElement page, List<Quad> panels, View view, Frame frame)
    {
        if (panels.Count == 0)
            return frame.Top;
        var points = panels.SelectMany(Corners).Select(view.Project).ToList();
        var left = points.Min(p => p.X);
        var top = points.Min(p => p.Y);
        var width = points.Max(p => p.X) - left;
        var height = points.Max(p => p.Y) - top;
        var scale = 1 / Math.Max(Math.Max(width / frame.Width, height / 400), 1e-12);
        var polygons = panels.OrderBy(panel => panel.Centroid.Dot(view.Eye)).Select(Polygon);
        page.Add(
            Text(view.Caption, frame.Left, frame.Top, size: 14),
            Svg("g", ("stroke", "#1b3a57"), ("stroke-width", 0.4), ("stroke-linejoin", "round"), polygons)
        );
        return frame.Top + scale * height + 50;

        XElement Polygon(Quad panel)
        {
            var light = 0.55 + 0.45 * Math.Abs(panel.Normal.Dot(view.Eye));
            var corners = Corners(panel)
                .Select(view.Project)
                .Select(p => new Pixel(frame.Left + scale * (p.X - left), frame.Top + 12 + scale * (p.Y - top)));
            var colour = $"#{(int)(185 * light):x2}{(int)(215 * light):x2}{(int)(240 * light):x2}";
            return Svg("polygon", ("points", string.Join(' ', corners)), ("fill", colour));
        }
    }

    private static Point3[] Corners(Quad panel) => [panel.A, panel.B, panel.C, panel.D];

    private static XElement Text(string text, double x, double y, int size) =>
        Svg("text", ("x", x), ("y", Math.Round(y)), ("font-size", size), text);

    /// <summary>The place on the page for one view.</summary>
    private readonly record struct Frame(double Left, double Top, double Width);
}
