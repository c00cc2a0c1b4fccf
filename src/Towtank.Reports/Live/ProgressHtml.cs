using System.Xml.Linq;
using Towtank.Studies.Points;
using Towtank.Studies.Storage;
using static Towtank.Reports.Markup;

namespace Towtank.Reports.Live;

/// <summary>
/// The box at the top of the live page: progress, time left, each silo's load, and failures by cause.
/// </summary>
internal static class ProgressHtml
{
    private const int MaxSilos = 50;
    private const int MaxRunning = 8;

    /// <param name="report">What the server has ready. The page fetches it when its number changes.</param>
    public static XElement Of(StudyStatus status, ReportSnapshot report) =>
        Html(
            "div",
            ("data-edition", report.Number),
            ("data-running", status.State == StudyState.Running ? "true" : "false"),
            Html("p", ("class", "state"), Html("strong", Headline(status)), " ", Counts(status)),
            Bar(status.Done, status.Total, "Points finished"),
            status.Message is null ? null : Html("p", status.Message),
            status.Notices.Select(notice => Html("p", notice)),
            status is { State: StudyState.Running, Silos.Count: > 0 } ? Silos(status.Silos) : null,
            status.Failures.Count > 0 ? Failures(status.Failures, report.View) : null,
            Html(
                "p",
                ("class", "lost"),
                ("hidden", ""),
                status.State == StudyState.Running
                    ? "The run is not answering. This is the last that it said; "
                        + "the page will catch up if it comes back."
                    : "The run has ended. The same report is in report/index.html in the study's folder."
            )
        );

    private static string Headline(StudyStatus status) =>
        status switch
        {
            { State: StudyState.Running, SecondsLeft: { } left } => $"Running, about {NumberText.Duration(left)} left.",
            { State: StudyState.Finished } => $"Finished in {NumberText.Duration(status.ElapsedSeconds)}.",
            _ => $"{status.State}.",
        };

    private static string Counts(StudyStatus status) =>
        $"{NumberText.Whole(status.Done)} of {NumberText.Count(status.Total, "point")} done"
        + (status.Reused > 0 ? $", {NumberText.Whole(status.Reused)} of them stored before" : "")
        + (status.Unresolved > 0 ? $", {NumberText.Whole(status.Unresolved)} unresolved" : "")
        + (status.Failed > 0 ? $", {NumberText.Whole(status.Failed)} failed" : "")
        + ". Click a point in a figure for its values and waves.";

    private static XElement Bar(int value, int most, string label) =>
        Html("progress", ("max", Math.Max(most, 1)), ("value", value), ("aria-label", label));

    private static XElement Silos(IReadOnlyList<SiloLoad> silos)
    {
        static object[] Cells(SiloLoad silo) =>
            [
                silo.Name,
                Bar(silo.Busy, silo.Slots, "Slots busy"),
                $"{silo.Busy} of {silo.Slots}",
                NumberText.Whole(silo.Solved),
                silo.Refusal
                    ?? string.Join(
                        ", ",
                        silo.Running.Where(point => point.Progress > 0)
                            .Take(MaxRunning)
                            .Select(point => $"{Math.Floor(100 * point.Progress)}\u00a0%")
                    ),
            ];
        object[][] rest =
            silos.Count > MaxSilos
                ?
                [
                    [$"and {silos.Count - MaxSilos} more"],
                ]
                : [];
        return Table(
            "silos",
            ["Silo", "Load", "Slots busy", "Points solved", ""],
            [.. silos.Take(MaxSilos).Select(Cells), .. rest]
        );
    }

    private static XElement Failures(IReadOnlyList<FailureGroup> failures, StudyView view) =>
        Table(
            "failures",
            ["Failed", "Cause", ""],
            failures.Select(group =>
                new object[]
                {
                    NumberText.Count(group.Count, "point"),
                    group.Cause,
                    view.Find(PointId.Parse(group.PointId)) is { } point && view.Rows.LinkTo(point) is { } link
                        ? Html("button", ("class", "link"), ("data-row", link.Row), "Show one")
                        : "",
                }
            )
        );

    private static XElement Table(string kind, string[] header, IEnumerable<object[]> rows) =>
        Html(
            "div",
            ("class", $"scroll {kind}"),
            Html(
                "table",
                Html("thead", Html("tr", header.Select(cell => Html("th", cell)))),
                Html("tbody", rows.Select(row => Html("tr", row.Select(cell => Html("td", cell)))))
            )
        );
}
