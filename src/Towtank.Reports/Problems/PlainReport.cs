using Towtank.Reports.Chapters;
using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Studies.Points;

namespace Towtank.Reports.Problems;

/// <summary>What can be shown of any problem: its errors, and its quantities along the longest axis.</summary>
internal sealed class PlainReport(string problem) : IProblemReport
{
    private const int MaxQuantities = 8;

    public string Problem => problem;

    public string Subject => NumberText.Capitalised(problem);

    public IEnumerable<string> Limits(StudyView view) => [];

    public IEnumerable<Chapter> Chapters(StudyView view) =>
        [
            .. view.Study.Model.Comparisons.Select(comparison => new ErrorChapter(view, comparison).Build()),
            QuantityChapter.Of(
                view,
                "Results",
                [.. view.Study.Model.Quantities.Take(MaxQuantities).Select(view.Shown)],
                preferred: []
            ),
        ];

    public IEnumerable<Figure> PointFigures(StudyView view, PointSpec spec, PointDetails details) => [];
}
