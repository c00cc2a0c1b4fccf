using System.Xml.Linq;
using Towtank.Reports.Opening;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Page;

/// <summary>
/// The body of a report: the first screen, the chapters with the explorer among them, and the inputs.
/// </summary>
internal static class ContentHtml
{
    private const int OpenTableRows = 14;

    public static XElement Of(StudyReport report)
    {
        var opening = report.Opening;
        var chapters = report.Chapters.Where(chapter => chapter.HasContent).ToList();
        var sections = chapters.Select((chapter, i) => Section($"chapter-{i + 1}", chapter, opening.Verdict)).ToList();

        // The explorer follows the chapter that answers the study's question. The script fills it in.
        sections.Insert(
            Math.Min(1, sections.Count),
            Html("section", ("id", "explore"), ("hidden", ""), Html("h2", "Explore"))
        );
        sections.Add(InputsHtml.Of(report.Inputs));
        return Html(
            "div",
            Html("p", ("class", "setup"), opening.Subject),
            Verdict(opening.Verdict),
            Html(
                "div",
                ("class", "pictures"),
                opening.Pictures.Select(picture => FigureHtml.Of(picture.Name, picture.Svg, picture.Caption))
            ),
            opening.Notes.Count == 0
                ? null
                : Html("ul", ("class", "notes"), opening.Notes.Select(note => Html("li", Words(note)))),
            opening.Tables.Select(Of),
            Html(
                "nav",
                sections.Select(section =>
                    Html("a", ("href", $"#{section.Attribute("id")!.Value}"), section.Element("h2")!.Value)
                )
            ),
            sections
        );
    }

    public static XElement Of(TextTable table)
    {
        XElement Row(IReadOnlyList<string> cells, int i) =>
            Html(
                "tr",
                ("class", i < table.Verdicts.Count ? ClassOf(table.Verdicts[i]) : null),
                cells.Select(cell => Html("td", cell))
            );
        var head = Html("thead", Html("tr", table.Header.Select(cell => Html("th", cell))));
        var body = Html("tbody", table.Rows.Take(table.Shown).Select(Row));
        return Html(
            "details",
            ("class", "table"),
            ("open", table.Rows.Count <= OpenTableRows || table.IsOpen || table.Verdicts.Count > 0 ? "" : null),
            Html("summary", table.Caption),
            Html("div", ("class", "scroll"), Html("table", head, body)),
            table.Notes.Select(note => Html("p", note)),
            table.Rows.Count > table.Shown
                ? Html(
                    "p",
                    $"The first {NumberText.Whole(table.Shown)} of {NumberText.Count(table.Rows.Count, "row")}; ",
                    Html("code", "towtank export"),
                    " gives every point."
                )
                : null
        );
    }

    private static XElement Section(string id, Chapter chapter, Finding verdict) =>
        Html(
            "section",
            ("id", id),
            Html("h2", chapter.Title),
            chapter
                .Findings.Where(finding => finding != verdict)
                .Select(finding => Html("p", ("class", "finding"), Words(finding))),
            chapter.Introduction == "" ? null : Html("p", chapter.Introduction),
            chapter.Figures.Select(FigureHtml.Of),
            chapter.Tables.Select(Of)
        );

    private static XElement Verdict(Finding verdict) =>
        Html(
            "div",
            ("id", "verdict"),
            ("class", ClassOf(verdict.Verdict)),
            Html("p", ("class", "headline"), verdict.Headline),
            verdict.Detail == "" ? null : Html("p", verdict.Detail),
            verdict.Remedy == ""
                ? null
                : Html("p", ("class", "remedy"), Html("strong", "What to do."), " ", verdict.Remedy)
        );

    private static object[] Words(Finding finding) =>
        [Html("strong", finding.Headline), $" {finding.Detail} {finding.Remedy}".TrimEnd()];

    private static string ClassOf(FindingLevel verdict) => verdict.ToString().ToLowerInvariant();
}
