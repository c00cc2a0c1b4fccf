using Towtank.Reports.Chapters;
using Towtank.Reports.Drawing;
using Towtank.Reports.Figures;
using Towtank.Reports.Page;
using Towtank.Reports.Problems;
using Towtank.Studies.Storage;

namespace Towtank.Reports;

/// <summary>
/// All that the page says of a study, finished or not. The same stored points always give the same report.
/// </summary>
/// <param name="Setup">The hull, the tank and the sweep, in a line.</param>
internal sealed record StudyReport(string Title, string Setup, IReadOnlyList<Chapter> Chapters)
{
    public IEnumerable<Figure> Figures => Chapters.SelectMany(chapter => chapter.Figures);

    public static StudyReport Of(StudyView view) =>
        new(
            view.Study.Name,
            PointsChapter.Setup(view),
            [AdviceChapter.Of(view), .. ReportRegistry.For(view.Study).Chapters(view), PointsChapter.Of(view)]
        );

    /// <summary>Writes <c>report/index.html</c> and an SVG file for each figure.</summary>
    public static void Write(StudyContents contents, DerivedFiles files)
    {
        var report = Of(new StudyView(contents));
        files.WriteReport(
            PageShell.Static(report.Title, ContentHtml.Of(report)),
            report.Figures.Select(figure => KeyValuePair.Create(figure.Name + ".svg", FigureSvg.ForPaper(figure)))
        );
    }
}
