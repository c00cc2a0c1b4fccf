using System.Xml.Linq;
using Towtank.Reports.Page;
using Towtank.Reports.Problems;

namespace Towtank.Reports.Opening;

internal sealed record Picture(string Name, XElement Svg, string Caption);

/// <summary>The top of the page: what was tested and where, one verdict, and what to do about it.</summary>
/// <param name="Subject">The kind of study, in a line.</param>
/// <param name="Notes">What a reader should know before trusting the verdict.</param>
/// <param name="Tables">How each named hull or tank fares, and each quantity.</param>
internal sealed record FirstScreen(
    string Subject,
    Finding Verdict,
    IReadOnlyList<Picture> Pictures,
    IReadOnlyList<Finding> Notes,
    IReadOnlyList<TextTable> Tables
)
{
    /// <param name="answer">The verdict of a chapter that answers the user's question itself, as advice does.</param>
    public static FirstScreen Of(
        StudyView view,
        IProblemReport problem,
        IReadOnlyList<Chapter> chapters,
        Finding? answer
    )
    {
        var verdict = answer ?? problem.Verdict(view, chapters);
        var notes = chapters.Where(chapter => !chapter.HasContent).SelectMany(chapter => chapter.Findings);
        var tests = view.HasTests ? view.Tests.Count(test => test.IsTest) : view.Positions.Count;
        return new FirstScreen(
            $"{problem.Subject} · {NumberText.Count(tests, "test")} · {view.Study.Settings.Solver} solver",
            verdict,
            [.. PicturesOf(view, problem)],
            [.. notes.Where(note => note != verdict)],
            view.HasTests ? [.. new[] { SideBySide.Table(view), view.Tallies.Table() }.OfType<TextTable>()] : []
        );
    }

    private static IEnumerable<Picture> PicturesOf(StudyView view, IProblemReport problem)
    {
        foreach (var (index, spec) in SetupText.OneForEachHull(view).Index())
        {
            var hull = view.FacilityAt(spec).Hull;
            yield return new Picture(
                Figures.Figure.Numbered("hull", index),
                HullPortrait.Draw(SetupText.HullName(view, spec), hull),
                "The hull under water, from the side and from below the bow."
            );
        }

        foreach (var (index, spec) in SetupText.OneForEachTank(view).Index())
        {
            var section = problem.SectionAt(view, spec);
            var place = StudyView.Describe(spec, view.Varied.Where(SetupText.ShapesSection));
            yield return new Picture(
                Figures.Figure.Numbered("tank", index),
                TankSectionSvg.Draw(SetupText.TankName(view, spec), section),
                $"The cross-section to scale, from ahead{(place == "" ? "" : $", for {place}")}."
            );
        }
    }
}
