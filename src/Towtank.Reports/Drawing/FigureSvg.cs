using System.Xml.Linq;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Drawing;

/// <summary>Lays a figure out: its title, its panels in a grid, their legend, and what the symbols mean.</summary>
internal static class FigureSvg
{
    /// <summary>A panel with its axes, three to a row. It also fits a telephone, and two fit across A4.</summary>
    public const double NarrowWidth = 350;

    public const double WidthOfOne = 622;
    public const double WidthOfField = 782;

    private const double WidthOfTwo = 502;
    private const double WidthBesidePage = 420;
    private const double Margin = 10;
    private const int StillFrames = 4;

    /// <summary>The text of an SVG file, with no styles, scripts or links.</summary>
    public static string ForPaper(Figure figure)
    {
        var frames = figure.Panels;
        if (figure.IsAnimation && frames.Count > StillFrames)
            figure = figure with
            {
                Panels = [.. Enumerable.Range(1, StillFrames).Select(i => frames[i * frames.Count / StillFrames - 1])],
            };
        return Write(InColumns(figure with { IsAnimation = false }, Medium.Paper)) + "\n";
    }

    /// <summary>
    /// An animation's frames lie on top of each other, as groups of class <c>frame</c>, with only the last shown.
    /// </summary>
    public static XElement ForPage(Figure figure) => InColumns(figure, Medium.Page);

    /// <summary>For the panel beside the page, which a telephone shows a little reduced.</summary>
    public static XElement InOneColumn(Figure figure) => Whole(figure, Medium.Narrow, 1, WidthBesidePage);

    public static Block Heading(string text, double width) => Paragraph(text, width, 16, ("font-weight", "bold"));

    public static Block Subheading(string text, double width) => Paragraph(text, width, 12, ("fill", Palette.Muted));

    /// <summary>
    /// Each panel as a narrow picture of its own, and then the legend, for the page to arrange where the whole figure
    /// would shrink too far to be read.
    /// </summary>
    public static IReadOnlyList<XElement> InParts(Figure figure)
    {
        var id = $"{figure.Name}_part";
        var legend = new Legend(figure, id);
        var rows = Rows(figure, id, PanelLayout.Of(figure, NarrowWidth), 1, Medium.Narrow, legend);
        return
        [
            .. rows.Append(legend.Draw(NarrowWidth))
                .Where(block => block.Height > 0)
                .Select(block => Picture(NarrowWidth, [block])),
        ];
    }

    /// <summary>Blocks one below another, on white.</summary>
    public static XElement Picture(double width, IEnumerable<Block> blocks)
    {
        var body = Svg("g");
        var top = 0.0;
        foreach (var block in blocks)
        {
            body.Add(Svg("g", ("transform", $"translate({new Pixel(0, top)})"), block.Content));
            top += block.Height;
        }

        var height = Math.Ceiling(top);
        return Svg(
            "svg",
            ("width", width),
            ("height", height),
            ("viewBox", $"0 0 {new Pixel(width, height)}"),
            ("role", "img"),
            ("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif"),
            ("font-size", PanelLayout.LabelSize),
            ("fill", Palette.Ink),
            Svg("rect", ("width", width), ("height", height), ("fill", "#fff")),
            body
        );
    }

    private static XElement InColumns(Figure figure, Medium medium)
    {
        var columns = ColumnsOf(figure);
        var panelWidth = columns switch
        {
            1 => figure.Panels.Any(panel => panel is FieldMap) ? WidthOfField : WidthOfOne,
            2 => WidthOfTwo,
            _ => NarrowWidth,
        };
        return Whole(figure, medium, columns, panelWidth);
    }

    private static XElement Whole(Figure figure, Medium medium, int columns, double panelWidth)
    {
        var legend = new Legend(figure, figure.Name);
        var width = columns * panelWidth;
        var rows = Rows(figure, figure.Name, PanelLayout.Of(figure, panelWidth), columns, medium, legend);
        var svg = Picture(
            width,
            [
                Heading(figure.Title, width),
                Subheading(figure.Subtitle, width),
                .. rows,
                legend.Draw(width),
                Paragraph(figure.Definitions, width, 11, ("fill", Palette.Muted)),
            ]
        );
        svg.AddFirst(Svg("desc", figure.Caption));
        return svg;
    }

    private static Block Paragraph(string text, double width, double fontSize, object style)
    {
        var lines = TextLines.Wrap(text, width - 2 * Margin, fontSize);
        return new Block(
            Svg("g", lines.Draw(new Pixel(Margin, fontSize + 3), "start", style)),
            lines.Lines.Count == 0 ? 0 : lines.Height + 6
        );
    }

    private static List<Block> Rows(
        Figure figure,
        string id,
        PanelLayout layout,
        int columns,
        Medium medium,
        Legend legend
    )
    {
        var panels = figure
            .Panels.Select((plot, i) => new PanelSvg(plot, $"{id}_{i}", layout, medium, legend))
            .ToList();
        if (figure.IsAnimation)
        {
            var frames = panels.Select(panel =>
                Svg("g", ("class", "frame"), ("display", panel == panels[^1] ? null : "none"), panel.Draw(default, ""))
            );
            return [new Block(Svg("g", frames), panels.Max(panel => panel.OuterHeight))];
        }

        string Letter(int index) => panels.Count is > 1 and <= 26 ? $"({(char)('a' + index)}) " : "";
        XElement Draw(int index) =>
            panels[index].Draw(new Pixel(index % columns * layout.OuterWidth, 0), Letter(index));
        return
        [
            .. Enumerable
                .Range(0, panels.Count)
                .Chunk(columns)
                .Select(row => new Block(Svg("g", row.Select(Draw)), row.Max(index => panels[index].OuterHeight))),
        ];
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
