using Towtank.Reports.Figures;
using Towtank.Reports.Opening;
using Towtank.Reports.Page;
using Towtank.Studies.Points;
using Towtank.Studies.Tables;

namespace Towtank.Reports.Problems;

/// <summary>Gives one point's rows of a table such as <c>fields</c> or <c>series</c>.</summary>
internal delegate IEnumerable<Row> PointDetails(string table);

/// <summary>
/// What the page shows of one kind of problem. A new one is a file here and a line in <see cref="ReportRegistry"/>.
/// </summary>
internal interface IProblemReport
{
    /// <summary>The value of <c>problem</c> in a study file.</summary>
    string Problem { get; }

    /// <summary>The kind of test, in a few words.</summary>
    string Subject { get; }

    /// <summary>In the order of the page. Any of the study's points may be pending, unresolved or failed.</summary>
    IEnumerable<Chapter> Chapters(StudyView view);

    /// <summary>
    /// What the page shows of a finished point when it is clicked. The figures' names begin with <c>point-</c>.
    /// Several threads call this at once.
    /// </summary>
    IEnumerable<Figure> PointFigures(StudyView view, PointSpec spec, PointDetails details);

    /// <summary>What the method leaves out, in whole sentences for a reader who has no manual.</summary>
    IEnumerable<string> Limits(StudyView view);

    /// <summary>
    /// The answer on the first screen. If it is one of the chapters' findings, it is not shown twice.
    /// </summary>
    Finding Verdict(StudyView view, IReadOnlyList<Chapter> chapters) => TankVerdict.Of(view);

    TankSection SectionAt(StudyView view, PointSpec spec) => TankSection.Of(view.TowAt(spec));
}
