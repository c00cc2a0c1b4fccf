using Towtank.Reports.Chapters;
using Towtank.Reports.Drawing;
using Towtank.Reports.Figures;
using Towtank.Reports.Opening;
using Towtank.Reports.Page;
using Towtank.Reports.Problems;
using Towtank.Studies.Storage;

namespace Towtank.Reports;

/// <summary>
/// All that the page says of a study, finished or not. The same stored points always give the same report.
/// </summary>
internal sealed record StudyReport(
    string Title,
    FirstScreen Opening,
    IReadOnlyList<Chapter> Chapters,
    StudyInputs Inputs
)
{
    public IEnumerable<Figure> Figures => Chapters.SelectMany(chapter => chapter.Figures);

    public static StudyReport Of(StudyView view)
    {
        var problem = ReportRegistry.For(view.Study);
        var subtitle = SetupText.Subtitle(view);
        Figure Explained(Figure figure) => view.Glossary.Define(figure with { Subtitle = subtitle });

        // These answer a command's own question, so the first of them that has a finding gives the verdict.
        Chapter[] answers = [AdviceChapter.Of(view), CorrectionsChapter.Of(view)];
        List<Chapter> chapters = [.. answers, .. problem.Chapters(view), .. PointsChapter.Of(view)];
        chapters = chapters.ConvertAll(chapter => chapter with { Figures = [.. chapter.Figures.Select(Explained)] });
        var answer = answers.SelectMany(chapter => chapter.Findings).FirstOrDefault();
        return new StudyReport(
            view.Study.Name,
            FirstScreen.Of(view, problem, chapters, answer),
            chapters,
            StudyInputs.Of(view, problem)
        );
    }

    /// <summary>Writes <c>report/index.html</c> and an SVG file for each figure.</summary>
    public static void Write(StudyContents contents, DerivedFiles files)
    {
        var view = new StudyView(contents);
        var report = Of(view);
        files.WriteReport(
            PageShell.Static(view, report),
            report.Figures.Select(figure => KeyValuePair.Create(figure.Name + ".svg", FigureSvg.ForPaper(figure)))
        );
    }
}
