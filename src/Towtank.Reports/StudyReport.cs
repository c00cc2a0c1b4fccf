using System.Text;
using System.Text.RegularExpressions;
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
internal sealed partial record StudyReport(string Title, string Setup, IReadOnlyList<Chapter> Chapters)
{
    public IEnumerable<Figure> Figures => Chapters.SelectMany(chapter => chapter.Figures);

    public static StudyReport Of(StudyView view) =>
        new(
            view.Study.Name,
            PointsChapter.Setup(view),
            [AdviceChapter.Of(view), .. ReportRegistry.For(view.Study).Chapters(view), PointsChapter.Of(view)]
        );

    /// <summary>Writes <c>report/index.html</c> and an SVG file for each figure, and returns the page's path.</summary>
    public static string Write(StudyContents contents, Disk disk)
    {
        var report = Of(new StudyView(contents));
        var folder = contents.Folder;
        Directory.CreateDirectory(folder.Report);
        Directory.CreateDirectory(folder.Incoming);

        // Only figures that the last page linked to are ours to remove.
        var lastPage = Encoding.UTF8.GetString(Disk.ReadIfThere(folder.Page) ?? []);
        var linked = FigureLink().Matches(lastPage).Select(link => link.Groups[1].Value);
        foreach (var name in linked.Except(report.Figures.Select(figure => figure.Name)))
            File.Delete(Path.Combine(folder.Report, name + ".svg"));
        void Save(string path, string text) => disk.Write(path, Encoding.UTF8.GetBytes(text), folder.Incoming);
        foreach (var figure in report.Figures)
            Save(Path.Combine(folder.Report, figure.Name + ".svg"), FigureSvg.ForPaper(figure));
        Save(folder.Page, PageShell.Static(report.Title, ContentHtml.Of(report)));
        return folder.Page;
    }

    [GeneratedRegex("""<a href="([a-z0-9-]+)\.svg">""")]
    private static partial Regex FigureLink();
}
