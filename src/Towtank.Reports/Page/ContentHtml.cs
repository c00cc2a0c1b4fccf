using System.Xml.Linq;
using Towtank.Reports.Drawing;
using Towtank.Reports.Figures;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Page;

/// <summary>The body of a report: the summary, then each chapter.</summary>
internal static class ContentHtml
{
    private const int OpenTableRows = 14;

    public static XElement Of(StudyReport report)
    {
        var chapters = report.Chapters.Where(chapter => chapter.Figures.Count + chapter.Tables.Count > 0).ToList();
        return Html(
            "div",
            Html("p", ("class", "setup"), report.Setup),
            Html("ul", ("class", "findings"), report.Chapters.SelectMany(chapter => chapter.Findings).Select(Of)),
            Html("nav", chapters.Select((chapter, i) => Html("a", ("href", $"#chapter-{i + 1}"), chapter.Title))),
            chapters.Select(
                (chapter, i) =>
                    Html(
                        "section",
                        ("id", $"chapter-{i + 1}"),
                        Html("h2", chapter.Title),
                        chapter.Introduction == "" ? null : Html("p", chapter.Introduction),
                        chapter.Figures.Select(figure => Of(figure, Html("a", ("href", $"{figure.Name}.svg"), "SVG"))),
                        chapter.Tables.Select(Of)
                    )
            )
        );
    }

    /// <param name="link">To the figure's file, if it has one.</param>
    public static XElement Of(Figure figure, XElement? link) =>
        Html(
            "figure",
            ("id", figure.Name),
            ("class", figure is { Panels: [not FieldMap], Columns: null or 1 } ? "half" : null),
            FigureSvg.ForPage(figure),
            figure.IsAnimation ? Player(figure.Panels.Count) : null,
            Html("figcaption", figure.Caption, " ", link)
        );

    public static XElement Of(TextTable table) =>
        Html(
            "details",
            ("open", table.Rows.Count <= OpenTableRows || table.Shown > TextTable.MaxRows ? "" : null),
            Html("summary", table.Caption),
            Html(
                "table",
                Html("thead", Html("tr", table.Header.Select(cell => Html("th", cell)))),
                Html(
                    "tbody",
                    table
                        .Rows.Take(table.Shown)
                        .Select(
                            (row, i) =>
                                Html(
                                    "tr",
                                    ("class", i < table.Verdicts.Count ? ClassOf(table.Verdicts[i]) : null),
                                    row.Select(cell => Html("td", cell))
                                )
                        )
                )
            ),
            table.Rows.Count > table.Shown
                ? Html(
                    "p",
                    $"The first {NumberText.Whole(table.Shown)} of {NumberText.Count(table.Rows.Count, "row")}; ",
                    Html("code", "towtank export"),
                    " gives every point."
                )
                : null
        );

    private static string ClassOf(FindingLevel verdict) => verdict.ToString().ToLowerInvariant();

    private static XElement Of(Finding finding) =>
        Html("li", ("class", ClassOf(finding.Verdict)), Html("strong", finding.Headline), " ", finding.Detail);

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
