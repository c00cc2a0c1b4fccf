using System.Xml.Linq;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>Lays a figure's panels out in a grid above their legend.</summary>
internal static class FigureSvg
{
    private const int StillFrames = 4;

    /// <summary>The text of an SVG file, with no styles, scripts or links, and no title but in its metadata.</summary>
    public static string ForPaper(Figure figure)
    {
        var frames = figure.Panels;
        if (figure.IsAnimation && frames.Count > StillFrames)
            figure = figure with
            {
                Panels = [.. Enumerable.Range(1, StillFrames).Select(i => frames[i * frames.Count / StillFrames - 1])],
            };
        var svg = Draw(figure with { IsAnimation = false }, figure.Name, Medium.Paper);
        svg.AddFirst(Svg("desc", figure.Caption));
        return Write(svg) + "\n";
    }

    /// <summary>
    /// An animation's frames lie on top of each other, as groups of class <c>frame</c>, with only the last shown.
    /// </summary>
    public static XElement ForPage(Figure figure) => Draw(figure, figure.Name, Medium.Page);

    private static XElement Draw(Figure figure, string id, Medium medium)
    {
        var legend = new Legend(figure, id);
        var columns = ColumnsOf(figure);
        var width = columns switch
        {
            1 => figure.Panels.Any(panel => panel is FieldMap) ? 760 : 540,
            2 => 420,
            _ => 268,
        };
        var panels = figure.Panels.Select((plot, i) => new PanelSvg(plot, $"{id}_{i}", width, medium, legend)).ToList();
        var body = Svg("g");
        var top = 4.0;
        string Letter(int index) => panels.Count is > 1 and <= 26 ? $"({(char)('a' + index)}) " : "";
        if (figure.IsAnimation)
        {
            body.Add(
                panels
                    .Select(panel =>
                        Svg(
                            "g",
                            ("class", "frame"),
                            ("display", panel == panels[^1] ? null : "none"),
                            panel.Draw(new Pixel(0, top), "")
                        )
                    )
                    .ToList()
            );
            top += panels.Max(panel => panel.OuterHeight);
        }
        else
        {
            foreach (var row in panels.Index().Chunk(columns))
            {
                foreach (var (i, panel) in row)
                    body.Add(panel.Draw(new Pixel(i % columns * panel.OuterWidth, top), Letter(i)));
                top += row.Max(entry => entry.Item.OuterHeight);
            }
        }

        var outerWidth = columns * panels[0].OuterWidth;
        body.Add(legend.Draw(PanelSvg.Left, outerWidth - PanelSvg.Right, ref top));
        var height = Math.Ceiling(top + 4);
        return Svg(
            "svg",
            ("width", outerWidth),
            ("height", height),
            ("viewBox", $"0 0 {new Pixel(outerWidth, height)}"),
            ("role", "img"),
            ("aria-label", medium == Medium.Page ? figure.Caption : null),
            ("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif"),
            ("font-size", 13),
            ("fill", Palette.Ink),
            Svg("rect", ("width", outerWidth), ("height", height), ("fill", "#fff")),
            body
        );
    }

    private static int ColumnsOf(Figure figure) =>
        figure switch
        {
            { IsAnimation: true } => 1,
            { Columns: { } columns } => columns,
            _ when figure.Panels.Any(panel => panel is FieldMap) => 1,
            { Panels.Count: 4 } => 2,
            _ => Math.Min(figure.Panels.Count, 3),
        };
}
