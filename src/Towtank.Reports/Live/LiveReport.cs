using System.Diagnostics;
using Towtank.Reports.Page;
using Towtank.Studies.Storage;

namespace Towtank.Reports.Live;

/// <summary>The report as it stood at one moment of a run.</summary>
/// <param name="Status">From just before the folder was read.</param>
internal sealed record ReportSnapshot(
    int Number,
    StudyStatus Status,
    StudyView View,
    StudyReport Report,
    string Content,
    string Data
);

/// <summary>
/// Keeps a report of a running study. It is drawn from the folder, only while somebody is watching, and takes about a
/// fifth of one core from the solvers at most.
/// </summary>
internal sealed class LiveReport(StudyFolder folder)
{
    private const int RestPerWork = 4;

    private readonly Lock gate = new();
    private ReportSnapshot? latest;
    private long restUntil;

    public ReportSnapshot At(StudyStatus status)
    {
        lock (gate)
        {
            if (
                latest is not null
                && (
                    Shows(latest.Status, status)
                    || (status.State == StudyState.Running && Stopwatch.GetTimestamp() < restUntil)
                )
            )
                return latest;

            var start = Stopwatch.GetTimestamp();
            var view = new StudyView(StudyContents.Read(folder));
            var report = StudyReport.Of(view);
            var number = (latest?.Number ?? 0) + 1;
            var html = ContentHtml.Of(report);
            html.SetAttributeValue("data-edition", number);
            latest = new ReportSnapshot(number, status, view, report, Markup.Write(html), PageShell.LiveData(view));

            // The first drawing is mostly the compiler's time.
            var end = Stopwatch.GetTimestamp();
            restUntil = end + (number == 1 ? 1 : RestPerWork) * (end - start);
            return latest;
        }
    }

    private static bool Shows(StudyStatus drawn, StudyStatus now) =>
        (drawn.Done, drawn.Total, drawn.State) == (now.Done, now.Total, now.State);
}
