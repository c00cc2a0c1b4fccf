using System.Xml.Linq;
using Towtank.Reports.Drawing;
using Towtank.Reports.Figures;
using Towtank.Studies.Points;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Page;

/// <summary>A figure in the page, with its caption and the buttons that save it.</summary>
internal static class FigureHtml
{
    /// <summary>
    /// The figure is there twice: whole, and in narrow parts. The style sheet shows the parts where the whole would
    /// shrink too far, by the whole's class.
    /// </summary>
    public static XElement Of(Figure figure)
    {
        var whole = FigureSvg.ForPage(figure);
        var size = (double)whole.Attribute("width")! switch
        {
            <= FigureSvg.WidthOfOne => "small",
            <= FigureSvg.WidthOfField => "medium",
            _ => "large",
        };
        return Html(
            "figure",
            ("id", figure.Name),
            ("class", size),
            Labelled(whole, figure),
            Html(
                "div",
                ("class", "parts"),
                Html("p", ("class", "title"), figure.Title),
                FigureSvg.InParts(figure).Select(part => Labelled(part, figure)),
                Html("p", ("class", "definitions"), figure.Definitions)
            ),
            Foot(figure, Html("a", ("href", $"{figure.Name}.svg"), ("download", ""), "SVG"))
        );
    }

    /// <summary>The figures of a clicked point, each narrow enough for the panel beside the page.</summary>
    public static XElement OfPoint(StudyView view, PointSpec spec, IEnumerable<Figure> figures)
    {
        var subtitle = StudyView.Describe(spec, view.Study.Axes);
        XElement Narrow(Figure figure) =>
            Html(
                "figure",
                ("id", figure.Name),
                Labelled(FigureSvg.InOneColumn(figure with { Subtitle = subtitle }), figure),
                Foot(figure, SaveButton("svg"))
            );
        return Html("div", ("class", "waves"), figures.Select(Narrow));
    }

    /// <summary>A picture that is no plot.</summary>
    public static XElement Of(string name, XElement svg, string caption)
    {
        svg.SetAttributeValue("aria-label", caption);
        return Html("figure", ("id", name), svg, Html("figcaption", caption, " ", Saving(SaveButton("svg"))));
    }

    public static XElement SaveButton(string format) =>
        Html("button", ("class", "link"), ("data-save", format), format.ToUpperInvariant());

    private static XElement Labelled(XElement svg, Figure figure)
    {
        svg.Add(new XAttribute("aria-label", Printable(figure.Title)));
        if (svg.Descendants().Attributes("data-row").Any())
            svg.Add(new XAttribute("tabindex", 0));
        return svg;
    }

    private static XElement?[] Foot(Figure figure, XElement saveSvg) =>
        [
            figure.IsAnimation ? Player(figure.Panels.Count) : null,
            Html("figcaption", figure.Caption, " ", Saving(saveSvg)),
        ];

    private static XElement[] Saving(XElement saveSvg) => [saveSvg, SaveButton("png")];

    private static XElement Player(int frames) =>
        Html(
            "div",
            ("class", "player"),
            Html("button", "Play"),
            Html(
                "input",
                ("type", "range"),
                ("min", 0),
                ("max", frames - 1),
                ("value", frames - 1),
                ("aria-label", "Frame")
            )
        );
}
